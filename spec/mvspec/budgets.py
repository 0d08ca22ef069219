"""What keeps brute force usable: each value is computed once, and only while it is affordable."""

from collections.abc import Callable, Iterable
from functools import cached_property, wraps
from typing import Any, ParamSpec, TypeVar, cast

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
Key = TypeVar("Key")


# The default budget of a MatchedGraph, which is spent within a few seconds.
MOST_PATH_VERTICES = 2_000_000

_UNKNOWN: Any = object()


class BudgetExceededError(Exception):
    """Raised where a definition would list more paths, matchings or stages than its budget."""


def check_budget(count: int, budget: int | None, things: str) -> None:
    """Give up on a list that has grown past its budget."""
    if budget is not None and count > budget:
        raise BudgetExceededError(
            f"there are over {budget} {things} to list: "
            "pass a greater budget, or budget=None for no limit"
        )


class Remembering:
    """An immutable object that keeps the values that definitions have for it."""

    @cached_property
    def _values(self) -> dict[object, Any]:
        return {}


def remembered(definition: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Keep a definition's values with its first argument, which is `Remembering`.

    Arguments whose value is kept have met the preconditions, which are not evaluated again.
    """
    name = definition.__name__

    @wraps(definition)
    def lookup(first: Any = _UNKNOWN, /, *rest: Any, **keywords: Any) -> Any:
        try:
            value = first._values.get((name, rest), _UNKNOWN)
            if value is not _UNKNOWN and not keywords:
                return value
            can_keep = not keywords
        except (AttributeError, TypeError):  # No first argument of ours, or a list for an edge.
            can_keep = False
        value = call(*rest, **keywords) if first is _UNKNOWN else call(first, *rest, **keywords)
        if can_keep:
            first._values[name, rest] = value
        return value

    call: Callable[..., Value] = definition
    return cast(Callable[Arguments, Value], lookup)


def grouped(items: Iterable[Value], key: Callable[[Value], Key]) -> dict[Key, frozenset[Value]]:
    """The items by their keys, so that a definition need not look through them all each time."""
    found: dict[Key, list[Value]] = {}
    for item in items:
        found.setdefault(key(item), []).append(item)
    return {name: frozenset(group) for name, group in found.items()}
