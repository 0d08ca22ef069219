"""Python objects as graphs. No library is imported here: whoever has such a graph has done so."""

import reprlib
import sys
from collections.abc import Iterable, Mapping, Set
from itertools import chain
from numbers import Number
from typing import Any

import numpy as np

from mvmatch._errors import InputError
from mvmatch._graphs.graph import Graph, refuse_other_kinds
from mvmatch._graphs.labels import Labels, ends_of_pairs, ends_of_plain_pairs, places_among
from mvmatch._graphs.objects import frames, mappings, matrices, records

GraphLike = Any
"""Whatever `as_graph` takes."""


def as_graph(graph: GraphLike, *, bipartite: bool = False) -> Graph:
    """The `Graph` for any input that `maximum_matching` takes. The input is not changed.

    That is: pairs, or triples with one weight; an array or a data frame of either; a mapping from
    each vertex to its neighbours; a square matrix, dense or SciPy's; a NetworkX graph, which keeps
    its nodes; or a rustworkx or igraph graph, whose vertices are its indexes.

    With `bipartite`, the first and second ends of the edges, or a matrix's rows and columns, are
    different vertices: ("row", a) and ("col", b). So are those of a rectangular sparse matrix.
    """
    if type(graph) is Graph and not bipartite:
        return graph
    # The commonest input does not wait for the tests below. Rows of bools are a matrix.
    if type(graph) is list and (ends := ends_of_plain_pairs(graph)) and type(ends[0]) in (int, str):
        return records.from_ends(ends, bipartite)
    if _is_a(graph, "scipy.sparse", "sparray", "spmatrix"):
        return matrices.from_scipy(graph, bipartite)
    if (whole := _from_library(graph)) is not None:
        if bipartite:
            kind = type(graph).__name__
            raise InputError(f"bipartite=True is for edges and matrices: a {kind} has its vertices")
        return whole
    if isinstance(graph, np.ndarray):
        return records.from_array(graph, bipartite)
    if frames.is_frame(graph):
        return frames.from_frame(graph, bipartite)
    return _from_collection(graph, bipartite)


def _from_collection(graph: Any, bipartite: bool) -> Graph:
    if _is_a(graph, "networkx.classes.reportviews", "NodeView", "NodeDataView", "DiDegreeView"):
        raise InputError("expected edges, not a view of a graph's nodes: pass the graph")
    if _is_a(graph, "networkx.classes.reportviews", "OutMultiEdgeView"):
        graph = graph()  # Without the keys.
    if _is_mapping(graph):
        if not _is_keyed_by_edges(graph):
            return mappings.from_mapping(graph, bipartite)
        graph = list(graph)
    refuse_other_kinds(graph)
    if isinstance(graph, bytes) or not isinstance(graph, Iterable):
        raise InputError(f"the edges must be pairs of vertices, not {reprlib.repr(graph)}")
    rows = graph if type(graph) is list else list(iter(graph))
    if rows and len(getattr(rows[0], "_fields", ())) > 2:  # The names say which are the ends.
        rows = [row._asdict() if hasattr(row, "_asdict") else row for row in rows]
    if rows and isinstance(rows[0], Mapping):
        return frames.from_dicts(rows, bipartite)
    return records.from_rows(rows, bipartite)


def ends_of_matching(pairs: Any, labels: Labels, what: str) -> list[Any]:
    """Both ends of each pair in turn, from pairs, a data frame, or a mapping to mates."""
    if frames.is_frame(pairs):
        return frames.ends_of_frame(pairs)
    if _is_mapping(pairs) and (
        any(labels.number(key) is not None for key in pairs) or not _has_pairs_for_keys(pairs)
    ):
        # A pair may stand once, or from both its ends.
        listed: dict[frozenset[Any], tuple[Any, Any]] = {}
        try:
            for pair in pairs.items():
                listed.setdefault(frozenset(pair), pair)
        except TypeError as error:
            raise InputError(f"{what} must map each vertex to its mate: {error}") from None
        pairs = list(listed.values())
    return ends_of_pairs(pairs, what)


def _is_a(value: object, module: str, *classes: str) -> bool:
    library = sys.modules.get(module)
    return any(isinstance(value, getattr(library, name, ())) for name in classes)


def _is_mapping(value: object) -> bool:
    """NetworkX's view of the edges is a set of pairs first."""
    return isinstance(value, Mapping) and not isinstance(value, Set)


def _has_pairs_for_keys(mapping: Mapping[Any, Any]) -> bool:
    return all(isinstance(key, tuple | frozenset) and len(key) == 2 for key in mapping)


def _is_keyed_by_edges(mapping: Mapping[Any, Any]) -> bool:
    """A view of weights by edge. A plain dict of that shape is as often a grid's, by node."""
    are_weights = all(value is None or isinstance(value, Number) for value in mapping.values())
    return not isinstance(mapping, dict) and are_weights and _has_pairs_for_keys(mapping)


def _from_library(graph: Any) -> Graph | None:
    if isinstance(graph, Graph):
        return graph
    if _is_a(graph, "networkx", "Graph"):
        if graph.is_directed() or graph.is_multigraph():
            return _from_nodes(list(graph), graph.edges())
        rows = mappings.Adjacency.of(graph)
        return Graph._build(Labels(rows.nodes), rows.ends[rows.ends[:, 0] <= rows.ends[:, 1]])
    if _is_a(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        return _from_nodes(list(graph.node_indices()), graph.edge_list())
    if _is_a(graph, "igraph", "GraphBase"):
        return Graph.from_edges(np.array(graph.get_edgelist(), np.int64), graph.vcount())
    return None


def _from_nodes(nodes: list[Any], edges: Iterable[Any]) -> Graph:
    """The graph with its vertices numbered in this order."""
    return Graph._build(Labels(nodes), places_among(nodes, chain.from_iterable(edges)))
