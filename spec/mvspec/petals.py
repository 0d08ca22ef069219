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
from dataclasses import dataclass, field, fields
from functools import cached_property, reduce
from typing import Any, cast

from icontract import ensure

from mvspec._contracts import defined_for, trusted
from mvspec._domains import (
    BUDGET,
    EDGE,
    PAIRS,
    PATH,
    VERTEX,
    VERTEX_MAP,
    VERTICES,
    each,
    first_fault,
    shown,
)
from mvspec.blossoms import support
from mvspec.budgets import Remembering, check_budget, grouped, remembered
from mvspec.graphs import Edge, Graph, Pair, Path, Vertex
from mvspec.levels import (
    BRIDGE,
    INFINITY,
    bridges,
    bridges_by_tenacity,
    edge_tenacity,
    evenlevel,
    is_outer,
    minlevel,
    predecessors,
    prop_fault,
    reached,
    shortest_augmenting_length,
    shortest_augmenting_paths,
    successors,
)
from mvspec.paths import MatchedGraph, without


def _cycle_fault(_: MatchedGraph, bud: Mapping[Vertex, Vertex]) -> str | None:
    inside = set(bud)
    while innermost := inside - {bud[vertex] for vertex in inside}:
        inside -= innermost
    return f"the buds of {shown(frozenset(inside))} run in a cycle" if inside else None


@defined_for(
    processed=PAIRS.where(lambda state, edges: first_fault(BRIDGE, state, edges)),
    bud=VERTEX_MAP.where(_cycle_fault),
    deleted=VERTICES,
)
@dataclass(frozen=True)
class Stage(Remembering):
    """A moment in a phase: the bridges processed so far, their petals, and what is deleted.

    `Stage(state)` is the start of the phase on a `MatchedGraph`.
    """

    state: MatchedGraph
    processed: frozenset[Edge] = frozenset()
    """The bridges whose petals have formed, empty petals included."""
    bud: Mapping[Vertex, Vertex] = field(default_factory=dict)
    """For each vertex in a petal, that petal's bottleneck."""
    deleted: frozenset[Vertex] = frozenset()

    @property
    def _graph(self) -> Graph:
        return self.state.graph

    @cached_property
    def _members(self) -> Mapping[Vertex, frozenset[Vertex]]:
        """For each bud* that has a petal, the vertices with that bud*."""
        return grouped({*self.bud, *self.bud.values()}, lambda vertex: bud_star(self, vertex))


def _changed(stage: Stage, **changes: Any) -> Stage:
    """A later stage. It is not checked again, and the caller may hand `_members` on to it."""
    later = object.__new__(Stage)
    vars(later).update({own.name: getattr(stage, own.name) for own in fields(Stage)}, **changes)
    return later


def _petal_fault(stage: Stage, vertex: Vertex) -> str | None:
    return f"{vertex!r} is in a petal, so it is no bud*" if vertex in stage.bud else None


def _search_fault(stage: Stage, bridge: Edge) -> str | None:
    """Why no search down from this edge is defined."""
    if fault := prop_fault(stage.state, bridge):
        return fault
    if edge_tenacity(stage.state, bridge) == INFINITY:
        return f"the bridge {shown(bridge)} has infinite tenacity"
    return f"the bridge {shown(bridge)} has a deleted end" if bridge & stage.deleted else None


@remembered
def _turn_fault(stage: Stage, bridge: Edge) -> str | None:
    """Why a live bridge is not among the `due_bridges`, found without listing those."""
    own, shortest = edge_tenacity(stage.state, bridge), shortest_augmenting_length(stage.state)
    groups = bridges_by_tenacity(stage.state, False).items()
    lower = (ends for tenacity, some in groups if tenacity < own for ends in some - stage.processed)
    if bridge in stage.processed:
        cause = "it has been processed"
    elif own > shortest:
        cause = f"its tenacity {own} is above l_m = {shortest}"
    elif waiting := next(filter(stage.deleted.isdisjoint, lower), None):
        cause = f"the bridge {shown(waiting)} has a lower tenacity, and is not processed yet"
    else:
        return None
    return f"the bridge {shown(bridge)} is not due: {cause}"


def _bottleneck_fault(stage: Stage, bridge: Edge) -> str | None:
    if highest_bottleneck(stage, bridge) is None:
        return f"the bridge {shown(bridge)} has no bottleneck, so no petal"
    return None


BUD_STAR = VERTEX.where(_petal_fault)
LIVE_BRIDGE = EDGE.where(_search_fault)
"""A bridge of finite tenacity with no deleted end."""
PETAL_BRIDGE = LIVE_BRIDGE.where(_turn_fault).where(_bottleneck_fault)
"""A bridge that is due and has a bottleneck."""


