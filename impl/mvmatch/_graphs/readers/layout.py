"""Where an edge list's table starts, and which two of its columns are the ends."""

import re
from collections.abc import Sequence
from itertools import islice, takewhile
from typing import NamedTuple

from mvmatch._errors import InputError
from mvmatch._graphs.readers.rows import NUMERAL, Row, find_delimiter, read_rows
from mvmatch._graphs.readers.source import Source

# The most rows above the edges, and how many more show what the edges look like.
_PREAMBLE, _SAMPLE = 10, 30

_END = (
    r"(?:{})[ _.-]?(?:node|vertex)?[ _.-]?(?:id|name)?|(?:node|vertex|id)[ _.-]?(?:id)?[ _.-]?[{}]"
)
_FROM = re.compile(_END.format("from|source|src|tail|start|left", "1a"), re.IGNORECASE)
_TO = re.compile(
    _END.format("to|target|tgt|dest|dst|destination|head|end|right", "2b"), re.IGNORECASE
)


class Layout(NamedTuple):
    """The shape of an edge list."""

    delimiter: str | None
    offset: int
    """Where the first row after any title starts."""
    columns: tuple[int, int]
    """From 0."""
    notes: list[str]

    def ends(self, row: Row) -> list[str]:
        """The two fields, with "" for one that the row lacks."""
        return [row.fields[column] if column < len(row.fields) else "" for column in self.columns]


def usual_columns(fields: list[str]) -> tuple[int, int] | None:
    """The places of the one field named like a source and the one named like a target."""
    tails, heads = ([i for i, f in enumerate(fields) if kind.fullmatch(f)] for kind in (_FROM, _TO))
    if len(tails) == len(heads) == 1:
        return tails[0], heads[0]
    return (0, 1) if tails[:1] == [0] and heads[:1] == [1] else None


def find_layout(source: Source, columns: Sequence[int | str] | None, header: bool | None) -> Layout:
    """The layout, from the caller's columns, else from a row of usual names, else the first two."""
    _check(columns)
    delimiter = find_delimiter(source)
    rows = list(islice(read_rows(source, delimiter), _PREAMBLE + _SAMPLE))
    if not rows:
        raise source.error("the file has comments only, and no edge")
    first, places, notes = None, (0, 1), []
    if columns is not None and any(isinstance(column, str) for column in columns):
        first, places = _named_columns(source, rows, columns)
    elif columns is not None:
        places = int(columns[0]) - 1, int(columns[1]) - 1
    elif header is not False and (found := _usual_header(rows)):
        first, places = found
        if set(places) != {0, 1}:
            notes.append(f"the ends are in columns {places[0] + 1} and {places[1] + 1}")
    layout = Layout(delimiter, 0, places, notes)
    if first is None:
        first = _title_length(layout, rows)
    if first > 0:
        notes.append(f"the text above line {source.line_at(rows[first].offset)} is a title")
    return layout._replace(offset=rows[first].offset)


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


def _named_columns(
    source: Source, rows: list[Row], columns: Sequence[int | str]
) -> tuple[int, tuple[int, int]]:
    names = [column for column in columns if isinstance(column, str)]
    for index, row in enumerate(rows[:_PREAMBLE]):
        if all(row.fields.count(name) == 1 for name in names):
            one, other = (row.fields.index(c) if isinstance(c, str) else c - 1 for c in columns)
            return index, (one, other)
    raise source.unexpected(rows[0].offset, f"a header with {' and '.join(map(repr, names))}")


def _usual_header(rows: list[Row]) -> tuple[int, tuple[int, int]] | None:
    """Such a row is no header if its names are vertices too, or if edges stand above it."""
    for index, row in enumerate(rows[:_PREAMBLE]):
        if places := usual_columns(row.fields):
            names = {row.fields[place] for place in places}
            others = (field for other in rows if other is not row for field in other.fields)
            full = [above for above in rows[:index] if _is_like(above, row)]
            return None if full or names.intersection(others) else (index, places)
    return None


def _is_like(row: Row, other: Row) -> bool:
    return len(row.fields) == len(other.fields) and all(row.fields[:2])


def _title_length(layout: Layout, rows: list[Row]) -> int:
    """A title's rows lack an end, or are text above both a header and rows of numbers."""
    words = list(takewhile(lambda row: _is_text(layout, row), rows[:_PREAMBLE]))
    below = [end for row in rows[len(words) :] for end in layout.ends(row)]
    count = len(words) - 1 if words and below and all(map(NUMERAL.fullmatch, below)) else 0
    while count < min(len(rows) - 1, _PREAMBLE) and _is_title(layout, rows[count]):
        count += 1
    return count


def _is_text(layout: Layout, row: Row) -> bool:
    return not all(map(NUMERAL.fullmatch, layout.ends(row))) and not NUMERAL.fullmatch(
        row.fields[0]
    )


def _is_title(layout: Layout, row: Row) -> bool:
    # A number alone is more likely half of an edge.
    return (
        not all(layout.ends(row)) and row.fields[0] != "" and not NUMERAL.fullmatch(row.fields[0])
    )
