"""The executable specification of mvmatch: the definitions, by brute force.

Everything here is read off explicit sets of paths or matchings, in exponential time. It shares no
code and no method with the solver, which is checked against it. What is claimed of the definitions
is in `mvspec.claims`. An edge may be any pair of its ends, and an argument that is outside a
definition raises `UndefinedError`.

>>> import mvspec
>>> triangle_with_stem = mvspec.Graph.of([(0, 1), (1, 2), (2, 3), (3, 4), (4, 2)])
>>> state = mvspec.MatchedGraph.of(triangle_with_stem, [(1, 2), (3, 4)])
>>> mvspec.evenlevel(state, 3), mvspec.oddlevel(state, 3), mvspec.tenacity(state, 3)
(4, 3, 7)
>>> mvspec.bridges(state) == {mvspec.edge(3, 4)}
True
"""

from mvspec import claims
from mvspec._contracts import UndefinedError
from mvspec.anchors import Anchor, bud_on_stack, parts, possible_anchors
from mvspec.blossoms import base, base_candidates, blossom, iterated_base, support
from mvspec.budgets import BudgetExceededError
from mvspec.forests import contracted, forest_path
from mvspec.graphs import Edge, Graph, Matching, Path, Vertex, edge, edges_of, is_matching
from mvspec.levels import (
    INFINITY,
    Level,
    bridges,
    bridges_of_tenacity,
    edge_tenacity,
    evenlevel,
    is_inner,
    is_outer,
    maxlevel,
    maxlevel_paths,
    minlevel,
    minlevel_paths,
    oddlevel,
    predecessors,
    props,
    reached,
    shortest_augmenting_length,
    shortest_augmenting_paths,
    successors,
    tenacity,
)
from mvspec.matchings import (
    components,
    gallai_edmonds,
    matchings,
    maximum_matching_size,
    tutte_berge_bound,
)
from mvspec.paths import (
    MatchedGraph,
    augmenting_paths,
    is_augmenting_path,
    length,
    paths_to,
    without,
)
from mvspec.petals import (
    Stage,
    after,
    below,
    bottlenecks,
    bud_star,
    due_bridges,
    erase,
    highest_bottleneck,
    late_stages,
    live,
    petal,
    petal_star,
    process,
    restrict,
    stages,
    steps_down,
)
from mvspec.structure import (
    edge_classes,
    edge_cover_size,
    free_vertices,
    is_bipartite,
    is_edge_cover,
    is_vertex_cover,
    maximum_matchings,
    most_covered,
    odd_components,
    vertex_cover_size,
)

__all__ = [
    "INFINITY",
    "Anchor",
    "BudgetExceededError",
    "Edge",
    "Graph",
    "Level",
    "MatchedGraph",
    "Matching",
    "Path",
    "Stage",
    "UndefinedError",
    "Vertex",
    "after",
    "augmenting_paths",
    "base",
    "base_candidates",
    "below",
    "blossom",
    "bottlenecks",
    "bridges",
    "bridges_of_tenacity",
    "bud_on_stack",
    "bud_star",
    "claims",
    "components",
    "contracted",
    "due_bridges",
    "edge",
    "edge_classes",
    "edge_cover_size",
    "edge_tenacity",
    "edges_of",
    "erase",
    "evenlevel",
    "forest_path",
    "free_vertices",
    "gallai_edmonds",
    "highest_bottleneck",
    "is_augmenting_path",
    "is_bipartite",
    "is_edge_cover",
    "is_inner",
    "is_matching",
    "is_outer",
    "is_vertex_cover",
    "iterated_base",
    "late_stages",
    "length",
    "live",
    "matchings",
    "maximum_matching_size",
    "maximum_matchings",
    "maxlevel",
    "maxlevel_paths",
    "minlevel",
    "minlevel_paths",
    "most_covered",
    "odd_components",
    "oddlevel",
    "parts",
    "paths_to",
    "petal",
    "petal_star",
    "possible_anchors",
    "predecessors",
    "process",
    "props",
    "reached",
    "restrict",
    "shortest_augmenting_length",
    "shortest_augmenting_paths",
    "stages",
    "steps_down",
    "successors",
    "support",
    "tenacity",
    "tutte_berge_bound",
    "vertex_cover_size",
    "without",
]
