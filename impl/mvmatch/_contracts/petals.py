"""Claims about petals: Lemma 1, the search forest F, and the sets of D."""

from typing import Any

import mvspec
from mvmatch._contracts import views
from mvmatch._contracts.account import current, in_view, needs_paths, remaining, some, stage
from mvmatch._contracts.comparisons import VACUOUS, Comparison, facts, for_all, only_if
from mvmatch._contracts.contract import BOOKKEEPING, PAPER, claim
from mvmatch._contracts.levels import level_vertices, visited_height
from mvmatch._contracts.observers import observer
from mvmatch._paper.s0_state import GREEN, NONE, RED, Search
from mvspec.levels import is_on_shortest_augmenting_path


def _affected(red_end: int, green_end: int) -> list[int]:
    """The live vertices, but for the bud, of the petal* in which a bridge has just been processed.

    In a large phase they are the bridge's petal and support, and a few of the others.
    """
    now, bridge = stage(), mvspec.edge(red_end, green_end)
    if bridge not in now.processed or red_end in now.deleted:
        return []
    needs_paths()
    bud = mvspec.bud_star(now, red_end)
    members = mvspec.petal_star(now, bud)
    if not current().is_small:
        new = current().touched
        support = mvspec.support(now.state, bridge, now.deleted)
        members &= {*new, *support, *(some(members, 2) if new else ())}
    return sorted(remaining(members - {bud}))


def _formed(red_end: int, green_end: int, result: int) -> list[mvspec.Edge]:
    """The bridge of a DDFS that has found a bottleneck."""
    if result == NONE:
        return []
    needs_paths()
    return [mvspec.edge(red_end, green_end)]


def _top(search: Search, vertex: int) -> int:
    return current().top_of_set(search, vertex)


@claim("§1, Lemma 1(i)", PAPER)
def minlevel_paths_pass_bud(red_end: int, green_end: int) -> Comparison:
    """Every minlevel(v) path goes through bud*(v), and stays in the petal* from there on."""
    return for_all(_affected(red_end, green_end), lambda v: mvspec.claims.lemma_1_i(stage(), v))


@claim("§1, Lemma 1(ii)", PAPER)
def maxlevel_paths_pass_bud(red_end: int, green_end: int) -> Comparison:
    """Once its bridge is processed, a maxlevel(v) path passes bud*(v) and stays in the petal*."""
    return for_all(_affected(red_end, green_end), lambda v: mvspec.claims.lemma_1_ii(stage(), v))


@claim("§1, Lemma 1(iii)", PAPER)
def petal_star_is_union_of_paths(red_end: int, green_end: int, result: int) -> Comparison:
    """A new petal* is the union of its petal's minlevel paths from the bud and of old petal*s."""
    formed = _formed(red_end, green_end, result)
    return for_all(formed, lambda bridge: mvspec.claims.lemma_1_iii(stage(), bridge))


@claim("§1, remarks", PAPER)
def augmenting_paths_pass_bud(red_end: int, green_end: int) -> Comparison:
    """A shortest augmenting path that meets a petal* contains its bud."""
    now = stage()
    members = _affected(red_end, green_end)
    met = (v for v in members if is_on_shortest_augmenting_path(now.state, v, now.deleted))
    holds = mvspec.claims.augmenting_paths_pass_bud
    return for_all(met, lambda vertex: holds(now, mvspec.bud_star(now, vertex), [vertex]))


@claim("§2.2", PAPER)
def petal_is_new_support(red_end: int, green_end: int, result: int) -> Comparison:
    """A bridge's petal is the part of its support that is in no earlier petal."""
    formed = _formed(red_end, green_end, result)
    return for_all(formed, lambda bridge: mvspec.claims.petal_is_new_support(stage(), bridge))


@claim("§1", PAPER, old=[visited_height])
def bud_star_is_iterated_base(search: Search, result: bool, OLD: Any) -> Comparison:
    """At the end of each search level below the last, bud* is the iterated base."""
    now, bound = stage(), 2 * search.progress.level + 1
    needs_paths()
    vertices = [] if result else level_vertices(search, OLD)
    inside = (v for v in vertices if v in now.bud or mvspec.tenacity(now.state, v) <= bound)
    return for_all(inside, lambda v: mvspec.claims.bud_star_is_iterated_base(now, v, bound))


