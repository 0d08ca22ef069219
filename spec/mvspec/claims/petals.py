"""Lemma 1 and its remarks (§1), petals against blossoms, and the search forest (§2.1).

Paths with a deleted vertex do not count, as in the lemma's proof.
"""

from collections.abc import Iterable

from mvspec._contracts import defined_for, trusted
from mvspec._domains import LEVEL, PATH, VERTEX, VERTICES
from mvspec.blossoms import blossom, iterated_base, support
from mvspec.claims import polynomial
from mvspec.forests import FIRST_PREDECESSORS, NODE, FirstPredecessors, contracted, forest_path
from mvspec.graphs import Pair, Path, Vertex, edges_of
from mvspec.levels import (
    bridges_of_tenacity,
    is_on_shortest_augmenting_path,
    maxlevel_paths,
    minlevel_paths,
    tenacity,
)
from mvspec.paths import past_budget
from mvspec.petals import (
    BUD_STAR,
    PETAL_BRIDGE,
    Stage,
    bud_star,
    live,
    petal,
    process,
    with_bud_star,
)


@defined_for(path=PATH)
def passes_bud(stage: Stage, path: Path) -> bool:
    """Whether the path goes through bud* of its end, and stays in that petal* from there on."""
    bud = bud_star(stage, path[-1])
    return bud in path and with_bud_star(stage, bud).issuperset(path[path.index(bud) :])


_passes_bud, _live = trusted(passes_bud), trusted(live)
_contracted, _edges_of = trusted(contracted), trusted(edges_of)


@defined_for(vertex=VERTEX)
@past_budget(polynomial.lemma_1_i)
def lemma_1_i(stage: Stage, vertex: Vertex) -> bool:
    """Every minlevel(v) path goes through bud*(v), and stays in the petal* from there on."""
    return all(
        _passes_bud(stage, path) for path in _live(stage, minlevel_paths(stage.state, vertex))
    )


@defined_for(vertex=VERTEX)
@past_budget(polynomial.lemma_1_ii)
def lemma_1_ii(stage: Stage, vertex: Vertex) -> bool:
    """A maxlevel(v) path goes through bud*(v), and stays in the petal* from there on.

    That is claimed only if its bridge of tenacity(v) has been processed.
    """
    paths = _live(stage, maxlevel_paths(stage.state, vertex))
    done = stage.processed & bridges_of_tenacity(stage.state, tenacity(stage.state, vertex))
    return all(_passes_bud(stage, path) for path in paths if done.intersection(_edges_of(path)))


@defined_for(bridge=PETAL_BRIDGE)
@past_budget(polynomial.lemma_1_iii)
def lemma_1_iii(stage: Stage, bridge: Pair) -> bool:
    """The petal* that a bridge forms is the union of its vertices' minlevel paths from the bud.

    The paths of the new petal's vertices suffice, with the old petal*s at them and at the bud.
    """
    formed = process(stage, bridge)
    bud = bud_star(formed, min(bridge))

    def on_paths(ends: frozenset[Vertex]) -> set[Vertex]:
        paths = _live(stage, (path for end in ends for path in minlevel_paths(stage.state, end)))
        return {v for path in paths for v in path[path.index(bud) if bud in path else 0 :]}

    new, whole = petal(stage, bridge), with_bud_star(formed, bud)
    old = (with_bud_star(stage, vertex) for vertex in (bud, *new))
    return whole == on_paths(whole) == on_paths(new).union(*old)


@defined_for(bud=BUD_STAR, among=VERTICES)
def augmenting_paths_pass_bud(
    stage: Stage, bud: Vertex, among: Iterable[Vertex] | None = None
) -> bool:
    """The second remark: a shortest augmenting path that meets a petal* contains its bud.

    With `among`, it is claimed only of the paths that meet it at those vertices.
    """
    members = with_bud_star(stage, bud) if among is None else among
    avoided = stage.deleted, {bud}
    return not any(is_on_shortest_augmenting_path(stage.state, v, *avoided) for v in members)


@defined_for(bridge=PETAL_BRIDGE)
def petal_is_new_support(stage: Stage, bridge: Pair) -> bool:
    """A bridge's petal is the part of its support that is in no earlier petal."""
    members = support(stage.state, bridge, stage.deleted)
    return petal(stage, bridge) == {vertex for vertex in members if vertex not in stage.bud}


@defined_for(vertex=VERTEX, bound=LEVEL)
def bud_star_is_iterated_base(stage: Stage, vertex: Vertex, bound: int) -> bool:
    """Once the bridges of tenacity up to a bound below l_m are processed, bud* is base*."""
    return bud_star(stage, vertex) == iterated_base(stage.state, vertex, bound)


@defined_for(bud=BUD_STAR, bound=LEVEL)
def petal_star_is_blossom(stage: Stage, bud: Vertex, bound: int) -> bool:
    """Once the bridges up to a tenacity below l_m are processed, a petal* is a blossom and base."""
    return with_bud_star(stage, bud) == blossom(stage.state, bud, bound) | {bud}


@defined_for(first=FIRST_PREDECESSORS, node=NODE)
@past_budget(polynomial.forest_path_is_contracted_minlevel_path)
def forest_path_is_contracted_minlevel_path(
    stage: Stage, first: FirstPredecessors, node: Vertex
) -> bool:
    """F(v) is some minlevel(v) path, with the petal*s contracted."""
    wanted = forest_path(stage, first, node)
    return any(_contracted(stage, path) == wanted for path in minlevel_paths(stage.state, node))


@defined_for(first=FIRST_PREDECESSORS, bud=BUD_STAR, among=VERTICES)
def petal_star_is_subtree(
    stage: Stage, first: FirstPredecessors, bud: Vertex, among: Iterable[Vertex] | None = None
) -> bool:
    """A petal* is a subtree of F: only its bud has a first predecessor outside it.

    With `among`, only the bud and those of its vertices are looked at.
    """
    members = with_bud_star(stage, bud)
    tried = members if among is None else members.intersection([bud, *among])
    return {vertex for vertex in tried if first.get(vertex) not in members} == {bud}
