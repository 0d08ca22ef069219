"""Between the caller's vertex labels and the numbers 0 to n - 1 that the solver uses."""

import reprlib
import struct
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from functools import cached_property, reduce
from itertools import chain, count, repeat
from numbers import Number
from operator import countOf, iadd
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
        labels: list[Any]
        if isinstance(self._values, list) and len(numbers) > 1_000 + len(self) // 8:
            labels = np.fromiter(self._values, object, len(self)).take(numbers).tolist()
        elif isinstance(self._values, list):
            labels = [*map(self._values.__getitem__, numbers.tolist())]
        elif isinstance(self._values, range):
            first = self._values.start
            labels = (numbers + np.int64(first) if first else numbers).tolist()
        else:
            labels = self._values[numbers].tolist()
        return labels

    def every(self) -> list[Any]:
        """The labels of all vertices, in order."""
        return self.of(np.arange(len(self)))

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

    def are_integers(self) -> bool:
        """Whether a file's labels are integers. They are of one kind, so the first decides."""
        return len(self) > 0 and isinstance(self.of(np.arange(1))[0], int)

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {label: number for number, label in enumerate(self.every())}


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
    ends = ends_of_plain_pairs(pairs) if is_collection else None  # type: ignore[arg-type]
    return list(chain.from_iterable(each_pair(pairs, what))) if ends is None else ends


def ends_of_plain_pairs(pairs: Collection[Any]) -> list[Any] | None:
    """Both ends of each pair in turn, if all pairs are lists or tuples of two."""
    if countOf(map(type, pairs), tuple) < len(pairs) and not {*map(type, pairs)} <= {list, tuple}:
        return None
    return reduce(iadd, pairs, []) if countOf(map(len, pairs), 2) == len(pairs) else None


def number_integers(ends: Integers) -> tuple[Labels, Integers]:
    """Number integer labels in ascending order. Returns the labels, and `ends` in numbers."""
    if ends.size == 0:
        return Labels(range(0)), ends
    flat = ends.ravel()
    lowest, highest = int(flat[flat.argmin()]), int(flat[flat.argmax()])
    if highest - lowest > 4 * ends.size or highest >= 2**62:
        values, numbers = np.unique(ends, return_inverse=True)
        return Labels(values), numbers.reshape(ends.shape)
    offsets = ends.astype(np.int64, copy=False)
    offsets = offsets - lowest if lowest else offsets
    is_used = np.zeros(highest - lowest + 1, np.bool_)
    is_used[offsets] = True
    if np.count_nonzero(is_used) == len(is_used):
        return Labels(range(lowest, highest + 1)), offsets
    ranks = np.cumsum(is_used, dtype=np.int32) - 1
    return Labels(np.flatnonzero(is_used) + lowest), ranks.take(offsets)


def number_ends(ends: Integers | list[Any]) -> tuple[Labels, Integers]:
    """Number an array of integer labels, or a list of any. Plain integers take no dict."""
    if not isinstance(ends, list):
        return number_integers(ends)
    integers = plain_integers(ends)
    return number_labels(ends) if integers is None else number_integers(integers)


def plain_integers(values: list[Any]) -> NDArray[np.int64] | None:
    """The values as an array, if each is an `int` of 64 bits, and no bool or other kind of one."""
    if countOf(map(type, values), int) < len(values):
        return None
    try:
        return np.frombuffer(struct.pack(f"{len(values)}q", *values), np.int64)
    except struct.error:
        return None


def is_masked(array: NDArray[Any]) -> bool:
    """Whether some entries are masked. A plain array does not wait for `numpy.ma` to load."""
    return hasattr(array, "mask") and bool(np.ma.is_masked(array))


def is_missing(value: Any) -> bool:
    """Whether a value differs from itself, as any library's NaN and NaT and pandas' NA do."""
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


def number_labels(ends: list[Any], vertices: Iterable[Any] = ()) -> tuple[Labels, Integers]:
    """Number the labels in `ends` and `vertices`. Returns the labels, and `ends` in numbers.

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
    return Labels(values), places_among(values, ends, len(ends))


def places_among(values: Iterable[Any], wanted: Iterable[Any], size: int = -1) -> NDArray[np.int64]:
    """The place of each wanted value among distinct `values`. `size` counts the wanted ones."""
    place = dict(zip(values, count()))
    return np.fromiter(map(place.__getitem__, wanted), np.int64, size)
