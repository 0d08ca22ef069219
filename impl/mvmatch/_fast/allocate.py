"""Space for a solve's state. This is all that differs between interpreted and compiled state."""

import dataclasses
from functools import cache
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from mvmatch._checker.witness import OTHER
from mvmatch._fast.state import Choice, FastSearch
from mvmatch._fast.warm_start import state as warm
from mvmatch._fast.warm_start.state import Warm
from mvmatch._paper import s0_state as paper
from mvmatch._paper.s0_state import SMALLEST_CAPACITY, WORD_BITS, IncrementalTree, UnionFind

Int32s = NDArray[np.int32]

# So large that the system maps it afresh, and has no need to clear it beforehand.
_BLOCK = 2**26


class Storage(Protocol):
    """Makes sequences that the core can index like lists."""

    def view(self, values: Int32s) -> Any:
        """These values, which will only be read."""

    def copy(self, values: Int32s) -> Any:
        """A copy of these values."""

    def fresh(self, kind: type, count: int) -> Any:
        """So many zeros, if `kind` is int, or records with a dataclass's defaults."""

    def record(self, kind: type) -> Any:
        """One record with a dataclass's defaults."""

    def scratch(self, kind: type, count: int) -> Any:
        """Space that the core writes before it reads. The first int, a stack's height, is 0."""


class Lists:
    """Storage for the interpreter, which indexes a list several times faster than an array."""

    def view(self, values: Int32s) -> Any:
        return values.tolist()

    def fresh(self, kind: type, count: int) -> Any:
        return [0] * count if kind is int else [kind() for _ in range(count)]

    def record(self, kind: type) -> Any:
        return kind()

    copy = view
    scratch = fresh


