"""Alternating paths. Every path here is simple and starts at a free vertex."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from mvspec.budgets import BudgetExceededError
from mvspec.graphs import Graph, Matching, Path, Vertex, edge, edges_of, is_matching


@dataclass(frozen=True)
class MatchedGraph:
    """A graph with a matching: all that a phase depends on."""

    graph: Graph
    matching: Matching
    budget: int | None = None
    """The most vertices that all alternating paths may hold between them. None: no limit."""
    walk_budget: int | None = None
    """Past that, levels come from `mvspec.walks`, in up to so many steps. None: no limit."""
    ends_with_phase: bool = False
    """Whether `mvspec.walks` stops at l_m, so that any greater level counts as infinite."""

    def __post_init__(self) -> None:
        if not is_matching(self.graph, self.matching):
            raise ValueError(f"{sorted(map(sorted, self.matching))} is no matching of the graph")

    @classmethod
    def of(
        cls,
        graph: Graph,
        pairs: Iterable[Iterable[Vertex]],
        budget: int | None = None,
        walk_budget: int | None = None,
    ) -> Self:
        """The graph with these pairs matched."""
        return cls(graph, frozenset(frozenset(pair) for pair in pairs), budget, walk_budget)

    @cached_property
    def free(self) -> frozenset[Vertex]:
        """The vertices on no matched edge."""
        return self.graph.vertices.difference(*self.matching)

    @cached_property
    def _paths_by_end(self) -> Mapping[Vertex, Sequence[Path]] | None:
        """The one enumeration behind every definition, or None if it is over budget."""
        found: dict[Vertex, list[Path]] = {vertex: [] for vertex in self.graph.vertices}
        spent = 0
        for path in _alternating_paths(self):
            spent += len(path)
            if self.budget is not None and spent > self.budget:
                return None
            found[path[-1]].append(path)
        return found


def has_listed_paths(state: MatchedGraph) -> bool:
    """Whether the alternating paths are within the budget."""
    return state._paths_by_end is not None


def without(state: MatchedGraph, removed: Iterable[Vertex]) -> MatchedGraph:
    """What is left of the graph and the matching without these vertices."""
    graph = state.graph.without(removed)
    return replace(state, graph=graph, matching=state.matching & graph.edges)


def _alternating_paths(state: MatchedGraph) -> Iterator[Path]:
    unfinished: list[Path] = [(vertex,) for vertex in state.free]
    while unfinished:
        path = unfinished.pop()
        yield path
        needs_matched_edge = length(path) % 2 == 1
        unfinished.extend(
            (*path, vertex)
            for vertex in state.graph.neighbours[path[-1]]
            if (edge(path[-1], vertex) in state.matching) == needs_matched_edge
            and vertex not in path
        )


def length(path: Path) -> int:
    """The number of edges on a path."""
    return len(path) - 1


def paths_to(state: MatchedGraph, vertex: Vertex) -> Sequence[Path]:
    """Every simple alternating path from a free vertex to this one.

    >>> sorted(paths_to(MatchedGraph.of(Graph.of([(0, 1), (1, 2), (2, 0)]), [(1, 2)]), 1))
    [(0, 1), (0, 2, 1)]
    """
    if state._paths_by_end is None:
        raise BudgetExceededError(f"the alternating paths hold over {state.budget} vertices")
    return state._paths_by_end[vertex]


def augmenting_paths(state: MatchedGraph) -> list[Path]:
    """The alternating paths between two free vertices, each in both directions."""
    return [path for end in state.free for path in paths_to(state, end) if length(path) > 0]


def is_augmenting_path(state: MatchedGraph, path: Path) -> bool:
    """Whether `augmenting_paths` has this path, decided without enumerating them."""
    return (
        len(set(path)) == len(path) > 1
        and {path[0], path[-1]} <= state.free
        and all(
            ends in state.graph.edges and (ends in state.matching) == (index % 2 == 1)
            for index, ends in enumerate(edges_of(path))
        )
    )
