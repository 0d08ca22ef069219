"""Claims about levels, props and bridges: MIN, and what MAX does to levels."""

from typing import Any

import mvspec
from mvmatch._contracts import views
from mvmatch._contracts.account import in_view, needs_paths, phase, remaining, some
from mvmatch._contracts.comparisons import VACUOUS, Comparison, facts, for_all, only_if, same
from mvmatch._contracts.contract import BOOKKEEPING, PAPER, SPEC, claim
from mvmatch._paper.s0_state import NONE, Search, Stack
from mvspec.blossoms import blossoms
from mvspec.levels import with_minlevel, with_tenacity
from mvspec.paths import has_listed_paths


@claim("§2, MIN", SPEC)
def minlevels_are_assigned(search: Search) -> Comparison:
    """MIN(i) gives the vertices of minlevel i + 1 that level, and reaches no others."""
    state, due = phase(), search.progress.level + 1
    new = search.reached[search.progress.scanned + 1 : search.reached[0] + 1]
    return same(
        dict.fromkeys(with_minlevel(state, due), due),
        {vertex: views.minlevel(search, vertex) for vertex in remaining(new)},
    )


@claim("§2, MIN", SPEC)
def props_are_counted(search: Search) -> Comparison:
    """After MIN(i), each new vertex has counted its predecessors, and its first is one of them."""
    state = phase()
    new = remaining(search.reached[search.progress.scanned + 1 : search.reached[0] + 1])
    if not new:
        return VACUOUS
    found = {v: (search.vertex[v], mvspec.predecessors(state, v)) for v in new}
    return (
        {v: (len(others), True) for v, (_, others) in found.items()},
        {
            v: (own.live_props, own.first_predecessor in others)
            for v, (own, others) in found.items()
        },
    )


@claim("§2, MIN", BOOKKEEPING, before="scan_matched_edge scan_unmatched_edges")
def scan_is_due(search: Search, vertex: int) -> Comparison:
    """MIN(i) scans only from a vertex that has a level equal to i."""
    level = search.progress.level
    return level, views.levels(search, vertex)[level % 2]


@claim("§2, MIN", BOOKKEEPING, after="scan_matched_edge scan_unmatched_edges")
def scan_reaches_neighbours(search: Search, vertex: int) -> Comparison:
    """After a scan at level i, each edge that it could follow ends at minlevel i + 1 or less."""
    level, mate = search.progress.level, search.mate[vertex]
    ends = [mate] if level % 2 else views.neighbours(search, vertex)
    return for_all(ends, lambda end: views.minlevel(search, end) <= level + 1)


@claim("§2, MIN", BOOKKEEPING, after="scan_and_share_fate")
def outer_mate_shares_fate(search: Search, vertex: int) -> Comparison:
    """An outer vertex is reached live exactly if its mate, its one predecessor, is live."""
    mate = search.mate[vertex]
    if not views.is_prop(search, vertex, mate):
        return VACUOUS
    return search.vertex[vertex].live_props > 0, search.vertex[mate].live_props > 0


@claim("§2, MIN", BOOKKEEPING, before="add_prop")
def prop_leads_to_next_level(search: Search, vertex: int) -> Comparison:
    """MIN(i) adds props only to vertices that have no level below i + 1."""
    return facts(no_lower_level=views.minlevel(search, vertex) > search.progress.level)


@claim("§2, MIN", BOOKKEEPING, before="file_bridge")
def bridge_has_its_tenacity(search: Search, one: int, other: int, tenacity: int) -> Comparison:
    """What is filed as a bridge is no prop, has the stated tenacity, and is not overdue."""
    parity = search.mate[one] == other
    return facts(
        no_prop=not (views.is_prop(search, one, other) or views.is_prop(search, other, one)),
        tenacity=tenacity == sum(views.levels(search, end)[parity] for end in (one, other)) + 1,
        not_overdue=tenacity > 2 * search.progress.level,
    )


