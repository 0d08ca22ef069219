"""Claims about Karp and Sipser's first matching."""

from typing import Any

import mvspec
from mvmatch._checker.witness import ALONE, IN_BARRIER, OTHER
from mvmatch._contracts import views
from mvmatch._contracts.account import SMALL_PHASE, current
from mvmatch._contracts.comparisons import Comparison, facts, for_all, only_if
from mvmatch._contracts.contract import BOOKKEEPING, SPEC, claim
from mvmatch._contracts.costs import charge, charge_calls, charged, most, total
from mvmatch._contracts.observers import observer
from mvmatch._fast.warm_start.claims.settling import set_aside
from mvmatch._fast.warm_start.state import Warm
from mvmatch._paper.s0_state import NONE, Search

# As proofs_notes/warm_start.md states them, and apart from the solver's own.
FEW_FREE, FEWEST_TO_SWEEP = 64, 32

charge_calls("repair", "repairs")
charge_calls("least_neighbour", "choices", to_vertex=True)
charge_calls("leave_neighbours", "leavings", to_vertex=True)


def _free_neighbours(search: Search, vertex: int) -> list[int]:
    return [other for other in views.neighbours(search, vertex) if search.mate[other] == NONE]


def matched_before(search: Search) -> frozenset[int]:
    """The matched vertices."""
    return frozenset[int]().union(*views.matching(search))


@claim("warm start", SPEC, old=[matched_before])
def warm_start_gives_matching(search: Search, OLD: Any) -> Comparison:
    """Karp-Sipser leaves a maximal matching, in which every vertex that was matched still is."""
    graph, matched = current().graph, matched_before(search)
    return facts(
        is_matching=mvspec.is_matching(graph, views.matching(search)),
        is_mutual=all(search.mate[vertex] != NONE for vertex in matched),
        keeps_vertices=matched >= OLD.matched_before,
        is_maximal=not any(matched.isdisjoint(edge) for edge in graph.edges),
    )


@claim("warm start", BOOKKEEPING, after="match_greedily", old=[matched_before])
def greedy_pairs_are_counted(search: Search, result: tuple[int, int], OLD: Any) -> Comparison:
    """The exact pairs are all that pendant vertices force from no matching. Others are guesses."""
    settled, added = set_aside(search), len(matched_before(search) - OLD.matched_before) // 2
    exact = search.zone.count(IN_BARRIER)
    left = [] if OLD.matched_before else sorted(set(range(len(search.mate))) - settled)
    pendant = [v for v in left if len(set(views.neighbours(search, v)) - settled) == 1]
    return ((exact, added - exact), []), (result, pendant)


@claim("warm start", BOOKKEEPING, after="find_first_matching", old=[matched_before])
def first_pairs_are_counted(search: Search, result: tuple[int, int, int], OLD: Any) -> Comparison:
    """The first matching reports its pairs and its open roots, and what it calls alone is so."""
    added = len(matched_before(search) - OLD.matched_before) // 2
    roots = [*zip(search.mate, search.zone, strict=True)].count((NONE, OTHER))
    alone = [vertex for vertex, zone in enumerate(search.zone) if zone == ALONE]
    beside = {search.zone[other] for v in alone for other in views.neighbours(search, v)}
    lost = OLD.matched_before - matched_before(search)
    return (added, roots, set(), set()), (sum(result[:2]), result[2], beside - {IN_BARRIER}, lost)


@claim("warm start", BOOKKEEPING, after="find_first_matching", old=[matched_before])
def first_matching_is_maximal(search: Search, OLD: Any) -> Comparison:
    """Unless it only repairs, with at most one vertex in 64 free, or folds, it is maximal."""
    free = len(search.mate) - len(OLD.matched_before)
    edges = (
        [] if FEW_FREE * free <= len(search.mate) or charged("weight") else current().graph.edges
    )
    return for_all(edges, lambda edge: any(search.mate[end] != NONE for end in edge))


@claim("warm start", BOOKKEEPING, after="find_first_matching", old=[matched_before])
def first_step_is_as_stated(search: Search, OLD: Any) -> Comparison:
    """A repair runs if 1 vertex in 64 or fewer is free, a sweep if all of 32 or more are."""
    vertices, free = len(search.mate), len(search.mate) - len(OLD.matched_before)
    due = 0 < FEW_FREE * free <= vertices, free == vertices >= FEWEST_TO_SWEEP
    return due, (total("repairs") == 1, total("sweeps") == 1)


@observer("match_pair")
def pair_matched(vertex: int, mate: int) -> None:
    """The greedy start has matched two vertices."""
    charge("newly matched", vertex)
    charge("newly matched", mate)


@observer("match_pendants", last=True)
def degrees_checked() -> None:
    """Later checks of the degrees can leave out what is matched by now."""
    charged("newly matched").clear()


@claim("warm start", BOOKKEEPING, after="match_pendants count_free_neighbours")
def degrees_count_free_neighbours(search: Search, warm: Warm) -> Comparison:
    """A free vertex's degree counts its free neighbours, and at 1 it is listed as pendant."""
    near = {other for v in charged("newly matched") for other in views.neighbours(search, v)}
    vertices = sorted(near) if near and len(search.mate) > SMALL_PHASE else range(len(search.mate))
    degrees = {v: len(_free_neighbours(search, v)) for v in vertices if search.mate[v] == NONE}
    counted = {v: warm.degree[v] for v in vertices if v in degrees or warm.degree[v] > 0}
    pendant = [vertex for vertex, degree in degrees.items() if degree == 1]
    return only_if(degrees, ((degrees, pendant), (counted, views.entries(warm.pendants))))


@claim("warm start", BOOKKEEPING, after="least_neighbour")
def neighbour_has_least_degree(search: Search, warm: Warm, vertex: int, result: int) -> Comparison:
    """A vertex is matched to a free neighbour of least degree."""
    return min(_free_neighbours(search, vertex), key=warm.degree.__getitem__), result


@claim("warm start", BOOKKEEPING, before="match_pair")
def exact_step_is_pendant(search: Search, vertex: int, mate: int, is_exact: bool) -> Comparison:
    """A step counts as exact only if the vertex has no other neighbour outside the barrier."""
    others = [v for v in views.neighbours(search, vertex) if v != mate] if is_exact else []
    return for_all(others, lambda other: search.zone[other] == IN_BARRIER)


def heights(warm: Warm) -> list[int]:
    """The heights of the greedy start's three lists."""
    return [stack[0] for stack in (warm.pendants, warm.front, warm.behind)]


@claim("warm start", BOOKKEEPING, after="list_by_degree", old=[heights])
def vertex_is_listed_by_degree(warm: Warm, vertex: int, OLD: Any) -> Comparison:
    """A vertex that has come down to 1, 2 or 3 free neighbours joins the list for that degree."""
    stacks = zip((warm.pendants, warm.front, warm.behind), OLD.heights, strict=True)
    added = [stack[before + 1 : stack[0] + 1] for stack, before in stacks]
    expected = [[vertex] * (warm.degree[vertex] == degree) for degree in (1, 2, 3)]
    return only_if(any(expected), (expected, added))


@claim("warm start", BOOKKEEPING, after="repair match_greedily")
def greedy_scans_are_few() -> Comparison:
    """A vertex scans its edges once to choose a mate, once to leave, and seeks one detour."""
    once = most("choices") <= 1, most("leavings") <= 1, most("detours") <= 1
    return only_if(total("choices"), ((True, True, True), once))
