"""Levels, tenacity, props and bridges, each read off the set of alternating paths."""

import math
from collections.abc import Callable, Mapping, Set

from mvspec import routes, walks
from mvspec.budgets import grouped, past_budget, remembered
from mvspec.graphs import Edge, Path, Vertex, edge
from mvspec.paths import MatchedGraph, augmenting_paths, length, paths_to

Level = int | float
"""A path length, or INFINITY where there is no such path."""

INFINITY: Level = math.inf


@remembered
@past_budget(walks.evenlevel)
def evenlevel(state: MatchedGraph, vertex: Vertex) -> Level:
    """The length of a shortest even alternating path from a free vertex, or INFINITY."""
    return min((n for n in map(length, paths_to(state, vertex)) if n % 2 == 0), default=INFINITY)


@remembered
@past_budget(walks.oddlevel)
def oddlevel(state: MatchedGraph, vertex: Vertex) -> Level:
    """The length of a shortest odd alternating path from a free vertex, or INFINITY."""
    return min((n for n in map(length, paths_to(state, vertex)) if n % 2 == 1), default=INFINITY)


@remembered
def minlevel(state: MatchedGraph, vertex: Vertex) -> Level:
    """The smaller of the vertex's evenlevel and oddlevel."""
    return min(evenlevel(state, vertex), oddlevel(state, vertex))


def maxlevel(state: MatchedGraph, vertex: Vertex) -> Level:
    """The larger of the vertex's evenlevel and oddlevel."""
    return max(evenlevel(state, vertex), oddlevel(state, vertex))


def is_outer(state: MatchedGraph, vertex: Vertex) -> bool:
    """Whether the vertex's minlevel is finite and even."""
    return evenlevel(state, vertex) < oddlevel(state, vertex)


def is_inner(state: MatchedGraph, vertex: Vertex) -> bool:
    """Whether the vertex's minlevel is finite and odd."""
    return oddlevel(state, vertex) < evenlevel(state, vertex)


@remembered
def tenacity(state: MatchedGraph, vertex: Vertex) -> Level:
    """The sum of the vertex's evenlevel and oddlevel."""
    return evenlevel(state, vertex) + oddlevel(state, vertex)


@remembered
def edge_tenacity(state: MatchedGraph, ends: Edge) -> Level:
    """The sum of the ends' oddlevels if the edge is matched, else of their evenlevels, plus 1."""
    level = oddlevel if ends in state.matching else evenlevel
    return sum(level(state, end) for end in ends) + 1


@remembered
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


@remembered
def minlevel_paths(state: MatchedGraph, vertex: Vertex) -> tuple[Path, ...]:
    """The paths to the vertex whose length is its minlevel."""
    return tuple(p for p in paths_to(state, vertex) if length(p) == minlevel(state, vertex))


@remembered
def maxlevel_paths(state: MatchedGraph, vertex: Vertex) -> tuple[Path, ...]:
    """The paths to the vertex whose length is its maxlevel."""
    return tuple(p for p in paths_to(state, vertex) if length(p) == maxlevel(state, vertex))


@remembered
@past_budget(walks.predecessors)
def predecessors(state: MatchedGraph, vertex: Vertex) -> frozenset[Vertex]:
    """The vertices that come just before this one on its minlevel paths."""
    return frozenset(path[-2] for path in minlevel_paths(state, vertex) if length(path) > 0)


@remembered
def successors(state: MatchedGraph, vertex: Vertex) -> frozenset[Vertex]:
    """The vertices that have this one as a predecessor."""
    return frozenset(v for v in state.graph.neighbours[vertex] if vertex in predecessors(state, v))


def props(state: MatchedGraph) -> frozenset[Edge]:
    """The edges between a vertex and a predecessor of it."""
    return frozenset(
        edge(predecessor, vertex)
        for vertex in reached(state)
        for predecessor in predecessors(state, vertex)
    )


@remembered
def bridges(state: MatchedGraph) -> frozenset[Edge]:
    """The edges that are no props: those that end no minlevel path."""
    return state.graph.edges - props(state)


def bridges_of_tenacity(state: MatchedGraph, wanted: Level) -> frozenset[Edge]:
    """The bridges that have this tenacity."""
    return _bridges_by_tenacity(state, wanted == INFINITY).get(wanted, frozenset())


@remembered
def _bridges_by_tenacity(state: MatchedGraph, are_all: bool) -> Mapping[Level, frozenset[Edge]]:
    inside = reached(state)
    found = (bridge for bridge in bridges(state) if are_all or bridge <= inside)
    return grouped(found, lambda bridge: edge_tenacity(state, bridge))


@remembered
def shortest_augmenting_length(state: MatchedGraph) -> Level:
    """l_m: the number of edges on a shortest augmenting path, or INFINITY if there is none."""
    return min((oddlevel(state, vertex) for vertex in state.free), default=INFINITY)


@remembered
def shortest_augmenting_paths(state: MatchedGraph) -> tuple[Path, ...]:
    """The augmenting paths of length l_m."""
    shortest = shortest_augmenting_length(state)
    return tuple(path for path in augmenting_paths(state) if length(path) == shortest)


def _passes_by_routes(state: MatchedGraph, vertex: Vertex, *avoided: Set[Vertex]) -> bool:
    shortest = routes.augmenting(state, shortest_augmenting_length(state))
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