@claim("§2, MAX", SPEC)
def bridges_are_filed(search: Search) -> Comparison:
    """After MIN(i), the bucket for MAX(i) has just the bridges of tenacity 2i + 1, each once."""
    level = search.progress.level
    due = mvspec.bridges_of_tenacity(phase(), 2 * level + 1)
    cells = views.cells(search, search.bucket[level].bridges)
    filed = (sorted(remaining((link.vertex, link.other))) for link in cells)
    return same(sorted(map(sorted, due)), sorted(ends for ends in filed if len(ends) == 2))


@claim("§2, MAX", BOOKKEEPING, before="give_maxlevel")
def vertex_has_no_maxlevel(search: Search, vertex: int) -> Comparison:
    """A vertex joins a petal once: until then it has its minlevel alone."""
    return 1, views.levels(search, vertex).count(mvspec.INFINITY)


@claim("§2, MAX", BOOKKEEPING, after="give_maxlevel")
def vertex_has_due_tenacity(search: Search, vertex: int) -> Comparison:
    """MAX(i) gives a petal's vertex the tenacity 2i + 1."""
    return 2 * search.progress.level + 1, sum(views.levels(search, vertex))


def links(search: Search) -> int:
    """The number of cells in use."""
    return search.progress.links


@claim("§2, MAX", BOOKKEEPING, after="give_maxlevel", old=[links])
def revealed_bridges_are_filed(search: Search, vertex: int, OLD: Any) -> Comparison:
    """An inner vertex that gets its evenlevel files its bridges to the vertices MIN has scanned."""
    even, odd = views.levels(search, vertex)
    if even < odd:
        return VACUOUS
    live = [v for v in views.neighbours(search, vertex) if search.vertex[v].live_props > 0]
    due = [
        other
        for other in live
        if search.vertex[other].evenlevel <= search.progress.level
        and other != search.mate[vertex]
        and not views.is_prop(search, other, vertex)
    ]
    cells = search.link[OLD.links + 1 : links(search) + 1]
    filed = (cell.other for cell in cells if cell.other != NONE)
    return same(due, [other for other in filed if search.vertex[other].live_props > 0])


def visited_height(search: Search) -> int:
    """The number of vertices that DDFSs hold."""
    return search.visited[0]


def level_vertices(search: Search, OLD: Any) -> list[int]:
    """The vertices that have the tenacity 2i + 1, or that this call of MAX has visited."""
    state = phase()
    due = with_tenacity(state, 2 * search.progress.level + 1)
    visited = search.visited[OLD.visited_height + 1 : search.visited[0] + 1]
    return in_view(mvspec.reached(state), [*due, *visited])


@claim("§2, MAX", SPEC, old=[visited_height])
def maxlevels_are_assigned(search: Search, result: bool, OLD: Any) -> Comparison:
    """After MAX(i), each maxlevel is true. Below l_m, all of tenacity 2i + 1 are assigned."""
    state, due = phase(), 2 * search.progress.level + 1
    assigned = {vertex: views.levels(search, vertex) for vertex in level_vertices(search, OLD)}
    actual = {v: both for v, both in assigned.items() if mvspec.INFINITY not in both}
    expected = {
        v: (mvspec.evenlevel(state, v), mvspec.oddlevel(state, v))
        for v in assigned
        if mvspec.tenacity(state, v) <= due and (v in actual or not result)
    }
    return same(expected, actual)


@claim("§2", SPEC)
def max_stops_at_shortest_length(search: Search, result: bool) -> Comparison:
    """MAX(i) finds an augmenting path exactly if l_m is 2i + 1."""
    return mvspec.shortest_augmenting_length(phase()) == 2 * search.progress.level + 1, result


