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
from mvmatch._fast.link import Solver, link
from mvmatch._fast.warm_start.extension import run_extended_phase
from mvmatch._fast.warm_start.first_matching import find_first_matching
from mvmatch._fast.warm_start.settling import collect_unsettled_roots
from mvmatch._fast.warm_start.state import Report, Warm
from mvmatch._graphs.graph import Graph
from mvmatch._paper.s0_state import Search
from mvmatch._paper.s1b_phases import collect_free_vertices, run_phase
from mvmatch._paper.supporting.certificate import classify_vertices

# The loops of phases stay in Python, and these are what they call.
SOLVER = Program(
    {
        inspect.unwrap(function): kinds
        for function, kinds in (
            (collect_free_vertices, [Search]),
            (run_phase, [Search, bool]),
            (classify_vertices, [Search]),
            (find_first_matching, [Search, Warm]),
            (collect_unsettled_roots, [Search]),
            (run_extended_phase, [Search, Warm, bool]),
        )
    },
    "the solver, for about 30 s",
)


def is_enabled() -> bool:
    """False under NUMBA_DISABLE_JIT."""
    return not setting("DISABLE_JIT")


def require_compiler() -> None:
    """Refuse to go on where nothing would be compiled."""
    if not is_enabled():
        raise InputError("cannot compile: NUMBA_DISABLE_JIT is set")


def solve_compiled(
    graph: Graph, mate: Int32s, warm_start: bool, capacity: int, has_union_find: bool
) -> tuple[Report, Int32s, Int32s]:
    """Solve from a valid matching. Returns the report, and each vertex's mate and part."""
    solver = compiled_solver()
    mate, part = mate.copy(), np.zeros(len(mate), np.int32)
    space = take_space(graph, capacity).load(graph, mate, part)
    report = solver(space, space.warm if warm_start else None, has_union_find)
    space.release()
    return report, mate, part


@cache
def compiled_solver() -> Solver:
    """It takes a `Space` and its `warm`. The first call compiles it, or loads it."""
    entries = {function.__name__: entry for function, entry in SOLVER.entries().items()}

    def finish(function: FunctionType) -> Any:
        entry = entries.get(function.__name__)
        if entry is None or function.__name__ == find_first_matching.__name__:
            return entry or function
        return lambda space, *others: entry(space.for_phases(), *others)

    return link(finish)
