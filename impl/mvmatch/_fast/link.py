"""Binding functions: copies of the steps that call each other, or their stand-ins.

Each copy has the very code object of its original. Only the names that it looks up are bound
anew. So the checked, the plain and the compiled solver can all be used in one process, and a
choice that is made here costs nothing when the solver runs.

A stand-in is a function that is called in place of a step. If it calls that step itself it gets
what it has replaced, so it may add to a step as well as take its place.
"""

import inspect
from collections import defaultdict
from collections.abc import Callable, Sequence
from types import FunctionType, ModuleType
from typing import Any, TypeVar

Function = Callable[..., Any]
StandIn = TypeVar("StandIn", bound=Function)
Finish = Callable[[FunctionType], Any]

STAND_INS: defaultdict[str, dict[Function, Function]] = defaultdict(dict)
"""For each module that has any, its stand-in for each step."""


def stands_in_for(step: Function) -> Callable[[StandIn], StandIn]:
    """Declare a stand-in. It is used by the solvers that are linked with its module."""

    def declare(function: StandIn) -> StandIn:
        STAND_INS[function.__module__][inspect.unwrap(step)] = function
        return function

    return declare


def linker(
    finish: Finish = lambda function: function, layers: Sequence[ModuleType] = ()
) -> Callable[[Function], Any]:
    """Makes a copy of a function, with `finish` applied to it and to each one that it reaches.

    The stand-ins of each module in `layers` replace the steps as the modules before it left them.
    """
    copies: dict[tuple[Function, int], Any] = {}

    def copy_of(function: Function, depth: int = len(layers)) -> Any:
        step = inspect.unwrap(function)
        while depth and step not in STAND_INS[layers[depth - 1].__name__]:
            depth -= 1
        if (step, depth) not in copies:
            body = STAND_INS[layers[depth - 1].__name__][step] if depth else step
            scope = dict(body.__globals__)
            for name in body.__code__.co_names:
                if isinstance(callee := scope.get(name), FunctionType):
                    if inspect.unwrap(callee) is not step:
                        scope[name] = copy_of(callee)
                    elif depth:
                        scope[name] = copy_of(callee, depth - 1)
            copies[step, depth] = finish(FunctionType(body.__code__, scope))
        return copies[step, depth]

    return copy_of
