"""Signs that a row is not one edge."""

import re

from mvmatch._graphs.column_names import usual_columns
from mvmatch._graphs.readers.spellings import INTEGER, as_integer, loosely
from mvmatch._graphs.readers.tables import shapes
from mvmatch._graphs.readers.tables.body import FIRST_TWO, Body, Doubt

_AS_EDGES = "pass --format edgelist"


def cut_off(body: Body) -> Doubt:
    """The last row has no line end, and fewer fields than all the others."""
    text = body.table.source.text
    start = text.rfind("\n") + 1
    last = next(body.table.rows(start), None) if '"' not in text[start:] else None
    widths = {len(row.fields) for row in body.rows if row.offset != start}
    if last and len(widths) == 1 and 1 < len(last.fields) < min(widths) and len(body.rows) > 2:
        return last, f"the file looks cut off in its last row: if it is whole, {_AS_EDGES}"
    return None


def bare_lists(body: Body) -> Doubt:
    """Row v has the neighbours of v, and not v itself."""
    for start in (0, 1) if max(map(len, body.cells)) > 2 and len(body.cells) > 3 else ():
        numbered = [[str(number), *row] for number, row in enumerate(body.cells, start)]
        if shapes.is_closed(numbered) and shapes.is_symmetric(numbered):
            return body.rows[0], (
                "each row may list one vertex's neighbours: put that vertex first and pass "
                f"--format adjlist, or for an edge list {_AS_EDGES}"
            )
    return None


def list_in_a_field(body: Body) -> Doubt:
    """A vertex, and then all its neighbours in the second field."""
    firsts = set(shapes.column(body.cells, 0))
    for row in body.rows if len(firsts) == len(body.rows) else ():
        one, other = row.fields[:2]
        splits = (re.findall(part, other) for part in (r"[^\s,;|]+", r"\([^()]*\)|[^,;|]+"))
        is_list = any(
            len(parts) > 1 and all(part.strip() in firsts or part.isdecimal() for part in parts)
            for parts in splits
        )
        is_list &= other not in firsts and loosely(other) is None
        if is_list or (re.fullmatch(r"\[.*\]", other) and one[:1] != "["):
            return row, f"the second field looks like a list, and not like one end: {FIRST_TWO}"
    return None


def uneven(body: Body) -> Doubt:
    """Some rows go on with more of what the ends are."""
    widths = {*map(len, body.cells)}
    if len(widths) == 1 or (body.header and max(widths) <= len(body.header.cells)):
        return None
    labels = {cell for cells in body.cells for cell in cells[:2]}
    more = {cell for cells in body.cells for cell in cells[2:]}
    is_numbered = all(map(INTEGER.fullmatch, labels))
    are_alike = all(map(INTEGER.fullmatch, more)) if is_numbered else shapes.are_names(more)
    has_own_rows = shapes.are_distinct(shapes.column(body.cells, 0))
    if are_alike and (has_own_rows or (len(widths) > 2 if is_numbered else more & labels)):
        odd = next(row for row in body.rows if len(row.cells) != len(body.cells[0]))
        advice = "for adjacency lists pass --format adjlist or --format metis"
        return odd, f"rows of different lengths: {advice}, and for an edge list {_AS_EDGES}"
    return None


def sideways(body: Body) -> Doubt:
    """All first ends are in one row and all second ends in the next, or every end in one row."""
    cells = body.cells
    if len(cells) > 2 or not body.is_even:
        return None
    if len(cells) == 1:
        is_likely = body.header is None and _is_one_long_row(
            cells[0], body.table.line_of(body.rows[0])
        )
    else:
        is_likely = bool(usual_columns(shapes.column(cells, 0))) or _are_two_long_rows(body)
    cause = f"the edges may run along the rows: write a row for each, or {_AS_EDGES}"
    return (body.rows[0], cause) if is_likely else None


def _is_one_long_row(cells: list[str], line: str) -> bool:
    has_time = len(cells) == 4 and len(cells[3]) > len(cells[0]) + 4
    is_alike = shapes.are_integers(cells) or shapes.are_names(cells)
    return "), (" in line or (len(cells) > 3 and is_alike and not has_time)


def _are_two_long_rows(body: Body) -> bool:
    rows = body.cells
    if shapes.are_names(shapes.column(rows, 0)) and shapes.are_integers(rows[0][1:] + rows[1][1:]):
        rows = [row[1:] for row in rows]  # Each row has its name.
    flat, pairs = rows[0] + rows[1], [frozenset(pair) for pair in zip(*rows, strict=True)]
    if len(pairs) < 3 or not shapes.are_distinct(pairs) or min(map(len, pairs)) < 2:
        return False
    if shapes.are_integers(flat):
        values = sorted({as_integer(cell) or 0 for cell in flat})
        is_telling = values[-1] - values[0] < len(values)
    elif shapes.are_names(flat) and body.header is None:
        is_telling = any(flat.count(cell) > 1 for row in rows for cell in row[2:4])
    else:
        return False
    return is_telling or len(pairs) > 4 or shapes.has_loop(rows, 0)
