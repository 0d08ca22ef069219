"""DIMACS and PACE: a line `p KIND n m`, then `e u v`, `a u v w` or a bare `u v` for each edge."""

import re

from mvmatch._graphs.graph import Graph
from mvmatch._graphs.readers.numbered import NUMBER, declared_vertices, read_edge_lines
from mvmatch._graphs.readers.source import Source

_COMMENTS = re.compile(r"(?:\s|c.*\n)*+")
PROBLEM = re.compile(
    rf"{_COMMENTS.pattern}p[ \t]+[a-zA-Z]+[ \t]+({NUMBER})[ \t]+({NUMBER})[ \t]*(?:\n|\Z)"
)


def read(source: Source) -> Graph:
    """The graph of a DIMACS or PACE file."""
    problem = PROBLEM.match(source.text)
    if problem is None:
        comments = _COMMENTS.match(source.text)
        raise source.unexpected(comments.end() if comments else 0, "a line like 'p edge 5 7'")
    line = source.line_at(problem.start(1))
    vertices, declared = int(problem[1]), int(problem[2])
    labels = declared_vertices(source, vertices, line)
    source.check_count(declared, "edges", line)
    is_tagged = re.compile(r"^[ \t]*[ea][ \t]", re.MULTILINE).search(source.text, problem.end())
    tag, example = (r"[ea][ \t]+", "'e 1 2'") if is_tagged else ("", "'1 2'")
    # Beside comments, DIMACS has lines that give a vertex a weight or a place.
    skipped = r"c|[nvdx][ \t]"
    ends = read_edge_lines(source, problem.end(), vertices, tag, skipped, f"an edge like {example}")
    graph = Graph._build(labels, ends)
    # Files that list both directions declare either their lines or their edges.
    if declared not in (len(ends), len(ends) - graph.dropped.reverses, graph.edge_count):
        raise source.error(f"{declared:,} edges are declared, but {len(ends):,} follow", line)
    return graph
