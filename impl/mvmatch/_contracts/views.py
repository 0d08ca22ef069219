"""The solver's state in the spec's terms. Nothing here calls the core."""

from collections.abc import Callable, Iterator, Mapping

import mvspec
from mvmatch._paper.s0_state import INFINITY, NONE, Link, Search, Stack


def entries(stack: Stack) -> list[int]:
    """A stack's entries, oldest first."""
    return stack[1 : stack[0] + 1]


def chain(first: int, following: Callable[[int], int], end: int, most: int) -> list[int]:
    """Follow links as far as an end mark. A faulty core may have closed them into a cycle."""
    found = [first]
    while found[-1] != end:
        if len(found) > most:
            raise ValueError(f"the links from {first} run in a cycle")
        found.append(following(found[-1]))
    return found[:-1]


def cells(search: Search, link: int) -> list[Link]:
    """A linked list's cells."""
    numbers = chain(link, lambda number: search.link[number].next, 0, len(search.link))
    return [search.link[number] for number in numbers]


def graph(search: Search) -> mvspec.Graph:
    """The graph being solved."""
    vertices = range(len(search.mate))
    return mvspec.Graph.of(
        (
            (vertex, neighbour)
            for vertex in vertices
            for neighbour in search.neighbours[search.start[vertex] : search.start[vertex + 1]]
        ),
        vertices,
    )


def matching(search: Search) -> mvspec.Matching:
    """The pairs in `mate` now."""
    return frozenset(mvspec.edge(v, mate) for v, mate in enumerate(search.mate) if mate != NONE)


def levels(search: Search, vertex: int) -> tuple[mvspec.Level, mvspec.Level]:
    """The evenlevel and oddlevel assigned so far."""
    even, odd = search.vertex[vertex].evenlevel, search.vertex[vertex].oddlevel
    return (
        mvspec.INFINITY if even == INFINITY else even,
        mvspec.INFINITY if odd == INFINITY else odd,
    )


def minlevel(search: Search, vertex: int) -> int:
    """The minlevel assigned so far."""
    return min(search.vertex[vertex].evenlevel, search.vertex[vertex].oddlevel)


def neighbours(search: Search, vertex: int) -> list[int]:
    """A vertex's neighbours."""
    return search.neighbours[search.start[vertex] : search.start[vertex + 1]]


def is_prop(search: Search, lower: int, upper: int) -> bool:
    """Whether the levels assigned so far make an edge a prop, from its lower end to its upper."""
    below = search.vertex[lower]
    level = below.oddlevel if search.mate[lower] == upper else below.evenlevel
    return level + 1 == minlevel(search, upper)


def is_live_prop(search: Search, lower: int, upper: int) -> bool:
    """Whether an edge is a prop from a lower end that is not deleted."""
    return is_prop(search, lower, upper) and search.vertex[lower].live_props > 0


def settled(search: Search) -> frozenset[int]:
    """The vertices that no phase enters: the isolated, and those set aside by an oddlevel of 0."""
    start, levels = search.start, enumerate(search.vertex)
    return frozenset(v for v, own in levels if own.oddlevel == 0 or start[v] == start[v + 1])


class FirstPredecessors(Mapping[int, int]):
    """The forest F before any contraction."""

    def __init__(self, search: Search) -> None:
        self._search = search

    def __getitem__(self, vertex: int) -> int:
        if (first := self._search.vertex[vertex].first_predecessor) == NONE:
            raise KeyError(vertex)
        return first

    def __iter__(self) -> Iterator[int]:
        return (vertex for vertex in entries(self._search.reached) if vertex in self)

    def __len__(self) -> int:
        return self._search.reached[0] - self._search.progress.roots


def visited(search: Search) -> list[int]:
    """What the running DDFS, or the last one, has visited."""
    return search.visited[search.ddfs.first : search.visited[0] + 1]


def anchor(search: Search, first: int = 1) -> mvspec.Anchor:
    """The anchor from A_first up, with its indexes counted from there. O(its vertices)."""
    arrays = search.anchor
    buds = arrays.buds[first : arrays.buds[0] + 1]
    below = arrays.position[buds[0]] - 1 if first > 1 and buds else 0
    vertices = arrays.vertices[below + 1 : arrays.vertices[0] + 1]
    position = {vertex: arrays.position[vertex] - below for vertex in vertices}
    return mvspec.Anchor(tuple(vertices), tuple(buds), position)


def last_bud(search: Search) -> int:
    """The bud of A_l, which is on top of B̂."""
    return search.anchor.buds[search.anchor.buds[0]]


def path(search: Search) -> mvspec.Path:
    """The newest augmenting path."""
    return tuple(search.path[: 2 * search.progress.level + 2])
