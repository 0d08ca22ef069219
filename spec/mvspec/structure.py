"""What is asked next about a maximum matching, each answered by trying all that could be."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, combinations
from typing import TypeVar

from mvspec._contracts import defined_for, trusted
from mvspec._domains import BUDGET, LABELS, MATCHING, PAIRS, VERTICES
from mvspec.budgets import check_budget
from mvspec.graphs import Edge, Graph, Matching, Pair, Vertex
from mvspec.matchings import components, matchings

Item = TypeVar("Item")


@defined_for(budget=BUDGET)
def maximum_matchings(graph: Graph, budget: int | None = None) -> list[Matching]:
    """Every matching that has the most edges."""
    every = matchings(graph, budget)
    size = max(map(len, every))
    return [matching for matching in every if len(matching) == size]


@defined_for(matching=MATCHING)
def free_vertices(graph: Graph, matching: Iterable[Pair]) -> frozenset[Vertex]:
    """The vertices that are on no edge of the matching. It is perfect if there are none."""
    return graph.vertices.difference(*matching)


@defined_for(barrier=VERTICES)
def odd_components(graph: Graph, barrier: Iterable[Vertex]) -> list[frozenset[Vertex]]:
    """The components, once the barrier is removed, that have an odd number of vertices."""
    return [part for part in components(graph.without(barrier)) if len(part) % 2 == 1]


@defined_for(budget=BUDGET)
def edge_classes(
    graph: Graph, budget: int | None = None
) -> tuple[frozenset[Edge], frozenset[Edge], frozenset[Edge]]:
    """The edges that are in every maximum matching, in some but not in every one, and in none.

    >>> [len(edges) for edges in edge_classes(Graph.of([(0, 1), (1, 2), (2, 3)]))]
    [2, 0, 1]
    """
    maximum = maximum_matchings(graph, budget)
    always, used = graph.edges.intersection(*maximum), frozenset[Edge]().union(*maximum)
    return always, used - always, graph.edges - used


@defined_for(vertices=VERTICES, budget=BUDGET)
def most_covered(graph: Graph, vertices: Iterable[Vertex], budget: int | None = None) -> int:
    """The most of these vertices that any matching covers."""
    wanted = frozenset(vertices)
    return max(len(wanted.intersection(chain(*matching))) for matching in matchings(graph, budget))


@defined_for(edges=PAIRS)
def is_edge_cover(graph: Graph, edges: Iterable[Pair]) -> bool:
    """Whether these are edges of the graph that touch every vertex."""
    chosen = frozenset(edges)
    return chosen <= graph.edges and not graph.vertices.difference(*chosen)


@defined_for(vertices=LABELS)
def is_vertex_cover(graph: Graph, vertices: Iterable[Vertex]) -> bool:
    """Whether these are vertices of the graph that touch every edge."""
    chosen = frozenset(vertices)
    return chosen <= graph.vertices and not any(map(chosen.isdisjoint, graph.edges))


@defined_for(budget=BUDGET)
def edge_cover_size(graph: Graph, budget: int | None = None) -> int | None:
    """The fewest edges that touch every vertex, or None if no edges do."""
    if not is_edge_cover(graph, graph.edges):
        return None
    return len(next(filter(partial(trusted(is_edge_cover), graph), _subsets(graph.edges, budget))))


@defined_for(budget=BUDGET)
def vertex_cover_size(graph: Graph, budget: int | None = None) -> int:
    """The fewest vertices that touch every edge."""
    covers = filter(partial(trusted(is_vertex_cover), graph), _subsets(graph.vertices, budget))
    return len(next(covers))


@defined_for(budget=BUDGET)
def is_bipartite(graph: Graph, budget: int | None = None) -> bool:
    """Whether some set of vertices has exactly one end of each edge."""
    sides = _subsets(graph.vertices, budget)
    return any(all(len(ends.intersection(side)) == 1 for ends in graph.edges) for side in sides)


def _subsets(items: frozenset[Item], budget: int | None) -> Iterator[tuple[Item, ...]]:
    """All subsets of the items, the smallest first, for as long as the budget lasts."""
    every = chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))
    for count, subset in enumerate(every, 1):
        check_budget(count, budget, "subsets")
        yield subset
