"""Other libraries' graphs."""

import copy
import pickle

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx
from scipy import sparse
from scipy.sparse.csgraph import maximum_bipartite_matching

import mvmatch
from tests.processes import python

FORMATS = ["coo", "csr", "csc", "lil", "dok"]


def solved(graph):
    result = mvmatch.maximum_matching(graph)
    mvmatch.verify(graph, result.pairs, result.barrier)
    return result


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_networkx(kind):
    hub, alone = frozenset("hub"), object
    graph = kind([((0, 0), hub), (hub, (0, 0)), (hub, "leaf"), (hub, hub), (1.5, 2)])
    graph.add_node(alone)
    before = copy.deepcopy(graph)
    result = solved(graph)
    assert (result.size, result.mate[1.5]) == (2, 2)
    assert result.gallai_edmonds() == ({(0, 0), "leaf", alone}, {hub}, {1.5, 2})
    assert nx.utils.graphs_equal(graph, before)


@pytest.mark.parametrize("kind", [rustworkx.PyGraph, rustworkx.PyDiGraph])
def test_rustworkx_with_holes(kind):
    graph = kind()
    graph.add_nodes_from("abcdef")
    graph.add_edges_from_no_data([(0, 1), (1, 2), (4, 2), (4, 2)])
    graph.remove_nodes_from([0, 3])
    assert solved(graph).gallai_edmonds() == ({1, 4, 5}, {2}, set())


@pytest.mark.parametrize("directed", [False, True])
def test_igraph(directed):
    graph = igraph.Graph(4, [(2, 1), (1, 1), (2, 1)], directed=directed)
    assert solved(graph).gallai_edmonds() == ({0, 3}, set(), {1, 2})
    assert solved(igraph.Graph(2)).size == 0


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("kind", [sparse.coo_array, sparse.coo_matrix])
def test_square_matrix(kind, format):
    matrix = kind(([1, -2, 3], ([0, 2, 3], [2, 0, 3])), (4, 4)).asformat(format)
    assert solved(matrix).gallai_edmonds() == ({1, 3}, set(), {0, 2})
    pairs = solved(mvmatch.as_graph(matrix, bipartite=True)).pairs
    assert pairs == [(("row", 0), ("col", 2)), (("row", 2), ("col", 0)), (("row", 3), ("col", 3))]


def test_a_matrix_is_left_as_it_is_and_its_stored_zeros_count():
    matrix = sparse.coo_array(([0, 1, -1], ([3, 0, 0], [2, 1, 1])), (4, 4))
    assert solved(matrix).pairs == [(0, 1), (2, 3)]
    assert (matrix.data.tolist(), matrix.row.tolist()) == ([0, 1, -1], [3, 0, 0])


def test_rectangular_matrix_agrees_with_scipy():
    matrix = sparse.csr_array(np.random.default_rng(1).random((60, 90)) < 0.025)
    assert solved(matrix).size == (maximum_bipartite_matching(matrix) >= 0).sum()


def test_bad_matrices():
    with pytest.raises(mvmatch.InputError, match="two dimensions"):
        mvmatch.as_graph(sparse.coo_array(np.ones(3)))
    with pytest.raises(mvmatch.InputError, match="is for edges and matrices"):
        mvmatch.as_graph(nx.path_graph(2), bipartite=True)
    broken = sparse.coo_array(np.ones((2, 3)))
    broken.row[0] = 4
    with pytest.raises(mvmatch.InputError, match="the sparse matrix is broken"):
        mvmatch.as_graph(broken)


def test_results_and_graphs_print_and_pickle():
    graph = mvmatch.as_graph(nx.path_graph("abc"))
    result = solved(pickle.loads(pickle.dumps(graph)))
    assert repr(result) == "<Result: a maximum matching of size 1 on 3 vertices: [('a', 'b')]>"
    assert pickle.loads(pickle.dumps(result)).mate == result.mate
    assert repr(solved(nx.path_graph(5000))).endswith("(8, 9), ...]>")


def test_importing_mvmatch_imports_no_graph_library():
    script = (
        "import mvmatch, sys; print({'networkx', 'rustworkx', 'igraph', 'scipy'} & {*sys.modules})"
    )
    assert python("-c", script).stdout == "set()\n"
