"""A matrix as text: a row of numbers for each vertex."""

import numpy as np
from numpy.typing import NDArray

from mvmatch._graphs.column_names import UNNAMED, usual_columns
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Labels, number_labels
from mvmatch._graphs.matrices import from_entries, is_adjacency, is_binary
from mvmatch._graphs.readers.options import Options
from mvmatch._graphs.readers.tables import shapes
from mvmatch._graphs.readers.tables.comments import notes_on_skipped
from mvmatch._graphs.readers.tables.grids import Grid, as_numbers, read_grid, square_grids, trimmed
from mvmatch._graphs.readers.tables.rows import Table
from mvmatch._graphs.readers.tables.vertex_names import label_each


def read(table: Table, options: Options) -> Graph:
    """An edge for each non-zero. Without names, the vertices count from 0."""
    table = trimmed(table)
    if not table.sample:
        raise table.source.error("the file has no row")
    if options.header is None and (graph := if_evident(table, options)):
        return graph
    first, last = table.sample[0].fields, table.sample[-1].fields
    has_corner = not first[0] or len(first) == len(last) - 1
    has_header = has_corner or as_numbers(first[1:] or first) is None
    has_header = has_header if options.header is None else options.header
    has_names = (has_header and has_corner) or as_numbers(last[:1]) is None
    return _graph(table, read_grid(table, has_header, has_names), options)


def if_evident(table: Table, options: Options) -> Graph | None:
    """The graph, if the rows are square and can hardly be anything but its matrix."""
    if table.sample and len(table.sample) <= len(table.sample[-1].fields):
        table = trimmed(table)
    for grid in square_grids(table):
        if _is_evident(table, grid, options.bipartite):
            return _graph(table, grid, options, "the rows are read as a matrix")
    return None


def _is_evident(table: Table, grid: Grid, bipartite: bool) -> bool:
    size, first = len(grid.values), table.sample[0].fields
    if grid.columns and usual_columns(grid.columns):
        return False
    has_the_values = is_adjacency(grid.values) or (bipartite and is_binary(grid.values))
    if not grid.rows or not grid.columns:
        return size > 2 and has_the_values
    has_corner = len(first) == size or bool(UNNAMED.fullmatch(first[0]))
    start = shapes.counts_from(grid.rows)
    if set(grid.rows) != set(grid.columns):
        return has_corner and has_the_values and (bipartite or (size > 2 and start is not None))
    if shapes.are_names(grid.rows):
        return has_corner or size > 1
    # pandas numbers the rows and the columns of two or three edges in the same way.
    return has_corner and (has_the_values or size > 3 or start != 0)


def _graph(table: Table, grid: Grid, options: Options, *notes: str) -> Graph:
    height, width = grid.values.shape
    is_bipartite = options.bipartite or height != width or _has_two_sides(grid)
    names = grid.rows, grid.columns
    if not is_bipartite and set(grid.rows or ()) != set(grid.columns or ()):
        # R calls the columns of a matrix that has no names V1, V2 and so on.
        own = grid.rows if grid.rows and (grid.columns or ["V1"])[0] == "V1" else grid.columns
        names = own, own
    rows, tails = _side(table, names[0], height, options)
    columns, heads = _side(table, names[1], width, options)
    places = np.argwhere(grid.values)
    ends = np.column_stack([tails[places[:, 0]], heads[places[:, 1]]])
    return from_entries(ends, rows, columns, is_bipartite, True, [*notes, *notes_on_skipped(table)])


def _has_two_sides(grid: Grid) -> bool:
    """Whether the rows have other names than the columns, and not mere numbers."""
    if not grid.rows or not grid.columns or set(grid.rows) == set(grid.columns):
        return False
    return shapes.counts_from(grid.rows) is None or not is_adjacency(grid.values)


def _side(
    table: Table, names: list[str] | None, count: int, options: Options
) -> tuple[Labels, NDArray[np.int64]]:
    """The labels, and the number of each row or column."""
    if names is None:
        return Labels(range(count)), np.arange(count)
    for name in names:
        table.source.check_label(name, None)
    labels, numbers = number_labels(
        label_each(table.source, names, options.text_labels)[0], width=1
    )
    return labels, numbers.ravel().astype(np.int64)
