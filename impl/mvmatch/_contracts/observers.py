"""Observers: functions that tell a run's `Account` what a step has done. They judge nothing."""

import functools
import inspect
from collections import defaultdict
from collections.abc import Callable, Sequence
from types import SimpleNamespace
from typing import Any, NamedTuple

import mvspec

Function = Callable[..., Any]

signature = functools.cache(inspect.signature)


class Observer(NamedTuple):
    """A function that is called when a step returns, with the step's arguments that it names."""

    update: Function
    old: Sequence[Function]
    """Each is called before the step. `update` finds the values in `OLD`, under their names."""
    is_last: bool
    """Whether it waits until the step's postconditions have been evaluated."""


OBSERVERS: defaultdict[str, list[Observer]] = defaultdict(list)
"""By the name of the step."""


def observer(
    steps: str, old: Sequence[Function] = (), last: bool = False
) -> Callable[[Function], Function]:
    """Make a function an observer of the named steps."""

    def register(update: Function) -> Function:
        for step in steps.split():
            OBSERVERS[step].append(Observer(update, old, last))
        return update

    return register


def observed(step: Function, observer: Observer) -> Function:
    """The step, with the observer around it."""
    code = inspect.unwrap(step).__code__
    names = [*code.co_varnames[: code.co_argcount], "result", "OLD"]
    update, *captures = (
        (function, [names.index(name) for name in signature(function).parameters])
        for function in (observer.update, *observer.old)
    )

    @functools.wraps(step)
    def watched(*arguments: Any) -> Any:
        old = {f.__name__: f(*[arguments[place] for place in places]) for f, places in captures}
        result = step(*arguments)
        values = *arguments, result, old and SimpleNamespace(**old)
        try:  # noqa: SIM105 (`suppress` is slower, and this runs at nearly every step)
            update[0](*[values[place] for place in update[1]])
        except mvspec.BudgetExceededError:
            pass
        return result

    return watched
