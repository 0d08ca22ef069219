"""Copies of the core's functions that call each other, and not their contracts.

Each copy has the very code object of its original. Only the names that it looks up are bound
anew, so the checked, the plain and the compiled core can all be used in one process.
"""

import inspect
import sys
from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any

from mvmatch._core.solver import solve
from mvmatch._state import Report, Search

Solve = Callable[[Search, bool, bool], Report]

CORE = "mvmatch._core."


def link(finish: Callable[[FunctionType], Any], entry: Callable[..., Any] = solve) -> Any:
    """A copy of `entry`, with `finish` applied to it and to what it reaches in its package."""
    package = entry.__module__.rpartition(".")[0] + "."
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
                if isinstance(callee, FunctionType) and callee.__module__.startswith(package):
                    scope[name] = copy_of(callee)
        return copies[body]

    return copy_of(entry)


@cache
def plain_solve() -> Solve:
    """`solve`, interpreted, without contracts."""
    linked: Solve = link(lambda function: function)
    return linked
