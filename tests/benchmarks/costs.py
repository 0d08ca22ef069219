"""What one phase costs, and its finds."""

import shutil
import tempfile
from functools import partial
from pathlib import Path

import numba
import numpy as np

import mvmatch
from mvmatch._api.solving import run
from mvmatch._fast.solvers import SET_MERGINGS
from tests import families
from tests.benchmarks import graphs
from tests.benchmarks.timing import best_time, in_turns, milliseconds, print_head, print_row
from tests.probes import FAULTS, faulty_source
from tests.processes import python


@numba.njit
def breadth_first(start, neighbours):
    depth, queue = np.full(len(start) - 1, -1, np.int32), np.empty(len(start) - 1, np.int32)
    head = tail = 0
    for root in range(len(depth)):
        if depth[root] < 0:
            depth[root], queue[tail] = 0, root
            tail += 1
        while head < tail:
            vertex = queue[head]
            head += 1
            for neighbour in neighbours[start[vertex] : start[vertex + 1]]:
                if depth[neighbour] < 0:
                    depth[neighbour], queue[tail] = depth[vertex] + 1, neighbour
                    tail += 1


def print_phase_table(_):
    """From a maximum matching of an odd graph, a solve is one phase that reaches nearly all."""
    odd = {
        "grid, 80% of its edges": partial(graphs.grid, 701, 0.8),
        "Delaunay": partial(graphs.delaunay, 2**19 + 1),
        "random cubic": partial(graphs.cubic, 10**6 + 2, 1),
        "random, degree 16": partial(graphs.uniform, 500_001, 16),
    }
    print_head("Graph", "Reached", "BFS", "Tree", "Union-find", "Tree / BFS", "Tree / union-find")
    for name, make in odd.items():
        graph = make().graph()
        result = mvmatch.maximum_matching(graph)
        reached = 1 - len(result.gallai_edmonds().C) / graph.vertex_count
        phase = partial(run, graph, result._mate, False, "compiled")
        solvers = partial(breadth_first, graph._start, graph._neighbours), phase
        solvers += (partial(phase, set_merging="union-find"),)
        bfs, tree, plain = in_turns(*solvers)
        times = map(milliseconds, (bfs, tree, plain))
        print_row(name, f"{reached:.0%}", *times, f"{tree / bfs:.1f}", f"{tree / plain:.2f}")


TIMING = """
from mvmatch._fast.solvers import SET_MERGINGS
from tests import families
from tests.benchmarks.costs import time_of_phases
for family in families.HEAVY_IN_FINDS:
    print(*(time_of_phases(family(size), "incremental-tree") for size in {sizes}))
"""


def time_of_phases(case, set_merging):
    solve = partial(run, case.graph(), case.mate(), False, "compiled", set_merging=set_merging)
    solve()
    return best_time(solve)[1]


def print_finds_table(_):
    """The paper's phases on the families that are heavy in finds."""
    sizes = 10**4, 10**5, 10**6
    with tempfile.TemporaryDirectory() as folder:
        # A copy of the solver in which `find` follows the buds one by one.
        copy = shutil.copytree(Path(mvmatch.__file__).parent, Path(folder, "mvmatch"))
        module, source = faulty_source(FAULTS["buds are followed one by one"])
        (copy / f"{module.replace('.', '/')}.py").write_text(source, "utf-8")
        timed = python("-c", TIMING.format(sizes=sizes[:2]), PYTHONPATH=folder)
    timed.check_returncode()
    following = iter(map(float, timed.stdout.split()))
    print_head("Family", "n", "Lazy tree", "Eager tree", "Union-find", "Following buds")
    for family in families.HEAVY_IN_FINDS:
        for size in sizes:
            times = [milliseconds(time_of_phases(family(size), own)) for own in SET_MERGINGS]
            last = milliseconds(next(following)) if size in sizes[:2] else "not run"
            print_row(family.__name__.replace("_", " "), f"{size:,}", *times, last)
