"""Space for a solve's state. This is all that differs between interpreted and compiled state."""

import dataclasses
from functools import cache
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from mvmatch._state import (
    SMALLEST_CAPACITY,
    WORD_BITS,
    Anchor,
    Bucket,
    DoubleSearch,
    IncrementalTree,
    Levels,
    Link,
    Long,
    Microset,
    Node,
    Petal,
    Progress,
    Search,
    Segment,
    SetNode,
    UnionFind,
    Usage,
    Visit,
    Word,
)
from mvmatch._warm_start.state import Counters, Warm

Int32s = NDArray[np.int32]


class Storage(Protocol):
    """Makes sequences that the core can index like lists."""

    def view(self, values: Int32s) -> Any:
        """These values, which will only be read."""

    def copy(self, values: Int32s) -> Any:
        """A copy of these values."""

    def fresh(self, kind: type, count: int) -> Any:
        """So many zeros, if `kind` is int, or records with a dataclass's defaults."""

    def scratch(self, kind: type, count: int) -> Any:
        """Space that the core writes before it reads. The first int, a stack's height, is 0."""


class Lists:
    """For the interpreter, which indexes a list several times faster than an array."""

    def view(self, values: Int32s) -> Any:
        return values.tolist()

    def fresh(self, kind: type, count: int) -> Any:
        return [0] * count if kind is int else [kind() for _ in range(count)]

    copy = view
    scratch = fresh


class Arrays:
    """For Numba. Arrays are sized for the worst case, but a page costs nothing until it is used."""

    def view(self, values: Int32s) -> Any:
        return values

    def copy(self, values: Int32s) -> Any:
        return values.copy()

    def fresh(self, kind: type, count: int) -> Any:
        default = _default(kind)
        if not any(default):
            return np.zeros(count, record_dtype(kind))
        # NumPy fills records slowly, so copy ever larger blocks of their bytes instead.
        array = np.empty(count, record_dtype(kind))
        data, filled = array.view(np.uint8), len(default)
        data[:filled] = np.frombuffer(default, np.uint8)[: len(data)]
        while filled < len(data):
            data[filled : 2 * filled] = data[: min(filled, len(data) - filled)]
            filled *= 2
        return array

    def scratch(self, kind: type, count: int) -> Any:
        array = np.empty(count, record_dtype(kind))
        if kind is int:
            array[:1] = 0
        return array


@cache
def record_dtype(kind: type) -> np.dtype[Any]:
    """How an int or a dataclass is stored in an array."""
    if kind is int:
        return np.dtype(np.int32)
    fields = dataclasses.fields(kind)
    columns = [(f.name, np.int64 if f.type in (Long, Word) else np.int32) for f in fields]
    return np.dtype(columns, align=True)


@cache
def _default(kind: type) -> bytes:
    record = np.zeros(1, record_dtype(kind))
    record[0] = 0 if kind is int else dataclasses.astuple(kind())
    return record.tobytes()


def allocate_tree(storage: Storage, nodes: int, capacity: int) -> IncrementalTree:
    """An empty incremental tree for the nodes 0 to `nodes - 1`."""
    if not SMALLEST_CAPACITY <= capacity <= WORD_BITS:
        raise ValueError(f"a microset holds {SMALLEST_CAPACITY} to {WORD_BITS}, not {capacity}")
    third = -(-capacity // 3)
    smallest_piece = min(third, capacity - (2 * third - 1))
    microsets = nodes // smallest_piece + 2
    return IncrementalTree(
        capacity=capacity,
        node=storage.fresh(Node, nodes),
        microset=storage.scratch(Microset, microsets),
        members=storage.scratch(int, microsets * capacity),
        weight=storage.scratch(int, capacity + 1),
        macrosets=_allocate_sets(storage, nodes),
        usage=storage.fresh(Usage, 1)[0],
    )


def _allocate_sets(storage: Storage, nodes: int) -> UnionFind:
    return UnionFind(storage.fresh(SetNode, nodes), storage.fresh(Usage, 1)[0])


def allocate(
    storage: Storage, start: Int32s, neighbours: Int32s, mate: Int32s, capacity: int = WORD_BITS
) -> Search:
    """The state before the first phase, with its own copy of the matching."""
    vertices, edges = len(mate), len(neighbours) // 2
    return Search(
        start=storage.view(start),
        neighbours=storage.view(neighbours),
        mate=storage.copy(mate),
        vertex=storage.fresh(Levels, vertices),
        reached=storage.scratch(int, vertices + 1),
        bucket=storage.fresh(Bucket, vertices + 2),
        # Each bridge in a bucket and at both its ends, and each inner vertex in a bucket.
        link=storage.scratch(Link, 3 * edges + vertices + 1),
        visit=storage.fresh(Visit, vertices),
        visited=storage.scratch(int, vertices + 1),
        ddfs=storage.fresh(DoubleSearch, 1)[0],
        # A petal has a matched pair of its own, and so has a segment.
        petal=storage.scratch(Petal, vertices // 2 + 1),
        forest=allocate_tree(storage, vertices, capacity),
        sets=_allocate_sets(storage, vertices),
        ungrown=storage.scratch(int, vertices + 1),
        anchor=Anchor(
            vertices=storage.scratch(int, vertices + 1),
            buds=storage.scratch(int, vertices + 1),
            position=storage.fresh(int, vertices),
            entries=storage.scratch(int, vertices + 1),
            props=storage.scratch(int, 2 * edges + 1),
            bridges=storage.scratch(int, 2 * edges + 1),
        ),
        path=storage.scratch(int, vertices),
        segment=storage.scratch(Segment, vertices // 2 + 1),
        lost_props=storage.scratch(int, 2 * edges + 1),
        part=storage.fresh(int, vertices),
        progress=storage.fresh(Progress, 1)[0],
    )


def allocate_warm(storage: Storage, vertices: int) -> Warm:
    """The warm start's state, before it begins."""
    return Warm(
        degree=storage.scratch(int, vertices),
        pendants=storage.scratch(int, vertices + 2),
        front=storage.scratch(int, vertices + 2),
        explored=storage.scratch(int, vertices + 1),
        mark=storage.fresh(int, vertices),
        before=storage.scratch(int, vertices),
        counters=storage.fresh(Counters, 1)[0],
    )
