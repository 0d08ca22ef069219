"""Every graph on a few vertices, up to isomorphism."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import Any

from mvmatch._tools.audit.cases import Case

ATLAS_VERTICES = 7
MOST_VERTICES = 8


def small_graphs(most: int) -> Iterator[Case]:
    """All graphs of 1 to `most` vertices, fewest first. Up to 7 they are Read and Wilson's."""
    import networkx as nx

    atlas = nx.graph_atlas_g()
    for graph in atlas:
        if 1 <= len(graph) <= most:
            yield Case.of(len(graph), graph.edges)
    if most > ATLAS_VERTICES:
        for graph in one_vertex_more([g for g in atlas if len(g) == ATLAS_VERTICES]):
            yield Case.of(len(graph), graph.edges)


def one_vertex_more(graphs: list[Any]) -> Iterator[Any]:
    """From all NetworkX graphs on n vertices, all on n + 1: add a vertex of least degree."""
    import networkx as nx

    kept: dict[str, list[Any]] = defaultdict(list)
    for smaller in graphs:
        new = len(smaller)
        for degree in range(new + 1):
            for chosen in combinations(smaller, degree):
                if any(own + (vertex in chosen) < degree for vertex, own in smaller.degree):
                    continue
                graph = smaller.copy()
                graph.add_node(new)
                graph.add_edges_from((new, vertex) for vertex in chosen)
                alike = kept[_invariant(graph, nx.triangles(graph))]
                if not any(nx.is_isomorphic(graph, other) for other in alike):
                    alike.append(graph)
                    yield graph


def _invariant(graph: Any, triangles: dict[int, int]) -> str:
    own = {vertex: (degree, triangles[vertex]) for vertex, degree in graph.degree}
    return repr(sorted((own[v], sorted(own[other] for other in graph[v])) for v in graph))
