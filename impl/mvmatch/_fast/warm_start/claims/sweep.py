"""Claims about the sweep."""

import mvspec
from mvmatch._contracts import views
from mvmatch._contracts.account import current
from mvmatch._contracts.comparisons import Comparison, facts
from mvmatch._contracts.contract import BOOKKEEPING, SPEC, claim
from mvmatch._contracts.costs import charge, charged
from mvmatch._contracts.observers import observer
from mvmatch._fast.warm_start.state import Warm
from mvmatch._paper.s0_state import NONE, Search


@observer("sweep")
def sweep_ended() -> None:
    """A sweep has run. The greedy start's costs are counted afresh."""
    charge("sweeps")
    for kind in "detours", "newly matched":
        charged(kind).clear()


@claim("warm start", SPEC)
def sweep_is_maximal_or_undone(search: Search, warm: Warm, result: int) -> Comparison:
    """A sweep leaves a maximal matching of the size that it reports, or else no trace."""
    graph, matching = current().graph, views.matching(search)
    if result == NONE:
        return facts(none_is_matched=not matching, none_is_marked=not any(warm.mark))
    matched = frozenset[int]().union(*matching)
    return facts(
        is_matching=mvspec.is_matching(graph, matching),
        is_mutual=all(search.mate[vertex] != NONE for vertex in matched),
        is_counted=len(matching) == result,
        is_maximal=not any(matched.isdisjoint(edge) for edge in graph.edges),
    )


@claim("warm start", BOOKKEEPING, after="last_free_neighbour")
def swept_neighbour_is_last_free(search: Search, vertex: int, result: int) -> Comparison:
    """A sweep takes a vertex's free neighbour of the highest number."""
    free = [other for other in views.neighbours(search, vertex) if search.mate[other] == NONE]
    return max(free, default=NONE), result
