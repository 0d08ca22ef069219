"""Signs of a matrix that are too weak to read it as one, and too strong to read it as edges."""

import numpy as np

from mvmatch._graphs.column_names import usual_columns
from mvmatch._graphs.matrices import is_binary
from mvmatch._graphs.readers.tables import shapes
from mvmatch._graphs.readers.tables.grids import Grid, as_numbers, square_grids
from mvmatch._graphs.readers.tables.rows import Table

_MATRIX = "a matrix: pass --format matrix, and --bipartite if its rows and columns differ"


def doubt(table: Table) -> str | None:
    """What the rows look like, if that is a matrix."""
    rows = [row.fields for row in table.sample]
    if usual_columns(rows[0]):
        return None
    if any(_is_like_a_square(table, grid) for grid in square_grids(table)):
        return _MATRIX
    if not rows[0][0] and len(rows[0]) > 2 and not shapes.are_integers(shapes.column(rows[1:], 0)):
        return f"{_MATRIX}. If the first column names the rows of edges, pass --columns 2,3"
    return _MATRIX if _would_have_two_vertices(rows) or _is_mostly_zeros(rows) else None


def _is_like_a_square(table: Table, grid: Grid) -> bool:
    """Three weighted edges are square too, and four with a time, so the values have to show it."""
    values, names = grid.values, grid.rows or grid.columns
    size, is_symmetric = len(values), np.array_equal(values, values.T)
    is_hollow = not values.diagonal().any()
    if size < 3 and not names:
        return not values.any()
    if size < 3 and names:
        # A first row of 0 and 1, or of numbers between spaces, is an edge like the two below it.
        is_edge = not grid.rows and shapes.are_numbers(names)
        is_edge &= not table.delimiter or shapes.counts_from(names) == 0
        return size == 2 and is_hollow and is_symmetric and not is_edge
    if size > 3 and (is_hollow or is_symmetric):
        return True
    if names:
        return is_hollow and is_symmetric
    has_fractions, has_signs = bool((values[:, :2] % 1).any()), is_binary(np.abs(values))
    is_laplacian = is_symmetric and bool(values.min() <= 0)
    return size > 5 or is_hollow or has_fractions or has_signs or is_laplacian


def _would_have_two_vertices(rows: list[list[str]]) -> bool:
    ends = {cell for row in rows[1:] for cell in row[:2]}
    return len(rows) > 3 and min(map(len, rows)) > 3 and ends <= {"0", "1"}


def _is_mostly_zeros(rows: list[list[str]]) -> bool:
    """Or zeros and ones, in a block of any shape."""
    has_corner = not rows[0][0]
    # Where there are rows enough, the first is left out in case it is a header of numbers.
    has_header = len(rows) > 3 or has_corner or as_numbers(rows[0][1:]) is None
    body = rows[1:] if has_header and len(rows) > 1 else rows
    has_names = has_corner or as_numbers(shapes.column(body, 0)) is None
    parsed = [as_numbers(row[has_names:]) for row in body]
    if not all(body[0][1:]) or len({*map(len, body)}) > 1 or any(row is None for row in parsed):
        return False
    values = np.array(parsed)
    if values.shape[1] < 3 or values.size < 8:
        return False
    if is_binary(values[:, 1:] if values.shape[1] > 3 else values):
        return True
    return bool(np.mean(values == 0) >= 0.4 and (values[:, :2] == 0).all(axis=1).any())