@defined_for(vertex=VERTEX)
def bud_star(stage: Stage, vertex: Vertex) -> Vertex:
    """bud*(v): go from the vertex to the bud of its petal, and on, to a vertex in no petal."""
    while vertex in stage.bud:
        vertex = stage.bud[vertex]
    return vertex


_bud_star = trusted(bud_star)


def with_bud_star(stage: Stage, bud: Vertex) -> frozenset[Vertex]:
    """All vertices with this bud*: a petal*, or else one vertex of infinite evenlevel, or none."""
    return stage._members.get(bud) or frozenset(() if bud in stage.bud else (bud,))


@defined_for(bud=VERTEX)
@ensure(
    lambda stage, bud, result: (
        result
        == {
            v
            for v in stage.state.graph.vertices
            if evenlevel(stage.state, v) < INFINITY and bud_star(stage, v) == bud
        }
    ),
    "The sets that each stage hands on to the next are those of the paper's definition.",
)
def petal_star(stage: Stage, bud: Vertex) -> frozenset[Vertex]:
    """All vertices of finite evenlevel that have this bud*. There may be none."""
    return with_bud_star(stage, bud) & _of_finite_evenlevel(stage.state)


@remembered
def _of_finite_evenlevel(state: MatchedGraph) -> frozenset[Vertex]:
    return frozenset(v for v in reached(state) if evenlevel(state, v) < INFINITY)


@defined_for(paths=each(PATH))
def live(stage: Stage, paths: Iterable[Path]) -> list[Path]:
    """The given paths that have no deleted vertex."""
    return [path for path in paths if stage.deleted.isdisjoint(path)]


@remembered
@defined_for(vertex=VERTEX)
def steps_down(stage: Stage, vertex: Vertex) -> frozenset[Vertex]:
    """Where a DDFS can go from the vertex: bud* of each predecessor that is not deleted."""
    return frozenset(_bud_star(stage, v) for v in predecessors(stage.state, vertex) - stage.deleted)


@defined_for(bridge=LIVE_BRIDGE, avoided=VERTEX)
def below(stage: Stage, bridge: Pair, avoided: Vertex | None = None) -> frozenset[Vertex]:
    """The bud*s that steps down reach from the bridge's ends, without entering `avoided`."""
    found: set[Vertex] = set()
    fresh = {_bud_star(stage, end) for end in bridge}
    while fresh := fresh - found - {avoided}:
        found |= fresh
        fresh = {lower for vertex in fresh for lower in steps_down(stage, vertex)}
    return frozenset(found)


def is_bottleneck(stage: Stage, bridge: Pair, vertex: Vertex) -> bool:
    """Whether every way down from the bridge to a free vertex has this vertex."""
    return _way_down(stage, bridge, avoided=vertex) is None


def _way_down(stage: Stage, bridge: Pair, avoided: Vertex | None = None) -> Path | None:
    """Steps down from the bridge to a free vertex that do not enter one vertex, or None."""
    seen = {avoided}
    unfinished: list[Path] = [(_bud_star(stage, end),) for end in bridge]
    while unfinished:
        way = unfinished.pop()
        if way[-1] not in seen:
            if way[-1] in stage.state.free:
                return way
            seen.add(way[-1])
            unfinished += [(*way, lower) for lower in steps_down(stage, way[-1])]
    return None


@defined_for(bridge=LIVE_BRIDGE)
def bottlenecks(stage: Stage, bridge: Pair) -> frozenset[Vertex]:
    """The vertices that every way down from the bridge to a free vertex passes.

    There is none exactly if the bridge's ends have disjoint ways down (Menger).
    """
    return frozenset(v for v in below(stage, bridge) if is_bottleneck(stage, bridge, v))


@remembered
@defined_for(bridge=LIVE_BRIDGE)
@ensure(
    lambda stage, bridge, result: (
        result
        == max(bottlenecks(stage, bridge), key=lambda v: minlevel(stage.state, v), default=None)
    ),
    "Looking along one way down finds the highest of all bottlenecks.",
)
def highest_bottleneck(stage: Stage, bridge: Pair) -> Vertex | None:
    """The bridge's bottleneck of greatest minlevel, or None if it has no bottleneck."""
    downward = sorted(
        _way_down(stage, bridge) or below(stage, bridge),
        key=lambda vertex: -minlevel(stage.state, vertex),
    )
    return next((v for v in downward if is_bottleneck(stage, bridge, v)), None)


@remembered
@defined_for(bridge=PETAL_BRIDGE)
@ensure(
    lambda stage, bridge, result: (
        result == support(stage.state, bridge, stage.deleted).difference(stage.bud)
    ),
    "It is the bridge's support, outside earlier petals.",
)
def petal(stage: Stage, bridge: Pair) -> frozenset[Vertex]:
    """The petal that the bridge would form: the bud*s below it, above its highest bottleneck."""
    return below(stage, bridge, highest_bottleneck(stage, bridge))


