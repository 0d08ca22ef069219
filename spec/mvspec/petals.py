"""Bottlenecks, petals and buds, which depend on the order in which the bridges are taken.

They are defined by reachability. There is no double search here.

>>> from mvspec import Graph, edge
>>> edges = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 2)]
>>> state = MatchedGraph.of(Graph.of(edges), [(1, 2), (3, 4)])
>>> sorted(bottlenecks(Stage(state), edge(3, 4))), sorted(petal(Stage(state), edge(3, 4)))
([0, 1, 2], [3, 4])
>>> stage = after(state, [edge(3, 4)])
>>> bud_star(stage, 4), sorted(petal_star(stage, 2))
(2, [2, 3, 4])
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce

from mvspec.budgets import BudgetExceededError, grouped, remembered
from mvspec.graphs import Edge, Path, Vertex
from mvspec.levels import (
    INFINITY,
    bridges,
    edge_tenacity,
    minlevel,
    predecessors,
    shortest_augmenting_length,
    shortest_augmenting_paths,
    successors,
)
from mvspec.paths import MatchedGraph, without


@dataclass(frozen=True)
class Stage:
    """A moment in a phase: the bridges processed so far, their petals, and what is deleted.

    `Stage(state)` is the start of the phase on a `MatchedGraph`.
    """

    state: MatchedGraph
    processed: frozenset[Edge] = frozenset()
    """The bridges whose petals have formed, empty petals included."""
    bud: Mapping[Vertex, Vertex] = field(default_factory=dict)
    """For each vertex in a petal, that petal's bottleneck."""
    deleted: frozenset[Vertex] = frozenset()

    @cached_property
    def _members(self) -> Mapping[Vertex, frozenset[Vertex]]:
        """The petal* of each bud* that has a petal."""
        return grouped({*self.bud, *self.bud.values()}, lambda vertex: bud_star(self, vertex))


def _with_members(stage: Stage, members: Mapping[Vertex, frozenset[Vertex]]) -> Stage:
    """Hand the petal*s on to the next stage, which would otherwise work them all out again."""
    vars(stage)["_members"] = members
    return stage


def bud_star(stage: Stage, vertex: Vertex) -> Vertex:
    """bud*(v): go from the vertex to the bud of its petal, and on, to a vertex in no petal."""
    while vertex in stage.bud:
        vertex = stage.bud[vertex]
    return vertex


def petal_star(stage: Stage, bud: Vertex) -> frozenset[Vertex]:
    """All vertices with this bud*. For a vertex that is in no petal and buds none, itself."""
    return stage._members.get(bud) or frozenset(() if bud in stage.bud else (bud,))


def live(stage: Stage, paths: Iterable[Path]) -> list[Path]:
    """Those of the paths that have no deleted vertex."""
    return [path for path in paths if stage.deleted.isdisjoint(path)]


@remembered
def steps_down(stage: Stage, vertex: Vertex) -> frozenset[Vertex]:
    """Where a DDFS can go from the vertex: bud* of each predecessor that is not deleted."""
    return frozenset(bud_star(stage, v) for v in predecessors(stage.state, vertex) - stage.deleted)


def below(stage: Stage, bridge: Edge, avoided: Vertex | None = None) -> frozenset[Vertex]:
    """The bud*s that steps down reach from the bridge's ends, without entering `avoided`."""
    found: set[Vertex] = set()
    fresh = {bud_star(stage, end) for end in bridge}
    while fresh := fresh - found - {avoided}:
        found |= fresh
        fresh = {lower for vertex in fresh for lower in steps_down(stage, vertex)}
    return frozenset(found)


def is_bottleneck(stage: Stage, bridge: Edge, vertex: Vertex) -> bool:
    """Whether every way down from the bridge to a free vertex has this vertex."""
    return _way_down(stage, bridge, avoided=vertex) is None


def _way_down(stage: Stage, bridge: Edge, avoided: Vertex | None = None) -> Path | None:
    """Steps down from the bridge to a free vertex that do not enter one vertex, or None."""
    seen = {avoided}
    unfinished: list[Path] = [(bud_star(stage, end),) for end in bridge]
    while unfinished:
        way = unfinished.pop()
        if way[-1] not in seen:
            if way[-1] in stage.state.free:
                return way
            seen.add(way[-1])
            unfinished += [(*way, lower) for lower in steps_down(stage, way[-1])]
    return None


def bottlenecks(stage: Stage, bridge: Edge) -> frozenset[Vertex]:
    """The vertices that every way down from the bridge to a free vertex passes.

    There is none exactly if the bridge's ends have disjoint ways down (Menger).
    """
    return frozenset(v for v in below(stage, bridge) if is_bottleneck(stage, bridge, v))


@remembered
def highest_bottleneck(stage: Stage, bridge: Edge) -> Vertex | None:
    """The bridge's bottleneck of greatest minlevel, or None if it has no bottleneck."""
    downward = sorted(
        _way_down(stage, bridge) or below(stage, bridge),
        key=lambda vertex: -minlevel(stage.state, vertex),
    )
    return next((v for v in downward if is_bottleneck(stage, bridge, v)), None)


def _bud(stage: Stage, bridge: Edge) -> Vertex:
    bud = highest_bottleneck(stage, bridge)
    if bud is None:
        raise ValueError(f"the bridge {sorted(bridge)} has no bottleneck, so no petal")
    return bud


