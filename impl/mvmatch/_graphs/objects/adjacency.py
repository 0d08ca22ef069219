"""A NetworkX graph's adjacency as arrays, with no loop over its edges in Python."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import chain
from operator import methodcaller
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mvmatch._graphs.labels import plain_integers


class Adjacency(NamedTuple):
    """The nodes in the graph's order, and each one's entries in theirs."""

    nodes: list[Any]
    rows: list[Mapping[Any, Any]]
    ends: NDArray[np.int64]
    """For each entry, the places in `nodes` of its own node and of its neighbour."""

    @classmethod
    def of(cls, graph: Any) -> "Adjacency":
        """Read from the dicts themselves, since a view of each costs more than its edges."""
        nodes = list(graph._adj)
        rows = list(graph._adj.values())
        degrees = np.fromiter(map(len, rows), np.int64, len(rows))
        ends = np.empty((int(degrees.sum()), 2), np.int64)
        ends[:, 0] = np.repeat(np.arange(len(nodes)), degrees)
        ends[:, 1] = _places(nodes, rows, len(ends))
        return cls(nodes, rows, ends)

    def attributes(self) -> Iterator[Mapping[Any, Any]]:
        """Those of each entry."""
        return chain.from_iterable(map(methodcaller("values"), self.rows))


def _places(nodes: list[Any], rows: list[Mapping[Any, Any]], count: int) -> NDArray[np.int64]:
    numbers = plain_integers(nodes)
    if numbers is not None and count and 0 <= numbers.min() <= numbers.max() < 4 * len(nodes):
        table = np.zeros(4 * len(nodes), np.int64)
        table[numbers] = np.arange(len(nodes))
        with suppress(TypeError):  # An entry equals its node, but may be no int: 1 + 0j is none.
            return table[np.fromiter(chain.from_iterable(rows), np.int64, count)]
    place = dict(zip(nodes, range(len(nodes)), strict=True))
    return np.fromiter(map(place.__getitem__, chain.from_iterable(rows)), np.int64, count)
