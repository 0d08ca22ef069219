"""Text that announces no format: an edge list, a matrix, adjacency lists or METIS."""

import re
from bisect import bisect

from mvmatch._graphs.files.formats import metis
from mvmatch._graphs.files.tables import adjacency_lists, edge_list, matrix, shapes
from mvmatch._graphs.files.tables.comments import comment_lines
from mvmatch._graphs.files.tables.rows import Table
from mvmatch._graphs.files.text.source import Source
from mvmatch._graphs.graph import Graph

_NOT_READ = "which mvmatch does not read"


def read(source: Source) -> list[Graph]:
    """The graph, in the format that was told or else in the one that the rows show."""
    table, options = Table(source), source.options
    if options.format == "matrix":
        return [matrix.read(table)]
    if options.format == "adjlist":
        return [adjacency_lists.read(table)]
    is_told = options.format or options.columns is not None or edge_list.KONECT.match(source.text)
    if not is_told and options.header is None and (graph := _other_format(table)):
        return [graph]
    may_doubt = not is_told and options.is_vertex is None
    if may_doubt:
        _refuse_lookalikes(table)
    return [edge_list.read(table, may_doubt)]


def _other_format(table: Table) -> Graph | None:
    if not table.options.bipartite and (graph := metis.if_it_fits(table.source)):
        if any(len(row.fields) != 2 for row in table.sample[1:]) or len(table.sample) == 1:
            return graph if table.source.text.count("\n") > 1 else None
        if table.options.is_vertex is None:
            raise table.source.error(
                "this reads as METIS and as an edge list: pass --format metis, "
                "or for an edge list --no-header, or --header if the first row counts"
            )
    return matrix.if_evident(table) or adjacency_lists.if_evident(table)


def _refuse_lookalikes(table: Table) -> None:
    """Refuse by name a format that announces nothing and would pass for an edge list."""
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
    blanks = [row.offset for row in table.sample if not row.fields[0]]
    starts = sorted([head.start() for head in heads] + blanks)
    listed = [(bisect(starts, row.offset), row.fields[0]) for row in table.sample]
    labels = [*names, *shapes.column(rows, 0)]
    is_alike = shapes.are_numbers(labels) or shapes.are_names(labels)
    fits = max(map(len, rows)) <= 2 and shapes.are_numbers(shapes.column(rows, 1))
    if table.delimiter is None and fits and is_alike and shapes.are_distinct(listed):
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
    is_title = cut == rows[:1] and len(rows) > 1 and not rows[0][0].startswith(("[", "{", "("))
    if are_pairs or (cut and not is_title):
        return f"printed tuples, lists or sets, {_NOT_READ}: write a row for each edge"
    return None


def _is_cut_from_brackets(cell: str) -> bool:
    opened, closed = (sum(map(cell.count, marks)) for marks in ("([{", ")]}"))
    has_content = any(map(str.isalnum, cell)) or cell in ("[", "[[", "{")
    return opened != closed and has_content and cell.isprintable()
