"""Simple undirected graphs and their matchings, as sets."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Self, cast

from mvspec._contracts import defined_for
from mvspec._domains import (
    EDGES_BETWEEN,
    LABEL,
    LABELS,
    ORDERABLE_LABELS,
    OTHER_LABEL,
    PAIRS,
    VERTICES,
    WALK,
)
from mvspec.budgets import Remembering

Vertex = int
Edge = frozenset[Vertex]
Pair = Collection[Vertex]
"""An edge in any spelling: a tuple or a list in either order, a set or a frozenset."""
Matching = frozenset[Edge]
Path = tuple[Vertex, ...]


@defined_for(one=LABEL, other=OTHER_LABEL)
def edge(one: Vertex, other: Vertex) -> Edge:
    """The undirected edge between two vertices."""
    return frozenset((one, other))


@defined_for(path=WALK)
def edges_of(path: Path) -> list[Edge]:
    """The path's edges, in order."""
    return list(map(frozenset, pairwise(path)))


@defined_for(vertices=ORDERABLE_LABELS, edges=EDGES_BETWEEN)
@dataclass(frozen=True)
class Graph(Remembering):
    """A finite graph without loops or parallel edges."""

    vertices: frozenset[Vertex]
    edges: frozenset[Edge]

    @classmethod
    @defined_for(pairs=PAIRS, vertices=LABELS)
    def of(cls, pairs: Iterable[Iterable[Vertex]], vertices: Iterable[Vertex] = ()) -> Self:
        """The graph with these edges, their ends, and any further `vertices`."""
        edges = cast(frozenset[Edge], pairs)
        return cls(frozenset(vertices).union(*edges), edges)

    @property
    def _graph(self) -> Self:
        return self

    @cached_property
    def neighbours(self) -> Mapping[Vertex, frozenset[Vertex]]:
        """For each vertex, those that share an edge with it."""
        found: dict[Vertex, set[Vertex]] = {vertex: set() for vertex in self.vertices}
        for one, other in self.edges:
            found[one].add(other)
            found[other].add(one)
        return {vertex: frozenset(others) for vertex, others in found.items()}

    @defined_for(removed=VERTICES)
    def without(self, removed: Iterable[Vertex]) -> "Graph":
        """The subgraph induced by all other vertices."""
        kept = self.vertices.difference(removed)
        return Graph(kept, frozenset(ends for ends in self.edges if ends <= kept))


@defined_for(edges=PAIRS)
def is_matching(graph: Graph, edges: Collection[Pair]) -> bool:
    """Whether these are edges of the graph, no two of which share a vertex."""
    return graph.edges.issuperset(edges) and len(frozenset().union(*edges)) == 2 * len(edges)
