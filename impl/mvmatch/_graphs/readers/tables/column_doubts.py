"""Signs that an edge's two ends are not in the columns where they would be looked for."""

import re

from mvmatch._graphs.column_names import NO_END
from mvmatch._graphs.readers.spellings import MISSING, as_integer
from mvmatch._graphs.readers.tables import shapes
from mvmatch._graphs.readers.tables.body import FIRST_TWO, Body, Doubt
from mvmatch._graphs.readers.tables.layout import is_one_name_short

_VALUE = re.compile(r"[-+]?\.?[0-9].*|true|false", re.IGNORECASE)
_EDGE_TAGS, _OTHER_TAGS = {"e", "E", "edge"}, {"t", "v", "V", "node", "vertex"}
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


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
            return row, f"{cause}. Or {FIRST_TWO}, and if the first and the third, --columns 1,3"
    return None


def _is_word(cell: str) -> bool:
    return bool(cell) and not (_VALUE.fullmatch(cell) or MISSING.fullmatch(cell))


def _has_tags(body: Body) -> bool:
    """Whether the first two columns share labels, and the words after them are of their own."""
    first, second = (set(shapes.column(body.cells, place)) for place in (0, 1))
    words = {cell for cells in body.cells for cell in cells[2:] if _is_word(cell)}
    return (
        len(body.rows) > 2
        and body.is_even
        and bool(first & second)
        and not words & (first | second)
    )


def named_otherwise(body: Body) -> Doubt:
    """The header calls one of the two a weight or a time."""
    if body.header and len(body.header.cells) > 2 and not body.layout.is_named:
        for name in filter(NO_END.fullmatch, body.layout.ends(body.header)):
            return body.header, f"the column {name!r} may be no end: pick the two with --columns"
    return None


def two_delimiters(body: Body) -> Doubt:
    """Commas part the fields, yet a field has two numbers."""
    for row in body.rows if body.table.delimiter == "," else ():
        if any(re.fullmatch(r"[0-9]+ [0-9]+", cell) for cell in row.fields[:2]):
            return row, f"both spaces and commas part the numbers: {FIRST_TWO}"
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
    return body.rows[0], f"{cause}. Or {FIRST_TWO}"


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
