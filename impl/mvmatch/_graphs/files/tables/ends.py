"""Taking the two ends from each row of an edge list."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from mvmatch._graphs.files.tables import shapes
from mvmatch._graphs.files.tables.bulk import read_in_bulk
from mvmatch._graphs.files.tables.layout import Layout
from mvmatch._graphs.files.tables.names import Names, coded
from mvmatch._graphs.files.tables.rows import Row, Table
from mvmatch._graphs.files.text.spellings import INTEGER, as_integer
from mvmatch._graphs.labels import Integers
from mvmatch._graphs.objects.column_names import is_usual_name, usual_columns


@dataclass
class Ends:
    """The ends of the rows below the first, until `settle` has dealt with the other rows."""

    table: Table
    layout: Layout
    values: Integers
    """An (m, 2) array of places among `names`, or of integer labels if `names` is None."""
    names: Names | None
    aside: list[Row] = field(default_factory=list)
    """Rows that have usual names, and so may be headers."""
    repeats: int = 0
    """How many rows repeat a first row of text. They are edges if it is one, else headers."""
    is_uneven: bool = False
    """Whether a row after the sample is of a shape that the sample lacks."""
    headers: int = 0
    empty_rows: int = 0

    @property
    def rows(self) -> int:
        """How many rows have both ends."""
        return len(self.values)

    @cached_property
    def span(self) -> tuple[int, int] | None:
        """The lowest and the highest label below the first row, if all labels are integers."""
        if self.names is None:
            return int(self.values.min()), int(self.values.max())
        if not self.names or not shapes.are_integers(self.names):
            return None
        numbers = [as_integer(name) or 0 for name in self.names]
        return min(numbers), max(numbers)

    def fits(self, vertices: int) -> bool:
        """Whether the labels could be those of so many vertices, from 0 or from 1."""
        low, high = self.span or (-1, -1)
        return low >= 0 and high < vertices + min(low, 1)

    def has_reverses(self) -> bool:
        """Whether each edge stands in both directions."""
        tails, heads = self.values.T.tolist()
        return {*zip(tails, heads, strict=True)} == {*zip(heads, tails, strict=True)}

    def settle(self, is_first_an_edge: bool) -> None:
        """Take in the first row if it is an edge, and those set aside that are no headers."""
        first = self.layout.rows[0]
        edges = [first] if is_first_an_edge else []
        for row in self.aside:
            if self._is_header(row, is_first_an_edge):
                self.headers += 1
            else:
                edges.append(row)
        fields = [end for row in edges for end in both_ends(self.table, self.layout, row)]
        for end in fields:
            self.table.source.check_label(end, first.offset)
        fields += fields[:2] * self.repeats if is_first_an_edge else []
        self.headers += 0 if is_first_an_edge else self.repeats
        if self.names is None and not all(INTEGER.fullmatch(f) and len(f) < 19 for f in fields):
            self.values, self.names = _coded_ends([*map(str, self.values.ravel().tolist())])
        if self.names is not None:
            self.values = self.names.add(fields, self.values)
        if numbers := [*map(int if self.names is None else self.names.place, fields)]:
            self.values = np.concatenate([np.reshape(numbers, (-1, 2)), self.values])

    def _is_header(self, row: Row, is_first_an_edge: bool) -> bool:
        places = usual_columns(row.fields) or (0, 1)
        is_known = any(row.fields[place] in (self.names or ()) for place in places)
        if is_known or (is_first_an_edge and not shapes.are_numbers(self.names or ())):
            return False
        if {place + self.layout.has_row_names for place in places} != set(self.layout.columns):
            cause = "this header has the ends in other columns than the rows above: split the file"
            raise self.table.source.error_at(row.offset, cause)
        return True


def read_ends(table: Table, layout: Layout) -> Ends:
    """The ends of the rows below the first."""
    if not layout.has_header:
        both_ends(table, layout, layout.rows[0])
    if len(layout.rows) == 1:
        return Ends(table, layout, *_coded_ends([]))
    if found := read_in_bulk(table, layout):
        table.source.check_count(len(found[1] or ()) // 2, "vertices")
        return Ends(table, layout, *found)
    return _row_by_row(table, layout)


def both_ends(table: Table, layout: Layout, row: Row) -> list[str]:
    """A row's two ends. A row with half an edge is refused."""
    ends = layout.ends(row)
    if not all(ends):
        one, other = (column + 1 for column in layout.columns)
        expected = f"the two ends of an edge in columns {one} and {other} (see --columns, --format)"
        raise table.source.unexpected(row.offset, expected)
    return ends


def _row_by_row(table: Table, layout: Layout) -> Ends:
    source, first, fields = table.source, layout.rows[0].fields, list[str]()
    ends = Ends(table, layout, *_coded_ends([]))
    names, (one, other) = dict[str, str](), layout.columns
    is_text = shapes.are_names(first[:2])
    shapes_seen = {_shape(row.fields) for row in layout.rows[1:]}
    for row in table.rows(layout.rows[1].offset):
        cells = row.fields
        if is_text and cells == first:
            ends.repeats += 1
            continue
        pair = layout.ends(row)
        if pair[0] not in names or pair[1] not in names:
            if not any(pair) and len(cells) > max(one, other):
                ends.empty_rows += 1
                continue
            if any(map(is_usual_name, pair)) and usual_columns(cells):
                ends.aside.append(row)
                continue
            for end in both_ends(table, layout, row):
                source.check_label(end, row.offset)
                names.setdefault(end, end)
            if len(names) % 4096 < 2:  # A number may have two spellings.
                source.check_count(len(names) // 2, "vertices")
        fields += names[pair[0]], names[pair[1]]
        ends.is_uneven |= _shape(cells) not in shapes_seen
    ends.values, ends.names = _coded_ends(fields)
    return ends


def _coded_ends(fields: list[str]) -> tuple[Integers, Names]:
    places, names = coded(fields)
    return places.reshape(-1, 2), names


def _shape(fields: list[str]) -> tuple[int, bool]:
    """The number of fields, and whether a word follows the first two."""
    return len(fields), len(fields) > 2 and fields[2][:1].isalpha()
