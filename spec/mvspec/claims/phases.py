"""What a phase achieves, and why O(√n) of them suffice. `used` is the vertices on its paths."""

import math
from collections.abc import Iterable, Set

from mvspec._contracts import defined_for
from mvspec._domains import COUNT, VERTICES
from mvspec.graphs import Vertex
from mvspec.levels import is_on_shortest_augmenting_path, shortest_augmenting_length
from mvspec.matchings import tutte_berge_bound
from mvspec.paths import MatchedGraph, without
from mvspec.petals import Stage


@defined_for(used=VERTICES, among=VERTICES)
def deleted_are_useless(
    stage: Stage, used: Set[Vertex], among: Iterable[Vertex] | None = None
) -> bool:
    """A deleted vertex lies on no shortest augmenting path that is disjoint from those used.

    With `among`, it is claimed only of those deleted vertices.
    """
    deleted = stage.deleted if among is None else among
    return not any(is_on_shortest_augmenting_path(stage.state, v, used) for v in deleted)


@defined_for(used=VERTICES)
def no_shortest_path_avoids(state: MatchedGraph, used: Set[Vertex]) -> bool:
    """The phase's set of paths is maximal: without their vertices, l_m is greater."""
    return shortest_augmenting_length(state) < shortest_augmenting_length(without(state, used))


@defined_for()
def shortest_length_grows(before: MatchedGraph, after: MatchedGraph) -> bool:
    """l_m is greater after a phase that augments."""
    return shortest_augmenting_length(before) < shortest_augmenting_length(after)


@defined_for(phases=COUNT, size=COUNT)
def phases_are_few(phases: int, size: int) -> bool:
    """A maximum matching of s edges takes at most 2√s + 2 phases, from any start."""
    return phases <= 2 * math.sqrt(size) + 2


@defined_for(part=VERTICES, barrier=VERTICES)
def can_be_set_aside(state: MatchedGraph, part: Set[Vertex], barrier: Set[Vertex]) -> bool:
    """Only unmatched edges at the barrier leave the part, and inside it the barrier is tight.

    Then a maximum matching of the rest, with the part's own pairs, is a maximum matching.

    :raises ValueError: if the barrier is not inside the part.
    """
    inside = without(state, state.graph.vertices - part)
    leaving = [ends for ends in state.graph.edges if len(ends & part) == 1]
    return len(inside.matching) == tutte_berge_bound(inside.graph, barrier) and all(
        ends & barrier and ends not in state.matching for ends in leaving
    )
