"""Copies of the solver's functions that call each other, and not their contracts.

Each copy has the very code object of its original. Only the names that it looks up are bound
anew, so the checked, the plain and the compiled solver can all be used in one process.
"""

import inspect
import sys
from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any, NamedTuple

from mvmatch._fast.warm_start.solver import solve_from_warm_start
from mvmatch._fast.warm_start.state import Report
from mvmatch._paper.s0_state import Outcome
from mvmatch._paper.solver import solve


class Solver(NamedTuple):
    """The two ways in. Compiled, they take a `Handle` for each state."""

    paper: Callable[[Any, bool], list[Outcome]]
    warm_start: Callable[[Any, Any, bool], Report]

    def __call__(self, search: Any, warm: Any, has_union_find: bool) -> Report:
        """Solve, with the warm start unless its state is None."""
        if warm is None:
            return Report(0, 0, [], self.paper(search, has_union_find))
        return self.warm_start(search, warm, has_union_find)


CHECKED = Solver(solve, solve_from_warm_start)


def has_steps(module: str) -> bool:
    """Whether a module's functions are steps of the core or of the warm start."""
    is_ours = module.startswith(
        ("mvmatch._paper.", "mvmatch._fast.warm_start.", "mvmatch._fast.cache_hints")
    )
    return is_ours and not module.endswith(("state", "supporting")) and ".claims" not in module


def linker(finish: Callable[[FunctionType], Any]) -> Callable[[Callable[..., Any]], Any]:
    """Makes a copy of a function, with `finish` applied to it and to each one that it reaches."""
    scopes: dict[str, dict[str, Any]] = {}
    copies: dict[FunctionType, Any] = {}

    def copy_of(function: Callable[..., Any]) -> Any:
        body = inspect.unwrap(function)
        if body not in copies:
            if body.__module__ not in scopes:
                scopes[body.__module__] = dict(vars(sys.modules[body.__module__]))
            scope = scopes[body.__module__]
            copies[body] = finish(FunctionType(body.__code__, scope))
            for name in body.__code__.co_names:
                callee = body.__globals__.get(name)
                if isinstance(callee, FunctionType):
                    scope[name] = copy_of(callee)
        return copies[body]

    return copy_of


def link(finish: Callable[[FunctionType], Any]) -> Solver:
    """A copy of the whole solver."""
    copy_of = linker(finish)
    return Solver(copy_of(CHECKED.paper), copy_of(CHECKED.warm_start))


@cache
def plain_solver() -> Solver:
    """Interpreted, without contracts."""
    return link(lambda function: function)
