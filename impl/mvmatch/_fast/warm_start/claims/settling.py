"""Claims about the vertices that the warm start sets aside."""

from typing import Any

import mvspec
from mvmatch._checker.witness import IN_BARRIER, OTHER
from mvmatch._contracts import views
from mvmatch._contracts.account import current, phase, stage
from mvmatch._contracts.comparisons import VACUOUS, Comparison, facts, for_all, only_if, same
from mvmatch._contracts.contract import BOOKKEEPING, SPEC, claim
from mvmatch._contracts.costs import charge, charged, most, total
from mvmatch._contracts.observers import observer
from mvmatch._fast.warm_start.claims.extension import go_on_without
from mvmatch._fast.warm_start.state import Warm
from mvmatch._paper.s0_state import INFINITY, NONE, Search


def set_aside(search: Search) -> frozenset[int]:
    """The vertices that have been given their side of the barrier."""
    return frozenset(vertex for vertex, zone in enumerate(search.zone) if zone != OTHER)


@observer("settle_closed_trees")
def trees_settled(search: Search) -> None:
    """An extended phase has looked for closed trees."""
    account = current()
    if settled := views.settled(search) & phase().graph.vertices:
        before, account.state, account.stage = account.stage, None, None
        go_on_without(before, settled)


@claim("warm start", BOOKKEEPING, before="settle")
def vertex_is_unsettled(search: Search, vertex: int) -> Comparison:
    """A vertex is settled once."""
    return OTHER, search.zone[vertex]


@claim("warm start", SPEC)
def settled_part_is_tight(search: Search) -> Comparison:
    """The matching is maximum on the settled vertices, which have no way out but the barrier."""
    settled = set_aside(search)
    barrier = frozenset(vertex for vertex in settled if search.zone[vertex] == IN_BARRIER)
    state = mvspec.MatchedGraph(current().graph, views.matching(search))
    if not settled:
        return VACUOUS
    return True, mvspec.claims.can_be_set_aside(state, settled, barrier)


@claim("warm start", BOOKKEEPING, after="collect_unsettled_roots")
def settled_are_shut_out(search: Search) -> Comparison:
    """The phases pass over exactly the vertices that the first matching has settled."""
    return same(set_aside(search), views.settled(search))


@claim("warm start", BOOKKEEPING, after="find_first_matching")
def roots_have_a_way_out(search: Search) -> Comparison:
    """After the first matching, a free vertex is settled exactly if all its neighbours are."""
    settled = set_aside(search)
    free = [vertex for vertex, mate in enumerate(search.mate) if mate == NONE]
    return for_all(
        free, lambda v: (v in settled) == settled.issuperset(views.neighbours(search, v))
    )


def listed(search: Search) -> tuple[list[int], int]:
    """The reached vertices, and how many of them are roots."""
    return views.entries(search.reached), search.progress.roots


@claim("warm start", BOOKKEEPING, after="unlist_settled", old=[listed])
def settled_are_unlisted(search: Search, warm: Warm, OLD: Any) -> Comparison:
    """After an extended phase, just the unsettled vertices that it reached are listed for reset."""
    (reached, roots), settled = OLD.listed, views.settled(search)
    kept = [vertex for vertex in reached if vertex not in settled]
    return (
        (kept, len(set(reached[:roots]) - settled), 0),
        (*listed(search), warm.counters.has_settled),
    )


@claim("warm start", SPEC)
def closed_petal_star_has_no_bridge(search: Search, vertex: int, result: bool) -> Comparison:
    """A vertex with no way out has no neighbour with an evenlevel outside its own petal*."""
    now = stage()
    ends = [] if result else views.neighbours(search, vertex)
    even = [end for end in ends if search.vertex[end].evenlevel != INFINITY]
    return for_all(even, lambda end: mvspec.bud_star(now, end) == mvspec.bud_star(now, vertex))


def work(search: Search) -> int:
    """The phase's work so far."""
    return search.progress.work


@observer("has_way_out", old=[work])
def way_out_sought(search: Search, vertex: int, result: bool, OLD: Any) -> None:
    """A review has scanned a vertex's edges: all, or at least one if it found a way out."""
    degree = len(views.neighbours(search, vertex))
    scanned = min(max(work(search) - OLD.work, 1), degree) if result else degree
    charge("reviewed", vertex, work=scanned)


@claim("warm start", BOOKKEEPING, after="settle_closed_trees")
def review_is_linear(search: Search, warm: Warm) -> Comparison:
    """A review explores a vertex once, scans its edges once, and leaves no mark."""
    explored = views.entries(warm.explored)
    return facts(
        explores_once=len(set(explored)) == len(explored),
        scans_once=most("reviewed") <= 1,
        leaves_no_mark=not any(warm.mark[vertex] for vertex in explored),
    )


@observer("settle_closed_trees", last=True)
def review_ended(search: Search) -> None:
    """The next review has to wait for three times this work."""
    charged("reviewed").clear()
    charged("work at review")[NONE] = work(search)


@claim("warm start", BOOKKEEPING, before="settle_closed_trees")
def review_is_due(search: Search) -> Comparison:
    """Between two reviews of a phase, its work more than triples."""
    last = total("work at review")
    return only_if(last, facts(has_tripled=work(search) > 3 * last))