@remembered
def petal(stage: Stage, bridge: Edge) -> frozenset[Vertex]:
    """The petal that the bridge would form: the bud*s below it, above its highest bottleneck."""
    return below(stage, bridge, avoided=_bud(stage, bridge))


@remembered
def process(stage: Stage, bridge: Edge) -> Stage:
    """The stage at which the bridge's petal has formed."""
    new, bud = petal(stage, bridge), _bud(stage, bridge)
    buds, members = stage.bud, stage._members
    if new:
        buds = {**buds, **dict.fromkeys(new, bud)}
        whole = petal_star(stage, bud).union(*(petal_star(stage, vertex) for vertex in new))
        members = {**members, bud: whole}
        for vertex in new:
            members.pop(vertex, None)
    return _with_members(replace(stage, processed=stage.processed | {bridge}, bud=buds), members)


def after(state: MatchedGraph, order: Iterable[Edge]) -> Stage:
    """The stage at which these bridges have been processed, in this order."""
    return reduce(process, order, Stage(state))


def stages(state: MatchedGraph, budget: int | None = None) -> list[Stage]:
    """Each stage that MAX can reach before it augments, for any order within each tenacity.

    A bridge that is due and lies inside one petal* counts as processed at once.

    >>> from mvspec import Graph
    >>> bow_tie = Graph.of([(0, 1), (1, 2), (2, 0), (0, 3), (3, 4), (4, 0)])
    >>> [sorted(stage.bud) for stage in stages(MatchedGraph.of(bow_tie, [(1, 2), (3, 4)]))]
    [[], [1, 2], [3, 4], [1, 2, 3, 4]]
    """
    return _all_from(Stage(state), _next_stages, budget)


def late_stages(state: MatchedGraph, budget: int | None = None) -> list[Stage]:
    """Each stage after one or more augmentations, for any paths and any order of the bridges.

    >>> from mvspec import Graph
    >>> [sorted(stage.deleted) for stage in late_stages(MatchedGraph.of(Graph.of([(0, 1)]), []))]
    [[0, 1]]
    """

    def onward(stage: Stage) -> Iterator[Stage]:
        yield from _next_stages(stage)
        if is_in_last_level(stage):
            yield from (
                erase(stage, path) for path in live(stage, shortest_augmenting_paths(state))
            )

    return [stage for stage in _all_from(Stage(state), onward, budget) if stage.deleted]


def _all_from(
    first: Stage, onward: Callable[[Stage], Iterable[Stage]], budget: int | None
) -> list[Stage]:
    found, seen = [first], set()
    for stage in found:
        for later in onward(stage):
            key = later.processed, frozenset(later.bud.items()), later.deleted
            if key not in seen:
                seen.add(key)
                found.append(later)
        if budget is not None and len(found) > budget:
            raise BudgetExceededError(f"the phase has over {budget} stages")
    return found


def due_bridges(stage: Stage) -> list[Edge]:
    """The bridges that MAX may take next: unprocessed, undeleted, of least tenacity up to l_m."""
    state = stage.state
    left = (bridge for bridge in bridges(state) - stage.processed if not bridge & stage.deleted)
    waiting = {bridge: edge_tenacity(state, bridge) for bridge in left}
    lowest = min([*waiting.values(), shortest_augmenting_length(state)])
    return sorted(
        (bridge for bridge in waiting if waiting[bridge] == lowest < INFINITY), key=sorted
    )


def is_in_last_level(stage: Stage) -> bool:
    """Whether there is an augmenting path, and no bridge of a tenacity below l_m is left."""
    shortest = shortest_augmenting_length(stage.state)
    tenacities = {edge_tenacity(stage.state, bridge) for bridge in due_bridges(stage)}
    return shortest < INFINITY and tenacities <= {shortest}


def _next_stages(stage: Stage) -> Iterator[Stage]:
    due = due_bridges(stage)
    for bridge in due:
        if highest_bottleneck(stage, bridge) is not None:
            later = process(stage, bridge)
            inside = {ends for ends in due if len({bud_star(later, end) for end in ends}) == 1}
            yield replace(later, processed=later.processed | inside)


def erase(stage: Stage, vertices: Iterable[Vertex]) -> Stage:
    """The stage at which these vertices are deleted, and each that this leaves no predecessor."""
    state, fresh = stage.state, [vertex for vertex in vertices if vertex not in stage.deleted]
    gone = set(fresh)
    for vertex in fresh:
        for upper in successors(state, vertex) - gone - stage.deleted:
            if predecessors(state, upper) - stage.deleted <= gone:
                gone.add(upper)
                fresh.append(upper)
    return _with_members(replace(stage, deleted=stage.deleted | gone), stage._members)


def restrict(stage: Stage, removed: Iterable[Vertex]) -> Stage:
    """The stage as it would be in the graph without these vertices and their mates."""
    gone = frozenset(removed)
    state = without(
        stage.state, gone.union(*(ends for ends in stage.state.matching if ends & gone))
    )
    buds = {vertex: bud for vertex, bud in stage.bud.items() if vertex in state.graph.vertices}
    return Stage(state, stage.processed & state.graph.edges, buds)
