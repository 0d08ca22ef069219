"""A mapping from each vertex to its neighbours: the caller's own, or a NetworkX graph's."""

import reprlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import chain
from numbers import Number
from operator import methodcaller
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mvmatch._errors import InputError
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import number_labels, places_among, plain_integers
from mvmatch._graphs.objects.column_names import usual_columns
from mvmatch._graphs.objects.records import check_weights
from mvmatch._graphs.sides import two_sides_of


def from_mapping(mapping: Mapping[Any, Any], bipartite: bool) -> Graph:
    """Each key is a vertex, even one with no neighbour. A neighbour need not be a key."""
    _refuse_columns(mapping)
    ends: list[Any] = []
    for vertex, neighbours in mapping.items():
        for other in _neighbours(mapping, vertex, neighbours):
            ends += vertex, other
    inner = (value for value in mapping.values() if isinstance(value, Mapping))
    weights = (weight for value in inner for weight in value.values() if isinstance(weight, Number))
    check_weights(weights, "pass {vertex: list(others) for vertex, others in graph.items()}")
    if bipartite:
        return two_sides_of(ends, False, (), mapping)
    return Graph._build(*number_labels(ends, mapping))


def _refuse_columns(mapping: Mapping[Any, Any]) -> None:
    if not 2 <= len(mapping) <= 20 or not all(isinstance(key, str) for key in mapping):
        return
    names = list(mapping)
    places = usual_columns(names) or (
        (0, 1) if names[:2] in (["u", "v"], ["i", "j"], ["row", "col"]) else None
    )
    if places and all(hasattr(mapping[name], "__len__") for name in names):
        one, other = (names[place] for place in places)
        listed = {end for value in mapping.values() for end in value if isinstance(end, str)}
        if len(mapping[one]) == len(mapping[other]) and not listed & {*names}:
            raise InputError(
                f"the keys {one!r} and {other!r} may be columns or vertices: for columns pass "
                f"zip(graph[{one!r}], graph[{other!r}]), and for vertices pass the pairs"
            )


def _neighbours(mapping: Mapping[Any, Any], vertex: Any, value: Any) -> Iterable[Any]:
    is_single = isinstance(value, str | bytes) or not isinstance(value, Iterable)
    if is_single or (isinstance(value, tuple | frozenset) and _is_key(value, mapping)):
        raise InputError(
            f"a mapping must give each vertex's neighbours, but {reprlib.repr(vertex)} has "
            f"{reprlib.repr(value)}: if its items or its keys are the edges, pass a list of them"
        )
    neighbours = value.tolist() if hasattr(value, "tolist") else list(value)
    for other in neighbours:
        # (neighbour, weight) would pass for a vertex of its own.
        is_pair = isinstance(other, tuple) and len(other) == 2 and not _is_key(other, mapping)
        is_alike = isinstance(vertex, tuple) and is_pair and not isinstance(other[0], tuple)
        if is_pair and not is_alike and isinstance(other[1], Number | Mapping):
            raise InputError(
                f"{reprlib.repr(other)}, beside {reprlib.repr(vertex)}, may be a neighbour with a "
                "weight: drop the weights, or make that vertex a key too"
            )
    return list(neighbours)


def _is_key(value: Any, mapping: Mapping[Any, Any]) -> bool:
    try:
        return value in mapping
    except TypeError:
        return False


class Adjacency(NamedTuple):
    """A NetworkX graph's nodes and their entries, in order, read with no loop over the edges."""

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
        """The attributes of each entry's edge."""
        return chain.from_iterable(map(methodcaller("values"), self.rows))


def _places(nodes: list[Any], rows: list[Mapping[Any, Any]], count: int) -> NDArray[np.int64]:
    numbers = plain_integers(nodes)
    if numbers is not None and count and 0 <= numbers.min() <= numbers.max() < 4 * len(nodes):
        table = np.zeros(4 * len(nodes), np.int64)
        table[numbers] = np.arange(len(nodes))
        with suppress(TypeError):  # An entry equals its node, but may be no int: 1 + 0j is none.
            return table[np.fromiter(chain.from_iterable(rows), np.int64, count)]
    return places_among(nodes, chain.from_iterable(rows), count)
