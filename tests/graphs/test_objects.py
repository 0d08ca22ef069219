"""Python objects as graphs: mappings, frames, matrices, triples, and labels that are awkward."""

import csv
import io
import re
from collections import UserDict
from decimal import Decimal
from types import MappingProxyType

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

from mvmatch import Graph, InputError, VerificationError, as_graph, maximum_matching, verify

PATH = nx.path_graph(4)
MATRIX = nx.to_numpy_array(PATH)
COLUMNS = {"source": [0, 1, 2], "target": [1, 2, 3]}


@pytest.mark.parametrize(
    "graph",
    [
        {0: [1], 1: {2}, 2: np.array([3])},
        UserDict(nx.to_dict_of_lists(PATH)),
        nx.to_dict_of_dicts(PATH, edge_data=2),
        PATH.adj,
        PATH.edges,
        nx.MultiGraph(PATH).edges,
        PATH.edges(data=True),
        PATH.edges(data="weight"),
        MappingProxyType(dict.fromkeys(PATH.edges, 1)),
        [(0, 1, 2.5), (1, 2, 2.5), (2, 3, 2.5)],
        [(0, 1, "1"), (1, 2, "1.0"), (2, 3, "1")],
        np.array([[0, 1, 1], [1, 2, 1], [2, 3, 1]]),
        MATRIX,
        MATRIX > 0,
        np.triu(MATRIX) * 7,
        MATRIX.tolist(),
        sparse.bsr_array(MATRIX, blocksize=(2, 2)),
        sparse.dia_array(MATRIX),
        [{"target": v + 1, "note": "x", "source": v} for v in range(3)],
        pd.DataFrame(COLUMNS),
        pd.DataFrame(COLUMNS, dtype="Int64"),
        pd.DataFrame(list(PATH.edges)),
        pd.DataFrame({"id": [7, 8, 9], **COLUMNS, "weight": 2}),
        pd.DataFrame({"u": [0, 1, 2], "v": [1.0, 2.0, 3.0], "w": 5}).reset_index(),
        pd.DataFrame(MATRIX),
        pl.DataFrame(COLUMNS),
        pl.LazyFrame(COLUMNS),
        pa.table(COLUMNS),
        pa.record_batch(COLUMNS),
        list(pd.DataFrame({"u": [0, 1, 2], "v": [1, 2, 3]}, [7, 8, 9]).itertuples()),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_a_path_in_each_form(graph):
    assert as_graph(graph).edges() == [(0, 1), (1, 2), (2, 3)]
    assert maximum_matching(graph).pairs == [(0, 1), (2, 3)]
    verify(graph, [(0, 1), (2, 3)], [])


@pytest.mark.parametrize(
    "graph",
    [
        csv.DictReader(io.StringIO("donor,patient,weight\na,b,1\nb,c,1.0\n")),
        nx.to_pandas_adjacency(nx.path_graph("abc"))[["c", "a", "b"]],
        pl.DataFrame({"a": [0, 1, 0], "b": [1, 0, 1], "c": [0, 1, 0]}),
        pd.DataFrame({"u": ["a", "b"], "v": ["b", "c"]}, dtype="category"),
        np.array([["a", "b"], ["b", "c"]]),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_names(graph):
    assert as_graph(graph).edges() == [("a", "b"), ("b", "c")]


def test_a_grids_adjacency_and_a_key_with_no_neighbour():
    assert maximum_matching(nx.grid_2d_graph(4, 4).adj).size == 8
    assert as_graph({0: [1], 2: [], None: [0]}).vertex_count == 4


def test_two_rows_of_truths_are_a_matrix():
    assert as_graph(np.eye(2, dtype=bool)).edges() == []
    assert as_graph(np.eye(2, dtype=bool).tolist()).edges() == []
    with pytest.raises(InputError, match="must hold integers, not bool"):
        Graph.from_edges(np.eye(2, dtype=bool))


def test_padding_is_no_edge_and_a_stored_zero_is_noted():
    star = nx.to_numpy_array(nx.star_graph(2))
    blocks = sparse.bsr_array(np.kron(np.eye(2), star), blocksize=(3, 3))
    assert (as_graph(blocks).edge_count, as_graph(blocks).notes) == (4, ())
    assert as_graph(blocks.tocsr()).notes == (
        "stored zeros count as edges, and the matrix has 10 stored zeros",
    )


def test_large_integers_in_a_frame_stay_apart():
    ends = np.array([2**63 + 1, 2**63 + 2], np.uint64), np.array([-1, -2])
    assert maximum_matching(pd.DataFrame(dict(zip("uv", ends, strict=True)))).size == 2
    ends = [2**60 + 1, 2**60 + 2], [1.0, 2.0]
    assert maximum_matching(pd.DataFrame(dict(zip("uv", ends, strict=True)))).size == 2


@pytest.mark.parametrize(
    "graph",
    [
        [(0, 0), (0, 1), (1, 0), (1, 2)],
        [(0, 0, 3), (0, 1, 3), (1, 0, 3), (1, 2, 3)],
        {0: [0, 1], 1: [0, 2]},
        np.array([[0, 0], [0, 1], [1, 0], [1, 2]]),
        np.array([[1, 1, 0], [1, 0, 1]]),
        [[1, 1, 0], [1, 0, 1]],
        pd.DataFrame({"u": [0, 0, 1, 1], "v": [0, 1, 0, 2]}),
        pd.DataFrame([[1, 1, 0], [1, 0, 1]]),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_bipartite(graph):
    edges = [(("row", r), ("col", c)) for r, c in [(0, 0), (0, 1), (1, 0), (1, 2)]]
    assert as_graph(graph, bipartite=True).edges() == edges
    result = maximum_matching(graph, edges[1:2], bipartite=True)
    assert result.size == 2
    verify(graph, result.mate, result.barrier, bipartite=True)


def test_a_small_table_of_counts_may_be_pairs():
    counts = pd.DataFrame([[2, 0], [0, 3], [1, 1]], ["a", "b", "c"], ["x", "y"])
    with pytest.raises(InputError, match="pass frame != 0"):
        as_graph(counts, bipartite=True)
    assert maximum_matching(counts != 0, bipartite=True).size == 2


@pytest.mark.parametrize(
    "missing", [np.float32("nan"), Decimal("nan"), pd.NA, pd.NaT, np.datetime64("NaT", "s"), None]
)
def test_a_missing_end(missing):
    for graph in [(1, missing), (2, missing)], [("a", missing)], [{"u": 1, "v": missing}]:
        with pytest.raises(InputError, match="an edge has an end missing"):
            maximum_matching(graph)


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        ([(0, 1, 1), (1, 2, 9)], "the weights differ (1 and 9)"),
        ([(0, 1, 5), (1, 2, 7), (2, 3, 1)], "pass [edge[:2] for edge in edges]"),
        ([(0, 1, {"weight": 2}), (1, 2, {})], "the weights differ"),
        ([("a", "likes", "b")], "at most a weight, and 'b' is none"),
        (np.array([[0, 1, 5], [1, 2, 7], [2, 3, 1]]), "pass array[:, :2]"),
        (pd.DataFrame(COLUMNS | {"weight": [1, 9, 1]}), "drop the column 'weight'"),
        (pl.DataFrame({"u": [0, 1], "v": [1, 2], "w": [1, 9]}), "drop the column 'w'"),
        ({0: {1: 1, 2: 9}}, "the weights differ"),
        ({"a": [("b", 3)], "b": []}, "may be a neighbour with a weight"),
        ({0: 1, 1: 0}, "must give each vertex's neighbours"),
        ({(0, 0): (0, 1), (0, 1): (0, 0)}, "must give each vertex's neighbours"),
        (COLUMNS, "may be columns or vertices"),
        (nx.grid_2d_graph(2, 2).nodes, "not a view of a graph's nodes"),
        (pd.DataFrame({"u": [1, 2], "v": [3, None]}), "an end missing"),
        (pl.DataFrame({"u": ["a"], "v": [None]}), "an end missing"),
        (csv.DictReader(io.StringIO("u,v\na,\n")), "an end missing"),
        (pd.DataFrame({name: ["x"] for name in "abcd"}), "name them source and target"),
        (pd.DataFrame([[1, 0], [0, 1], [1, 1]], ["a", "b", "c"]), "pass bipartite=True"),
        (np.ones((5, 2), bool), "pass bipartite=True"),
        (np.full((4, 4), np.nan), "the matrix has missing entries"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_refusals(graph, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        maximum_matching(graph)


def test_labels_whose_comparison_raises():
    class Touchy:
        def __lt__(self, _):
            raise RuntimeError

    for edge in (np.int64(5), (0, 1)), (Touchy(), Touchy()):
        assert maximum_matching([edge]).size == 1
        verify([edge], [edge], [])


@pytest.mark.parametrize(
    "pairs",
    [
        {0: 1, 1: 0, 2: 3, 3: 2},
        {1: 0, 2: 3},
        {(0, 1): 1, (2, 3): 1},
        pd.DataFrame([[0, 1], [2, 3]]),
    ],
)
def test_a_dict_of_mates(pairs):
    verify(PATH, pairs, [])
    assert maximum_matching(PATH, pairs, warm_start=False).phases == [(None, 0, 0)]


def test_mates_that_disagree_and_mates_that_are_tuples():
    with pytest.raises(VerificationError, match="vertex 1 is in two pairs"):
        verify(PATH, {0: 1, 1: 2}, [])
    grid = nx.grid_2d_graph(2, 3)
    verify(grid, maximum_matching(grid).mate, [])
