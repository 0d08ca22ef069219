"""Whether rows are evidently edges, with their ends where they would be looked for."""

import re
from typing import NamedTuple

from mvmatch._graphs.files.tables import shapes
from mvmatch._graphs.files.tables.layout import Layout, is_one_name_short
from mvmatch._graphs.files.tables.rows import Row, Table
from mvmatch._graphs.files.text.spellings import INTEGER, MISSING, as_integer, loosely
from mvmatch._graphs.objects.column_names import NO_END, usual_columns

Doubt = tuple[Row, str] | None
"""The row that raises a doubt, and the cause with the flag that settles it."""

_FIRST_TWO = "if the ends are the first two fields, pass --columns 1,2"
_AS_EDGES = "pass --format edgelist"
_VALUE = re.compile(r"[-+]?\.?[0-9].*|true|false", re.IGNORECASE)
_EDGE_TAGS, _OTHER_TAGS = {"e", "E", "edge"}, {"t", "v", "V", "node", "vertex"}
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


class Body(NamedTuple):
    """The rows to be judged, of which there is at least one."""

    table: Table
    layout: Layout
    header: Row | None
    rows: list[Row]
    cells: list[list[str]]

    @property
    def width(self) -> int:
        """The number of cells in the narrowest row."""
        return min(map(len, self.cells))

    @property
    def is_even(self) -> bool:
        """Whether all rows have the same number of cells."""
        return len({*map(len, self.cells)}) == 1


def seems_to_have_header(layout: Layout, header: bool | None) -> bool:
    """A first guess at whether the first row is a header, from the sample alone."""
    first, *below = (row.cells for row in layout.rows[:2])
    is_text_above = shapes.are_names(first) and not all(map(shapes.are_names, below))
    return header or layout.is_named or layout.has_header or (header is None and is_text_above)


def refuse_in_doubt(table: Table, layout: Layout, has_header: bool, is_told: bool = False) -> None:
    """Refuse doubtful rows, naming the flag to pass. `is_told`: the caller named the columns."""
    header = layout.rows[0] if has_header else None
    rows = [r for r in layout.rows if r.cells[1:] and not (header and r.fields == header.fields)]
    body = Body(table, layout, header, rows, [row.cells for row in rows])
    judges = [row_names] if is_told else [row_names, split_names, cut_off, named_otherwise]
    if not is_told and not (has_header and (layout.is_named or layout.has_header)):
        judges += bare_lists, list_in_a_field, uneven, two_delimiters, other_pair, index, sideways
    for judge in judges if rows else ():
        if doubt := judge(body):
            raise table.source.error_at(doubt[0].offset, doubt[1])


def row_names(body: Body) -> Doubt:
    """The name that the header lacks may be the first column's, or the last one's."""
    if not body.header or body.layout.has_row_names or not is_one_name_short(body.layout.rows):
        return None
    cells, last = body.cells, shapes.column(body.cells, body.width - 1)
    are_ends_alike = shapes.are_names(shapes.column(cells, 1)) == shapes.are_names(last)
    is_weight = shapes.are_numbers(last) and not (are_ends_alike and shapes.are_integers(last))
    is_weight |= len(cells) > 1 and shapes.is_chain(cells, 0) and not shapes.is_chain(cells, 1)
    if body.width == 3 and is_weight:
        return None
    one, other = (column + 1 for column in body.layout.columns)
    return body.header, (
        "the header is one name short, so each row may begin with a name of its own: pass "
        f"--header --columns {one + 1},{other + 1} if so, and --columns {one},{other} if not"
    )


def split_names(body: Body) -> Doubt:
    """A word after the ends may be the rest of a name."""
    named = len(body.header.cells) + body.layout.has_row_names if body.header else 2
    is_spaced = body.table.delimiter is None
    # NetworkX writes nothing between the ends and its dictionary.
    has_dicts = is_spaced and any(f[:1] == "{" for row in body.rows for f in row.fields[2:])
    may_be_split = (is_spaced or body.header is not None) and not _has_tags(body)
    for row, cells in zip(body.rows, body.cells, strict=True):
        if len(cells) <= named or (is_spaced and '"' in body.table.line_of(row)):
            continue
        has_word = any(map(_is_word, cells[2:] if body.header else cells[2:3]))
        # Under a header that other rows fit, this may be "Room 1" among names of one word.
        stands_out = body.layout.is_named and body.width == named
        are_names = not shapes.are_numbers(body.layout.ends(row))
        if has_dicts or (are_names and ((may_be_split and has_word) or stands_out)):
            what = "spaces, or part them by commas" if is_spaced else repr(body.table.delimiter)
            cause = f"the row has {len(cells)} fields: quote names that have {what}"
            return row, f"{cause}. Or {_FIRST_TWO}, and if the first and the third, --columns 1,3"
    return None


def _is_word(cell: str) -> bool:
    return bool(cell) and not (_VALUE.fullmatch(cell) or MISSING.fullmatch(cell))


