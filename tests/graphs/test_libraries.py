"""Other libraries' graphs, and the NetworkX backend."""

import copy
import pickle
import re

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
    with pytest.raises(mvmatch.InputError, match="is for a sparse matrix, not a list"):
        mvmatch.as_graph([(0, 1)], bipartite=True)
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


def weighted(*weights):
    return nx.Graph((v, v + 1, {"weight": weight}) for v, weight in enumerate(weights))


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (nx.path_graph(4), {}),
        (nx.path_graph(4), {"maxcardinality": True}),
        (weighted(2.5, 2.5, 2.5), {}),
        (weighted(-1, -1, -1), {"maxcardinality": True}),
        (weighted(1, 9, 1), {"weight": None}),
    ],
)
def test_backend_answers(graph, options):
    assert nx.max_weight_matching(graph, backend="mvmatch", **options) == {(0, 1), (2, 3)}


@pytest.mark.parametrize(
    ("graph", "options", "reason"),
    [
        (weighted(1, 9, 1), {}, "the edges differ in 'weight'"),
        (weighted(1, 9), {"maxcardinality": True}, "the edges differ in 'weight'"),
        (weighted(0, 0), {}, "no positive weight"),
        (weighted(float("inf")), {}, "no finite number"),
    ],
)
def test_backend_declines_with_the_reason(graph, options, reason):
    with pytest.raises(NotImplementedError) as caught:
        nx.max_weight_matching(graph, backend="mvmatch", **options)
    assert reason in str(caught.value.__cause__)


def test_a_preferred_backend_hands_weighted_graphs_back():
    script = """
import networkx as nx, sys
print(nx.max_weight_matching(nx.path_graph(2)), "mvmatch._api" in sys.modules)
graph = nx.Graph((v, v + 1, {"weight": weight}) for v, weight in enumerate([1, 9, 1]))
print(sorted(*nx.max_weight_matching(graph)))
"""
    run = python("-c", script, NETWORKX_BACKEND_PRIORITY="mvmatch")
    assert run.stdout == "{(0, 1)} True\n[1, 2]\n", run


@pytest.mark.filterwarnings("ignore:(?s).*cached graph")
def test_backend_sees_a_weight_that_was_changed_in_place():
    graph = weighted(1, 1, 1)
    assert len(nx.max_weight_matching(graph, backend="mvmatch")) == 2
    graph[1][2]["weight"] = 9
    with pytest.raises(NotImplementedError):
        nx.max_weight_matching(graph, backend="mvmatch")


def test_hopcroft_karp():
    graph = nx.bipartite.random_graph(30, 40, 0.05, seed=1)
    ours = nx.bipartite.hopcroft_karp_matching(graph, range(30), backend="mvmatch")
    assert nx.is_matching(graph, ours)
    assert len(ours) == len(nx.bipartite.hopcroft_karp_matching(graph, range(30)))
    with pytest.raises(NotImplementedError):
        nx.bipartite.hopcroft_karp_matching(nx.path_graph(3), [0, 1], backend="mvmatch")


def test_networkx_own_tests_pass_against_the_backend(tmp_path):
    modules = [f"networkx.algorithms{part}.tests.test_matching" for part in ("", ".bipartite")]
    (tmp_path / "pytest.ini").touch()
    options = ["-c", tmp_path / "pytest.ini", "-p", "networkx.conftest", "--noconftest", "-rP"]
    options += ["--backend=mvmatch", "--fallback-to-nx", "--log-level=DEBUG", "-q"]
    run = python("-m", "pytest", *options, "--pyargs", *modules)
    assert run.returncode == 0, run.stdout[-3000:]
    assert re.search(r"\n\d+ passed(, \d+ warnings?)? in", run.stdout)
    for function in "max_weight_matching", "hopcroft_karp_matching":
        assert f"Using backend 'mvmatch' for call to '{function}'" in run.stdout
