"""DIMACS and PACE: a line `p KIND n m`, then `e u v`, `a u v w` or a bare `u v` for each edge."""

import re

from mvmatch._graphs.files.formats import numbered
from mvmatch._graphs.files.text.signatures import DIMACS_COMMENTS, DIMACS_PROBLEM
from mvmatch._graphs.files.text.source import NUMBER, Source
from mvmatch._graphs.graph import Graph

_NO_GRAPH = {"cnf": "clauses", "wcnf": "clauses", "hs": "sets", "htd": "hyperedges"}


def read(source: Source) -> list[Graph]:
    """The graph of a DIMACS or PACE file."""
    problem = re.match(DIMACS_PROBLEM, source.text)
    if problem is None:
        comments = re.match(DIMACS_COMMENTS, source.text)
        raise source.unexpected(comments.end() if comments else 0, "a line like 'p edge 5 7'")
    line, kind = source.line_at(problem.start(1)), problem[1].lower()
    if kind in _NO_GRAPH:
        raise source.error(f"a problem of the kind {kind} has {_NO_GRAPH[kind]}, not edges", line)
    vertices, declared = int(problem[2]), int(problem[3])
    offset = problem.end()
    if kind == "ocr" and (more := problem[4].split()) and re.fullmatch(NUMBER, more[0]):
        vertices, declared = vertices + declared, int(more[0])  # PACE counts each side.
    labels = numbered.declared_vertices(source, vertices, line)
    source.check_count(declared, "edges", line)
    is_tagged = re.compile(r"^[ \t]*[ea][ \t]", re.MULTILINE).search(source.text, offset)
    tag, example = (r"[ea][ \t]+", "e 1 2") if is_tagged else ("", "1 2")
    # Beside comments, DIMACS has lines that give a vertex a weight or a place.
    skipped, expected = r"[c#%]|[nvdx][ \t]", f"an edge like '{example}'"
    ends = numbered.read_edge_lines(source, offset, vertices, tag, skipped, expected)
    numbered.check_last_line(source, offset, rf"[ \t]*{tag}[0-9]")
    graph = Graph._build(labels, ends)
    # Files that list both directions declare either their lines or their edges.
    if declared not in (len(ends), len(ends) - graph.dropped.reverses, graph.edge_count):
        raise source.miscount(declared, "edges", len(ends), line)
    return [graph]
