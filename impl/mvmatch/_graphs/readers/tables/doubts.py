"""Whether rows are evidently edges, with their ends where they would be looked for."""

from mvmatch._graphs.readers.tables import column_doubts, row_doubts, shapes
from mvmatch._graphs.readers.tables.body import Body
from mvmatch._graphs.readers.tables.layout import Layout
from mvmatch._graphs.readers.tables.rows import Table

_ALWAYS = (
    column_doubts.row_names,
    column_doubts.split_names,
    row_doubts.cut_off,
    column_doubts.named_otherwise,
)
_UNLESS_NAMED = (
    row_doubts.bare_lists,
    row_doubts.list_in_a_field,
    row_doubts.uneven,
    column_doubts.two_delimiters,
    column_doubts.other_pair,
    column_doubts.index,
    row_doubts.sideways,
)


def seems_to_have_header(layout: Layout, header: bool | None) -> bool:
    """A first guess, from the sample alone."""
    first, *below = (row.cells for row in layout.rows[:2])
    is_text_above = shapes.are_names(first) and not all(map(shapes.are_names, below))
    return header or layout.is_named or layout.has_header or (header is None and is_text_above)


def refuse_in_doubt(table: Table, layout: Layout, has_header: bool, is_told: bool = False) -> None:
    """Raise, naming the flag that settles it. `is_told`: the caller has named the columns."""
    header = layout.rows[0] if has_header else None
    rows = [r for r in layout.rows if r.cells[1:] and not (header and r.fields == header.fields)]
    body = Body(table, layout, header, rows, [row.cells for row in rows])
    is_named = has_header and (layout.is_named or layout.has_header)
    judges = _ALWAYS[:1] if is_told else _ALWAYS if is_named else _ALWAYS + _UNLESS_NAMED
    for judge in judges if rows else ():
        if doubt := judge(body):
            raise table.source.error_at(doubt[0].offset, doubt[1])
