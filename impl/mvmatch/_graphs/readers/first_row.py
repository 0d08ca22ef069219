"""Whether an edge list's first row is an edge, names the columns, or counts vertices and edges."""

from typing import Literal

from mvmatch._graphs.labels import Labels
from mvmatch._graphs.readers.layout import Layout, usual_columns
from mvmatch._graphs.readers.rows import NUMERAL, Row, as_integer
from mvmatch._graphs.readers.source import Source

Role = Literal["edge", "names", "counts"]


def decide_role(
    source: Source,
    layout: Layout,
    first: Row,
    second: Row | None,
    others: Labels,
    rows: int,
    header: bool | None,
) -> Role:
    """The first row's role, given the next row, and the labels and number of all the others."""
    if header is False:
        return "edge"
    one, other = map(as_integer, layout.ends(first))
    if one is not None and other is not None:
        role = _role_of_numbers(one, other, others, rows, header)
        guess = "count the vertices and edges"
    else:
        role = "names" if header else _role_of_names(layout, first, second, others)
        guess = "name the columns"
    if role is None:
        raise source.error(
            f"{' '.join(layout.ends(first))!r} may be an edge or may {guess}: "
            "pass --no-header or --header (in Python, header=False or True)",
            source.line_at(first.offset),
        )
    return role


def _role_of_numbers(
    vertices: int, edges: int, others: Labels, rows: int, header: bool | None
) -> Role | None:
    span = others.integer_span()
    fits = span is not None and span[0] >= 0 and span[1] < vertices + min(span[0], 1)
    if header:
        return "counts" if fits and edges == rows else "names"
    if span is None or not fits:
        return "edge"
    if edges == rows:
        return "counts" if edges > vertices else None
    # The counts of a file that lost lines, or that lists each edge twice, stand out all the same.
    return None if edges > vertices + 1 and vertices <= span[1] + 1 and rows > 2 else "edge"


def _role_of_names(layout: Layout, first: Row, second: Row | None, others: Labels) -> Role | None:
    if others.integer_span() is not None:
        return "names" if all(as_integer(field) is None for field in layout.ends(first)) else None
    if any(others.number(field) is not None for field in layout.ends(first)):
        return "edge"
    if usual_columns(first.fields):
        return "names"
    if second is None:
        return "edge"
    for above, below in zip(first.fields, second.fields, strict=False):
        if NUMERAL.fullmatch(below) and above:
            return "edge" if NUMERAL.fullmatch(above) else "names"
    return None