@claim("§1", PAPER, old=[visited_height])
def petal_stars_are_blossoms(search: Search, result: bool, OLD: Any) -> Comparison:
    """At the end of each search level below the last, each petal* is a blossom with its base."""
    now, bound = stage(), 2 * search.progress.level + 1
    needs_paths()
    vertices = [] if result else level_vertices(search, OLD)
    buds = sorted({mvspec.bud_star(now, vertex) for vertex in vertices if vertex in now.bud})
    return for_all(buds, lambda bud: mvspec.claims.petal_star_is_blossom(now, bud, bound))


@claim("§2.1", PAPER)
def forest_paths_are_minlevel_paths(search: Search) -> Comparison:
    """Until an augmentation, F(v) is a minlevel(v) path with its petal*s contracted."""
    if search.progress.paths > 0:
        return VACUOUS
    now, first = stage(), views.FirstPredecessors(search)
    needs_paths()
    newest = search.reached[search.progress.scanned + 1 : search.reached[0] + 1]
    vertices = in_view(mvspec.reached(now.state), some(newest, 20))
    nodes = (vertex for vertex in vertices if vertex in first and vertex not in now.bud)
    holds = mvspec.claims.forest_path_is_contracted_minlevel_path
    return for_all(nodes, lambda node: holds(now, first, node))


@claim("§2.1", PAPER)
def petal_star_is_subtree(search: Search, bud: int) -> Comparison:
    """Until an augmentation, a new petal* is a subtree of F."""
    if search.progress.paths > 0:
        return VACUOUS
    now, first = stage(), views.FirstPredecessors(search)
    among = in_view(mvspec.petal_star(now, bud), current().touched)
    return True, mvspec.claims.petal_star_is_subtree(now, first, bud, among)


@observer("switch_to_union_find assign_levels")
def all_are_touched(search: Search) -> None:
    """A step bears on every vertex that the phase has reached."""
    current().touched = frozenset(views.entries(search.reached))


@claim("§2.2", PAPER)
def sets_of_d_are_petal_stars(search: Search) -> Comparison:
    """The sets of D are the petal*s, and each is named by its bud."""
    now, touched = stage(), current().touched
    vertices = in_view(mvspec.reached(now.state), touched)
    expected = {vertex: mvspec.bud_star(now, vertex) for vertex in vertices}
    return only_if(now.bud, (expected, {vertex: _top(search, vertex) for vertex in vertices}))


@claim("§2.2", PAPER)
def find_gives_bud_star(vertex: int, result: int) -> Comparison:
    """Each find gives the true bud*, in the Augmentation Subphase too."""
    return only_if(vertex in stage().bud, (mvspec.bud_star(stage(), vertex), result))


@claim("§2.2", PAPER)
def grown_vertex_is_own_set(search: Search, vertex: int) -> Comparison:
    """After its grow, a vertex is a set of its own."""
    return vertex, _top(search, vertex)


@claim("§2.2", PAPER)
def vertex_joins_bud(search: Search, vertex: int, bud: int) -> Comparison:
    """After its union, a petal's vertex has its bud, and no longer names a set."""
    return facts(has_bud=search.vertex[vertex].bud == bud, is_merged=_top(search, vertex) != vertex)


@claim("§2.2", PAPER)
def edge_of_f_is_contracted(search: Search, bud: int) -> Comparison:
    """Until an augmentation, the unions for a petal put each vertex in its parent's set in F."""
    members = [] if search.progress.paths else views.visited(search)
    first = views.FirstPredecessors(search)
    return for_all(members, lambda v: _top(search, v) == _top(search, first[v]) == bud)


def last_petal(search: Search, bud: int) -> int:
    """The number of the newest petal with this bud, or 0."""
    return search.visit[bud].last_petal


@claim("recovery", BOOKKEEPING, after="record_petal", old=[last_petal])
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
