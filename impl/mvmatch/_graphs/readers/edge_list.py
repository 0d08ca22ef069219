"""Edge lists (SNAP, KONECT, CSV): a row for each edge, with its ends in two of the fields."""

import io
import re
import unicodedata
from collections.abc import Iterator
from typing import Any

import numpy as np

from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Integers, Labels, number_integers, number_labels
from mvmatch._graphs.readers.first_row import decide_role
from mvmatch._graphs.readers.layout import Layout, find_layout
from mvmatch._graphs.readers.named import GUESSED
from mvmatch._graphs.readers.numbered import NUMBER, declared_vertices, two_sides
from mvmatch._graphs.readers.options import Options
from mvmatch._graphs.readers.rows import INTEGER, NUMERAL, Row, as_integer, read_rows
from mvmatch._graphs.readers.source import Source

Ends = Integers | list[Any]
"""An (m, 2) array of integer labels, or a flat list with two labels for each edge."""

_KONECT = re.compile(rf"\s*% *(sym|asym|bip)\b.*(?:\n% *({NUMBER}) +{NUMBER} +{NUMBER} *\n)?")


def read(source: Source, options: Options) -> Graph:
    """The graph of an edge list. If every label is a whole number, the labels are ints."""
    konect = _KONECT.match(source.text)
    header = False if konect and options.header is None else options.header
    layout = find_layout(source, options.columns, header)
    if any(isinstance(column, str) for column in options.columns or ()):
        header = True
    rows = edge_rows(source, layout, layout.offset)
    first, second = next(rows, None), next(rows, None)
    if first is None:
        raise source.unexpected(layout.offset, "the two ends of an edge")
    ends = _ends_from(source, layout, second) if second else []
    if isinstance(ends, list):
        others, count = number_labels(ends)[0], len(ends) // 2
    else:  # Of integer labels, only the span matters.
        others, count = Labels(np.array([ends.min(), ends.max()])), len(ends)

    role = decide_role(source, layout, first, second, others, count, header)
    line, notes = source.line_at(first.offset), layout.notes
    if role == "edge":
        ends, count = _with_first(source, layout, first, ends), count + 1
    else:
        what = "counts the vertices and edges" if role == "counts" else "is a header"
        notes.append(f"line {line} {what}, so it is no edge")
    if konect and count < int(konect[2] or 0):
        cause = f"{int(konect[2]):,} edges are declared, but {count:,} follow"
        raise source.error(cause, source.line_at(konect.start(2)))
    if options.columns is None and sum(map(bool, (second or first).fields)) > 2:
        notes.append("other columns are ignored: to pick the two ends, pass --columns")
    if isinstance(ends, list) and ends and isinstance(ends[0], str):
        notes += _notes_on_names(source, set(ends))

    if options.bipartite or (konect and konect[1] == "bip"):
        return _bipartite(ends, notes)
    if role == "counts":
        labels, numbers = _counted(source, as_integer(layout.ends(first)[0]) or 0, line, ends)
    else:
        labels, numbers = number_labels(ends) if isinstance(ends, list) else number_integers(ends)
    return Graph._build(labels, numbers, notes)


def edge_rows(source: Source, layout: Layout, offset: int) -> Iterator[Row]:
    """The rows that have both ends. One with neither is empty, and one with half an edge is bad."""
    for row in read_rows(source, layout.delimiter, offset):
        ends = layout.ends(row)
        if all(ends):
            for end in ends:
                source.check_label(end, row.offset)
            yield row
        elif any(ends) or len(row.fields) <= max(layout.columns):
            one, other = (column + 1 for column in layout.columns)
            expected = f"the two ends of an edge in columns {one} and {other} (see --columns)"
            raise source.unexpected(row.offset, expected)


def _ends_from(source: Source, layout: Layout, row: Row) -> Ends:
    loaded = _load_integers(source, layout, row)
    return _labels_from(source, layout, row.offset) if loaded is None else loaded


def _load_integers(source: Source, layout: Layout, row: Row) -> Integers | None:
    """The edges from this row on, if NumPy can read them. It is many times faster."""
    body = source.text[row.offset :]
    # NumPy would read 007 or +7 as 7, and has its own idea of quotes.
    if re.search(r"0(?<![0-9.]0)[0-9]", body) or "+" in body or '"' in body:
        return None
    # Rows of integers are read whole, so that NumPy notices if their lengths differ.
    is_whole = all(INTEGER.fullmatch(field) for field in row.fields)
    if not is_whole and re.search(r"\n[ \t]*[#%/`]", body):  # Or a comment could pass for a row.
        return None
    columns = None if is_whole else layout.columns
    try:
        lines = io.StringIO(body)
        table = np.loadtxt(lines, np.int64, None, layout.delimiter, usecols=columns, ndmin=2)
    except ValueError:
        return None
    is_exact = not is_whole or (table.shape[1] == 2 and layout.columns == (0, 1))
    return table if is_exact else table.take(layout.columns, axis=1)


def _labels_from(source: Source, layout: Layout, offset: int) -> list[Any]:
    fields: list[str] = []
    # Rows of several lengths can be something else: adjacency lists, or names with spaces.
    lengths: dict[bool, set[int]] = {True: set(), False: set()}
    for row in edge_rows(source, layout, offset):
        fields += layout.ends(row)
        is_numbers = all(field.isdecimal() for field in row.fields)
        is_words = layout.delimiter is None and not any(
            NUMERAL.fullmatch(f) or f[:1] in "{#" for f in row.fields[:3]
        )
        if is_numbers or is_words:
            lengths[is_numbers].add(len(row.fields))
        if len(lengths[True]) == 3:
            cause = "rows of three lengths: for adjacency lists, pass --format metis"
            raise source.error(cause, source.line_at(row.offset))
        if len(lengths[False]) == 2:
            cause = (
                "rows of different lengths: quote names that have spaces, or part them by commas"
            )
            raise source.error(cause, source.line_at(row.offset))
    integers = {field: as_integer(field) for field in set(fields)}
    return fields if None in integers.values() else [integers[field] for field in fields]


def _with_first(source: Source, layout: Layout, first: Row, ends: Ends) -> Ends:
    pair = [as_integer(field) for field in layout.ends(first)]
    if isinstance(ends, np.ndarray) and all(end is not None and abs(end) < 2**63 for end in pair):
        return np.concatenate([np.array([pair], np.int64), ends])
    return _labels_from(source, layout, first.offset)


def _notes_on_names(source: Source, names: set[str]) -> list[str]:
    notes = [GUESSED] if source.is_guessed else []
    seen: dict[str, str] = {}
    for name in sorted(names):
        twin = seen.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
        if twin != name:
            return [*notes, f"{twin!a} and {name!a} look alike, but are two vertices"]
    return notes


def _counted(source: Source, count: int, line: int, ends: Ends) -> tuple[Labels, Integers]:
    """The vertices that a line of counts declares: from 0 if that one has an edge, else from 1."""
    from_one = declared_vertices(source, count, line)
    numbers = np.array(ends, np.int64).reshape(-1, 2)
    return (Labels(range(count)), numbers) if numbers.min() == 0 else (from_one, numbers - 1)


def _bipartite(ends: Ends, notes: list[str]) -> Graph:
    table = np.array(ends, object).reshape(-1, 2) if isinstance(ends, list) else ends
    (rows, tails), (columns, heads) = (np.unique(side, return_inverse=True) for side in table.T)
    return two_sides(rows.tolist(), columns.tolist(), np.column_stack([tails, heads]), notes)
