"""The state of a compiled solve. A part of it is set up only when the solve first needs it.

For a small graph, allocating would take longer than the search. So one space, which any such graph
fits, is kept between solves.
"""

from functools import cache
from typing import Any, NamedTuple, Self

import numpy as np

from mvmatch._fast.allocate import (
    Int32s,
    Lists,
    allocate,
    allocate_warm,
    default_bytes,
    record_dtype,
)
from mvmatch._fast.cache_hints import NEAR
from mvmatch._fast.compilation.fingerprint import setting
from mvmatch._fast.compilation.handles import Handle, address_of, place_of
from mvmatch._fast.state import FastSearch
from mvmatch._graphs.graph import Graph
from mvmatch._paper.s0_state import WORD_BITS

KEPT_VERTICES, KEPT_EDGES = 2**16, 2**19

_OWN_PLACES = [place_of(FastSearch, name) for name in ("start", "neighbours", "mate", "zone")]
_HINTS_PLACE = place_of(FastSearch, "gives_hints")
_SAMPLES = 16
# So large that the system maps it afresh, and has no need to clear it beforehand.
_BLOCK = 2**26
_NO_ARRAY = np.zeros(0, np.int32)
_ZEROS = np.zeros(48 * KEPT_VERTICES, np.uint8).data
"""Enough for the longest record."""


class _Fresh(NamedTuple):
    """An array that has to start with a default in each item. It has at most n + 2 of them."""

    data: memoryview
    default: bytes
    is_zero: bool


class Arrays(Lists):
    """Storage for machine code. It is left as zeros, and listed for `_Batch` to set it up.

    Arrays are sized for the worst case, but a page costs nothing until it is used. They are cut
    from large blocks, for which NumPy asks for huge pages. Those make a random access cheaper.
    """

    def __init__(self) -> None:
        self._unused = np.zeros(0, np.uint8)
        self.batch = _Batch([], [])

    def copy(self, values: Int32s) -> Any:
        return _NO_ARRAY  # `load` puts the solve's own in its place.

    def fresh(self, kind: type, count: int) -> Any:
        array, default = self._cut(kind, count), default_bytes(kind)
        self.batch.fresh.append(_Fresh(array.view(np.uint8).data, default, not any(default)))
        return array

    def record(self, kind: type) -> Any:
        return self.fresh(kind, 1)

    def scratch(self, kind: type, count: int) -> Any:
        array = self._cut(kind, count)
        self.batch.stacks.extend([array.data] if kind is int and count else [])
        return array

    def _cut(self, kind: type, count: int) -> Any:
        dtype = record_dtype(kind)
        size = count * dtype.itemsize
        if size > len(self._unused):
            self._unused = np.zeros(max(size, _BLOCK), np.uint8)
        array = self._unused[:size].view(dtype)
        # With the gap, arrays of one length do not all start in the same set of the cache.
        self._unused = self._unused[size // 64 * 64 + 320 :]
        return array


def _fill(view: memoryview, record: bytes) -> None:
    """Repeat a record's bytes. NumPy fills records slowly, so copy ever larger blocks instead."""
    filled = len(record)
    view[:filled] = record[: len(view)]
    while filled < len(view):
        step = min(filled, len(view) - filled, 4096 * len(record))
        view[filled : filled + step] = view[:step]
        filled += step


class _Batch(NamedTuple):
    """The arrays that are set up together."""

    fresh: list[_Fresh]
    stacks: list[Any]

    def set_up(self, vertices: int, is_used: bool) -> None:
        for data, default, is_zero in self.fresh:
            size = min((vertices + 2) * len(default), len(data))
            if not is_zero:
                _fill(data[:size], default)
            elif is_used:
                data[:size] = _ZEROS[:size]
        for stack in self.stacks if is_used else ():
            stack[0] = 0


class Space(Handle):
    """The handle of a `FastSearch` for graphs up to some size, with that of a `Warm` beside it."""

    def __init__(self, vertices: int, edges: int, capacity: int, is_kept: bool) -> None:
        storage = Arrays()
        sizes = _shape(vertices + 1), _shape(2 * edges), _shape(vertices)
        super().__init__(allocate(storage, *sizes, capacity))
        self._phases, storage.batch = storage.batch, _Batch([], [])
        self.warm = Handle(allocate_warm(storage, vertices, edges, capacity))
        self._first = storage.batch
        self._is_kept, self._has_phases, self._vertices = is_kept, False, 0

    def load(self, graph: Graph, mate: Int32s, zone: Int32s) -> Self:
        """Set up what `find_first_matching` touches. The caller keeps the arguments alive."""
        arrays = graph._start, graph._neighbours, mate, zone
        for place, array in zip(_OWN_PLACES, arrays, strict=True):
            self.table[place], self.table[place + 1] = address_of(array), len(array)
        self.table[_HINTS_PLACE] = _is_scattered(graph._start, graph._neighbours)
        self._has_phases, self._vertices = False, len(mate)
        self._first.set_up(len(mate), self._is_kept)
        return self

    def for_phases(self) -> Self:
        """Set up the rest, unless that is done."""
        if not self._has_phases:
            self._phases.set_up(self._vertices, self._is_kept)
            self._has_phases = True
        return self

    def release(self) -> None:
        """Let the space serve another solve."""
        if self._is_kept:
            _idle[:] = [self]


_idle: list[Space] = []


def take_space(graph: Graph, capacity: int) -> Space:
    """A space that this graph fits, for one thread's use."""
    size = graph.vertex_count, graph.edge_count
    is_small = size[0] <= KEPT_VERTICES and size[1] <= KEPT_EDGES
    if not is_small or capacity != WORD_BITS or _needs_exact_lengths():
        return Space(*size, capacity, False)
    try:
        return _idle.pop()
    except IndexError:
        return Space(KEPT_VERTICES, KEPT_EDGES, capacity, True)


@cache
def _needs_exact_lengths() -> bool:
    return setting("BOUNDSCHECK")


def _is_scattered(start: Int32s, neighbours: Int32s) -> bool:
    """Whether many of a few vertices have a neighbour far away. If not, hints only cost time."""
    vertices, far = len(start) - 1, 0
    for sample in range(_SAMPLES if vertices > 2 * NEAR else 0):
        vertex = vertices * sample // _SAMPLES
        if len(row := neighbours[start[vertex] : start[vertex + 1]]):
            far += int(max(vertex - row[0], row[-1] - vertex)) > NEAR
    return 2 * far > _SAMPLES


def _shape(length: int) -> Int32s:
    return np.broadcast_to(np.int32(0), length)
