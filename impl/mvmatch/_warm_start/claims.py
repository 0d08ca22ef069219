"""Claims about the warm start: Karp-Sipser, and what it and the extended phases settle."""

from typing import Any

import mvspec
from mvmatch._claims import levels, views
from mvmatch._claims.account import CURRENT, STAGE_BUDGET, phase, stage, start
from mvmatch._claims.contract import VACUOUS, Comparison, claim, facts, for_all
from mvmatch._state import INFINITY, NONE, PART_A, PART_C, Search
from mvmatch._warm_start.state import Warm


def _require_few_vertices(search: Search) -> None:
    if len(search.mate) > STAGE_BUDGET:
        raise mvspec.BudgetExceededError("the graph has too many vertices")


def _free_neighbours(search: Search, vertex: int) -> list[int]:
    return [other for other in views.neighbours(search, vertex) if search.mate[other] == NONE]


def phase_extends() -> None:
    """The phase that has just started is an extended one."""
    CURRENT.get().extends = True


def graph_shrunk(search: Search) -> None:
    """An extended phase has augmented. What it erased is gone, up to the levels it has assigned."""
    account = CURRENT.get()
    account.state = None
    erased = mvspec.erase(stage(), views.path(search))
    horizon = search.progress.level + 1
    gone = {v for v in erased.deleted if mvspec.minlevel(erased.state, v) <= horizon}
    account.stage = mvspec.restrict(erased, gone)
    account.state = account.stage.state


def trees_settled(search: Search) -> None:
    """An extended phase has looked for closed trees."""
    account = CURRENT.get()
    if settled := views.settled(search) & phase().graph.vertices:
        account.state = None
        account.stage = mvspec.restrict(stage(), settled)
        account.state = account.stage.state


def listed(search: Search) -> tuple[list[int], int]:
    """For a snapshot."""
    return views.entries(search.reached), search.progress.roots


@claim("warm start")
def settled_are_unlisted(search: Search, warm: Warm, OLD: Any) -> Comparison:
    """After an extended phase, just the unsettled vertices that it reached are listed for reset."""
    (reached, roots), settled = OLD.listed, views.settled(search)
    kept = [vertex for vertex in reached if vertex not in settled]
    return (
        (kept, len(set(reached[:roots]) - settled), 0),
        (*listed(search), warm.counters.has_settled),
    )


@claim("warm start")
def roots_have_a_way_out(search: Search) -> Comparison:
    """After the greedy start, a free vertex is settled exactly if all its neighbours are."""
    settled = views.settled(search)
    free = [vertex for vertex, mate in enumerate(search.mate) if mate == NONE]
    return for_all(
        free, lambda v: (v in settled) == settled.issuperset(views.neighbours(search, v))
    )


@claim("warm start")
def extended_search_is_exhaustive(search: Search, warm: Warm) -> Comparison:
    """With two roots open, an extended phase ends only when what is left has all its levels."""
    if warm.counters.open_roots < 2:
        return VACUOUS
    return levels.search_is_exhaustive.predicate(search, False)


def matched_before(search: Search) -> frozenset[int]:
    """For a snapshot."""
    return frozenset[int]().union(*views.matching(search))


@claim("warm start")
def warm_start_gives_matching(search: Search, OLD: Any) -> Comparison:
    """Karp-Sipser leaves a maximal matching, in which every vertex that was matched still is."""
    graph, matched = CURRENT.get().graph, matched_before(search)
    return facts(
        is_matching=mvspec.is_matching(graph, views.matching(search)),
        is_mutual=all(search.mate[vertex] != NONE for vertex in matched),
        keeps_vertices=matched >= OLD.matched_before,
        is_maximal=not any(matched.isdisjoint(edge) for edge in graph.edges),
    )


@claim("warm start")
def settled_part_is_tight(search: Search) -> Comparison:
    """The matching is maximum on the settled vertices, which have no way out but the barrier."""
    settled = views.settled(search)
    barrier = frozenset(vertex for vertex in settled if search.part[vertex] == PART_A)
    state = mvspec.MatchedGraph(CURRENT.get().graph, views.matching(search))
    if not settled:
        return VACUOUS
    return True, mvspec.claims.can_be_set_aside(state, settled, barrier)