def _has_tags(body: Body) -> bool:
    """Whether the first two columns share labels, and the words after them are of their own."""
    first, second = (set(shapes.column(body.cells, place)) for place in (0, 1))
    words = {cell for cells in body.cells for cell in cells[2:] if _is_word(cell)}
    is_regular = len(body.rows) > 2 and body.is_even
    return is_regular and bool(first & second) and not words & (first | second)


def named_otherwise(body: Body) -> Doubt:
    """The header calls one of the two end columns a weight or a time."""
    if body.header and len(body.header.cells) > 2 and not body.layout.is_named:
        for name in filter(NO_END.fullmatch, body.layout.ends(body.header)):
            return body.header, f"the column {name!r} may be no end: pick the two with --columns"
    return None


def two_delimiters(body: Body) -> Doubt:
    """Commas part the fields, yet a field has two numbers."""
    for row in body.rows if body.table.delimiter == "," else ():
        if any(re.fullmatch(r"[0-9]+ [0-9]+", cell) for cell in row.fields[:2]):
            return row, f"both spaces and commas part the numbers: {_FIRST_TWO}"
    return None


def other_pair(body: Body) -> Doubt:
    """The first or the second column is a tag, an arrow, a time or a weight."""
    if body.width < 3:
        return None
    first, second, third = (set(shapes.column(body.cells, place)) for place in range(3))
    is_tag = len(second) == 1 and shapes.are_names(second) and shapes.are_integers(first | third)
    is_arrow = not any(char.isalnum() for cell in second for char in cell)
    is_weight = shapes.are_numbers(first) and not shapes.are_integers(first)
    if is_tag or is_arrow or _is_no_end(second, first, third):
        pair = "1,3"
    elif _is_no_end(first, second, third) or (is_weight and _are_alike(second | third)):
        pair = "2,3"
    else:
        return None
    cause = f"the ends may be in columns {pair.replace(',', ' and ')}: pass --columns {pair}"
    return body.rows[0], f"{cause}. Or {_FIRST_TWO}"


def _is_no_end(odd: set[str], kept: set[str], third: set[str]) -> bool:
    is_tag = len(odd) == 1 and shapes.are_names(odd)
    has_shared = bool(kept & third) and (is_tag or shapes.are_names(kept & third))
    is_mark = bool(odd & _EDGE_TAGS) and odd <= _EDGE_TAGS | _OTHER_TAGS
    is_mark |= all(map(_DATE.match, odd))
    return not odd & (kept | third) and (has_shared or (is_mark and _are_alike(kept | third)))


def _are_alike(cells: set[str]) -> bool:
    return shapes.are_integers(cells) or shapes.are_names(cells)


def index(body: Body) -> Doubt:
    """The first column numbers the rows. A weighted path's does too, so that is not enough."""
    if body.width < 3:
        return None
    first, second, third = (shapes.column(body.cells, place) for place in range(3))
    if shapes.are_names(second + third):
        is_likely = shapes.are_integers(first) and shapes.are_distinct(first)
    else:
        is_likely = shapes.counts_from(first) is not None and _look_like_ends(body, second, third)
    cause = "the first column may number the rows: pass --columns 2,3 if so, or --columns 1,2"
    return (body.rows[0], cause) if is_likely else None


def _look_like_ends(body: Body, second: list[str], third: list[str]) -> bool:
    cells = body.cells
    is_id = body.header is not None and body.header.fields[0].lower() in ("id", "no", "n", "x", "#")
    if not shapes.are_integers(second + third):
        return shapes.has_loop(cells, 0) or (is_id and not shapes.are_numbers(third))
    if is_id or shapes.has_loop(cells, 0) != shapes.has_loop(cells, 1):
        return is_id or shapes.has_loop(cells, 0)
    if len(cells) > 1 and len(set(third)) == 1:  # One weight for all, unless it is 0.
        return as_integer(third[0]) == 0
    # Three rows can be anything. With a delimiter and from 0, they are as pandas writes them.
    is_from_zero = as_integer(cells[0][0]) == 0
    if len(cells) <= 3 and not (body.table.delimiter and is_from_zero):
        return False
    if shapes.is_chain(cells, 0):
        return is_from_zero and shapes.is_chain(cells, 1)
    return 2 * len(set(zip(second, third, strict=True))) > len(cells)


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
            return row, f"the second field looks like a list, and not like one end: {_FIRST_TWO}"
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
        is_likely = body.header is None and _is_one_long_row(body)
    else:
        is_likely = bool(usual_columns(shapes.column(cells, 0))) or _are_two_long_rows(body)
    cause = f"the edges may run along the rows: write a row for each, or {_AS_EDGES}"
    return (body.rows[0], cause) if is_likely else None


def _is_one_long_row(body: Body) -> bool:
    cells, line = body.cells[0], body.table.line_of(body.rows[0])
    has_time = len(cells) == 4 and len(cells[3]) > len(cells[0]) + 4
    return "), (" in line or (len(cells) > 3 and _are_alike({*cells}) and not has_time)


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
