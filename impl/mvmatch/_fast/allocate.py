"""Space for a solve's state. A compiled solve passes other storage in place of `Lists`."""

import dataclasses
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mvmatch._checker.witness import OTHER
from mvmatch._fast.state import Choice, FastSearch
from mvmatch._fast.warm_start import state as warm
from mvmatch._fast.warm_start.state import Warm
from mvmatch._paper import s0_state as paper
from mvmatch._paper.s0_state import SMALLEST_CAPACITY, WORD_BITS, IncrementalTree, UnionFind

Int32s = NDArray[np.int32]


class Lists:
    """Storage for the interpreter, which indexes a list several times faster than an array."""

    def copy(self, values: Int32s) -> Any:
        """A sequence of these values."""
        return values.tolist()

    def fresh(self, kind: type, count: int) -> Any:
        """So many zeros, if `kind` is int, or records with a dataclass's defaults."""
        return [0] * count if kind is int else [kind() for _ in range(count)]

    def record(self, kind: type) -> Any:
        """One record with a dataclass's defaults."""
        return kind()

    def scratch(self, kind: type, count: int) -> Any:
        """Space that is written before it is read. The first int, a stack's height, is 0."""
        return self.fresh(kind, count)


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


def allocate_tree(storage: Lists, nodes: int, capacity: int) -> IncrementalTree:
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


def allocate_sets(storage: Lists, nodes: int) -> UnionFind:
    """A union-find in which each of the nodes 0 to `nodes - 1` is a set of its own."""
    return UnionFind(storage.fresh(paper.SetNode, nodes), storage.record(paper.Usage))


def allocate(
    storage: Lists, start: Int32s, neighbours: Int32s, mate: Int32s, capacity: int = WORD_BITS
) -> FastSearch:
    """The state before the first phase, with its own copy of the matching."""
    vertices, edges = len(mate), len(neighbours) // 2
    search = paper.Search(
        start=storage.copy(start),
        neighbours=storage.copy(neighbours),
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


def allocate_warm(storage: Lists, vertices: int, edges: int, capacity: int = WORD_BITS) -> Warm:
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
