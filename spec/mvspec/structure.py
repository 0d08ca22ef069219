"""What is asked next about a maximum matching, each answered by trying all that could be."""

from collections.abc import Iterable, Iterator
from itertools import chain, combinations
from typing import TypeVar

from mvspec.graphs import Edge, Graph, Matching, Vertex
from mvspec.matchings import components, matchings

Item = TypeVar("Item")


def maximum_matchings(graph: Graph) -> list[Matching]:
    """Every matching that has the most edges."""
    every = matchings(graph)
    size = max(map(len, every))
    return [matching for matching in every if len(matching) == size]


def free_vertices(graph: Graph, matching: Matching) -> frozenset[Vertex]:
    """The vertices that are on no edge of the matching. It is perfect if there are none."""
    return graph.vertices.difference(*matching)


def odd_components(graph: Graph, barrier: Iterable[Vertex]) -> list[frozenset[Vertex]]:
    """The components, once the barrier is removed, that have an odd number of vertices."""
    return [part for part in components(graph.without(barrier)) if len(part) % 2 == 1]


def edge_classes(graph: Graph) -> tuple[frozenset[Edge], frozenset[Edge], frozenset[Edge]]:
    """The edges that are in every maximum matching, in some but not in every one, and in none.

    >>> [len(edges) for edges in edge_classes(Graph.of([(0, 1), (1, 2), (2, 3)]))]
    [2, 0, 1]
    """
    maximum = maximum_matchings(graph)
    always, used = graph.edges.intersection(*maximum), frozenset[Edge]().union(*maximum)
    return always, used - always, graph.edges - used


def most_covered(graph: Graph, vertices: Iterable[Vertex]) -> int:
    """The most of these vertices that any matching covers."""
    wanted = frozenset(vertices)
    return max(len(wanted - free_vertices(graph, matching)) for matching in matchings(graph))


def is_edge_cover(graph: Graph, edges: Iterable[Edge]) -> bool:
    """Whether these are edges of the graph that touch every vertex."""
    chosen = frozenset(edges)
    return chosen <= graph.edges and not graph.vertices.difference(*chosen)


def is_vertex_cover(graph: Graph, vertices: Iterable[Vertex]) -> bool:
    """Whether these are vertices of the graph that touch every edge."""
    chosen = frozenset(vertices)
    return chosen <= graph.vertices and not any(map(chosen.isdisjoint, graph.edges))


def edge_cover_size(graph: Graph) -> int | None:
    """The fewest edges that touch every vertex, or None if no edges do."""
    if not is_edge_cover(graph, graph.edges):
        return None
    return next(len(edges) for edges in _subsets(graph.edges) if is_edge_cover(graph, edges))


def vertex_cover_size(graph: Graph) -> int:
    """The fewest vertices that touch every edge."""
    return next(len(some) for some in _subsets(graph.vertices) if is_vertex_cover(graph, some))


def is_bipartite(graph: Graph) -> bool:
    """Whether some set of vertices has exactly one end of each edge."""
    sides = _subsets(graph.vertices)
    return any(all(len(ends.intersection(side)) == 1 for ends in graph.edges) for side in sides)


def _subsets(items: frozenset[Item]) -> Iterator[tuple[Item, ...]]:
    """The smallest first."""
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))
