"""A mapping from each vertex to its neighbours, as a graph."""

import reprlib
from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any

from mvmatch._errors import InputError
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import number_labels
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
