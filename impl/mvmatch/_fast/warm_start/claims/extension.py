"""Claims about extended phases, and about a whole solve that has them."""

from collections.abc import Iterable
from dataclasses import replace

import mvspec
from mvmatch._checker.witness import OTHER
from mvmatch._contracts import levels, views
from mvmatch._contracts.account import current, phase, stage, start
from mvmatch._contracts.comparisons import VACUOUS, Comparison, facts, for_all
from mvmatch._contracts.contract import BOOKKEEPING, SPEC, claim
from mvmatch._contracts.costs import charge, total
from mvmatch._contracts.observers import observer
from mvmatch._fast.state import FastSearch
from mvmatch._fast.warm_start.state import Report, Warm
from mvmatch._paper.s0_state import NONE, Search
from mvspec.paths import has_listed_paths


@observer("open_all_roots")
def phase_extends() -> None:
    """The phase that has just started is an extended one."""
    current().extends = True


def go_on_without(before: mvspec.Stage | None, gone: Iterable[int]) -> None:
    """The spec starts again in a smaller graph. Each time counts against the phase's budget."""
    account = current()
    charge("restarts", times=len(account.graph.vertices) + len(account.graph.edges))
    if before is not None and total("restarts") <= account.budgets.steps:
        after = mvspec.restrict(before, gone)
        if not has_listed_paths(before.state):
            after = replace(after, state=replace(after.state, budget=0))
        mvspec.reached(after.state)  # Past the budget, this raises.
        account.stage, account.state = after, after.state


@observer("augment_and_go_on")
def graph_shrunk(search: Search) -> None:
    """An extended phase has augmented. What it erased is gone, up to the levels it has assigned."""
    account = current()
    account.state = None
    erased, account.stage = mvspec.erase(stage(), views.path(search)), None
    horizon = search.progress.level + 1
    go_on_without(
        erased, {v for v in erased.deleted if mvspec.minlevel(erased.state, v) <= horizon}
    )


@claim("warm start", BOOKKEEPING, after="augment_and_go_on review_roots open_all_roots")
def open_roots_are_counted(search: Search, warm: Warm) -> Comparison:
    """An extended phase knows how many of its roots are neither matched nor settled."""
    stage()  # This takes O(roots), so it is not for the largest phases.
    roots = search.reached[1 : search.progress.roots + 1]
    is_open = [search.mate[root] == NONE and search.zone[root] == OTHER for root in roots]
    return sum(is_open), warm.counters.open_roots


@claim("warm start", SPEC)
def erased_are_out_of_the_search(search: Search, warm: Warm) -> Comparison:
    """When an extended phase goes on, no pair that the spec has erased is live at both ends."""
    kept = phase().graph.vertices
    gone = [] if warm.counters.open_roots < 2 else start().graph.vertices - kept
    live = {vertex for vertex in gone if search.vertex[vertex].live_props > 0}
    return for_all(gone, lambda vertex: not {vertex, search.mate[vertex]} <= live)


@claim("warm start", SPEC)
def extended_search_is_exhaustive(search: Search, warm: Warm) -> Comparison:
    """With two roots open, an extended phase ends only when what is left has all its levels."""
    if warm.counters.open_roots < 2:
        return VACUOUS
    return levels.search_is_exhaustive.predicate(search, False)


@claim("warm start", BOOKKEEPING, after="augment_and_go_on")
def union_find_has_taken_over(search: FastSearch, warm: Warm) -> Comparison:
    """An extended phase that goes on after an erasure has its petal*s in the union-find."""
    if warm.counters.open_roots < 2:
        return VACUOUS
    return 1, search.choice.has_union_find


@claim("warm start", BOOKKEEPING, after="solve_from_warm_start")
def report_has_every_pair(search: Search, result: Report) -> Comparison:
    """The report has each new pair, up to 30 extended phases, and a last phase with no path."""
    found = [paths for _, paths, _ in (*result.extended, *result.phases)]
    added = len(views.matching(search)) - len(current().initial)
    return facts(
        adds_up=result.exact + result.guessed + sum(found) == added,
        is_short=len(result.extended) <= 30,
        only_last_is_idle=all(found[:-1]) and [paths for _, paths, _ in result.phases[-1:]] == [0],
    )
