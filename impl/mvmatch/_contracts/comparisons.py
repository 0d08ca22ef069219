"""What a claim returns: the value that it expected and the one that it found."""

from collections.abc import Callable, Iterable, Sized
from typing import Any, TypeVar

Comparison = tuple[Any, Any]
Item = TypeVar("Item")

VACUOUS: Comparison = ("no instance", "no instance")
"""The claim says nothing of this call, which is therefore not counted as an evaluation."""


def for_all(items: Iterable[Item], holds: Callable[[Item], object]) -> Comparison:
    """Expects that there is no counterexample, and finds those that there are."""
    instances = list(items)
    if not instances:
        return VACUOUS
    return {"fails for": []}, {"fails for": [item for item in instances if not holds(item)]}


def facts(**found: object) -> Comparison:
    """Expects each of these to be true."""
    return dict.fromkeys(found, True), {name: bool(value) for name, value in found.items()}


def only_if(has_instance: object, comparison: Comparison) -> Comparison:
    """A comparison that must come out equal, but says nothing unless there is an instance."""
    return comparison if has_instance or comparison[0] != comparison[1] else VACUOUS


def same(expected: Sized, found: Sized) -> Comparison:
    """Two collections are equal. That says nothing if both are empty."""
    return only_if(len(expected), (expected, found))
