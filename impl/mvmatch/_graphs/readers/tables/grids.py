"""A table's rows as a grid of numbers, with or without names above and in front."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mvmatch._errors import InputError
from mvmatch._graphs.readers.tables import shapes
from mvmatch._graphs.readers.tables.rows import Table

_TRUTHS = {"true": "1", "false": "0", "": "0"}


class Grid(NamedTuple):
    """One way to take the rows."""

    rows: list[str] | None
    columns: list[str] | None
    values: NDArray[np.float64]


def as_numbers(fields: list[str]) -> NDArray[np.float64] | None:
    """Their values, if each is a number, with a point or a comma, or a truth, or empty."""
    with suppress(ValueError):
        return np.array(fields, np.float64)
    with suppress(ValueError):
        return np.array([_TRUTHS.get(f.lower(), f).replace(",", ".") for f in fields], np.float64)
    return None


def trimmed(table: Table) -> Table:
    """Without the delimiter that some programs end each row with."""
    if table.delimiter is None or any(row.fields[-1] for row in table.sample):
        return table
    text = re.sub(rf"(?m){re.escape(table.delimiter)} *$", "", table.source.text)
    return Table(table.source._replace(text=text), table.has_comments)


def square_grids(table: Table) -> Iterator[Grid]:
    """Each way in which the rows are square. A long table is not read to its end."""
    width = len(table.sample[-1].fields) if table.sample else 0
    if width < 2 or as_numbers(table.sample[-1].fields[1:]) is None:
        return
    height = sum(1 for _ in islice(table.lines(), width + 2))
    for has_header, has_names in (True, True), (False, False), (True, False), (False, True):
        if height - has_header == width - has_names > 0:
            with suppress(InputError):
                yield read_grid(table, has_header, has_names)


def read_grid(table: Table, has_header: bool, has_names: bool) -> Grid:
    """Raises at the first row that does not fit. Only beside names may a cell be empty."""
    source, rows = table.source, table.rows()
    header = next(rows).fields if has_header else None
    names: list[str] = []
    values: list[NDArray[np.float64]] = []
    for row in rows:
        numbers = as_numbers(row.fields[has_names:])
        width = len(values[0]) if values else len(row.fields) - has_names
        if numbers is None or len(numbers) != width or not (has_names or all(row.fields)):
            raise source.unexpected(row.offset, f"a row of {width:,} numbers")
        if not np.isfinite(numbers).all():
            raise source.error_at(row.offset, "an entry is missing: put 0 where there is no edge")
        names.append(row.fields[0])
        values.append(numbers)
    if not values:
        raise source.error("the matrix has no row")
    if header is not None:
        header = header[1:] if has_names and len(header) > width else header
        if len(header) != width or not all(header) or not shapes.are_distinct(header):
            raise source.unexpected(table.sample[0].offset, f"{width:,} different names")
    if has_names and not (all(names) and shapes.are_distinct(names)):
        raise source.error("each row of the matrix must have a name of its own")
    return Grid(names if has_names else None, header, np.array(values))
