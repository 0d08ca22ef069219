"""Levels in O(nm) time, by algebra: no search, no blossoms, and nothing of Micali-Vazirani.

Give each edge a random weight modulo a prime, negated when the edge is walked backwards. Add up,
over all alternating walks of length k from free vertices to v, the products of their weights. The
first k at which the sum is not zero is v's level for that parity, because all shorter walks
cancel. This is the reduction to minimum-weight perfect matching, solved with the Tutte matrix:
see proofs_notes/oracle.md. A level comes out too high with probability below n / 2^61.
"""

import math
import random
from collections import defaultdict
from collections.abc import Mapping, Sequence

from mvspec.budgets import BudgetExceededError, remembered
from mvspec.graphs import Edge, Graph, Vertex
from mvspec.matchings import components
from mvspec.paths import MatchedGraph

PRIME = 2**61 - 1

Arc = tuple[Vertex, int, Edge]
"""An edge as seen from one end: the other end, the weight in that direction, and the edge."""


def evenlevel(state: MatchedGraph, vertex: Vertex) -> int | float:
    """A vertex's evenlevel: the first even length at which its walks do not cancel."""
    return first_lengths(state)[0].get(vertex, math.inf)


def oddlevel(state: MatchedGraph, vertex: Vertex) -> int | float:
    """A vertex's oddlevel: the first odd length at which its walks do not cancel."""
    return first_lengths(state)[1].get(vertex, math.inf)


def reached(state: MatchedGraph) -> frozenset[Vertex]:
    """The vertices that have a finite level."""
    return frozenset[Vertex]().union(*first_lengths(state))


def predecessors(state: MatchedGraph, vertex: Vertex) -> frozenset[Vertex]:
    """The neighbours one level below v's minlevel: a path as short as that cannot contain v."""
    levels = first_lengths(state)
    own = min((lengths[vertex] for lengths in levels if vertex in lengths), default=0)
    before = (own - 1) % 2
    ends = (other for other, _, _ in arcs(state)[before][vertex])
    return frozenset(other for other in ends if levels[before].get(other) == own - 1)


@remembered
def weights(graph: Graph) -> Mapping[Edge, int]:
    """From each edge's lower end to its upper."""
    chance = random.Random(0)
    return {ends: chance.randrange(1, PRIME) for ends in sorted(graph.edges, key=sorted)}


@remembered
def arcs(state: MatchedGraph) -> Sequence[Mapping[Vertex, Sequence[Arc]]]:
    """The ways on from each vertex after an even path, which are unmatched, and after an odd."""
    found: list[dict[Vertex, list[Arc]]] = [{v: [] for v in state.graph.vertices} for _ in range(2)]
    for ends, weight in weights(state.graph).items():
        lower, upper = sorted(ends)
        found[ends in state.matching][lower].append((upper, weight, ends))
        found[ends in state.matching][upper].append((lower, -weight, ends))
    return found


def spend(state: MatchedGraph, steps: int) -> None:
    """Count steps along edges against the state's `walk_budget`."""
    spent = vars(state)["_steps"] = vars(state).get("_steps", 0) + steps
    if state.walk_budget is not None and spent > state.walk_budget:
        raise BudgetExceededError(
            f"there are too many paths to list, and the polynomial forms take over "
            f"{state.walk_budget} steps: give the MatchedGraph a greater walk_budget, or None"
        )


@remembered
def first_lengths(state: MatchedGraph) -> Sequence[Mapping[Vertex, int]]:
    """For each parity and vertex, the first length at which the walks do not cancel."""
    spend(state, 0)  # After a try that ran out, fail at once.
    found: list[dict[Vertex, int]] = [{}, {}]
    sums, next_test = dict.fromkeys(state.free, 1), 16
    for length in range(2 * len(state.matching) + 2):
        fresh = sums.keys() - found[length % 2].keys()
        found[length % 2] |= dict.fromkeys(fresh, length)
        if not sums or (state.ends_with_phase and length % 2 and not state.free.isdisjoint(fresh)):
            break
        if not fresh and length >= next_test:
            next_test = 2 * length
            if _has_all_levels(state, *found):
                break
        onward, longer = arcs(state)[length % 2], defaultdict[Vertex, int](int)
        spend(state, sum(map(len, map(onward.__getitem__, sums))))
        for vertex, total in sums.items():
            for other, weight, _ in onward[vertex]:
                longer[other] += total * weight
        sums = {vertex: rest for vertex, total in longer.items() if (rest := total % PRIME)}
    return found


def _has_all_levels(
    state: MatchedGraph, even: Mapping[Vertex, int], odd: Mapping[Vertex, int]
) -> bool:
    """Whether a barrier shows the matching maximum, and its odd components have evenlevels.

    An even path to any other vertex would give a maximum matching that leaves it free.
    """
    barrier = odd.keys() - even.keys()
    parts = components(state.graph.without(barrier))
    is_tight = len(state.matching) == len(barrier) + sum(len(part) // 2 for part in parts)
    return is_tight and all(part <= even.keys() for part in parts if len(part) % 2)
