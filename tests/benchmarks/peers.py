"""The other solvers. Each gives the matching's size and its time, or None after a time-out."""

import signal
import subprocess
from pathlib import Path

import networkx
import numpy as np
import rustworkx
from scipy import sparse
from scipy.sparse import csgraph

from tests.benchmarks.timing import best_time, in_child


def build_driver(folder):
    driver = folder / "driver"
    source = Path(__file__).with_name("driver.cpp")
    command = ["g++", "-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-w", source, "-o", driver]
    if subprocess.run([*command, "-llemon"], check=False).returncode != 0:
        raise SystemExit("the driver needs g++, liblemon-dev and libboost-graph-dev")
    return driver


def native(driver, library, case, timeout):
    file = driver.with_name("graph")
    counts = [case.vertices, len(case.edges), len(case.matched)]
    np.concatenate([counts, case.edges.ravel(), case.matched.ravel()]).astype(np.int32).tofile(file)
    run = subprocess.run([driver, library, file, str(timeout)], capture_output=True, check=False)
    if run.returncode == -signal.SIGALRM:
        return None
    run.check_returncode()
    size, seconds = run.stdout.split()
    return int(size), float(seconds)


def with_networkx(case, timeout):
    def prepare():
        graph = networkx.Graph(case.edges.tolist())
        return lambda: len(networkx.max_weight_matching(graph, maxcardinality=True))

    return in_child(prepare, timeout)


def with_rustworkx(case, timeout):
    def prepare():
        graph = rustworkx.PyGraph()
        graph.extend_from_edge_list(list(map(tuple, case.edges.tolist())))
        return lambda: len(rustworkx.max_weight_matching(graph, max_cardinality=True))

    return in_child(prepare, timeout)


def breadth_first(graph):
    """The time of SciPy's search, or None if the graph is not connected."""
    entries = np.ones(len(graph._neighbours)), graph._neighbours, graph._start
    matrix = sparse.csr_array(entries, (graph.vertex_count,) * 2)
    order, seconds = best_time(
        lambda: csgraph.breadth_first_order(matrix, 0, return_predecessors=False)
    )
    return seconds if len(order) == graph.vertex_count else None


def biadjacency(case):
    """The matrix between the two sides, or None if the graph is not bipartite."""
    n, (tails, heads) = case.vertices, case.edges.T
    matrix = sparse.coo_array((np.ones(len(tails), np.int8), (tails, heads)), (n, n))
    matrix = (matrix + matrix.T).tocsr()
    # In the double cover, the two copies of a vertex are joined exactly if it is on an odd cycle.
    _, part = csgraph.connected_components(sparse.bmat([[None, matrix], [matrix, None]]))
    if (part[:n] == part[n:]).any():
        return None
    is_left = part[:n] < part[n:]
    return matrix[is_left][:, ~is_left]


def with_scipy(matrix, timeout):
    return in_child(
        lambda: lambda: int((csgraph.maximum_bipartite_matching(matrix) >= 0).sum()), timeout
    )
