"""Which edges the shortest paths use, in polynomial time, where there are too many to list.

At v's level, the sum of `mvspec.walks` has one product for each shortest path, and no other term.
So an edge is on some shortest path exactly if its weight occurs in the sum, which a pass forwards
and one backwards find out for all edges at once. See proofs_notes/oracle.md.
"""

import math
import random
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Set
from typing import NamedTuple

from mvspec.budgets import check_budget, remembered
from mvspec.graphs import Edge, Path, Vertex
from mvspec.paths import MatchedGraph
from mvspec.walks import PRIME, arcs, first_lengths, spend

IsAllowed = Callable[[Edge], bool]


class Routes(NamedTuple):
    """A set of alternating paths of one length, each of which is a shortest one to its end."""

    ends: frozenset[Vertex]
    length: int
    total: int
    """The sum of their products. It is 0 if there is no path."""
    share: Mapping[Edge, int]
    """For each edge that some of them use, the sum of those ones' products."""

    @property
    def vertices(self) -> frozenset[Vertex]:
        """The vertices on some path that has an edge."""
        return frozenset[Vertex]().union(*self.share)


NO_ROUTES = Routes(frozenset(), 0, 0, {})


@remembered
def of_length(state: MatchedGraph, vertex: Vertex, level: int | float) -> Routes:
    """The paths to a vertex whose length is this level of it."""
    return NO_ROUTES if level == math.inf else _among(state, {vertex}, int(level), lambda _: True)


@remembered
def augmenting(state: MatchedGraph, shortest: int | float) -> Routes:
    """The augmenting paths of length l_m."""
    if shortest == math.inf:
        return NO_ROUTES
    return _among(state, state.free, int(shortest), lambda _: True)


def restricted(state: MatchedGraph, routes: Routes, is_allowed: IsAllowed) -> Routes:
    """The given paths that use only allowed edges."""
    kept = set(filter(is_allowed, routes.share))
    spend(state, len(routes.share))
    if len(kept) == len(routes.share):
        return routes
    return _among(state, routes.ends, routes.length, kept.__contains__)


def passes(state: MatchedGraph, routes: Routes, vertex: Vertex, is_allowed: IsAllowed) -> bool:
    """Whether one of these augmenting paths has the vertex, and uses only allowed edges."""
    levels, near = first_lengths(state), set[Edge]()

    def is_kept(ends: Edge) -> bool:
        return ends in routes.share and is_allowed(ends)

    # From the vertex such a path runs to a free vertex both ways, an even and an odd distance.
    for other_way in levels:
        longest = routes.length - other_way.get(vertex, routes.length + 1)
        near |= _way_back(state, {vertex}, longest, is_kept)[1]
    ends = state.free.intersection(frozenset[Vertex]().union(*near))
    return vertex in _among(state, ends, routes.length, near.__contains__).vertices


def sample(state: MatchedGraph, routes: Routes, chance: random.Random) -> Path:
    """One of the paths to a vertex, which must have one. Any of them can be drawn."""
    while avoidable := sorted(sorted(e) for e, own in routes.share.items() if own != routes.total):
        routes = restricted(state, routes, frozenset(chance.choice(avoidable)).__ne__)
    path = [*routes.ends]
    for before in reversed(range(routes.length)):
        path += [v for v, _, ends in arcs(state)[before % 2][path[-1]] if ends in routes.share]
    return tuple(reversed(path))


def listed(state: MatchedGraph, routes: Routes) -> tuple[Path, ...]:
    """All of the paths, which are often few where the alternating paths of all lengths are not."""
    paths: list[Path] = [(end,) for end in sorted(routes.ends)]
    for before in reversed(range(routes.length)):
        level, onward = first_lengths(state)[before % 2], arcs(state)[before % 2]
        paths = [
            (vertex, *path)
            for path in paths
            for vertex, _, ends in onward[path[0]]
            if ends in routes.share and level.get(vertex, math.inf) <= before and vertex not in path
        ]
        spend(state, len(paths))
        check_budget(sum(map(len, paths)), state.budget, "vertices on shortest paths")
    return tuple(paths)


def _way_back(
    state: MatchedGraph, ends: Iterable[Vertex], length: int, is_allowed: IsAllowed
) -> tuple[list[dict[Vertex, int]], set[Edge]]:
    """All that levels do not rule out for a path of up to this length, and of its parity.

    For each parity, the latest position of each vertex on such a path; and the edges.
    """
    levels, every = first_lengths(state), arcs(state)
    latest: list[dict[Vertex, int]] = [{}, {}]
    fresh, edges = set(ends), set[Edge]()
    latest[length % 2] = dict.fromkeys(fresh, length)
    for position in reversed(range(length)):
        level, onward = levels[position % 2], every[position % 2]
        steps = [
            (other, edge)
            for vertex in fresh
            for other, _, edge in onward[vertex]
            if level.get(other, math.inf) <= position and is_allowed(edge)
        ]
        edges.update(edge for _, edge in steps)
        fresh = {other for other, _ in steps if other not in latest[position % 2]}
        latest[position % 2] |= dict.fromkeys(fresh, position)
        if not fresh:
            break
    spend(state, len(edges))
    return latest, edges


def _among(state: MatchedGraph, ends: Set[Vertex], length: int, is_allowed: IsAllowed) -> Routes:
    """The paths of this length to these ends, to which no path of its parity may be shorter."""
    latest, edges = _way_back(state, ends, length, is_allowed)
    every = arcs(state)
    sums = {vertex: 1 for vertex in latest[0] if vertex in state.free}
    taken = []
    for position in range(length):
        onward, limit = every[position % 2], latest[(position + 1) % 2]
        steps = [
            (vertex, total, arc)
            for vertex, total in sums.items()
            for arc in onward[vertex]
            if arc[2] in edges and limit.get(arc[0], -1) > position
        ]
        longer = defaultdict[Vertex, int](int)
        for _, total, (other, weight, _) in steps:
            longer[other] += total * weight
        sums = {vertex: rest for vertex, total in longer.items() if (rest := total % PRIME)}
        taken.append(steps)
    spend(state, sum(map(len, taken)))
    # Each end has a factor of its own, or an augmenting path would cancel with its reverse.
    rest_of = {end: factor for factor, end in enumerate(sorted(ends), 1)}
    whole = sum(total * rest_of.get(end, 0) for end, total in sums.items()) % PRIME
    share = defaultdict[Edge, int](int)
    for steps in reversed(taken):
        earlier = defaultdict[Vertex, int](int)
        for vertex, total, (other, weight, edge) in steps:
            if other in rest_of:
                onward_sum = weight * rest_of[other] % PRIME
                earlier[vertex] += onward_sum
                share[edge] += total * onward_sum
        rest_of = earlier
    used = {edge: rest for edge, total in share.items() if (rest := total % PRIME)}
    return Routes(frozenset(ends), length, whole, used)
