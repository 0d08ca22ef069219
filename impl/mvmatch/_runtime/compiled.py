"""The solver as machine code."""

import inspect
from functools import cache
from types import FunctionType
from typing import Any

from mvmatch._core.certificate import classify_vertices
from mvmatch._core.phase import collect_free_vertices, run_phase
from mvmatch._errors import InputError
from mvmatch._runtime.fingerprint import setting
from mvmatch._runtime.handles import Handle
from mvmatch._runtime.link import Solver, link
from mvmatch._runtime.machine_code import Program
from mvmatch._state import Search
from mvmatch._warm_start.extension import run_extended_phase
from mvmatch._warm_start.greedy import match_greedily
from mvmatch._warm_start.settling import collect_unsettled_roots
from mvmatch._warm_start.state import Report, Warm

# The loops of phases stay in Python, and these are what they call.
SOLVER = Program(
    {
        inspect.unwrap(function): kinds
        for function, kinds in (
            (collect_free_vertices, [Search]),
            (run_phase, [Search, bool]),
            (classify_vertices, [Search]),
            (match_greedily, [Search, Warm]),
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


def solve_compiled(search: Search, warm: Warm | None, has_union_find: bool) -> Report:
    """Solve with state in `Arrays`."""
    return compiled_solver()(Handle(search), warm and Handle(warm), has_union_find)


@cache
def compiled_solver() -> Solver:
    """It takes a `Handle` for each state. The first call compiles it, or loads it."""
    entries = {function.__name__: entry for function, entry in SOLVER.entries().items()}

    def finish(function: FunctionType) -> Any:
        return entries.get(function.__name__, function)

    return link(finish)
