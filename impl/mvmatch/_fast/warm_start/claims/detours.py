"""Claims about the detours of stranded vertices, and about their credit."""

from typing import Any

import mvspec
from mvmatch._checker.witness import OTHER
from mvmatch._contracts import views
from mvmatch._contracts.account import current
from mvmatch._contracts.comparisons import Comparison, facts, for_all, only_if
from mvmatch._contracts.contract import BOOKKEEPING, claim
from mvmatch._contracts.costs import charge, charged, total
from mvmatch._contracts.observers import observer
from mvmatch._fast.warm_start.state import HOPELESS, Warm
from mvmatch._paper.s0_state import NONE, Search


def _way(warm: Warm, last: int) -> list[int]:
    """The outer vertices of a detour, back from its last one."""
    if len(warm.before) > current().budgets.reached:
        raise mvspec.BudgetExceededError("the graph has too many vertices")
    return views.chain(last, warm.before.__getitem__, NONE, len(warm.before))


@claim("warm start", BOOKKEEPING, before="flip_detour")
def detour_is_augmenting(search: Search, warm: Warm, outer: int, end: int) -> Comparison:
    """A detour is a simple path between two free vertices, whose edges are in the graph."""
    path = [end, outer]
    while search.mate[path[-1]] != NONE and len(path) <= len(search.mate):
        path += [search.mate[path[-1]], warm.before[path[-1]]]
    steps = zip(path[::2], path[1::2], strict=True)
    return facts(
        is_simple=len(set(path)) == len(path),
        ends_are_free=search.mate[end] == search.mate[path[-1]] == NONE,
        has_edges=all(mvspec.edge(*step) in current().graph.edges for step in steps),
    )


@claim("warm start", BOOKKEEPING, after="take_detour")
def detour_matches_both_ends(search: Search, stranded: int, result: int) -> Comparison:
    """A detour that was found leaves both its ends matched."""
    ends = [] if result == NONE else [stranded, result]
    return for_all(ends, lambda end: search.mate[search.mate[end]] == end)


@claim("warm start", BOOKKEEPING, before="reach_outer")
def detour_stays_simple(search: Search, warm: Warm, vertex: int, before: int) -> Comparison:
    """A detour is never extended by a matched pair that it has passed already."""
    return for_all(_way(warm, before), lambda outer: outer not in (vertex, search.mate[vertex]))


@claim("warm start", BOOKKEEPING, after="look_around")
def detour_misses_no_step(
    search: Search, warm: Warm, vertex: int, stranded: int, result: int
) -> Comparison:
    """A detour ends at the first free neighbour. With none, it goes on wherever it may."""
    others = [other for other in views.neighbours(search, vertex) if other != stranded]
    free = [other for other in others if search.mate[other] == NONE]
    way = _way(warm, vertex)
    onward = [] if free else [search.mate[other] for other in others if other not in way]
    missed = [v for v in onward if warm.mark[v] == 0 and search.zone[v] == OTHER]
    return (free[0] if free else NONE, []), (result, missed)


@claim("warm start", BOOKKEEPING, after="take_detour")
def detour_leaves_no_mark(warm: Warm, result: int) -> Comparison:
    """After a detour, what it explored is unmarked, or marked as hopeless if no path was found."""
    marks = {0} if result != NONE else {0, HOPELESS}
    return for_all(views.entries(warm.explored), lambda vertex: warm.mark[vertex] in marks)


def reach(warm: Warm) -> int:
    """How far the next detour may look."""
    return warm.counters.reach


def looks() -> int:
    """The outer vertices that detours have looked round so far."""
    return total("looks")


@claim("warm start", BOOKKEEPING, after="take_detour", old=[reach, looks])
def detour_goes_as_far_as_it_may(warm: Warm, result: int, OLD: Any) -> Comparison:
    """A detour that fails has looked round all that it queued, or used up its reach or credit."""
    is_over = looks() - OLD.looks >= min(OLD.reach, warm.explored[0]) or warm.counters.credit <= 0
    return only_if(result == NONE, facts(is_over=is_over or result != NONE))


@observer("start_detours")
def credit_given(search: Search, scans: int) -> None:
    """A sweep, a repair or a greedy start begins. It forgoes a part of the most credit."""
    for kind in "credit", "credit given", "given up":
        charged(kind).clear()
    charge("credit given", times=scans * len(search.neighbours))
    charge("credit", times=max(4 - scans, 0) * len(search.neighbours))


@observer("take_detour", old=[looks])
def detour_sought(warm: Warm, stranded: int, result: int, OLD: Any) -> None:
    """A stranded vertex has looked for a detour. It gave up if it left some of its queue."""
    charge("detours", stranded)
    charge("given up", times=result == NONE and looks() - OLD.looks < warm.explored[0])
    if result != NONE:
        charge("newly matched", result)


@claim("warm start", BOOKKEEPING, after="take_detour")
def given_up_detours_are_counted(warm: Warm) -> Comparison:
    """A detour counts as given up exactly if it fails before its queue is empty."""
    return total("given up"), warm.counters.given_up


@claim("warm start", BOOKKEEPING, after="repair sweep")
def short_credit_is_2m(search: Search) -> Comparison:
    """The detours of a repair or a sweep have a credit of 2m."""
    return len(search.neighbours), total("credit given")


@claim("warm start", BOOKKEEPING, after="match_greedily")
def greedy_credit_is_8m(search: Search) -> Comparison:
    """The detours of the greedy start have a credit of 8m."""
    return 4 * len(search.neighbours), total("credit given")


@observer("look_around")
def edges_scanned(search: Search, vertex: int) -> None:
    """A detour has looked round a vertex."""
    charge("looks")
    charge("credit", times=len(views.neighbours(search, vertex)))


@observer("is_on_detour")
def way_retraced(warm: Warm, last: int, vertex: int) -> None:
    """A detour has gone back along itself, past the vertices that were queued after this one."""
    while 0 < warm.mark[vertex] < warm.mark[last]:
        charge("credit")
        last = warm.before[last]


@claim("warm start", BOOKKEEPING, before="look_around")
def detours_stay_in_credit(search: Search, warm: Warm) -> Comparison:
    """Detours pay for each edge and step back out of 8m at most, and stop once that is spent."""
    left = 4 * len(search.neighbours) - total("credit")
    return (left, True), (warm.counters.credit, left > 0)
