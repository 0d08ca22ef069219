"""The search forest F (§2.1), for a given choice of first predecessors.

>>> from mvspec import Graph, MatchedGraph, after, edge
>>> edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)]
>>> stage = after(MatchedGraph.of(Graph.of(edges), [(1, 2), (3, 4)]), [edge(1, 2)])
>>> forest_path(stage, {1: 0, 2: 0, 3: 2, 4: 3}, 4), contracted(stage, (0, 1, 2, 3, 4))
((0, 3, 4), (0, 3, 4))
"""

from collections.abc import Mapping
from itertools import groupby

from mvspec._contracts import UndefinedError, defined_for, trusted
from mvspec._domains import MAPPING, PATH, VERTEX_MAP
from mvspec.graphs import Path, Vertex
from mvspec.levels import reached
from mvspec.petals import BUD_STAR, Stage, bud_star

FirstPredecessors = Mapping[Vertex, Vertex]
"""One predecessor for each vertex that has been reached and is not free."""

# A mapping that is no dict may be a view, and slow to read whole. It is checked where it is used.
FIRST_PREDECESSORS = MAPPING.where(
    lambda stage, first: VERTEX_MAP.fault(stage, first) if isinstance(first, dict) else None
)
NODE = BUD_STAR.where(
    lambda stage, v: None if v in reached(stage.state) else f"{v!r} has infinite minlevel"
)
"""A node of F: a bud* of finite minlevel."""

_bud_star = trusted(bud_star)


@defined_for(first=FIRST_PREDECESSORS, node=NODE)
def forest_path(stage: Stage, first: FirstPredecessors, node: Vertex) -> Path:
    """F(v), from its root. A node's parent is bud* of its first predecessor."""
    path = [node]
    while path[-1] in first:
        if len(path) > len(first):
            raise UndefinedError(f"first: the first predecessors of {node} run in a cycle")
        path.append(bud_star(stage, first[path[-1]]))
    return tuple(reversed(path))


@defined_for(path=PATH)
def contracted(stage: Stage, path: Path) -> Path:
    """The path with each stretch inside one petal* replaced by its bud."""
    return tuple(bud for bud, _ in groupby(_bud_star(stage, vertex) for vertex in path))
