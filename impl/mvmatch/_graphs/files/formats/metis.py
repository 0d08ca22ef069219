"""METIS: a line `n m [fmt [ncon]]`, then one line of neighbours for each vertex."""

import re

import numpy as np

from mvmatch._errors import InputError
from mvmatch._graphs.files.formats.numbered import declared_vertices, out_of_range
from mvmatch._graphs.files.text.source import NUMBER, Source
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Integers

_HEADER = re.compile(
    rf"\s*+({NUMBER})[ \t]+({NUMBER})"
    rf"(?:[ \t]+([01]{{1,3}})(?:[ \t]+([0-9]{{1,6}}))?)?[ \t]*(?:\n|\Z)"
)


def if_it_fits(source: Source) -> Graph | None:
    """The graph, if the file reads as METIS. Its lines are counted first, which is far quicker."""
    header = _HEADER.match(re.sub(r"(?m)^[ \t]*%.*", "", source.text[:100_000]))
    if header is None or int(header[1]) == 0:
        return None
    last = source.text[-10_000:]
    spare = source.text.count("%") + len(last) - len(last.rstrip()) + header[0].count("\n")
    if not 0 <= source.text.count("\n") - int(header[1]) <= spare:
        return None
    try:
        return read(source)[0]
    except InputError:
        return None


def read(source: Source) -> list[Graph]:
    """The graph of a METIS file. Sizes and weights are not read."""
    # A blank line is an isolated vertex, so a comment leaves its line behind as a form feed.
    source = source._replace(text=re.sub(r"(?m)^[ \t]*%.*", "\f", source.text))
    header = _HEADER.match(source.text)
    if header is None:
        first = len(source.text) - len(source.text.lstrip())
        raise source.unexpected(first, "the numbers of vertices and edges, then any fmt and ncon")
    line = source.line_at(header.start(1))
    vertices, declared = int(header[1]), int(header[2])
    labels = declared_vertices(source, vertices, line)
    has_size, has_weights, has_edge_weights = map(int, (header[3] or "").zfill(3))
    skipped = has_size + has_weights * max(int(header[4] or 1), 1)

    lines, widths, numbers = _vertex_lines(source, header.end(), vertices)
    stride = 1 + has_edge_weights
    misfits = np.flatnonzero((widths < skipped) | ((widths - skipped) % stride != 0))
    if len(misfits):
        cause = f"{widths[misfits[0]]} numbers do not fit the header's fmt code {header[3]}"
        raise source.error(cause, lines[misfits[0]])
    columns = np.arange(len(numbers)) - np.repeat(np.cumsum(widths) - widths, widths) - skipped
    is_neighbour = (columns >= 0) & (columns % stride == 0)
    tails = np.repeat(np.arange(vertices), widths)[is_neighbour]
    heads = numbers[is_neighbour] - 1
    strays = np.flatnonzero((heads < 0) | (heads >= vertices))
    if len(strays):
        raise out_of_range(source, heads[strays[0]] + 1, vertices, lines[tails[strays[0]]])

    _check_symmetry(source, lines, tails, heads)
    ends = np.column_stack([tails, heads])[tails <= heads]
    graph = Graph._build(labels, ends)
    if declared not in (len(ends), len(heads) // 2, graph.edge_count):
        raise source.miscount(declared, "edges", len(ends), line)
    return [graph]


def _vertex_lines(source: Source, offset: int, count: int) -> tuple[list[int], Integers, Integers]:
    """Each vertex's line number and how many numbers it has, and all those numbers."""
    if stray := re.compile(r"[^0-9 \t\n\f]|[0-9]{19}").search(source.text, offset):
        raise source.unexpected(stray.start(), "whole numbers")
    body = source.text[offset:]
    rows = [
        (line, len(row.split()))
        for line, row in enumerate(body.split("\n"), source.line_at(offset))
        if row != "\f"
    ]
    if len(rows) < count:
        raise source.error(f"the file ends before the last of its {count:,} vertices")
    for line, width in rows[count:]:
        if width:
            raise source.error(f"a line after the last of the {count:,} vertices", line)
    widths = np.array([width for _, width in rows[:count]], np.int64)
    numbers = np.fromstring(body, np.int64, sep=" ") if widths.any() else widths[:0]
    return [line for line, _ in rows], widths, numbers


def _check_symmetry(source: Source, lines: list[int], tails: Integers, heads: Integers) -> None:
    forward, backward = tails << 32 | heads, heads << 32 | tails
    if np.array_equal(np.sort(forward), np.sort(backward)):
        return
    lonely = np.flatnonzero(~np.isin(forward, backward))
    if len(lonely):
        tail, head = tails[lonely[0]], heads[lonely[0]]
        cause = f"vertex {tail + 1} lists {head + 1}, but {head + 1} does not list {tail + 1}"
        raise source.error(cause, lines[tail])