@claim("§2", SPEC)
def search_is_exhaustive(search: Search, result: bool) -> Comparison:
    """A search gives up only if l_m is infinite, and then it has assigned all levels."""
    state = phase()
    vertices = [] if result else mvspec.reached(state)
    expected = {v: (mvspec.evenlevel(state, v), mvspec.oddlevel(state, v)) for v in vertices}
    return (
        {"path": mvspec.shortest_augmenting_length(state) != mvspec.INFINITY, **expected},
        {"path": result, **{v: views.levels(search, v) for v in vertices}},
    )


def props_height(props: Stack) -> int:
    """The height of a stack of props."""
    return props[0]


@claim("§3.1", BOOKKEEPING, after="list_props", old=[props_height])
def props_are_listed(search: Search, vertex: int, level: int, props: Stack, OLD: Any) -> Comparison:
    """A vertex's list of props has each one to a live vertex of minlevel up to i, once."""
    due = [
        (vertex, successor)
        for successor in views.neighbours(search, vertex)
        if views.is_prop(search, vertex, successor)
        and views.minlevel(search, successor) <= level
        and search.vertex[successor].live_props > 0
    ]
    listed = props[OLD.props_height + 1 : props[0] + 1]
    return same(sorted(due), sorted(zip(listed[::2], listed[1::2], strict=True)))


def _of_known_tenacity(most: mvspec.Level = mvspec.INFINITY) -> list[int]:
    """The reached vertices of tenacity up to this. The polynomial oracle stops at l_m."""
    state = phase()
    if not has_listed_paths(state):
        most = min(most, mvspec.shortest_augmenting_length(state))
    return sorted(v for v in mvspec.reached(state) if mvspec.tenacity(state, v) <= most)


def _in_blossoms(is_last_level_too: bool) -> list[int]:
    state = phase()
    most = min(mvspec.shortest_augmenting_length(state), 2 * len(state.graph.vertices) + 1)
    return _of_known_tenacity(most - (not is_last_level_too))


@claim("§1", PAPER)
def mates_share_tenacity() -> Comparison:
    """The ends of a matched edge have equal tenacity."""
    state = phase()
    finite = {v for v in _of_known_tenacity() if mvspec.tenacity(state, v) < mvspec.INFINITY}
    pairs = (ends for ends in state.matching if ends & finite)
    return for_all(pairs, lambda ends: mvspec.claims.mates_share_tenacity(state, ends))


@claim("§1", PAPER)
def prefixes_are_shortest() -> Comparison:
    """On a shortest path to v, the part up to any u of no lower tenacity is shortest for u."""
    state = phase()
    needs_paths("sampled")
    ends = [
        v for v in _of_known_tenacity() if v not in state.free and mvspec.minlevel(state, v) > 1
    ]
    tried = ends if has_listed_paths(state) else some(ends, 50)
    return for_all(tried, lambda v: mvspec.claims.prefixes_are_shortest(state, v))


@claim("§1, Lemma 1(ii)", PAPER)
def maxlevel_paths_have_one_bridge() -> Comparison:
    """Up to tenacity l_m, each maxlevel(v) path has exactly one bridge of tenacity(v)."""
    state, holds = phase(), mvspec.claims.has_one_bridge_of_its_tenacity
    needs_paths()
    return for_all(_in_blossoms(is_last_level_too=True), lambda v: holds(state, v))


@claim("§1", PAPER)
def bases_are_unique_and_outer() -> Comparison:
    """Below tenacity l_m, all shortest paths to a vertex agree on its base, which is outer."""
    state, holds = phase(), mvspec.claims.base_is_unique_and_outer
    needs_paths()
    return for_all(_in_blossoms(is_last_level_too=False), lambda v: holds(state, v))


@claim("§1", PAPER)
def blossoms_are_laminar() -> Comparison:
    """Any two blossoms of tenacity below l_m are disjoint, or one contains the other."""
    needs_paths()
    has_two = len(blossoms(phase())) > 1
    return only_if(has_two, (True, mvspec.claims.blossoms_are_laminar(phase())))
