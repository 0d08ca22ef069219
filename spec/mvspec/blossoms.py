"""Support, base and blossoms. Unlike petals, they depend on the graph and the matching alone."""

from collections.abc import Mapping

from icontract import ensure

from mvspec import routes
from mvspec._contracts import defined_for, trusted
from mvspec._domains import LEVEL, VERTEX, VERTICES
from mvspec.budgets import grouped, remembered
from mvspec.graphs import Edge, Graph, Pair, Vertex, edges_of
from mvspec.levels import (
    BRIDGE,
    INFINITY,
    Level,
    edge_tenacity,
    is_outer,
    maxlevel,
    maxlevel_paths,
    minlevel,
    minlevel_paths,
    reached,
    shortest_augmenting_length,
    tenacity,
    with_tenacity,
)
from mvspec.matchings import components
from mvspec.paths import MatchedGraph, past_budget

_edges_of = trusted(edges_of)


def _support_by_routes(
    state: MatchedGraph, bridge: Pair, deleted: frozenset[Vertex] = frozenset()
) -> frozenset[Vertex]:
    def has_live_path(vertex: Vertex) -> bool:
        longest = routes.of_length(state, vertex, maxlevel(state, vertex))
        return bridge in routes.restricted(state, longest, deleted.isdisjoint).share

    users = _users_of_edges(state, edge_tenacity(state, bridge)).get(frozenset(bridge), ())
    return frozenset(filter(has_live_path, users))


@remembered
def _users_of_edges(state: MatchedGraph, wanted: Level) -> Mapping[Edge, list[Vertex]]:
    """For each edge, the vertices of this tenacity that have it on a maxlevel path."""
    found: dict[Edge, list[Vertex]] = {}
    for vertex in with_tenacity(state, wanted):
        for ends in routes.of_length(state, vertex, maxlevel(state, vertex)).share:
            found.setdefault(ends, []).append(vertex)
    return found


@defined_for(bridge=BRIDGE, deleted=VERTICES)
@ensure(
    lambda state, bridge, deleted, result: result == _support_by_routes(state, bridge, deleted),
    "The polynomial form gives the same.",
)
@past_budget(_support_by_routes)
def support(
    state: MatchedGraph, bridge: Pair, deleted: frozenset[Vertex] = frozenset()
) -> frozenset[Vertex]:
    """The vertices of the bridge's tenacity that have an undeleted maxlevel path through it."""
    return frozenset(
        vertex
        for vertex in with_tenacity(state, edge_tenacity(state, bridge))
        if any(
            bridge in _edges_of(path) and deleted.isdisjoint(path)
            for path in maxlevel_paths(state, vertex)
        )
    )


def _base_candidates_by_routes(state: MatchedGraph, vertex: Vertex) -> frozenset[Vertex | None]:
    """Where the paths' edges first lead to a greater tenacity. With one such place, it is exact."""
    own, levels = tenacity(state, vertex), (minlevel(state, vertex), maxlevel(state, vertex))
    if own == INFINITY:  # No tenacity is greater.
        return frozenset([None] if vertex in reached(state) else [])
    if own >= shortest_augmenting_length(state):
        return _base_candidates(state, vertex)  # There may be several: only the paths tell which.
    edges = {ends for level in levels for ends in routes.of_length(state, vertex, level).share}
    low = {v for v in frozenset[Vertex]().union(*edges) if tenacity(state, v) <= own}
    around = components(Graph.of((ends for ends in edges if ends <= low), low))
    inside = next(part for part in around if vertex in part)
    exits = frozenset[Vertex]().union(*(ends for ends in edges if ends & inside)) - inside
    return exits | (set() if state.free.isdisjoint(inside) else {None})


@remembered
@defined_for(vertex=VERTEX)
@past_budget(_base_candidates_by_routes)
def base_candidates(state: MatchedGraph, vertex: Vertex) -> frozenset[Vertex | None]:
    """For each minlevel or maxlevel path, its last vertex of greater tenacity, or None."""
    return _base_candidates(state, vertex)


def _base_candidates(state: MatchedGraph, vertex: Vertex) -> frozenset[Vertex | None]:
    return frozenset(
        next((v for v in reversed(path) if tenacity(state, v) > tenacity(state, vertex)), None)
        for path in (*minlevel_paths(state, vertex), *maxlevel_paths(state, vertex))
    )


@remembered
@defined_for(vertex=VERTEX)
@ensure(
    lambda state, vertex, result: (
        tenacity(state, vertex) >= shortest_augmenting_length(state)
        or (result is not None and is_outer(state, result))
    ),
    "Below tenacity l_m there is a base, and it is outer.",
)
def base(state: MatchedGraph, vertex: Vertex) -> Vertex | None:
    """The last vertex of greater tenacity on the vertex's shortest paths, if they agree on it.

    Otherwise it is None. Every vertex of tenacity below l_m has a base.
    """
    candidates = base_candidates(state, vertex)
    return next(iter(candidates)) if len(candidates) == 1 else None


@defined_for(vertex=VERTEX, bound=LEVEL)
def iterated_base(state: MatchedGraph, vertex: Vertex, bound: Level) -> Vertex:
    """base*: follow bases as far as the first vertex whose tenacity is above the bound."""
    while tenacity(state, vertex) <= bound and (lower := base(state, vertex)) is not None:
        vertex = lower
    return vertex


@remembered
@defined_for(root=VERTEX, bound=LEVEL)
def blossom(state: MatchedGraph, root: Vertex, bound: int) -> frozenset[Vertex]:
    """B(b, t): the vertices of tenacity t with base b, and the blossoms at them and at b.

    >>> from mvspec import Graph
    >>> edges = [(0, 1), (1, 2), (2, 0), (1, 3), (3, 4), (4, 2)]
    >>> state = MatchedGraph.of(Graph.of(edges), [(1, 2), (3, 4)])
    >>> sorted(blossom(state, 0, 3)), sorted(blossom(state, 0, 7))
    ([1, 2], [1, 2, 3, 4])
    """
    by_base = _by_base(state, bound < shortest_augmenting_length(state))
    found: set[Vertex] = set()
    waiting: list[tuple[Vertex, Level]] = [(root, bound)] if bound % 2 else []
    for vertex, most in waiting:
        for member in by_base.get(vertex, ()):
            own = tenacity(state, member)
            if 1 < own == most or (1 < own < most and is_outer(state, vertex)):
                found.add(member)
                waiting += [(member, own - 2)] * is_outer(state, member)
    return frozenset(found)


@remembered
def blossoms(state: MatchedGraph) -> list[frozenset[Vertex]]:
    """All those of tenacity below l_m."""
    based = _by_base(state, True).items()
    names = {(b, tenacity(state, v)) for b, members in based if b is not None for v in members}
    return [blossom(state, root, int(own)) for root, own in names]


@remembered
def _by_base(state: MatchedGraph, is_below: bool) -> Mapping[Vertex | None, frozenset[Vertex]]:
    """The reached vertices, or only those of tenacity below l_m."""
    shortest = shortest_augmenting_length(state)
    vertices = (v for v in reached(state) if tenacity(state, v) < shortest or not is_below)
    return grouped(vertices, lambda vertex: base(state, vertex))
