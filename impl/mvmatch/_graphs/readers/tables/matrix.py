"""A matrix as text: a row of numbers for each vertex, with or without names above and in front."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mvmatch._errors import InputError
from mvmatch._graphs.column_names import UNNAMED, usual_columns
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Labels, number_labels
from mvmatch._graphs.matrices import from_entries, is_adjacency, is_binary
from mvmatch._graphs.readers.options import Options
from mvmatch._graphs.readers.tables import shapes
from mvmatch._graphs.readers.tables.comments import notes_on_skipped
from mvmatch._graphs.readers.tables.rows import Row, Table
from mvmatch._graphs.readers.tables.vertex_names import as_labels

_TRUTHS = {"true": "1", "false": "0", "": "0"}


class Grid(NamedTuple):
    """One way to take the rows."""

    rows: list[str] | None
    columns: list[str] | None
    values: NDArray[np.float64]


def read(table: Table, options: Options) -> Graph:
    """An edge for each non-zero. Without names, the vertices count from 0."""
    if not table.sample:
        raise table.source.error("the file has comments only, and no row")
    table = _trimmed(table)
    if options.header is None and (graph := if_evident(table, options)):
        return graph
    first, last = table.sample[0].fields, table.sample[-1].fields
    has_corner = not first[0] or len(first) == len(last) - 1
    has_header = has_corner or _numbers(first[1:] or first) is None
    has_header = has_header if options.header is None else options.header
    has_names = (has_header and has_corner) or _numbers(last[:1]) is None
    return _graph(table, _grid(table, has_header, has_names), options)


def if_evident(table: Table, options: Options) -> Graph | None:
    """The graph, if the rows are square and can hardly be anything but its matrix."""
    if table.sample and len(table.sample) <= len(table.sample[-1].fields):
        table = _trimmed(table)
    for grid in _square_grids(table):
        if _is_evident(table, grid, options.bipartite):
            return _graph(table, grid, options, "the rows are read as a matrix")
    return None


def doubt(table: Table) -> str | None:
    """What the rows look like, if that is a matrix."""
    rows = [row.fields for row in table.sample]
    if usual_columns(rows[0]):
        return None
    advice = "a matrix: pass --format matrix, and --bipartite if its rows and columns differ"
    if any(_is_likely(table, grid) for grid in _square_grids(table)):
        return advice
    if not rows[0][0] and len(rows[0]) > 2 and not shapes.are_integers(shapes.column(rows[1:], 0)):
        return f"{advice}. If the first column names the rows of edges, pass --columns 2,3"
    ends = {cell for row in rows[1:] for cell in row[:2]}
    if len(rows) > 3 and min(map(len, rows)) > 3 and ends <= {"0", "1"}:
        return advice
    has_header = len(rows) > 1 and (not rows[0][0] or _numbers(rows[0][1:]) is None)
    body = rows[has_header or len(rows) > 3 :]  # A header may be numbers too.
    has_names = not rows[0][0] or _numbers(shapes.column(body, 0)) is None
    parsed = [_numbers(row[has_names:]) for row in body]
    if not all(body[0][1:]) or any(
        row is None or len(row) != len(body[0]) - has_names for row in parsed
    ):
        return None
    values = np.array(parsed)
    if values.shape[1] < 3 or values.size < 8:
        return None
    is_empty_edge = (values[:, :2] == 0).all(axis=1)
    is_sparse = np.mean(values == 0) >= 0.4 and bool(is_empty_edge.any())
    return (
        advice
        if is_binary(values) or (is_binary(values[:, 1:]) and values.shape[1] > 3) or is_sparse
        else None
    )


def _trimmed(table: Table) -> Table:
    """Some programs end each row with a delimiter."""
    if table.delimiter is None or any(row.fields[-1] for row in table.sample):
        return table
    text = re.sub(rf"(?m){re.escape(table.delimiter)} *$", "", table.source.text)
    return Table(table.source._replace(text=text), table.has_comments)


def _square_grids(table: Table) -> Iterator[Grid]:
    width = len(table.sample[-1].fields) if table.sample else 0
    if width < 2 or _numbers(table.sample[-1].fields[1:]) is None:
        return
    height = sum(1 for _ in islice(table.lines(), width + 2))
    for has_header, has_names in (True, True), (False, False), (True, False), (False, True):
        if height - has_header == width - has_names > 0:
            try:
                yield _grid(table, has_header, has_names)
            except InputError:
                continue


def _is_evident(table: Table, grid: Grid, bipartite: bool) -> bool:
    size, first = len(grid.values), table.sample[0].fields
    if grid.columns and usual_columns(grid.columns):
        return False
    if grid.rows and grid.columns:
        has_corner = len(first) == size or bool(UNNAMED.fullmatch(first[0]))
        is_same = set(grid.rows) == set(grid.columns)
        if is_same and (shapes.are_names(grid.rows) or (has_corner and not _may_be_index(grid))):
            return size > 1 or has_corner
        is_numbered = size > 2 and shapes.counts_from(grid.rows) is not None
        if not has_corner or not (is_same or is_numbered or bipartite):
            return False
    elif size < 3:
        return False
    return is_adjacency(grid.values) or (bipartite and is_binary(grid.values))


def _may_be_index(grid: Grid) -> bool:
    """pandas numbers the rows and the columns of two or three edges in the same way."""
    return len(grid.values) < 4 and shapes.counts_from(grid.rows or []) == 0


def _is_likely(table: Table, grid: Grid) -> bool:
    values = grid.values
    size, is_symmetric = len(values), np.array_equal(values, values.T)
    is_hollow = not values.diagonal().any()
    if size == 2 and not grid.rows and not grid.columns:
        return not values.any()
    if size < 3:
        names = grid.rows or grid.columns or []
        is_plain_edge = shapes.are_numbers(names) and (
            not table.delimiter or shapes.counts_from(names) == 0
        )
        return size == 2 and is_hollow and is_symmetric and not (is_plain_edge and not grid.rows)
    if grid.rows or grid.columns:
        return (is_hollow and size > 3) or (is_symmetric and (size > 3 or is_hollow))
    if is_binary(np.abs(values)):
        return True
    has_fractions = bool((values[:, :2] % 1).any())
    return (
        size > 5 or is_hollow or has_fractions or (is_symmetric and (size > 3 or values.min() <= 0))
    )


def _numbers(fields: list[str]) -> NDArray[np.float64] | None:
    for spelling in fields, None:
        try:
            texts = spelling or [_TRUTHS.get(f.lower(), f).replace(",", ".") for f in fields]
            values = np.array(texts, np.float64)
        except ValueError:
            continue
        return values
    return None


def _grid(table: Table, has_header: bool, has_names: bool) -> Grid:
    source, rows = table.source, table.rows()
    header = next(rows).fields if has_header else None
    names: list[Row] = []
    values: list[NDArray[np.float64]] = []
    for row in rows:
        numbers = _numbers(row.fields[has_names:])
        width = len(values[0]) if values else len(row.fields) - has_names
        if numbers is None or len(numbers) != width or not (has_names or all(row.fields)):
            raise source.unexpected(row.offset, f"a row of {width:,} numbers")
        if not np.isfinite(numbers).all():
            raise source.error_at(row.offset, "an entry is missing: put 0 where there is no edge")
        names.append(row._replace(fields=row.fields[:1]))
        values.append(numbers)
    if not values:
        raise source.error("the matrix has no row")
    if header is not None:
        header = header[1:] if has_names and len(header) > width else header
        if len(header) != width or not all(header) or not shapes.are_distinct(header):
            raise source.unexpected(table.sample[0].offset, f"{width:,} different names")
    fronts = [row.fields[0] for row in names] if has_names else None
    if fronts and not (all(fronts) and shapes.are_distinct(fronts)):
        raise source.error("each row of the matrix must have a name of its own")
    return Grid(fronts, header, np.array(values))


def _graph(table: Table, grid: Grid, options: Options, *notes: str) -> Graph:
    height, width = grid.values.shape
    rows, columns = grid.rows, grid.columns
    are_the_same = height == width and not options.bipartite
    if are_the_same and rows and columns and set(rows) != set(columns):
        # R numbers the rows of a matrix that has no names, and calls its columns V1, V2 and so on.
        are_the_same = is_adjacency(grid.values) and shapes.counts_from(rows) is not None
        rows = columns = (rows if columns[0] == "V1" else columns) if are_the_same else rows
        columns = columns if are_the_same else grid.columns
    if are_the_same:
        rows, columns = rows or columns, columns or rows
    (row_labels, tails), (column_labels, heads) = (
        _side(table, names, count, options) for names, count in ((rows, height), (columns, width))
    )
    places = np.argwhere(grid.values)
    ends = np.column_stack([tails[places[:, 0]], heads[places[:, 1]]])
    told = [*notes, *notes_on_skipped(table)]
    return from_entries(ends, row_labels, column_labels, not are_the_same, True, told)


def _side(
    table: Table, names: list[str] | None, count: int, options: Options
) -> tuple[Labels, NDArray[np.int64]]:
    """The labels, and the number of each row or column."""
    if names is None:
        return Labels(range(count)), np.arange(count)
    for name in names:
        table.source.check_label(name, None)
    labels, numbers = number_labels(as_labels(table.source, names, options.text_labels)[0], width=1)
    return labels, numbers.ravel().astype(np.int64)
