"""Which maximum matching comes back. `priority` and `seed` each choose the matching to start from.

The solver never frees a vertex of that matching, and returns it as it is if it is maximum.
"""

import hashlib
import reprlib
from collections.abc import Callable, Hashable, Iterable, Mapping
from numbers import Integral
from typing import Any

import numpy as np

from mvmatch._api.structure.arcs import Mask, edges_of, numbered_graph
from mvmatch._errors import InputError
from mvmatch._fast.allocate import Int32s
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import ABSENT, Integers
from mvmatch._paper.s0_state import NONE

Solve = Callable[[Graph, Int32s], Int32s]
"""From a graph and a matching of it to a maximum matching, each as every vertex's mate."""


def priority_vertices(graph: Graph, priority: Iterable[Hashable]) -> Integers:
    """Their numbers. What could be meant in another way is refused."""
    shown = reprlib.repr(priority)
    if isinstance(priority, Mapping):
        raise InputError("priority has no ranks or weights: pass the vertices, not a mapping")
    if isinstance(priority, str | bytes) or not isinstance(priority, Iterable):
        raise InputError(f"priority must be a collection of vertices, not {shown}")
    if hasattr(priority, "columns"):
        raise InputError("priority must be one column of vertices, not a whole table")
    is_column = isinstance(priority, np.ndarray) and priority.shape[1:] in ((), (1,))
    labels: list[Any] = np.asarray(priority).ravel().tolist() if is_column else list(priority)
    numbers = graph._labels.numbers(labels)
    if {bool, np.bool_} & {*map(type, labels)}:
        found = graph._labels.of(numbers[numbers != ABSENT])
        if not {bool, np.bool_} & {*map(type, found)}:
            raise InputError("priority must be the vertices themselves, not a mask of booleans")
    if len(absent := np.flatnonzero(numbers == ABSENT)):
        more = f" (the first of {len(absent):,} such)" * (len(absent) > 1)
        raise InputError(f"{labels[absent[0]]!r}, in priority, is not a vertex of the graph{more}")
    return numbers


def checked_seed(seed: object) -> int | None:
    """Any integer, or None."""
    if seed is not None and (isinstance(seed, bool) or not isinstance(seed, Integral)):
        raise InputError(f"seed must be an integer, not {reprlib.repr(seed)}")
    return None if seed is None else int(seed)


def chosen_start(
    graph: Graph, initial: Int32s, priority: Integers | None, seed: int | None, solve: Solve
) -> Int32s:
    """A matching that covers the vertices of `initial`, and as many of `priority` as any does."""
    mate, is_kept = initial, initial != NONE
    if seed is not None:
        mate = random_matching(graph, seed)
        mate = covering(graph, mate, is_kept, solve)
    if priority is None:
        return mate
    is_wanted = np.zeros(len(mate), np.bool_)
    is_wanted[priority] = True
    mate = covering(graph, mate, is_wanted | is_kept, solve)
    if (is_kept & ~is_wanted).any():
        best = covering(graph, mate, is_wanted, solve)
        _refuse_conflict(graph, is_wanted & (best != NONE), is_wanted & (mate != NONE))
    return mate


def _refuse_conflict(graph: Graph, could_be_matched: Mask, is_matched: Mask) -> None:
    most, reached = could_be_matched.sum(), is_matched.sum()
    if most > reached:
        [label] = graph._labels.of(np.flatnonzero(could_be_matched & ~is_matched)[:1])
        raise InputError(
            f"initial rules out priority: a matching can cover {most:,} of its vertices, but only "
            f"{reached:,} while those of initial stay matched, which leaves out {label!r}. "
            "Drop initial, or some of its pairs"
        )


def covering(graph: Graph, mate: Int32s, is_wanted: Mask, solve: Solve) -> Int32s:
    """A matching that covers as many wanted vertices as any, with those that `mate` does. O(√n m).

    Take two copies of the graph, and join the two copies of each vertex that is not wanted. If k
    wanted vertices must stay free in the graph, k must in each copy, and no other need. So a
    maximum matching leaves just k free in the first.
    """
    if not (is_wanted & (mate == NONE)).any():
        return mate
    vertices, edges, others = len(mate), edges_of(graph), np.flatnonzero(~is_wanted)
    joins = np.column_stack([others, others + vertices])
    doubled = numbered_graph(2 * vertices, np.concatenate([edges, edges + vertices, joins]))
    start = np.concatenate([mate, np.where(mate == NONE, mate, mate % vertices + vertices)])
    # From nothing, the warm start does better on its own.
    if (mate != NONE).any():
        free = joins[mate[others] == NONE]
        start[free] = free[:, ::-1]
    found = solve(doubled, start)[:vertices]
    return np.where(found < vertices, found, NONE).astype(np.int32)


def random_matching(graph: Graph, seed: int) -> Int32s:
    """Take the edges in a random order, and keep each that fits. It can be any maximal matching.

    The order comes from a hash, and so stays the same in every version of Python and of NumPy. An
    edge that is first at both its ends is kept whatever the others do, so all such go at once.
    """
    keys = hashlib.shake_256(f"{seed:x}".encode()).digest(8 * graph.edge_count)
    edges = edges_of(graph)[np.frombuffer(keys, "<u8").argsort(kind="stable")]
    mate = np.full(graph.vertex_count, NONE, np.int32)
    first = np.empty(graph.vertex_count, np.int64)
    while len(edges):
        ends, places = edges.ravel(), np.arange(len(edges))
        first[ends] = len(edges)
        np.minimum.at(first, ends, places.repeat(2))
        kept = edges[(first[edges[:, 0]] == places) & (first[edges[:, 1]] == places)]
        mate[kept] = kept[:, ::-1]
        edges = edges[(mate[edges[:, 0]] == NONE) & (mate[edges[:, 1]] == NONE)]
    return mate
