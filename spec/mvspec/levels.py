"""Levels, tenacity, props and bridges, each read off the set of alternating paths."""

import math
from collections.abc import Callable, Mapping, Set

from icontract import ensure

from mvspec import routes, walks
from mvspec._contracts import defined_for, trusted
from mvspec._domains import EDGE, LEVEL, VERTEX, shown
from mvspec.budgets import grouped, remembered
from mvspec.graphs import Edge, Pair, Path, Vertex
from mvspec.matchings import maximum_matching_size
from mvspec.paths import MatchedGraph, augmenting_paths, length, past_budget, paths_to

Level = int | float
"""A path length, or INFINITY where there is no such path."""

INFINITY: Level = math.inf

_BY_ALGEBRA = "The algebra of `mvspec.walks`, which lists no path, gives the same."
_length = trusted(length)


@remembered
@defined_for(vertex=VERTEX)
@ensure(lambda state, vertex, result: result == walks.evenlevel(state, vertex), _BY_ALGEBRA)
@past_budget(walks.evenlevel)
def evenlevel(state: MatchedGraph, vertex: Vertex) -> Level:
    """The length of a shortest even alternating path from a free vertex, or INFINITY."""
    return min((n for n in map(_length, paths_to(state, vertex)) if n % 2 == 0), default=INFINITY)


@remembered
@defined_for(vertex=VERTEX)
@ensure(lambda state, vertex, result: result == walks.oddlevel(state, vertex), _BY_ALGEBRA)
@past_budget(walks.oddlevel)
def oddlevel(state: MatchedGraph, vertex: Vertex) -> Level:
    """The length of a shortest odd alternating path from a free vertex, or INFINITY."""
    return min((n for n in map(_length, paths_to(state, vertex)) if n % 2 == 1), default=INFINITY)


@remembered
@defined_for(vertex=VERTEX)
def minlevel(state: MatchedGraph, vertex: Vertex) -> Level:
    """The smaller of the vertex's evenlevel and oddlevel."""
    return min(evenlevel(state, vertex), oddlevel(state, vertex))


@remembered
@defined_for(vertex=VERTEX)
def maxlevel(state: MatchedGraph, vertex: Vertex) -> Level:
    """The larger of the vertex's evenlevel and oddlevel."""
    return max(evenlevel(state, vertex), oddlevel(state, vertex))


@remembered
@defined_for(vertex=VERTEX)
def is_outer(state: MatchedGraph, vertex: Vertex) -> bool:
    """Whether the vertex's minlevel is finite and even."""
    return evenlevel(state, vertex) < oddlevel(state, vertex)


@remembered
@defined_for(vertex=VERTEX)
def is_inner(state: MatchedGraph, vertex: Vertex) -> bool:
    """Whether the vertex's minlevel is finite and odd."""
    return oddlevel(state, vertex) < evenlevel(state, vertex)


@remembered
@defined_for(vertex=VERTEX)
def tenacity(state: MatchedGraph, vertex: Vertex) -> Level:
    """The sum of the vertex's evenlevel and oddlevel."""
    return evenlevel(state, vertex) + oddlevel(state, vertex)


@remembered
@defined_for(ends=EDGE)
@ensure(
    lambda state, ends, result: (
        ends not in state.matching or {tenacity(state, end) for end in ends} == {result}
    ),
    "A matched edge has the tenacity of both its ends.",
)
def edge_tenacity(state: MatchedGraph, ends: Pair) -> Level:
    """The sum of the ends' oddlevels if the edge is matched, else of their evenlevels, plus 1."""
    level = oddlevel if ends in state.matching else evenlevel
    return sum(level(state, end) for end in ends) + 1


@remembered
@defined_for()
@past_budget(walks.reached)
def reached(state: MatchedGraph) -> frozenset[Vertex]:
    """The vertices of finite minlevel."""
    return frozenset(v for v in state.graph.vertices if minlevel(state, v) < INFINITY)


def with_minlevel(state: MatchedGraph, wanted: Level) -> frozenset[Vertex]:
    """The reached vertices that have this minlevel."""
    return _vertices_by(state, minlevel).get(wanted, frozenset())


def with_tenacity(state: MatchedGraph, wanted: Level) -> frozenset[Vertex]:
    """The reached vertices that have this tenacity."""
    return _vertices_by(state, tenacity).get(wanted, frozenset())


@remembered
def _vertices_by(
    state: MatchedGraph, measure: Callable[[MatchedGraph, Vertex], Level]
) -> Mapping[Level, frozenset[Vertex]]:
    return grouped(reached(state), lambda vertex: measure(state, vertex))


def _listed_by_routes(level: Callable[..., Level]) -> Callable[..., tuple[Path, ...]]:
    return lambda state, v: routes.listed(state, routes.of_length(state, v, level(state, v)))


