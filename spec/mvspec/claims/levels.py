"""The facts about levels and blossoms that the paper takes from Vazirani's proof."""

from itertools import combinations

from mvspec._contracts import defined_for, trusted
from mvspec._domains import EDGE, VERTEX, shown
from mvspec.blossoms import base, blossoms
from mvspec.budgets import remembered
from mvspec.claims import polynomial
from mvspec.graphs import Pair, Vertex, edges_of
from mvspec.levels import (
    bridges_of_tenacity,
    evenlevel,
    is_outer,
    maxlevel_paths,
    minlevel_paths,
    oddlevel,
    shortest_augmenting_length,
    tenacity,
)
from mvspec.paths import MatchedGraph, past_budget

_MATCHED_EDGE = EDGE.where(
    lambda state, ends: None if ends in state.matching else f"{shown(ends)} is not matched"
)
_edges_of = trusted(edges_of)


@defined_for(matched=_MATCHED_EDGE)
def mates_share_tenacity(state: MatchedGraph, matched: Pair) -> bool:
    """The ends of a matched edge have equal tenacity."""
    return len({tenacity(state, end) for end in matched}) == 1


@remembered
@defined_for(vertex=VERTEX)
@past_budget(polynomial.prefixes_are_shortest)
def prefixes_are_shortest(state: MatchedGraph, vertex: Vertex) -> bool:
    """On a shortest path to v, the part up to any u of no lower tenacity is shortest for u."""
    return all(
        index == (oddlevel if index % 2 else evenlevel)(state, earlier)
        for path in (*minlevel_paths(state, vertex), *maxlevel_paths(state, vertex))
        for index, earlier in enumerate(path)
        if tenacity(state, earlier) >= tenacity(state, vertex)
    )


@remembered
@defined_for(vertex=VERTEX)
@past_budget(polynomial.has_one_bridge_of_its_tenacity)
def has_one_bridge_of_its_tenacity(state: MatchedGraph, vertex: Vertex) -> bool:
    """Up to tenacity l_m, each maxlevel(v) path has exactly one bridge of tenacity(v)."""
    own = tenacity(state, vertex)
    return own > shortest_augmenting_length(state) or all(
        len(bridges_of_tenacity(state, own).intersection(_edges_of(path))) == 1
        for path in maxlevel_paths(state, vertex)
    )


@defined_for(vertex=VERTEX)
def base_is_unique_and_outer(state: MatchedGraph, vertex: Vertex) -> bool:
    """Below tenacity l_m, all shortest paths to v agree on its base, which is outer."""
    if tenacity(state, vertex) >= shortest_augmenting_length(state):
        return True
    found = base(state, vertex)
    return found is not None and is_outer(state, found)


@remembered
@defined_for()
def blossoms_are_laminar(state: MatchedGraph) -> bool:
    """Any two blossoms of tenacity below l_m are disjoint, or one contains the other."""
    return all(p.isdisjoint(q) or p <= q or q <= p for p, q in combinations(blossoms(state), 2))
