"""The solver as machine code."""

import inspect
from functools import cache
from types import FunctionType
from typing import Any

import numpy as np

from mvmatch._errors import InputError
from mvmatch._fast.allocate import Int32s
from mvmatch._fast.compilation.fingerprint import setting
from mvmatch._fast.compilation.machine_code import Program
from mvmatch._fast.compilation.spaces import take_space
from mvmatch._fast.solvers import SET_MERGINGS, SetMerging, Solver, layers, link
from mvmatch._fast.state import FastSearch
from mvmatch._fast.warm_start.extension import run_extended_phase
from mvmatch._fast.warm_start.first_matching import find_first_matching
from mvmatch._fast.warm_start.settling import collect_unsettled_roots
from mvmatch._fast.warm_start.state import Report, Warm
from mvmatch._graphs.graph import Graph
from mvmatch._paper.s1b_phases import collect_free_vertices, run_phase
from mvmatch._paper.supporting.certificate import classify_vertices

# The loops of phases stay in Python, so that Ctrl-C is heard, and these are what they call.
_ENTRIES = {
    inspect.unwrap(function): kinds
    for function, kinds in (
        (collect_free_vertices, [FastSearch]),
        (run_phase, [FastSearch]),
        (classify_vertices, [FastSearch]),
        (find_first_matching, [FastSearch, Warm]),
        (collect_unsettled_roots, [FastSearch]),
        (run_extended_phase, [FastSearch, Warm]),
    )
}
PROGRAMS = {
    own: Program(_ENTRIES, "the solver, for about 30 s", layers(own, warm_start=True, hints=True))
    for own in SET_MERGINGS
}
"""For each set merging, the one program that serves with the warm start and without it."""


def is_enabled() -> bool:
    """Whether compiling is allowed, which it is not under NUMBA_DISABLE_JIT."""
    return not setting("DISABLE_JIT")


def require_compiler() -> None:
    """Refuse to go on where nothing would be compiled."""
    if not is_enabled():
        raise InputError("cannot compile: NUMBA_DISABLE_JIT is set")


def solve_compiled(
    graph: Graph, mate: Int32s, warm_start: bool, capacity: int, set_merging: SetMerging
) -> tuple[Report, Int32s, Int32s]:
    """Solve from a valid matching. Returns the report, and each vertex's mate and zone."""
    solver = compiled_solver(set_merging, warm_start)
    mate, zone = mate.copy(), np.zeros(len(mate), np.int32)
    space = take_space(graph, capacity).load(graph, mate, zone)
    report = solver(space, space.warm)
    space.release()
    return report, mate, zone


@cache
def compiled_solver(set_merging: SetMerging, warm_start: bool) -> Solver:
    """It takes a `Space` and its `warm`. The first call compiles it, or loads it."""
    entries = {step.__name__: entry for step, entry in PROGRAMS[set_merging].entries().items()}

    def finish(function: FunctionType) -> Any:
        entry = entries.get(function.__name__)
        if entry is None or function.__name__ == find_first_matching.__name__:
            return entry or function
        return lambda space, *others: entry(space.for_phases(), *others)

    return link(set_merging, warm_start, finish)