@claim("warm start")
def degrees_count_free_neighbours(search: Search, warm: Warm) -> Comparison:
    """A free vertex's degree counts its free neighbours, and at 1 it is listed as pendant."""
    _require_few_vertices(search)
    free = [vertex for vertex, mate in enumerate(search.mate) if mate == NONE]
    degrees = {vertex: len(_free_neighbours(search, vertex)) for vertex in free}
    return (
        (degrees, [vertex for vertex in free if degrees[vertex] == 1]),
        ({v: warm.degree[v] for v in free}, views.entries(warm.pendants)),
    )


@claim("warm start")
def neighbour_has_least_degree(search: Search, warm: Warm, vertex: int, result: int) -> Comparison:
    """A vertex is matched to a free neighbour of least degree."""
    return min(_free_neighbours(search, vertex), key=warm.degree.__getitem__), result


@claim("warm start")
def exact_step_is_pendant(search: Search, vertex: int, mate: int, is_exact: bool) -> Comparison:
    """A step counts as exact only if the vertex has no other neighbour outside the barrier."""
    others = [v for v in views.neighbours(search, vertex) if v != mate] if is_exact else []
    return for_all(others, lambda other: search.part[other] == PART_A)


@claim("warm start")
def detour_is_augmenting(search: Search, warm: Warm, outer: int, end: int) -> Comparison:
    """A detour is a simple path between two free vertices, whose edges are in the graph."""
    path = [end, outer]
    while search.mate[path[-1]] != NONE and len(path) <= len(search.mate):
        path += [search.mate[path[-1]], warm.before[path[-1]]]
    steps = zip(path[::2], path[1::2], strict=True)
    return facts(
        is_simple=len(set(path)) == len(path),
        ends_are_free=search.mate[end] == search.mate[path[-1]] == NONE,
        has_edges=all(mvspec.edge(*step) in CURRENT.get().graph.edges for step in steps),
    )


@claim("warm start")
def detour_matches_both_ends(search: Search, stranded: int, result: int) -> Comparison:
    """A detour that was found leaves both its ends matched."""
    ends = [] if result == NONE else [stranded, result]
    return for_all(ends, lambda end: search.mate[search.mate[end]] == end)


@claim("warm start")
def vertex_is_unsettled(search: Search, vertex: int) -> Comparison:
    """A vertex is settled once."""
    return PART_C, search.part[vertex]


@claim("warm start")
def open_roots_are_counted(search: Search, warm: Warm) -> Comparison:
    """An extended phase knows how many of its roots are neither matched nor settled."""
    stage()  # This takes O(roots), so it is for small phases only.
    roots = search.reached[1 : search.progress.roots + 1]
    is_open = [search.mate[root] == NONE and search.part[root] == PART_C for root in roots]
    return sum(is_open), warm.counters.open_roots


@claim("warm start")
def erased_are_out_of_the_search(search: Search, warm: Warm) -> Comparison:
    """When an extended phase goes on, no pair that the spec has erased is live at both ends."""
    kept = phase().graph.vertices
    gone = [] if warm.counters.open_roots < 2 else start().graph.vertices - kept
    live = {vertex for vertex in gone if search.vertex[vertex].live_props > 0}
    return for_all(gone, lambda vertex: not {vertex, search.mate[vertex]} <= live)


@claim("warm start")
def detour_stays_simple(search: Search, warm: Warm, vertex: int, before: int) -> Comparison:
    """A detour is never extended by a matched pair that it has passed already."""
    _require_few_vertices(search)
    passed = views.chain(before, warm.before.__getitem__, NONE, len(warm.before))
    return for_all(passed, lambda outer: outer not in (vertex, search.mate[vertex]))


@claim("warm start")
def closed_petal_star_has_no_bridge(search: Search, vertex: int, result: bool) -> Comparison:
    """A vertex with no way out has no neighbour with an evenlevel outside its own petal*."""
    now = stage()
    ends = [] if result else views.neighbours(search, vertex)
    even = [end for end in ends if search.vertex[end].evenlevel != INFINITY]
    return for_all(even, lambda end: mvspec.bud_star(now, end) == mvspec.bud_star(now, vertex))
