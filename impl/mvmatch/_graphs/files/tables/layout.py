"""Where an edge list's table starts, and which two of its columns are the ends."""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from mvmatch._errors import InputError
from mvmatch._graphs.files.tables import shapes
from mvmatch._graphs.files.tables.rows import Row, Table
from mvmatch._graphs.files.text.spellings import NUMERAL, is_numeric
from mvmatch._graphs.objects.column_names import UNNAMED, usual_columns
from mvmatch._words import count

# The most rows above the edges.
_PREAMBLE = 10


class OnlyCommentsError(InputError):
    """The file has no row. That is no graph, but it is the empty matching."""


class Layout(NamedTuple):
    """The shape of an edge list."""

    rows: list[Row]
    """The sample, from the first row after any title."""
    columns: tuple[int, int] = (0, 1)
    """The columns of the two ends, counted from 0."""
    is_named: bool = False
    """Whether the first row has names that single these columns out."""
    has_header: bool = False
    """Whether the first row is certain to be no edge."""
    has_row_names: bool = False
    """Whether the rows below the first have one more field in front."""
    notes: tuple[str, ...] = ()

    def ends(self, row: Row) -> list[str]:
        """A row's two ends, with "" for one that the row lacks."""
        return [row.fields[column] if column < len(row.fields) else "" for column in self.columns]


def find_layout(table: Table, columns: Sequence[int | str] | None, header: bool | None) -> Layout:
    """The layout, from the caller's columns, else from a row of usual names, else the first two."""
    _check(columns)
    rows = table.sample
    if not rows:
        cause = "the file has comments only, and no edge: if they are rows, pass --no-comments"
        raise OnlyCommentsError(*table.source.error(cause).args)
    if columns is not None and any(isinstance(column, str) for column in columns):
        layout = _with_row_names(table, _named_columns(table, columns))
    elif columns is not None:
        layout = _below_title(Layout(rows, (int(columns[0]) - 1, int(columns[1]) - 1)), header)
    elif header is False:
        layout = _below_title(Layout(rows), header)
    else:
        layout = _usual_header(rows) or _with_index(_below_title(Layout(rows), header))
        layout = _with_row_names(table, layout)
    notes = []
    if set(layout.columns) != {0, 1} and (columns is None or layout.has_row_names):
        notes.append("the ends are in columns {} and {}".format(*(c + 1 for c in layout.columns)))
    if above := len(rows) - len(layout.rows):
        line = table.source.line_at(layout.rows[0].offset)
        notes.append(f"the text above line {line} is a title: {count(above, 'row')} skipped")
    return layout._replace(notes=tuple(notes))


def is_one_name_short(rows: list[Row]) -> bool:
    """Whether the rows under the first could each begin with a name for the row, as R writes."""
    below = [row.cells for row in rows[1:]]
    is_even = {len(cells) for cells in below} == {len(rows[0].cells) + 1}
    return is_even and len(rows[0].cells) > 1 and shapes.are_distinct(shapes.column(below, 0))


def _check(columns: Sequence[int | str] | None) -> None:
    if columns is not None and not (
        isinstance(columns, list | tuple)
        and len(columns) == 2
        and all(isinstance(c, str) or (isinstance(c, int) and 1 <= c < 2**31) for c in columns)
        and columns[0] != columns[1]
    ):
        raise InputError(
            f"the columns must be two different names or numbers from 1, not {columns!r}"
        )


def _named_columns(table: Table, columns: Sequence[int | str]) -> Layout:
    names, rows = [column for column in columns if isinstance(column, str)], table.sample
    for index, row in enumerate(rows[:_PREAMBLE]):
        if all(row.fields.count(name) == 1 for name in names):
            one, other = (row.fields.index(c) if isinstance(c, str) else c - 1 for c in columns)
            return Layout(rows[index:], (one, other), is_named=True, has_header=True)
    expected = f"a header with {' and '.join(map(repr, names))}"
    raise table.source.unexpected(rows[0].offset, expected)


