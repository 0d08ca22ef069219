"""Claims about folding. They follow it on a plain copy of the graph, with a set for each group."""

from typing import Any

import mvspec
from mvmatch._checker.witness import OTHER
from mvmatch._contracts import views
from mvmatch._contracts.account import SMALL_PHASE, current
from mvmatch._contracts.comparisons import Comparison, facts, for_all, only_if
from mvmatch._contracts.contract import BOOKKEEPING, SPEC, claim
from mvmatch._contracts.costs import charge, charged, total
from mvmatch._contracts.observers import observer
from mvmatch._fast.warm_start.state import ENOUGH, Folding, Warm
from mvmatch._paper.s0_state import NONE, Search


def _folded() -> dict[int, set[int]]:
    return current().folded


def _head(folding: Folding, vertex: int) -> int:
    def above(own: int) -> int:
        return NONE if folding.member[own].head == own else folding.member[own].head

    return views.chain(vertex, above, NONE, len(folding.member))[-1]


def _members(folding: Folding, group: int) -> list[int]:
    return views.chain(group, lambda own: folding.member[own].next, NONE, len(folding.member))


def _take_out(group: int) -> set[int]:
    neighbours = _folded().pop(group)
    for other in neighbours:
        _folded()[other].remove(group)
        charge("lost a neighbour", other)
    return neighbours


@observer("start_folding")
def folding_started(search: Search) -> None:
    """The folded graph starts as the unsettled one, and a vertex weighs its degree."""
    kept = {vertex for vertex, zone in enumerate(search.zone) if zone == OTHER}
    current().folded = {v: kept.intersection(views.neighbours(search, v)) for v in kept}
    for vertex in kept:
        charge("weight", vertex, len(views.neighbours(search, vertex)))
        charge("lost a neighbour", vertex)


@observer("match_groups")
def groups_matched(folding: Folding, group: int) -> None:
    """Two groups are gone. Unless one was pendant, that was a guess."""
    charge("guesses in folding", times=len(_take_out(group)) > 1)
    _take_out(folding.found[0].group)


@observer("fold")
def group_folded(group: int) -> None:
    """The middle of a fold is gone."""
    _take_out(group)


@observer("merge_groups")
def groups_merged(lighter: int, heavier: int) -> None:
    """One group has the neighbours of both."""
    for other in _take_out(lighter) - {heavier}:
        _folded()[other].add(heavier)
        _folded()[heavier].add(other)
    charge("weight", heavier, charged("weight")[lighter])


def row_length(folding: Folding, vertex: int) -> int:
    """The number of edge ends that a vertex has listed."""
    return folding.member[vertex].end - folding.member[vertex].first


@observer("look_along", old=[row_length])
def row_looked_along(folding: Folding, vertex: int, OLD: Any) -> None:
    """A look has visited a member, and dropped some of its edges."""
    charge("folding steps", times=1 + OLD.row_length - row_length(folding, vertex))


@observer("remove_group")
def group_scanned(folding: Folding, group: int) -> None:
    """A group has woken its neighbours."""
    charge("folding steps", times=sum(1 + row_length(folding, v) for v in _members(folding, group)))


@claim("warm start", BOOKKEEPING, after="find_neighbours")
def neighbours_are_found(folding: Folding, group: int, result: int) -> Comparison:
    """A group finds edges to three distinct neighbours in the folded graph, or to all it has."""
    found, edges = folding.found[:result], current().graph.edges
    return facts(
        finds_enough=len({own.group for own in found}) == min(len(_folded()[group]), ENOUGH),
        are_neighbours=all(own.group in _folded()[group] for own in found),
        are_edges=all(mvspec.edge(own.near, own.far) in edges for own in found),
        join_the_groups=all(
            (_head(folding, own.near), _head(folding, own.far)) == (group, own.group)
            for own in found
        ),
    )


@claim("warm start", BOOKKEEPING, before="fold")
def folded_group_has_two_neighbours(folding: Folding, group: int) -> Comparison:
    """A group is folded only if it has exactly the two neighbours that are merged."""
    return _folded()[group], {folding.found[0].group, folding.found[1].group}


@claim("warm start", BOOKKEEPING, before="merge_groups")
def lighter_group_is_merged(lighter: int, heavier: int) -> Comparison:
    """Of two groups that merge, the one whose members have fewer edges is scanned."""
    return True, charged("weight")[lighter] <= charged("weight")[heavier]


@claim("warm start", BOOKKEEPING, after="reduce_groups")
def no_rule_is_left(folding: Folding) -> Comparison:
    """Once the rules stall, each group has three neighbours or more, or none and is removed."""
    touched = charged("lost a neighbour")
    groups = [g for g in _folded() if len(folding.member) <= SMALL_PHASE] or sorted(touched)
    touched.clear()

    def is_done(group: int) -> bool:
        neighbours = len(_folded().get(group, ()))
        return neighbours >= ENOUGH if folding.member[group].weight else neighbours == 0

    return for_all(groups, is_done)


@claim("warm start", SPEC)
def unfolding_keeps_every_pair(search: Search, promised: int, result: int) -> Comparison:
    """Unfolding gives a pair for each fold and match. With no guess, the matching is maximum."""
    account, matching = current(), views.matching(search)
    unsettled = [ends for ends in matching if search.zone[min(ends)] == OTHER]
    found = facts(
        is_matching=mvspec.is_matching(account.graph, matching),
        is_mutual=all(search.mate[vertex] != NONE for ends in matching for vertex in ends),
        is_counted=len(unsettled) == result >= promised,
    )
    if found[0] != found[1] or total("guesses in folding"):
        return found
    state = mvspec.MatchedGraph(account.graph, matching, 0, account.budgets.steps, True)
    return facts(is_maximum=mvspec.shortest_augmenting_length(state) == mvspec.INFINITY)


@claim("warm start", BOOKKEEPING, before="match_by_folding")
def folding_starts_from_no_matching() -> Comparison:
    """Folding may free a vertex, so it never follows a matching that the caller gave."""
    return frozenset(), current().initial


@claim("warm start", BOOKKEEPING, after="may_folding_pay")
def folding_follows_failed_detours(search: Search, warm: Warm, result: bool) -> Comparison:
    """Folding follows two given-up detours, if credit is spent or a sixth of the degrees are 2."""
    degrees = [len(views.neighbours(search, vertex)) for vertex in range(len(search.mate))]
    has_cause = warm.counters.credit <= 0 or 6 * degrees.count(2) >= len(degrees)
    is_due = total("given up") >= 2 and has_cause
    return only_if(is_due, (is_due, result))


def pairs_before(search: Search) -> int:
    """The size of the matching."""
    return len(views.matching(search))


@claim("warm start", BOOKKEEPING, after="match_by_folding", old=[pairs_before])
def folding_adds_its_pairs(search: Search, result: int, OLD: Any) -> Comparison:
    """Folding never leaves a smaller matching, and reports what it gained."""
    return max(result, 0), pairs_before(search) - OLD.pairs_before


@claim("warm start", BOOKKEEPING, after="match_by_folding")
def folding_scans_are_few(search: Search) -> Comparison:
    """Folding takes O(m log n) steps: each scan of an edge pays for one look, of four steps."""
    size = len(search.mate) + len(search.neighbours)
    return facts(is_within_bound=total("folding steps") <= 5 * size * (3 + size.bit_length()))
