"""Other libraries' graphs. No library is imported here: whoever has such a graph has done so."""

import sys
from itertools import chain
from typing import Any

import numpy as np

from mvmatch._errors import InputError
from mvmatch._graphs.graph import Graph, check_size
from mvmatch._graphs.labels import Labels

GraphLike = Any
"""A `Graph`, pairs, an (m, 2) array, a NetworkX, rustworkx or igraph graph, or a SciPy matrix."""


def as_graph(graph: GraphLike, *, bipartite: bool = False) -> Graph:
    """The `Graph` for any input that `maximum_matching` takes. The input is not changed.

    A NetworkX graph keeps its nodes. The vertices of a rustworkx or igraph graph are its indexes. A
    square sparse matrix has an edge for each stored off-diagonal entry. A rectangular one, or with
    `bipartite` a square one, joins the vertex ("row", i) to ("col", j) for each stored entry.
    """
    if _is_a(graph, "scipy.sparse", "sparray", "spmatrix"):
        return _from_matrix(graph, bipartite)
    if bipartite:
        raise InputError(f"bipartite=True is for a sparse matrix, not a {type(graph).__name__}")
    if isinstance(graph, Graph):
        return graph
    if _is_a(graph, "networkx", "Graph"):
        return _from_nodes(list(graph), graph.edges())
    if _is_a(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        return _from_nodes(list(graph.node_indices()), graph.edge_list())
    if _is_a(graph, "igraph", "GraphBase"):
        return Graph.from_edges(np.array(graph.get_edgelist(), np.int64), graph.vcount())
    return Graph.from_edges(graph)


def _is_a(value: object, module: str, *classes: str) -> bool:
    library = sys.modules.get(module)
    return any(isinstance(value, getattr(library, name, ())) for name in classes)


def _from_nodes(nodes: list[Any], edges: Any) -> Graph:
    numbers = {node: number for number, node in enumerate(nodes)}
    ends = np.fromiter(map(numbers.__getitem__, chain.from_iterable(edges)), np.int64)
    return Graph._build(Labels(nodes), ends.reshape(-1, 2))


def _from_matrix(matrix: Any, bipartite: bool) -> Graph:
    if matrix.ndim != 2:
        raise InputError(f"a sparse matrix must have two dimensions, not the shape {matrix.shape}")
    rows, columns = map(int, matrix.shape)
    try:
        # Its index arrays can be set to anything, but SciPy checks those of a new matrix.
        entries = matrix.tocoo(copy=True)
    except ValueError as error:
        raise InputError(f"the sparse matrix is broken: {error}") from None
    ends = np.column_stack([entries.row, entries.col]).astype(np.int64)
    if rows == columns and not bipartite:
        return Graph.from_edges(ends, rows)
    check_size(rows + columns, "vertices")
    labels: list[Any] = [("row", i) for i in range(rows)] + [("col", j) for j in range(columns)]
    return Graph._build(Labels(labels), ends + np.array([0, rows]))