def _usual_header(rows: list[Row]) -> Layout | None:
    """The layout under a row of usual names, unless they are vertices or edges stand above."""
    for index, row in enumerate(rows[:_PREAMBLE]):
        if places := usual_columns(row.fields):
            layout = Layout(rows[index:], places, is_named=True, has_header=set(places) != {0, 1})
            below = [other for other in rows[index:] if other.fields != row.fields]
            labels = {field for other in below for field in other.fields}
            # Beside node3, the names node1 and node2 are an edge.
            stems = {name[:-1] for name in layout.ends(row) if name[-1] in "12abAB"}
            has_kin = any(label[:-1] in stems for label in labels)
            alike = [above.fields for above in rows[:index] if len(above.fields) == len(row.fields)]
            full = [fields for fields in alike if all(fields[:2])]
            has_numbers = all(shapes.are_numbers(layout.ends(other)) for other in below)
            are_titles = has_numbers and all(map(shapes.are_names, full))
            is_edge = has_kin or labels.intersection(layout.ends(row)) or (full and not are_titles)
            return None if is_edge else layout
    return None


def _with_index(layout: Layout) -> Layout:
    """pandas and R leave the name of a column of row numbers empty."""
    first, *below = (row.cells for row in layout.rows)
    is_unnamed = len(first) > 2 and UNNAMED.fullmatch(first[0]) and all(first[1:3])
    if not is_unnamed or not shapes.are_integers(shapes.column(below, 0)):
        return layout
    if first[0] and not (below and shapes.are_names(first)):
        return layout
    return layout._replace(columns=(1, 2), has_header=True)


def _with_row_names(table: Table, layout: Layout) -> Layout:
    """Shift the columns if a header lacks a name for what can only be row numbers."""
    first, *below = (row.cells for row in layout.rows)
    if not is_one_name_short(layout.rows) or not shapes.are_names(first):
        return layout
    numbers, (one, other) = shapes.column(below, 0), layout.columns
    ends = [cell for cells in below for cell in (cells[one + 1 : one + 2] + cells[other + 1 :][:1])]
    are_quoted = table.is_quoted(layout.rows[0]) and all(map(table.is_quoted, layout.rows[1:]))
    is_counted = shapes.counts_from(numbers) is not None
    makes_loops = is_counted and shapes.has_loop(below, 0) and not shapes.has_loop(below, 1)
    if not shapes.are_integers(numbers) or not (
        are_quoted or (layout.is_named and (makes_loops or (is_counted and shapes.are_names(ends))))
    ):
        return layout
    return layout._replace(columns=(one + 1, other + 1), has_header=True, has_row_names=True)


def _below_title(layout: Layout, header: bool | None) -> Layout:
    """A title's rows lack an end, or are prose above both a header and rows of numbers."""
    rows = layout.rows
    words = list(takewhile(lambda row: _is_text(layout, row), rows[:_PREAMBLE]))
    below = [end for row in rows[len(words) :] for end in layout.ends(row)]
    length = 0
    if header is not False and words and below and shapes.are_numbers(below):
        # A row that is as wide as those of numbers could be an edge between names.
        width = len(rows[len(words)].cells)
        if header or all(len(row.cells) != width for row in words[:-1]):
            length = len(words) - 1
    while length < min(len(rows) - 1, _PREAMBLE) and _is_title(layout, rows[length]):
        if header and is_one_name_short(rows[length:]):
            return layout._replace(rows=rows[length:], has_header=True)
        length += 1
    return layout._replace(rows=rows[length:])


def _is_text(layout: Layout, row: Row) -> bool:
    return not all(map(is_numeric, layout.ends(row))) and not is_numeric(row.fields[0])


def _is_title(layout: Layout, row: Row) -> bool:
    # A number alone is more likely half of an edge, and so is a name beside an empty field.
    is_half = len(row.fields) == 2 and row is not layout.rows[0]
    is_word = bool(row.fields[0]) and not NUMERAL.fullmatch(row.fields[0])
    return is_word and not is_half and not all(layout.ends(row))