@remembered
@defined_for(bridge=PETAL_BRIDGE)
@ensure(
    lambda bridge, result: (
        [is_outer(result.state, bud) for bud in {bud_star(result, v) for v in bridge}] == [True]
    ),
    "Both ends of the bridge have one bud*, which is outer.",
)
def process(stage: Stage, bridge: Pair) -> Stage:
    """The stage at which the bridge's petal has formed."""
    new, bud = petal(stage, bridge), cast(Vertex, highest_bottleneck(stage, bridge))
    buds, members = stage.bud, stage._members
    if new:
        buds = {**buds, **dict.fromkeys(new, bud)}
        whole = with_bud_star(stage, bud).union(*(with_bud_star(stage, vertex) for vertex in new))
        members = {**members, bud: whole}
        for vertex in new:
            members.pop(vertex, None)
    processed = stage.processed | {frozenset(bridge)}
    return _changed(stage, processed=processed, bud=buds, _members=members)


@defined_for(order=each(BRIDGE))
def after(state: MatchedGraph, order: Iterable[Pair]) -> Stage:
    """The stage at which these bridges have been processed.

    :raises ValueError: if one is not due in its turn, or has no bottleneck.
    """
    return reduce(process, order, Stage(state))


@defined_for(budget=BUDGET)
def stages(state: MatchedGraph, budget: int | None = None) -> list[Stage]:
    """Each stage that MAX can reach before it augments, for any order within each tenacity.

    A bridge that is due and lies inside one petal* counts as processed at once.

    >>> from mvspec import Graph
    >>> bow_tie = Graph.of([(0, 1), (1, 2), (2, 0), (0, 3), (3, 4), (4, 0)])
    >>> [sorted(stage.bud) for stage in stages(MatchedGraph.of(bow_tie, [(1, 2), (3, 4)]))]
    [[], [1, 2], [3, 4], [1, 2, 3, 4]]
    """
    return _all_from(Stage(state), _next_stages, budget)


@defined_for(budget=BUDGET)
def late_stages(state: MatchedGraph, budget: int | None = None) -> list[Stage]:
    """Each stage after one or more augmentations, for any paths and any order of the bridges.

    >>> from mvspec import Graph
    >>> [sorted(stage.deleted) for stage in late_stages(MatchedGraph.of(Graph.of([(0, 1)]), []))]
    [[0, 1]]
    """

    def onward(stage: Stage) -> Iterator[Stage]:
        yield from _next_stages(stage)
        if is_in_last_level(stage):
            paths = trusted(live)(stage, shortest_augmenting_paths(state))
            yield from (erase(stage, path) for path in paths)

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
        check_budget(len(found), budget, "stages")
    return found


@defined_for()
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
            inside = {ends for ends in due if len({_bud_star(later, end) for end in ends}) == 1}
            yield _changed(later, processed=later.processed | inside)


@defined_for(vertices=VERTICES)
@ensure(
    lambda stage, vertices, result: (
        result.deleted
        == stage.deleted
        | vertices
        | {
            v
            for v in reached(stage.state) - stage.state.free
            if predecessors(stage.state, v) <= result.deleted
        }
    ),
    "Beside these vertices, just those go whose predecessors are all deleted.",
)
def erase(stage: Stage, vertices: Iterable[Vertex]) -> Stage:
    """The stage at which these vertices are deleted, and each that this leaves no predecessor."""
    state, fresh = stage.state, [vertex for vertex in vertices if vertex not in stage.deleted]
    gone = set(fresh)
    for vertex in fresh:
        for upper in successors(state, vertex) - gone - stage.deleted:
            if predecessors(state, upper) - stage.deleted <= gone:
                gone.add(upper)
                fresh.append(upper)
    return _changed(stage, deleted=stage.deleted | gone, _members=stage._members)


def _with_mates(state: MatchedGraph, vertices: Iterable[Vertex]) -> frozenset[Vertex]:
    some = frozenset(vertices)
    return some.union(*(ends for ends in state.matching if ends & some))


def _orphan_fault(stage: Stage, removed: frozenset[Vertex]) -> str | None:
    gone = _with_mates(stage.state, removed)
    orphans = (vertex for vertex, bud in stage.bud.items() if bud in gone and vertex not in gone)
    return next((f"{v!r} would stay without its bud {stage.bud[v]!r}" for v in orphans), None)


@defined_for(removed=VERTICES.where(_orphan_fault))
def restrict(stage: Stage, removed: Iterable[Vertex]) -> Stage:
    """The stage as it would be in the graph without these vertices and their mates."""
    state = without(stage.state, _with_mates(stage.state, removed))
    buds = {vertex: bud for vertex, bud in stage.bud.items() if vertex in state.graph.vertices}
    return _changed(Stage(state), processed=stage.processed & state.graph.edges, bud=buds)
