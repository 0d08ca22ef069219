"""Between the caller's vertex labels and the numbers 0 to n - 1 that the solver uses."""

import reprlib
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from functools import cached_property
from itertools import chain, repeat
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mvmatch._errors import InputError

Integers = NDArray[np.integer[Any]]

ABSENT = -1
"""The number of a label that no vertex has."""


class Labels:
    """The label of each vertex, by number."""

    def __init__(self, values: range | Integers | list[Hashable]) -> None:
        self._values = values

    def __len__(self) -> int:
        return len(self._values)

    def of(self, numbers: Integers) -> list[Any]:
        """The labels of these vertices."""
        if isinstance(self._values, list):
            return [self._values[number] for number in numbers.tolist()]
        if isinstance(self._values, range):
            return list((numbers.astype(np.int64) + self._values.start).tolist())
        return list(self._values[numbers].tolist())

    def number(self, label: Any) -> int | None:
        """The vertex with this label, or None if there is none."""
        if isinstance(self._values, range) and type(label) is int:
            return label - self._values.start if label in self._values else None
        try:
            return self._numbers.get(label)
        except TypeError:  # Unhashable, so no label.
            return None

    def numbers(self, labels: list[Any]) -> NDArray[np.int64]:
        """The vertex with each of these labels, or ABSENT."""
        with suppress(OverflowError, TypeError):  # An integer too wide, or an unhashable label.
            if isinstance(self._values, list) or set(map(type, labels)) - {int}:
                found = map(self._numbers.get, labels, repeat(ABSENT))
                return np.fromiter(found, np.int64, len(labels))
            if isinstance(self._values, range):
                wanted, span = np.array(labels, np.int64), self._values
                is_there = (span.start <= wanted) & (wanted < span.stop)
                return np.where(is_there, wanted - span.start, ABSENT)
            wanted = np.array(labels, self._values.dtype)
            places = self._values.searchsorted(wanted)  # An array of labels ascends.
            return np.where(self._values.take(places, mode="clip") == wanted, places, ABSENT)
        return self._one_by_one(labels)

    def _one_by_one(self, labels: list[Any]) -> NDArray[np.int64]:
        return np.array([ABSENT if n is None else n for n in map(self.number, labels)], np.int64)

    def integer_span(self) -> tuple[int, int] | None:
        """The lowest and highest of the labels from a file, if they are integers."""
        if len(self) == 0:
            return None
        lowest, highest = self.of(np.array([0, len(self) - 1]))
        return (lowest, highest) if isinstance(lowest, int) else None

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {label: number for number, label in enumerate(self.of(np.arange(len(self))))}


def each_pair(pairs: Iterable[Any], what: str) -> Iterator[tuple[Any, Any]]:
    """The pairs, one by one. `what` names them in the error for anything else."""
    if isinstance(pairs, str | bytes) or not isinstance(pairs, Iterable):
        raise InputError(f"{what} must be pairs of vertices, not {reprlib.repr(pairs)}")
    for index, pair in enumerate(pairs.tolist() if isinstance(pairs, np.ndarray) else pairs):
        try:
            if isinstance(pair, str | bytes | Mapping):  # Two characters or keys would unpack.
                raise TypeError
            one, other = pair
        except (TypeError, ValueError):
            message = f"item {index} of {what} is not a pair of vertices: {reprlib.repr(pair)}"
            raise InputError(message) from None
        yield one, other


def ends_of_pairs(pairs: Iterable[Any], what: str) -> list[Any]:
    """Both ends of each pair in turn. An array, or a collection of plain pairs, takes no loop."""
    if isinstance(pairs, np.ndarray) and pairs.shape[1:] == (2,):
        if is_masked(pairs):
            raise InputError(f"the array of {what} has masked entries: a pair has an end missing")
        return list(np.ravel(pairs).tolist())
    is_collection = type(pairs) in (list, tuple, set, frozenset)
    if is_collection and set(map(type, pairs)) <= {list, tuple} and set(map(len, pairs)) <= {2}:
        return list(chain.from_iterable(pairs))
    return list(chain.from_iterable(each_pair(pairs, what)))


def number_integers(ends: Integers) -> tuple[Labels, Integers]:
    """Number integer labels in ascending order. Returns the labels, and `ends` in numbers."""
    if ends.size == 0:
        return Labels(range(0)), ends
    lowest, highest = int(ends.min()), int(ends.max())
    if highest - lowest > 4 * ends.size or highest >= 2**62:
        values, numbers = np.unique(ends, return_inverse=True)
        return Labels(values), numbers.reshape(ends.shape)
    offsets = ends.astype(np.int64, copy=False)
    offsets = offsets - lowest if lowest else offsets
    is_used = np.zeros(highest - lowest + 1, np.bool_)
    is_used[offsets] = True
    if is_used.all():
        return Labels(range(lowest, highest + 1)), offsets
    return Labels(np.flatnonzero(is_used) + lowest), (np.cumsum(is_used, dtype=np.int32) - 1).take(
        offsets
    )


def is_masked(array: NDArray[Any]) -> bool:
    """Whether some entries are. A plain array does not wait for `numpy.ma` to load."""
    return hasattr(array, "mask") and bool(np.ma.is_masked(array))


def is_missing(value: Any) -> bool:
    """Whether it is a NaN or a NaT of any library, or pandas' NA. None of them equals itself."""
    try:
        return bool(value != value)
    except Exception:
        return type(value).__name__ == "NAType"


def _refuse_missing(values: list[Any], vertices: Iterable[Any]) -> None:
    kinds = set(map(type, values))
    if not kinds <= {int, str, tuple}:
        for value in filter(is_missing, values):
            name = "NaN" if isinstance(value, Number) else repr(value)
            raise InputError(f"a vertex label is {name}: an edge has an end missing")
    # Among labels of all sorts None is one more, and so it is where it was declared.
    if type(None) in kinds and not any(vertex is None for vertex in vertices):
        others = kinds - {type(None)}
        if any(all(issubclass(kind, plain) for kind in others) for plain in (Number, str, date)):
            raise InputError(
                "a vertex label is None: an edge has an end missing. "
                "If None is a vertex, pass a mapping to neighbours that has it as a key"
            )


def number_labels(
    ends: list[Any], vertices: Iterable[Any] = (), width: int = 2
) -> tuple[Labels, Integers]:
    """Number any labels, `width` for each edge and any more. Returns them, and the edges' numbers.

    Labels are sorted where they can be, so that the answer does not depend on the order of the
    edges, which for a set of strings changes from run to run.
    """
    try:
        values: list[Any] = list(dict.fromkeys(chain(vertices, ends)))
    except TypeError as error:
        raise InputError(f"a vertex label must be hashable: {error}") from None
    _refuse_missing(values, vertices)
    with suppress(Exception):  # Comparing a NumPy integer with a tuple raises a ValueError.
        values = sorted(values)
    numbers = {value: number for number, value in enumerate(values)}
    edges = np.fromiter(map(numbers.__getitem__, ends), np.int64, len(ends))
    return Labels(values), edges.reshape(-1, width)
