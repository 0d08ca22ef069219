"""The claims about paths, for when there are too many to list. Each stands in for its namesake.

They speak of the edges that the shortest paths use, and so of all those paths at once. Only
`prefixes_are_shortest` needs the order of the edges, and tries a seeded sample of paths.
"""

import random
from collections.abc import Callable

from mvspec import routes
from mvspec._contracts import trusted
from mvspec.forests import FirstPredecessors, forest_path
from mvspec.graphs import Edge, Pair, Vertex
from mvspec.levels import (
    INFINITY,
    Level,
    bridges_of_tenacity,
    evenlevel,
    maxlevel,
    minlevel,
    oddlevel,
    shortest_augmenting_length,
    tenacity,
)
from mvspec.paths import MatchedGraph
from mvspec.petals import Stage, bud_star, petal, process, with_bud_star
from mvspec.walks import PRIME

_bud_star = trusted(bud_star)


def _live(
    stage: Stage, vertex: Vertex, level: Callable[[MatchedGraph, Vertex], Level]
) -> routes.Routes:
    every = routes.of_length(stage.state, vertex, level(stage.state, vertex))
    return routes.restricted(stage.state, every, stage.deleted.isdisjoint)


def _enter_at_bud(stage: Stage, vertex: Vertex, paths: routes.Routes) -> bool:
    """Whether the paths' only way into the petal*, or out of it, is the bud's matched edge."""
    state, bud = stage.state, bud_star(stage, vertex)
    members = with_bud_star(stage, bud)
    crossing = (ends for ends in paths.share if len(ends & members) == 1)
    return vertex == bud or (
        all(bud in ends and ends in state.matching for ends in crossing)
        and paths.vertices & members & state.free <= {bud}
    )


def lemma_1_i(stage: Stage, vertex: Vertex) -> bool:
    """The live minlevel(v) paths cross the border of the petal* only at its bud's matched edge."""
    return _enter_at_bud(stage, vertex, _live(stage, vertex, minlevel))


def lemma_1_ii(stage: Stage, vertex: Vertex) -> bool:
    """The live maxlevel(v) paths whose bridge is processed enter the petal* only at its bud."""
    due = bridges_of_tenacity(stage.state, tenacity(stage.state, vertex))
    paths = _live(stage, vertex, maxlevel)
    paths = routes.restricted(stage.state, paths, lambda e: e not in due or e in stage.processed)
    return _enter_at_bud(stage, vertex, paths)


def lemma_1_iii(stage: Stage, bridge: Pair) -> bool:
    """The new petal* is the old ones, with what the petal's minlevel paths have from the bud up.

    The paths of one vertex of each old petal* must stay within that too.
    """
    state, formed = stage.state, process(stage, bridge)
    bud, new = bud_star(formed, min(bridge)), petal(stage, bridge)
    old = {vertex: with_bud_star(stage, vertex) for vertex in (bud, *new)}
    ends = new.union(max(members - {root}, default=root) for root, members in old.items())
    on_paths = frozenset[Vertex]().union(*(_live(stage, v, minlevel).vertices for v in ends))
    above = {vertex for vertex in on_paths if minlevel(state, vertex) >= minlevel(state, bud)}
    return new <= above and with_bud_star(formed, bud) == above.union(*old.values())


def forest_path_is_contracted_minlevel_path(
    stage: Stage, first: FirstPredecessors, node: Vertex
) -> bool:
    """Some minlevel(v) path has only edges inside a node of F(v), or between two in a row."""
    state = stage.state
    place = {bud: index for index, bud in enumerate(forest_path(stage, first, node))}

    def follows(ends: Edge) -> bool:
        one, other = (place.get(_bud_star(stage, end)) for end in ends)
        return one is not None and other is not None and abs(one - other) <= 1

    paths = routes.restricted(state, routes.of_length(state, node, minlevel(state, node)), follows)
    return paths.total != 0 and place.keys() <= {node} | paths.vertices


def has_one_bridge_of_its_tenacity(state: MatchedGraph, vertex: Vertex) -> bool:
    """The shares of the bridges of tenacity(v) add up to the sum of the maxlevel(v) paths."""
    paths = routes.of_length(state, vertex, maxlevel(state, vertex))
    own = tenacity(state, vertex)
    due = bridges_of_tenacity(state, own)
    shares = sum(share for ends, share in paths.share.items() if ends in due)
    return own > shortest_augmenting_length(state) or shares % PRIME == paths.total


def prefixes_are_shortest(state: MatchedGraph, vertex: Vertex) -> bool:
    """The claim itself, on one minlevel and one maxlevel path."""
    chance, own = random.Random(str(vertex)), tenacity(state, vertex)
    levels = sorted({evenlevel(state, vertex), oddlevel(state, vertex)} - {INFINITY})
    return all(
        index == (oddlevel if index % 2 else evenlevel)(state, earlier)
        for level in levels
        for index, earlier in enumerate(
            routes.sample(state, routes.of_length(state, vertex, level), chance)
        )
        if tenacity(state, earlier) >= own
    )