class Arrays:
    """Storage for machine code. It is sized for the worst case, but a page is free until used.

    They are cut from large blocks of zeros, for which NumPy asks for huge pages. Those make a
    random access to a large graph's state far cheaper.
    """

    def __init__(self) -> None:
        self._unused = np.zeros(0, np.uint8)

    def view(self, values: Int32s) -> Any:
        return values

    def copy(self, values: Int32s) -> Any:
        return values.copy()

    def fresh(self, kind: type, count: int) -> Any:
        array = self._cut(kind, count)
        if any(default_bytes(kind)):
            fill(array.view(np.uint8).data, default_bytes(kind))
        return array

    def record(self, kind: type) -> Any:
        return self.fresh(kind, 1)

    def scratch(self, kind: type, count: int) -> Any:
        return self._cut(kind, count)

    def _cut(self, kind: type, count: int) -> Any:
        dtype = record_dtype(kind)
        size = count * dtype.itemsize
        if size > len(self._unused):
            self._unused = np.zeros(max(size, _BLOCK), np.uint8)
        array = self._unused[:size].view(dtype)
        # With the gap, arrays of one length do not all start in the same set of the cache.
        self._unused = self._unused[size // 64 * 64 + 320 :]
        return array


def fill(view: memoryview, record: bytes) -> None:
    """Repeat a record's bytes. NumPy fills records slowly, so copy ever larger blocks instead."""
    filled = len(record)
    view[:filled] = record[: len(view)]
    while filled < len(view):
        step = min(filled, len(view) - filled, 4096 * len(record))
        view[filled : filled + step] = view[:step]
        filled += step


@cache
def record_dtype(kind: type) -> np.dtype[Any]:
    """How an int or a dataclass is stored in an array."""
    if kind is int:
        return np.dtype(np.int32)
    fields = dataclasses.fields(kind)
    columns = [
        (f.name, np.int64 if f.type in (paper.Long, paper.Word) else np.int32) for f in fields
    ]
    return np.dtype(columns, align=True)


@cache
def default_bytes(kind: type) -> bytes:
    """An int or a dataclass with its defaults, as it is stored."""
    record = np.zeros(1, record_dtype(kind))
    record[0] = 0 if kind is int else dataclasses.astuple(kind())
    return record.tobytes()


def allocate_tree(storage: Storage, nodes: int, capacity: int) -> IncrementalTree:
    """An empty incremental tree for the nodes 0 to `nodes - 1`."""
    if not SMALLEST_CAPACITY <= capacity <= WORD_BITS:
        raise ValueError(f"a microset holds {SMALLEST_CAPACITY} to {WORD_BITS}, not {capacity}")
    smallest_piece = (capacity + 1) // 3
    microsets = nodes // smallest_piece + 2
    return IncrementalTree(
        capacity=capacity,
        node=storage.fresh(paper.Node, nodes),
        microset=storage.scratch(paper.Microset, microsets),
        members=storage.scratch(int, microsets * WORD_BITS),
        weight=storage.scratch(int, capacity + 1),
        macrosets=allocate_sets(storage, nodes),
        usage=storage.record(paper.Usage),
    )


def allocate_sets(storage: Storage, nodes: int) -> UnionFind:
    """A union-find in which each of the nodes 0 to `nodes - 1` is a set of its own."""
    return UnionFind(storage.fresh(paper.SetNode, nodes), storage.record(paper.Usage))


def allocate(
    storage: Storage, start: Int32s, neighbours: Int32s, mate: Int32s, capacity: int = WORD_BITS
) -> FastSearch:
    """The state before the first phase, with its own copy of the matching."""
    vertices, edges = len(mate), len(neighbours) // 2
    search = paper.Search(
        start=storage.view(start),
        neighbours=storage.view(neighbours),
        mate=storage.copy(mate),
        vertex=storage.fresh(paper.Levels, vertices),
        reached=storage.scratch(int, vertices + 1),
        bucket=storage.fresh(paper.Bucket, vertices + 2),
        # Each bridge in a bucket and at both its ends, and each inner vertex in a bucket.
        link=storage.scratch(paper.Link, 3 * edges + vertices + 1),
        visit=storage.fresh(paper.Visit, vertices),
        visited=storage.scratch(int, vertices + 1),
        ddfs=storage.record(paper.DoubleSearch),
        # A petal has a matched pair of its own, and so has a segment.
        petal=storage.scratch(paper.Petal, vertices // 2 + 1),
        tree=allocate_tree(storage, vertices, capacity),
        anchor=paper.Anchor(
            vertices=storage.scratch(int, vertices + 1),
            buds=storage.scratch(int, vertices + 1),
            position=storage.fresh(int, vertices),
            entries=storage.scratch(int, vertices + 1),
            props=storage.scratch(int, 2 * edges + 1),
            bridges=storage.scratch(int, 2 * edges + 1),
        ),
        path=storage.scratch(int, vertices),
        segment=storage.scratch(paper.Segment, vertices // 2 + 1),
        lost_props=storage.scratch(int, 2 * edges + 1),
        zone=storage.copy(np.broadcast_to(np.int32(OTHER), vertices)),
        progress=storage.record(paper.Progress),
    )
    sets, ungrown = allocate_sets(storage, vertices), storage.scratch(int, vertices + 1)
    return FastSearch._make([*search, sets, storage.record(Choice), ungrown, 0])


def allocate_warm(storage: Storage, vertices: int, edges: int, capacity: int = WORD_BITS) -> Warm:
    """The warm start's state, before it begins.

    Small microsets are for tests, which want a small graph to take the steps of a large one. So
    they come with short detours, which leave something to fold.
    """
    return Warm(
        longest_search=warm.LONGEST_SEARCH if capacity == WORD_BITS else capacity,
        degree=storage.scratch(int, vertices),
        pendants=storage.scratch(int, vertices + 2),
        front=storage.scratch(int, vertices + 2),
        behind=storage.scratch(int, vertices + 3),
        explored=storage.scratch(int, vertices + 1),
        mark=storage.fresh(int, vertices),
        before=storage.scratch(int, vertices),
        folding=warm.Folding(
            member=storage.scratch(warm.Member, vertices),
            ends=storage.scratch(int, 2 * edges),
            waiting=storage.scratch(int, vertices),
            ring=storage.record(warm.Ring),
            found=storage.scratch(warm.Found, warm.ENOUGH),
        ),
        counters=storage.record(warm.Counters),
    )
