"""Sparse connected graphs, and the maximal matchings of a graph, each up to isomorphism.

Dense small graphs have only short augmenting paths, and so has a matching that is not maximal.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, islice
from typing import Any

from mvmatch._errors import InputError
from mvmatch._tools.audit.cases import Case, Pair

MOST_VERTICES = 13
# A graph is sparse if it has at most this many edges more than a tree.
EXTRA_EDGES = 2
# The most maximal matchings to sort out for one graph.
MOST_MATCHINGS = 50_000


class _Classes:
    """The graphs with matchings that were offered, up to isomorphism of both together."""

    def __init__(self, vertices: int) -> None:
        self._vertices = vertices
        self._kept: dict[object, list[Any]] = defaultdict(list)

    def is_new(self, edges: Iterable[Pair], matched: Iterable[Pair] = ()) -> bool:
        """Whether nothing like it was seen before. If so, it is kept."""
        import networkx as nx

        graph = nx.empty_graph(self._vertices)
        graph.add_edges_from(edges, is_matched=False)
        graph.add_edges_from(matched, is_matched=True)
        colours = _colours(graph)
        nx.set_node_attributes(graph, dict(enumerate(colours)), "colour")
        alike = self._kept[tuple(sorted(colours))]
        if any(nx.is_isomorphic(graph, other, dict.__eq__, dict.__eq__) for other in alike):
            return False
        alike.append(graph)
        return True


def _colours(graph: Any) -> list[int]:
    """A number for each vertex that any isomorphism keeps. It only saves most of the tests."""
    around = [[(v, own["is_matched"]) for v, own in row.items()] for _, row in graph.adjacency()]
    colours = [0] * len(around)
    for _ in range(5):
        colours = [hash(tuple(sorted((colours[v], kind) for v, kind in row))) for row in around]
    return colours


def sparse_graphs(most: int) -> Iterator[Case]:
    """The connected ones of 2 to `most` vertices, fewest first: each tree, and then more edges."""
    import networkx as nx

    for vertices in range(2, most + 1):
        trees = nx.nonisomorphic_trees(vertices)
        graphs = [sorted((min(ends), max(ends)) for ends in tree.edges) for tree in trees]
        for extra in range(EXTRA_EDGES + 1):
            if extra > 0:
                graphs = list(_one_edge_more(vertices, graphs))
            yield from (Case.of(vertices, edges) for edges in graphs)


def _one_edge_more(vertices: int, graphs: list[list[Pair]]) -> Iterator[list[Pair]]:
    classes = _Classes(vertices)
    for edges in graphs:
        for pair in combinations(range(vertices), 2):
            if pair not in edges and classes.is_new([*edges, pair]):
                yield [*edges, pair]


def maximal_starts(case: Case) -> Iterator[Case]:
    """The graph from each maximal matching that no automorphism takes to an earlier one."""
    import networkx as nx

    edges, classes = case.graph.edges(), _Classes(case.vertices)
    if len(edges) > 1_000:
        raise InputError(f"a graph of {len(edges):,} edges has too many maximal matchings")
    # They are the maximal cliques of the graph that joins each two disjoint edges.
    disjoint = nx.empty_graph(edges)
    disjoint.add_edges_from(two for two in combinations(edges, 2) if len({*two[0], *two[1]}) == 4)
    found = list(islice(nx.find_cliques(disjoint), MOST_MATCHINGS + 1)) or [[]]
    if len(found) > MOST_MATCHINGS:
        raise InputError(
            f"a graph of {case.vertices:,} vertices has over {MOST_MATCHINGS:,} maximal matchings, "
            "which is too many to start from each"
        )
    for matched in sorted(map(sorted, found)):
        if classes.is_new(edges, matched):
            yield Case.of(case.vertices, edges, matched)