@remembered
@defined_for(vertex=VERTEX)
@past_budget(_listed_by_routes(minlevel))
def minlevel_paths(state: MatchedGraph, vertex: Vertex) -> tuple[Path, ...]:
    """The paths to the vertex whose length is its minlevel."""
    return tuple(p for p in paths_to(state, vertex) if _length(p) == minlevel(state, vertex))


@remembered
@defined_for(vertex=VERTEX)
@past_budget(_listed_by_routes(maxlevel))
def maxlevel_paths(state: MatchedGraph, vertex: Vertex) -> tuple[Path, ...]:
    """The paths to the vertex whose length is its maxlevel."""
    return tuple(p for p in paths_to(state, vertex) if _length(p) == maxlevel(state, vertex))


@remembered
@defined_for(vertex=VERTEX)
@ensure(lambda state, vertex, result: result == walks.predecessors(state, vertex), _BY_ALGEBRA)
@past_budget(walks.predecessors)
def predecessors(state: MatchedGraph, vertex: Vertex) -> frozenset[Vertex]:
    """The vertices that come just before this one on its minlevel paths."""
    return frozenset(path[-2] for path in minlevel_paths(state, vertex) if _length(path) > 0)


@remembered
@defined_for(vertex=VERTEX)
def successors(state: MatchedGraph, vertex: Vertex) -> frozenset[Vertex]:
    """The vertices that have this one as a predecessor."""
    return frozenset(v for v in state.graph.neighbours[vertex] if vertex in predecessors(state, v))


@defined_for()
def props(state: MatchedGraph) -> frozenset[Edge]:
    """The edges between a vertex and a predecessor of it."""
    return frozenset(
        frozenset((predecessor, vertex))
        for vertex in reached(state)
        for predecessor in predecessors(state, vertex)
    )


@remembered
@defined_for()
def bridges(state: MatchedGraph) -> frozenset[Edge]:
    """The edges that are no props: those that end no minlevel path."""
    return state.graph.edges - props(state)


def prop_fault(state: MatchedGraph, ends: Edge) -> str | None:
    """Why an edge is no bridge, or None if it is one."""
    return None if ends in bridges(state) else f"{shown(ends)} is a prop, and no bridge"


BRIDGE = EDGE.where(prop_fault)


@remembered
@defined_for(wanted=LEVEL)
def bridges_of_tenacity(state: MatchedGraph, wanted: Level) -> frozenset[Edge]:
    """The bridges that have this tenacity."""
    return bridges_by_tenacity(state, wanted == INFINITY).get(wanted, frozenset())


@remembered
def bridges_by_tenacity(state: MatchedGraph, are_all: bool) -> Mapping[Level, frozenset[Edge]]:
    """All bridges, or only those whose ends are reached, by their tenacity."""
    inside = reached(state)
    found = (bridge for bridge in bridges(state) if are_all or bridge <= inside)
    return grouped(found, lambda bridge: edge_tenacity(state, bridge))


@remembered
@defined_for()
@ensure(
    lambda state, result: (
        (result == INFINITY) == (len(state.matching) == maximum_matching_size(state.graph))
    ),
    "Berge: there is no augmenting path exactly if the matching is maximum.",
)
def shortest_augmenting_length(state: MatchedGraph) -> Level:
    """l_m: the number of edges on a shortest augmenting path, or INFINITY if there is none."""
    return min((oddlevel(state, vertex) for vertex in state.free), default=INFINITY)


def _shortest_routes(state: MatchedGraph) -> routes.Routes:
    return routes.augmenting(state, shortest_augmenting_length(state))


@remembered
@defined_for()
@past_budget(lambda state: routes.listed(state, _shortest_routes(state)))
def shortest_augmenting_paths(state: MatchedGraph) -> tuple[Path, ...]:
    """The augmenting paths of length l_m."""
    shortest = shortest_augmenting_length(state)
    return tuple(path for path in augmenting_paths(state) if _length(path) == shortest)


def _passes_by_routes(state: MatchedGraph, vertex: Vertex, *avoided: Set[Vertex]) -> bool:
    shortest = _shortest_routes(state)
    ways_on = (ends for onward in walks.arcs(state) for _, _, ends in onward[vertex])
    return any(ends in shortest.share for ends in ways_on) and routes.passes(
        state, shortest, vertex, lambda ends: all(some.isdisjoint(ends) for some in avoided)
    )


@past_budget(_passes_by_routes)
def is_on_shortest_augmenting_path(
    state: MatchedGraph, vertex: Vertex, *avoided: Set[Vertex]
) -> bool:
    """Whether one has the vertex, and none of the avoided ones."""
    paths = _shortest_augmenting_paths_at(state).get(vertex, ())
    return any(all(some.isdisjoint(path) for some in avoided) for path in paths)


@remembered
def _shortest_augmenting_paths_at(state: MatchedGraph) -> Mapping[Vertex, list[Path]]:
    found: dict[Vertex, list[Path]] = {}
    for path in shortest_augmenting_paths(state):
        for vertex in path:
            found.setdefault(vertex, []).append(path)
    return found
