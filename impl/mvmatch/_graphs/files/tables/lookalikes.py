"""Formats that announce nothing and would pass for an edge list. They are refused by name."""

import re
from itertools import groupby

from mvmatch._graphs.files.tables import adjacency_lists, matrix, shapes
from mvmatch._graphs.files.tables.comments import comment_lines
from mvmatch._graphs.files.tables.rows import Table

_NOT_READ = "which mvmatch does not read"


def refuse_other_formats(table: Table) -> None:
    """Raise if the rows look like something else than edges."""
    judges = _multiline_lists, _lgl, _tgf, adjacency_lists.doubt, _printed, matrix.doubt
    for judge in judges if table.sample else ():
        if finding := judge(table):
            advice = "If it is an edge list, pass --format edgelist"
            raise table.source.error(f"this looks like {finding}. {advice}")


def _multiline_lists(table: Table) -> str | None:
    seconds = shapes.column([row.fields for row in table.sample], 1)
    has_no_edge = adjacency_lists.is_from_networkx(table) and set(seconds) == {"0"}
    if has_no_edge or any(re.match(r"\{(\}$|')", cell) for cell in seconds[1:]):
        return f"NetworkX's multiline adjacency list, {_NOT_READ}"
    return None


def _lgl(table: Table) -> str | None:
    """A line `# vertex`, and then a line for each neighbour, with or without a weight."""
    last = table.sample[-1].offset
    heads = [line for line in comment_lines(table) if line.start() < last]
    names = [line[0][2:].strip() for line in heads if re.fullmatch(r"# \S+\s*", line[0])]
    rows = [row.cells for row in table.sample]
    if not heads or len(names) < len(heads) or heads[0].start() > table.sample[0].offset:
        return None
    marks = sorted(
        [(h.start(), "") for h in heads] + [(r.offset, r.fields[0]) for r in table.sample]
    )
    blocks = [
        [name for _, name in block]
        for is_row, block in groupby(marks, lambda m: bool(m[1]))
        if is_row
    ]
    labels = [*names, *shapes.column(rows, 0)]
    is_alike = shapes.are_numbers(labels) or shapes.are_names(labels)
    fits = max(map(len, rows)) <= 2 and shapes.are_numbers(shapes.column(rows, 1))
    if table.delimiter is None and fits and is_alike and all(map(shapes.are_distinct, blocks)):
        return f"LGL, {_NOT_READ}"
    return None


def _tgf(table: Table) -> str | None:
    """A line for each vertex, a line with # alone, and a line for each edge."""
    lines = comment_lines(table)
    if len(lines) != 1 or lines[0][0].strip() != "#":
        return None
    above = [row.fields[0] for row in table.sample if row.offset < lines[0].start()]
    below = {end for row in table.sample[len(above) :] for end in row.fields[:2]}
    if above and shapes.are_distinct(above) and below <= set(above):
        return f"TGF, {_NOT_READ}"
    return None


def _printed(table: Table) -> str | None:
    rows = [row.fields[:2] for row in table.sample]
    if any(re.search("[\u2500-\u257f]", cell) for row in rows for cell in row):
        return f"a table or a tree that was drawn for a terminal, {_NOT_READ}"
    cut = [row for row in rows if any(map(_is_cut_from_brackets, row))]
    are_pairs = all(len(row) == 2 and row[0][:1] == "(" != row[1][:1] for row in rows)
    # A title may have a remark in brackets.
    if are_pairs or (
        cut and (cut[-1] is not rows[0] or len(rows) == 1 or cut[0][0].startswith(("[", "{", "(")))
    ):
        return f"printed tuples, lists or sets, {_NOT_READ}: write a row for each edge"
    return None


def _is_cut_from_brackets(cell: str) -> bool:
    opened, closed = (sum(map(cell.count, marks)) for marks in ("([{", ")]}"))
    has_content = any(map(str.isalnum, cell)) or cell in ("[", "[[", "{")
    return opened != closed and has_content and cell.isprintable()
