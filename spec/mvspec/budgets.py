"""What keeps brute force usable: each value is computed once, and only while it is affordable."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
Key = TypeVar("Key")


class BudgetExceededError(Exception):
    """Raised where a definition would list more paths, matchings or stages than its budget."""


def remembered(definition: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Keep a definition's values with its first argument, which is immutable, and for as long."""

    name = definition.__name__

    @wraps(definition)
    def lookup(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Value:
        if keywords:
            return definition(*arguments, **keywords)
        values: dict[Any, Value] = arguments[0].__dict__.setdefault("_values", {})
        key = (name, *arguments[1:])
        if key not in values:
            values[key] = definition(*arguments, **keywords)
        return values[key]

    return lookup


def grouped(items: Iterable[Value], key: Callable[[Value], Key]) -> dict[Key, frozenset[Value]]:
    """The items by their keys, so that a definition need not look through them all each time."""
    found: dict[Key, list[Value]] = {}
    for item in items:
        found.setdefault(key(item), []).append(item)
    return {name: frozenset(group) for name, group in found.items()}


def past_budget(
    equivalent: Callable[Arguments, Value],
) -> Callable[[Callable[Arguments, Value]], Callable[Arguments, Value]]:
    """Where a definition needs too many paths, use a polynomial equivalent of it."""

    def decorate(definition: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
        @wraps(definition)
        def either(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Value:
            try:
                return definition(*arguments, **keywords)
            except BudgetExceededError:
                return equivalent(*arguments, **keywords)

        return either

    return decorate
