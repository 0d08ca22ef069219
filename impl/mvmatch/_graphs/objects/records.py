"""Edges that come as rows: pairs, triples with a weight, and arrays, which may be matrices."""

import reprlib
from collections.abc import Iterable, Mapping
from numbers import Number, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mvmatch._errors import InputError
from mvmatch._graphs.graph import Graph, integer_array
from mvmatch._graphs.labels import ends_of_pairs, is_masked, is_missing, number_ends
from mvmatch._graphs.objects.matrices import from_dense, is_adjacency, is_binary
from mvmatch._graphs.sides import two_sides_of


def from_ends(
    ends: Any, bipartite: bool, is_text: bool = False, notes: Iterable[str] = ()
) -> Graph:
    """The graph of an (m, 2) array of numbers, or of a flat list with two labels for each edge."""
    ends = ends if isinstance(ends, list) else integer_array(ends)
    if bipartite:
        return two_sides_of(ends, is_text, notes)
    return Graph._build(*number_ends(ends), notes)


def check_weights(weights: Iterable[Any], remedy: str) -> None:
    """Refuse weights under which a matching with the most edges need not be a heaviest."""
    first = None
    for weight in weights:
        # NetworkX gives an edge's attributes, or None for the one that it lacks.
        weight = weight.get("weight", 1) if isinstance(weight, Mapping) else weight
        weight = 1 if weight is None else _as_number(weight)
        if not isinstance(weight, Number | np.bool_) or is_missing(weight):
            fault = f"an edge has two ends and at most a weight, and {reprlib.repr(weight)} is none"
        elif first is None or weight == first:
            first = weight
            continue
        else:
            fault = f"the weights differ ({first} and {weight}), and mvmatch does not weigh edges"
        raise InputError(f"{fault}: for a matching with the most edges, {remedy}")


def _as_number(value: Any) -> Any:
    """A weight as a number, if it spells one. A reader of CSV gives each weight as text."""
    try:
        return float(value) if isinstance(value, str) else value
    except ValueError:
        return value


def from_rows(rows: list[Any], bipartite: bool) -> Graph:
    """The graph of pairs, of triples with one weight, or of the rows of a matrix."""
    width = len(rows[0]) if rows and isinstance(rows[0], list | tuple | np.ndarray) else 2
    if rows and all(_has_width(r, width) and {*map(type, r)} <= {bool, np.bool_} for r in rows):
        return _from_matrix(np.array(rows, np.bool_), bipartite)
    if width > 2 and all(_has_width(row, width) for row in rows):
        if (len(rows) == width or bipartite) and _are_numbers(rows):
            values = np.array(rows, np.float64)
            if is_adjacency(values) or is_binary(values) or (width > 3 and type(rows[0]) is list):
                return from_dense(values, bipartite)
        if width == 3:
            check_weights((row[2] for row in rows), "pass [edge[:2] for edge in edges]")
            rows = [(row[0], row[1]) for row in rows]
    return from_ends(ends_of_pairs(rows, "the edges"), bipartite)


def _has_width(row: Any, width: int) -> bool:
    return isinstance(row, list | tuple | np.ndarray) and len(row) == width


def _are_numbers(rows: list[Any]) -> bool:
    values: list[Any] = [value for row in rows for value in row]
    are_real = all(isinstance(value, Real | np.bool_) for value in values)
    return are_real and not any(abs(value) > 1e300 for value in values)


def from_array(array: NDArray[Any], bipartite: bool, is_text: bool = False) -> Graph:
    """Two columns of numbers are pairs and three are triples, unless they can only be a matrix."""
    if is_masked(array):
        raise InputError("the array has masked entries: an edge has an end missing")
    array = np.asarray(array)
    if array.dtype.kind not in "biufc":
        return from_rows(array.tolist(), bipartite)
    if array.ndim != 2:
        return from_ends(array, bipartite, is_text)
    if array.dtype.kind in "bc" or array.shape[1] not in (2, 3) or _is_matrix(array, bipartite):
        return _from_matrix(array, bipartite, is_text)
    if array.shape[1] == 3:
        or_matrix = ", or for a matrix array != 0" if bipartite or len(array) == 3 else ""
        check_weights(np.unique(array[:, 2])[:2].tolist(), f"pass array[:, :2]{or_matrix}")
        array = array[:, :2]
    return from_ends(array, bipartite, is_text)


def _from_matrix(array: NDArray[Any], bipartite: bool, is_text: bool = False) -> Graph:
    if array.shape[0] != array.shape[1] and not bipartite:
        raise InputError(
            f"an array of edges must be numbers of the shape (m, 2), not {array.dtype} of the "
            f"shape {array.shape}: transpose two rows of ends, or for a matrix that joins "
            "rows to columns pass bipartite=True"
        )
    if len(array) == 2 and array.dtype.kind in "iu" and not is_binary(array):
        raise InputError(
            "two rows may be ends or a matrix: pass array.T, or for a matrix array != 0"
        )
    return from_dense(array, bipartite, is_text)


def _is_matrix(array: NDArray[Any], bipartite: bool) -> bool:
    """Whether two or three columns of numbers are a matrix, and not pairs or triples."""
    rows, columns = array.shape
    if columns == 3:
        return (rows == 3 or bipartite) and (is_adjacency(array) or is_binary(array))
    if is_adjacency(array) and (array % 1).any():
        return True
    if bipartite and rows > 1 and is_binary(array):
        raise InputError(
            "two columns of 0 and 1 may be pairs or a matrix: "
            "pass array.tolist() for pairs, or array != 0 for a matrix"
        )
    return False
