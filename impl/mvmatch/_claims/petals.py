"""Claims about petals: Lemma 1, the search forest F, and the sets of D."""

from typing import Any

import mvspec
from mvmatch._claims import views
from mvmatch._claims.account import remaining, stage
from mvmatch._claims.contract import VACUOUS, Comparison, claim, facts, for_all
from mvmatch._claims.incremental_tree import is_unmerged, top_of
from mvmatch._claims.union_find import top_in
from mvmatch._state import GREEN, NONE, RED, Search


def _petal_star_at(vertex: int) -> list[int]:
    now = stage()
    return sorted(remaining(mvspec.petal_star(now, mvspec.bud_star(now, vertex)) - now.deleted))


def _top(search: Search, vertex: int) -> int:
    is_node = search.visit[vertex].last_petal != 0 or search.vertex[vertex].bud == NONE
    node = vertex if is_node else search.vertex[vertex].bud
    if search.progress.has_union_find:
        return top_in(search.sets, node)
    return top_of(search.forest, node) if search.forest.node[node].microset else node


def _nodes(search: Search) -> list[int]:
    buds = stage().bud
    return [vertex for vertex in remaining(views.entries(search.reached)) if vertex not in buds]


@claim("§1, Lemma 1(i)")
def minlevel_paths_pass_bud(red_end: int) -> Comparison:
    """Every minlevel(v) path goes through bud*(v), and stays in the petal* from there on."""
    return for_all(_petal_star_at(red_end), lambda v: mvspec.claims.lemma_1_i(stage(), v))


@claim("§1, Lemma 1(ii)")
def maxlevel_paths_pass_bud(red_end: int) -> Comparison:
    """So does every maxlevel(v) path whose bridge of tenacity(v) has been processed."""
    return for_all(_petal_star_at(red_end), lambda v: mvspec.claims.lemma_1_ii(stage(), v))


@claim("§1, Lemma 1(iii)")
def petal_star_is_union_of_paths(red_end: int, green_end: int, result: int) -> Comparison:
    """A new petal* is the union of its petal's minlevel paths from the bud and of old petal*s."""
    formed = [] if result == NONE else [mvspec.edge(red_end, green_end)]
    now = stage()
    return for_all(formed, lambda bridge: mvspec.claims.lemma_1_iii(now, bridge))


@claim("§1, remarks")
def augmenting_paths_pass_bud(red_end: int) -> Comparison:
    """A shortest augmenting path that meets a petal* contains its bud."""
    buds = [mvspec.bud_star(stage(), vertex) for vertex in _petal_star_at(red_end)[:1]]
    return for_all(buds, lambda bud: mvspec.claims.augmenting_paths_pass_bud(stage(), bud))


@claim("§2.2")
def petal_is_new_support(red_end: int, green_end: int, result: int) -> Comparison:
    """A bridge's petal is the part of its support that is in no earlier petal."""
    formed = [] if result == NONE else [mvspec.edge(red_end, green_end)]
    now = stage()
    return for_all(formed, lambda bridge: mvspec.claims.petal_is_new_support(now, bridge))


@claim("§1")
def bud_star_is_iterated_base(search: Search, result: bool) -> Comparison:
    """At the end of each search level below the last, bud* is the iterated base."""
    now, bound = stage(), 2 * search.progress.level + 1
    vertices = [] if result else mvspec.reached(now.state)
    return for_all(vertices, lambda v: mvspec.claims.bud_star_is_iterated_base(now, v, bound))


@claim("§1")
def petal_stars_are_blossoms(search: Search, result: bool) -> Comparison:
    """At the end of each search level below the last, each petal* is a blossom with its base."""
    now, bound = stage(), 2 * search.progress.level + 1
    buds = [] if result else _nodes(search)
    return for_all(buds, lambda bud: mvspec.claims.petal_star_is_blossom(now, bud, bound))


@claim("§2.1")
def forest_paths_are_minlevel_paths(search: Search) -> Comparison:
    """Until an augmentation, F(v) is a minlevel(v) path with its petal*s contracted."""
    if search.progress.paths > 0:
        return VACUOUS
    nodes, first = _nodes(search), views.first_predecessors(search)
    holds = mvspec.claims.forest_path_is_contracted_minlevel_path
    return for_all(nodes, lambda node: holds(stage(), first, node))


@claim("§2.1")
def petal_star_is_subtree(search: Search, bud: int) -> Comparison:
    """Until an augmentation, a new petal* is a subtree of F."""
    if search.progress.paths > 0:
        return VACUOUS
    return True, mvspec.claims.petal_star_is_subtree(stage(), views.first_predecessors(search), bud)


@claim("§2.2")
def sets_of_d_are_petal_stars(search: Search) -> Comparison:
    """The sets of D are the petal*s, with each vertex that D lacks counted in its bud's set."""
    now, vertices = stage(), remaining(views.entries(search.reached))
    return {v: mvspec.bud_star(now, v) for v in vertices}, {v: _top(search, v) for v in vertices}


@claim("§2.2")
def find_gives_bud_star(vertex: int, result: int) -> Comparison:
    """Each bud* that a DDFS takes from D is the true one, in the Augmentation Subphase too."""
    return mvspec.bud_star(stage(), vertex), result


@claim("§2.2")
def edge_of_f_is_contracted(search: Search, vertex: int) -> Comparison:
    """In D, a merged node hangs from its first predecessor, or from that one's bud."""
    tree, first = search.forest, search.vertex[vertex].first_predecessor
    return facts(
        has_parent=tree.node[vertex].parent in (first, search.vertex[first].bud),
        is_merged=not is_unmerged(tree, vertex),
    )


@claim("§2.2")
def vertex_joins_bud(search: Search, vertex: int, bud: int) -> Comparison:
    """A petal's vertex notes its bud, and no longer names a set."""
    return facts(
        notes_bud=search.vertex[vertex].bud == bud, is_merged=_top(search, vertex) != vertex
    )


def last_petal(search: Search, bud: int) -> int:
    """For a snapshot."""
    return search.visit[bud].last_petal


@claim("recovery")
def petal_is_recorded(search: Search, bud: int, result: int, OLD: Any) -> Comparison:
    """A petal's record has its members, its bud, and each colour's last step into the bud."""
    petal = search.petal[result]
    steps = (petal.red_parent, RED), (petal.green_parent, GREEN)
    return facts(
        members=search.visited[petal.first : petal.end] == views.visited(search),
        bud=petal.bud == bud and last_petal(search, bud) == result,
        previous=petal.previous == OLD.last_petal,
        colours=all(last == NONE or search.visit[last].colour == colour for last, colour in steps),
    )
