"""The public `Graph`: labels, and sorted adjacency arrays that are safe for compiled code."""

import os
from collections.abc import Hashable, Iterable, Mapping, Set
from numbers import Integral
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from mvmatch._errors import InputError
from mvmatch._graphs.labels import Integers, Labels, ends_of_pairs, is_masked, number_ends
from mvmatch._paper.s0_state import MAX_SIZE

Pairs = Iterable[Iterable[Hashable]]
Arcs = NDArray[np.int64]
"""An arc has its tail in the high 32 bits, and its head in the low ones."""

_BOTH_WAYS = np.array([[2**32, 1], [1, 2**32]])
_FIRST_ARCS = np.arange(1024) << 32


class Dropped(NamedTuple):
    """How many entries of the input gave no edge of their own."""

    loops: int
    repeats: int
    """Entries that were given before, in the same direction."""
    reverses: int
    """Edges that were given in both directions."""


_NOTHING_DROPPED = Dropped(0, 0, 0)


class Graph:
    """An immutable, simple, undirected graph. Make one with `from_edges` or `read_graph`.

    >>> graph = Graph.from_edges([("a", "b"), ("b", "a"), ("b", "c"), ("d", "d")])
    >>> graph
    <Graph of 4 vertices and 2 edges>
    >>> graph.dropped
    Dropped(loops=1, repeats=0, reverses=1)
    """

    _labels: Labels
    _start: NDArray[np.int32]
    _neighbours: NDArray[np.int32]
    _dropped: Dropped
    _notes: tuple[str, ...]

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("make a Graph with Graph.from_edges(edges) or read_graph(path)")

    @classmethod
    def from_edges(cls, edges: Pairs, vertex_count: int | None = None) -> Self:
        """The graph of some pairs of hashable labels, or of an (m, 2) array of integers.

        The vertices are the labels that occur. With `vertex_count` they are the integers from 0 to
        `vertex_count - 1`. Loops, repeats and directions are dropped. O(m log m).
        """
        refuse_other_kinds(edges)
        if vertex_count is not None:
            return cls._build(*_number_up_to(edges, vertex_count))
        return cls._build(*number_ends(_ends_of(edges)))

    @classmethod
    def _build(cls, labels: Labels, ends: Integers, notes: Iterable[str] = ()) -> Self:
        """The graph of an array with two vertex numbers for each edge, all below `len(labels)`."""
        check_size(len(labels), "vertices")
        arcs, dropped = _distinct_arcs(ends.reshape(-1, 2))
        check_size(len(arcs) // 2, "edges")
        return cls._of_arcs(labels, arcs, dropped, notes)

    @classmethod
    def _from_triangle(cls, lower: NDArray[np.bool_]) -> Self:
        """The graph of a square matrix that is False on and above its diagonal. O(n²), no sort."""
        tails, heads = (lower | lower.T).nonzero()
        return cls._of_arcs(Labels(range(len(lower))), tails << 32 | heads, _NOTHING_DROPPED, ())

    @classmethod
    def _of_arcs(cls, labels: Labels, arcs: Arcs, dropped: Dropped, notes: Iterable[str]) -> Self:
        """The graph of sorted arcs, among which each edge stands in both directions."""
        graph, vertices = cls.__new__(cls), len(labels)
        graph._labels = labels
        if vertices < len(_FIRST_ARCS):
            graph._start = arcs.searchsorted(_FIRST_ARCS[: vertices + 1]).astype(np.int32)
        elif vertices > 4 * len(arcs):  # Counting would take 20 bytes for each vertex.
            gaps = np.diff(arcs >> 32, prepend=-1, append=vertices)
            graph._start = np.repeat(np.arange(len(arcs) + 1, dtype=np.int32), gaps)
        else:
            graph._start = np.zeros(vertices + 1, np.int32)
            graph._start[1:] = np.bincount(arcs >> 32, minlength=vertices).cumsum()
        graph._neighbours = arcs.astype(np.int32)
        graph._dropped = dropped
        graph._notes = tuple(notes)
        return graph

    def _numbered(self) -> Self:
        """A copy of the graph, with each vertex's number for its label."""
        return self._with(_labels=Labels(range(self.vertex_count)))

    def _without_isolated(self) -> Self:
        """The graph of the vertices that have an edge, in their order."""
        kept = np.unique(self._neighbours)
        return self._with(
            _labels=Labels(self._labels.of(kept)),
            _start=np.append(self._start[kept], self._start[-1:]),
            _neighbours=kept.searchsorted(self._neighbours).astype(np.int32),
        )

    def _with(self, **changes: object) -> Self:
        graph = type(self).__new__(type(self))
        vars(graph).update(vars(self), **changes)
        return graph

    def _isolated(self) -> list[Any]:
        """The labels of the vertices that have no edge."""
        return self._labels.of(np.flatnonzero(self._start[1:] == self._start[:-1]))

    @property
    def vertex_count(self) -> int:
        """The number of vertices, isolated ones included."""
        return len(self._start) - 1

    @property
    def edge_count(self) -> int:
        """The number of distinct edges, without loops."""
        return len(self._neighbours) // 2

    @property
    def dropped(self) -> Dropped:
        """How many `loops`, `repeats` and `reverses` of edges the input had, and were left out."""
        return self._dropped

    @property
    def notes(self) -> tuple[str, ...]:
        """What was decided about the input, such as taking a file's first line for a header."""
        return self._notes

    def vertices(self) -> list[Any]:
        """The vertices' labels, in the order in which the solver numbers them from 0."""
        return self._labels.every()

    def edges(self) -> list[tuple[Any, Any]]:
        """Each edge once, as a pair of labels."""
        tails = np.repeat(np.arange(self.vertex_count), np.diff(self._start))
        is_upward = tails < self._neighbours
        ends = self._labels.of(tails[is_upward]), self._labels.of(self._neighbours[is_upward])
        return list(zip(*ends, strict=True))

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Dask and Ray unpickle arrays in place, where they need not be aligned."""
        vars(self).update(state)
        self._start = np.require(self._start, np.int32, ["C", "A"])
        self._neighbours = np.require(self._neighbours, np.int32, ["C", "A"])

    def __repr__(self) -> str:
        return f"<Graph of {self.vertex_count:,} vertices and {self.edge_count:,} edges>"


def check_size(count: int, what: str) -> None:
    """Refuse more vertices or edges than 32-bit indexes can serve."""
    if count > MAX_SIZE:
        raise InputError(f"{count:,} {what} are more than the limit of {MAX_SIZE:,}")


def refuse_other_kinds(edges: object) -> None:
    """Refuse what can be iterated, but not as edges. A grid's nodes would even pass for pairs."""
    if isinstance(edges, str | os.PathLike):
        raise InputError("expected edges, not a name: to read a file, call read_graph(path)")
    if hasattr(edges, "edges") or hasattr(edges, "tocoo"):
        raise InputError(f"expected edges, not a {type(edges).__name__}: call mvmatch.as_graph")
    if (isinstance(edges, Mapping) and not isinstance(edges, Set)) or hasattr(edges, "columns"):
        kind = type(edges).__name__
        raise InputError(f"expected pairs or an (m, 2) array, not a {kind}: call mvmatch.as_graph")


def integer_array(edges: NDArray[Any]) -> Integers:
    """An array of edges, if it has two columns and each value is a whole number."""
    if edges.dtype.kind in "bc":
        raise InputError(
            f"an array of edges must hold integers, not {edges.dtype}: "
            "for a matrix, call mvmatch.as_graph"
        )
    if is_masked(edges):
        raise InputError("the array of edges has masked entries: an edge has an end missing")
    edges = np.asarray(edges)
    if edges.shape == (0,):
        edges = edges.reshape(0, 2)
    if edges.ndim != 2 or edges.shape[1] != 2:
        raise InputError(f"an array of edges must have the shape (m, 2), not {edges.shape}")
    if edges.dtype.kind != "f":
        return edges
    # Past this bound, distinct integers round to one float.
    is_exact = (np.abs(edges) < 2.0 ** (np.finfo(edges.dtype).nmant + 1)) & (edges == edges.round())
    if not is_exact.all():
        raise InputError(f"an array of edges must hold exact integers, not {edges[~is_exact][0]}")
    return edges.astype(np.int64)


def _ends_of(edges: Pairs) -> Integers | list[Any]:
    is_numeric = isinstance(edges, np.ndarray) and edges.dtype.kind in "biufc"
    return integer_array(np.asanyarray(edges)) if is_numeric else ends_of_pairs(edges, "the edges")


def _number_up_to(edges: Pairs, vertex_count: int) -> tuple[Labels, Integers]:
    if not isinstance(vertex_count, Integral) or vertex_count < 0:
        raise InputError(f"vertex_count must be an integer, 0 or more, not {vertex_count!r}")
    check_size(vertex_count, "vertices")
    if isinstance(ends := _ends_of(edges), list):
        strays = [e for e in ends if not (isinstance(e, Integral) and 0 <= int(e) < vertex_count)]
    else:
        strays = ends[(ends < 0) | (ends >= vertex_count)][:1].tolist()
    if strays:
        raise InputError(
            f"with vertex_count={vertex_count}, a vertex is an integer from 0 to "
            f"{vertex_count - 1}, not {strays[0]!r}"
        )
    return Labels(range(vertex_count)), np.asarray(ends, np.int64)


def _distinct_arcs(ends: Integers) -> tuple[Arcs, Dropped]:
    """Both directions of each edge, sorted. Where nothing is dropped, that takes one sort."""
    ends = ends.astype(np.int64, copy=False)
    arcs = (ends @ _BOTH_WAYS).ravel()
    arcs.sort()
    if not np.count_nonzero(arcs[1:] == arcs[:-1]):  # A loop is its own reverse, so it shows too.
        return arcs, _NOTHING_DROPPED
    is_loop = ends[:, 0] == ends[:, 1]
    given = ends @ _BOTH_WAYS[0]
    loops = given[is_loop]
    given.sort()
    is_kept = _is_new(arcs)
    is_kept[arcs.searchsorted(loops)] = False
    directed = int(np.count_nonzero(_is_new(given))) - len({*loops.tolist()})
    arcs = arcs[is_kept]
    return arcs, Dropped(len(loops), len(ends) - len(loops) - directed, directed - len(arcs) // 2)


def _is_new(ascending: Arcs) -> NDArray[np.bool_]:
    is_new = np.ones(len(ascending), np.bool_)
    np.not_equal(ascending[1:], ascending[:-1], out=is_new[1:])
    return is_new
