"""Time and memory from 10^5 to 10^7 vertices. Each point has a process of its own."""

import json
import re
import sys
from math import isqrt
from pathlib import Path

from mvmatch._api.solving import run
from tests import families
from tests.benchmarks import graphs
from tests.benchmarks.timing import best_time, milliseconds, print_head, print_row
from tests.processes import python

SIZES = 10**5, 10**6, 10**7
SERIES = {
    "random, degree 6": (lambda n: graphs.uniform(n, 6), True),
    "random, degree 6, paper": (lambda n: graphs.uniform(n, 6), False),
    "grid, 80% of its edges": (lambda n: graphs.grid(isqrt(n), 0.8), True),
    "deep nest": (families.deep_nest, True),
}


def measure(name, size):
    make, warm_start = SERIES[name]
    case = make(size)
    graph, mate = case.graph(), case.mate()
    del case
    run(families.path(2).graph(), families.path(2).mate(), True, "compiled")
    _, seconds = best_time(lambda: run(graph, mate, warm_start, "compiled").size)
    peak = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return graph.edge_count, seconds, int(peak[1]) * 1024


def print_table(options):
    print_head("Graph", "n", "m", "Solve, ms", "Growth", "Peak memory, MB")
    times = {name: [] for name in SERIES}
    for name in SERIES:
        for size in SIZES:
            child = python("-m", "tests.benchmarks.scaling", name, size)
            child.check_returncode()
            edges, seconds, peak = json.loads(child.stdout)
            growth = f"{seconds / times[name][-1]:.0f}" if times[name] else ""
            times[name].append(seconds)
            figures = milliseconds(seconds), growth, f"{peak / 1e6:,.0f}"
            print_row(name, f"{size:,}", f"{edges:,}", *figures)
    if options.plot:
        plot(times, options.plot)


def plot(times, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 4), layout="constrained")
    axes = figure.subplots()
    for (name, seconds), marker in zip(times.items(), "os^D", strict=True):
        axes.loglog(SIZES, seconds, marker=marker, label=name)
    axes.loglog(SIZES, [size * 3e-8 for size in SIZES], ":", color="grey", label="linear growth")
    axes.set(xlabel="vertices", ylabel="seconds to solve")
    axes.legend()
    figure.savefig(path, dpi=100, metadata={"Software": None})


if __name__ == "__main__":
    print(json.dumps(measure(sys.argv[1], int(sys.argv[2]))))
