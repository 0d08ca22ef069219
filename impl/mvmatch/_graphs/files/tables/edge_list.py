"""Edge lists (SNAP, KONECT, CSV): a row for each edge, with its ends in two of the fields."""

import re

import numpy as np

from mvmatch._graphs.files.formats.numbered import declared_vertices
from mvmatch._graphs.files.tables import comments
from mvmatch._graphs.files.tables.doubts import refuse_in_doubt, seems_to_have_header
from mvmatch._graphs.files.tables.ends import Ends, read_ends
from mvmatch._graphs.files.tables.first_row import Role, decide_role
from mvmatch._graphs.files.tables.layout import Layout, find_layout
from mvmatch._graphs.files.tables.names import as_labels
from mvmatch._graphs.files.tables.rows import Table
from mvmatch._graphs.files.text.source import NUMBER
from mvmatch._graphs.files.text.spellings import as_integer
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Integers, Labels, number_integers
from mvmatch._graphs.sides import two_sides_among
from mvmatch._words import count

KONECT = re.compile(rf"\s*% *(sym|asym|bip)\b.*(?:\n% *({NUMBER}) +{NUMBER} +{NUMBER} *\n)?")


def read(table: Table, may_doubt: bool) -> Graph:
    """The graph of an edge list. With `may_doubt`, it is refused unless its columns are evident."""
    source, options, konect = table.source, table.options, KONECT.match(table.source.text)
    header = False if konect and options.header is None else options.header
    layout = find_layout(table, options.columns, header)
    has_header = seems_to_have_header(layout, header)
    if may_doubt or (options.columns and layout.is_named):
        refuse_in_doubt(table, layout, has_header, is_told=not may_doubt)
    ends = read_ends(table, layout)
    if may_doubt and ends.is_uneven and not table.is_whole:
        whole = layout._replace(rows=list(table.rows(layout.rows[0].offset)))
        refuse_in_doubt(table, whole, has_header)
    role = decide_role(ends, header)
    if may_doubt and has_header and role == "edge":
        refuse_in_doubt(table, layout, has_header=False)
    ends.settle(is_first_an_edge=role == "edge")
    if konect and ends.rows < int(konect[2] or 0):
        raise source.miscount(int(konect[2]), "edges", ends.rows, source.line_at(konect.start(2)))

    notes = _notes(ends, role, header)
    if ends.names is None:
        labels, numbers = number_integers(ends.values)
    else:
        labels, numbers, more = as_labels(source, ends.values, ends.names)
        notes += more
    if options.comments is None and not konect:
        names = None if labels.are_integers() else ends.names
        comments.refuse_rows_in_doubt(table, layout, names, role != "edge")
    if options.bipartite or (konect and konect[1] == "bip"):
        return two_sides_among(labels, numbers[:, 0], numbers[:, 1], notes)
    if role == "counts" and not options.text_labels:
        return Graph._build(*_counted(ends, labels, numbers), notes)
    return Graph._build(labels, numbers, notes)


def _notes(ends: Ends, role: Role, header: bool | None) -> list[str]:
    table, layout = ends.table, ends.layout
    notes = [*comments.notes_on_skipped(table), *layout.notes]
    first, last = layout.rows[0], layout.rows[:2][-1]
    line = table.source.line_at(first.offset)
    if role != "edge":
        what = "counts the vertices and edges" if role == "counts" else "is a header"
        notes.append(f"line {line} {what}, so it is no edge")
    elif header is None and table.delimiter == "," and _is_like_pandas(layout):
        notes.append(f"line {line} is read as an edge: if it is pandas' header, pass --header")
    if ends.headers:
        notes.append(f"{count(ends.headers, 'more header')} skipped")
    if ends.empty_rows:
        notes.append(f"{count(ends.empty_rows, 'row')} with neither end skipped")
    if table.options.columns is None and sum(map(bool, last.fields)) > 2:
        notes.append("other columns are ignored: to pick the two ends, pass --columns")
    return notes


def _is_like_pandas(layout: Layout) -> bool:
    """Whether the first row is 0,1, and no other near it has a 0."""
    first, *below = (row.cells for row in layout.rows)
    is_default = first == [str(place) for place in range(len(first))]
    return is_default and bool(below) and not any("0" in cells[:2] for cells in below)


def _counted(ends: Ends, labels: Labels, numbers: Integers) -> tuple[Labels, Integers]:
    """The vertices that a line of counts declares: from 0 if that one has an edge, else from 1."""
    source, first = ends.table.source, ends.layout.rows[0]
    vertices = as_integer(ends.layout.ends(first)[0]) or 0
    from_one = declared_vertices(source, vertices, source.line_at(first.offset))
    numbers = np.array(labels.every(), np.int64)[numbers]
    return (Labels(range(vertices)), numbers) if numbers.min() == 0 else (from_one, numbers - 1)
