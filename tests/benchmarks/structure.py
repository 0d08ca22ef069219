"""What is asked after the solve: the edge classes, priority and a seed."""

from functools import partial

import numpy as np

import mvmatch
from tests.benchmarks import graphs
from tests.benchmarks.timing import best_time, milliseconds, print_head, print_row
from tests.processes import GRAPHS


def print_table(_):
    suite = {path.name: partial(graphs.published, path) for path in GRAPHS.glob("real/usroads.mtx")}
    suite |= {
        "random cubic, small": partial(graphs.cubic, 10_000),
        "Delaunay": partial(graphs.delaunay, 2**17),
        "random, degree 4": partial(graphs.uniform, graphs.MILLION, 4),
        "random bipartite, degree 4": partial(graphs.bipartite, graphs.MILLION, 4),
    }
    mvmatch.maximum_matching(graphs.cubic(100).graph(), compiled=True).edge_classes()
    print_head("Graph", "n", "m", "Solve", "`edge_classes`", "`priority`", "`seed`")
    for name, make in suite.items():
        graph = make().graph()
        solve = partial(mvmatch.maximum_matching, graph, compiled=True)
        half = np.flatnonzero(np.random.default_rng(1).random(graph.vertex_count) < 0.5)
        steps = solve, solve().edge_classes, partial(solve, priority=half), partial(solve, seed=1)
        times = (milliseconds(best_time(step)[1]) for step in steps)
        print_row(name, f"{graph.vertex_count:,}", f"{graph.edge_count:,}", *times)
