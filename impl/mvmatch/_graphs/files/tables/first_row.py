"""Whether an edge list's first row is an edge, names the columns, or counts vertices and edges."""

import re
from typing import Literal

from mvmatch._graphs.files.tables import shapes
from mvmatch._graphs.files.tables.ends import Ends
from mvmatch._graphs.files.text.spellings import MISSING, NUMERAL, as_integer, is_numeric

Role = Literal["edge", "names", "counts"]

_SIZE = re.compile(r"(?:n|num)?_?(?:vertices|nodes|edges):?", re.IGNORECASE)


def decide_role(rest: Ends, header: bool | None) -> Role:
    """The first row's role. In doubt, the error names the flags."""
    table, layout, is_vertex = rest.table, rest.layout, rest.table.options.is_vertex
    if layout.has_header:
        return "names"
    first = layout.rows[0]
    ends = layout.ends(first)
    if header is False:
        return "edge"
    if is_vertex is not None:
        return "edge" if any(map(is_vertex, ends)) or shapes.are_numbers(ends) else "names"
    one, other = map(as_integer, ends)
    if one is None or other is None:
        role = "names" if header else _role_of_names(rest)
        guess = "name the columns"
    elif header:
        return "counts" if rest.fits(one) and rest.rows in (other, 2 * other) else "names"
    elif _is_size_of_matrix(rest, max(one, other)):
        role, guess = None, "be the size of a matrix (a rectangular one also needs --bipartite)"
    elif _may_be_numbered_columns(rest):
        role, guess = None, "be a header of numbers"
    else:
        role, guess = _role_of_numbers(one, other, rest), "count the vertices and edges"
    if role is None:
        raise table.source.error_at(
            first.offset,
            f"{' '.join(ends)[:100]!r} may be an edge or may {guess}: "
            "pass --no-header or --header (in Python, header=False or True)",
        )
    return role


def _is_size_of_matrix(rest: Ends, side: int) -> bool:
    """Whether the first row gives a matrix's sizes, as in Matrix Market without its banner."""
    cells = rest.layout.rows[0].cells
    is_from_one = rest.span is not None and rest.span[0] >= 1 and rest.span[1] <= side
    is_telling = rest.rows > 1 or cells[0] == cells[1]  # Any two rows could have a weight of 1.
    return len(cells) == 3 and as_integer(cells[2]) == rest.rows and is_from_one and is_telling


def _may_be_numbered_columns(rest: Ends) -> bool:
    """pandas names columns 0, 1 and so on. Among small integers, that cannot be told."""
    cells = rest.layout.rows[0].cells
    is_default = shapes.counts_from(cells) == 0 and rest.rows > 0
    if rest.span is not None:
        return is_default and rest.table.delimiter == "," and rest.span[0] > len(cells)
    if any(cell in (rest.names or ()) for cell in cells[:2]):
        return False
    return is_default or (rest.rows > 1 and shapes.are_names(rest.names or ()))


def _role_of_numbers(vertices: int, edges: int, rest: Ends) -> Role | None:
    if rest.span is None or not rest.fits(vertices):
        return "edge"
    if edges == rest.rows:
        return "counts" if edges > vertices else None
    widths = {len(row.cells) for row in rest.layout.rows[1:]}
    is_narrower = len(rest.layout.rows[0].cells) < min(widths, default=0)
    is_swapped = vertices == rest.rows > edges and rest.fits(edges)
    is_doubled = rest.rows in (2 * edges, 2 * vertices)
    if is_narrower or is_swapped or (is_doubled and rest.has_reverses()):
        return None
    # The counts of a file that lost lines, or that lists some edges twice, stand out all the same.
    stands_out = edges > vertices + 1 and vertices <= rest.span[1] + 1 and rest.rows > 2
    return None if stands_out else "edge"


def _role_of_names(rest: Ends) -> Role | None:
    first, *below = rest.layout.rows
    ends = rest.layout.ends(first)
    if all(map(is_numeric, ends)):
        return "edge"
    if rest.span is not None:
        return None if any(map(is_numeric, ends)) or any(map(MISSING.fullmatch, ends)) else "names"
    if any(end in (rest.names or ()) for end in ends):
        return "edge"
    if _SIZE.fullmatch(ends[0]) and is_numeric(ends[1]):
        return None
    if rest.layout.is_named:
        return "names"
    if not rest.rows:
        return "edge"
    for above, under in zip(first.fields, below[0].fields, strict=False):
        if NUMERAL.fullmatch(under) and above:
            return "edge" if NUMERAL.fullmatch(above) else "names"
    return None
