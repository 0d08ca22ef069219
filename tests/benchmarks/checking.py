"""What the proved checker costs: inside a solve, and through `verify`."""

import re
import statistics
from functools import partial

import numpy as np

import mvmatch
from mvmatch._api.checking import Checker
from mvmatch._api.solving import run
from mvmatch._api.vouching import Answer
from mvmatch._paper.s0_state import NONE
from tests.benchmarks import graphs
from tests.benchmarks.timing import in_turns, milliseconds, print_head, print_row


def print_shares(options):
    """The checker's time, with its witness, over that of the solve without it."""
    shares = {"At most one vertex free": {}, "More": {}}
    for name, make in graphs.suite().items():
        if re.search(options.graphs, name):
            case = make()
            graph, mate = case.graph(), case.mate()
            solve = partial(run, graph, mate, True, "compiled")
            result = solve()
            answer = Answer(Checker(graph, True), result._mate, result._zone, mate, {})
            whole, check = in_turns(solve, answer.vouch)
            is_short = np.count_nonzero(result._mate == NONE) <= 1
            shares["At most one vertex free" if is_short else "More"][name] = check / (
                whole - check
            )
    shares["All"] = {name: share for group in shares.values() for name, share in group.items()}
    print_head("Answers", "Graphs", "Mean", "Median", "Worst", "On")
    for label, group in shares.items():
        if values := list(group.values()):
            figures = statistics.mean(values), statistics.median(values), max(values)
            print_row(label, len(group), *(f"{f:.2f}" for f in figures), max(group, key=group.get))


def _named(case):
    return mvmatch.as_graph([(f"v{one}", f"v{other}") for one, other in case.edges.tolist()])


def print_verify_table(_):
    """Each graph has about a million edges, and is built beforehand."""
    builders = {
        "random, degree 4": lambda: graphs.uniform(500_000, 4).graph(),
        "the same, with names": lambda: _named(graphs.uniform(500_000, 4)),
        "random, degree 16": lambda: graphs.uniform(125_000, 16).graph(),
        "Delaunay": lambda: graphs.delaunay(333_334).graph(),
        "Delaunay, with names": lambda: _named(graphs.delaunay(333_334)),
    }
    print_head("Graph", "Solve and `pairs`", "`verify`", "Ratio")
    for name, build in builders.items():
        graph = build()
        result = mvmatch.maximum_matching(graph)
        solve, verify = in_turns(
            lambda graph=graph: mvmatch.maximum_matching(graph).pairs,
            partial(mvmatch.verify, graph, result.pairs, result.barrier),
        )
        print_row(name, milliseconds(solve), milliseconds(verify), f"{verify / solve:.2f}")
