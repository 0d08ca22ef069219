"""The rows of an edge list as its judges see them, and what a judge returns."""

from typing import NamedTuple

from mvmatch._graphs.readers.tables.layout import Layout
from mvmatch._graphs.readers.tables.rows import Row, Table

Doubt = tuple[Row, str] | None
"""The row that raises it, and the cause with the flag that settles it."""

FIRST_TWO = "if the ends are the first two fields, pass --columns 1,2"


class Body(NamedTuple):
    """The rows to be judged, of which there is at least one."""

    table: Table
    layout: Layout
    header: Row | None
    rows: list[Row]
    cells: list[list[str]]

    @property
    def width(self) -> int:
        """Of the narrowest row."""
        return min(map(len, self.cells))

    @property
    def is_even(self) -> bool:
        """Whether all rows are as wide."""
        return len({*map(len, self.cells)}) == 1
