"""The barrier, read off the levels of the phase that found no path."""

from mvmatch._checker.witness import IN_BARRIER, MISSABLE
from mvmatch._contracts import phases as claims
from mvmatch._contracts.contract import ensure
from mvmatch._paper.s0_state import INFINITY, Search
from mvmatch._paper.supporting.containers import height


@ensure(claims.parts_are_gallai_edmonds, claims.barrier_shows_maximum)
def classify_vertices(search: Search) -> None:
    """Fill in `search.zone` for what the last phase has reached."""
    for index in range(1, height(search.reached) + 1):
        vertex = search.reached[index]
        search.zone[vertex] = zone_by_levels(search, vertex)


def zone_by_levels(search: Search, vertex: int) -> int:
    """A reached vertex can be left free if it has an evenlevel. Otherwise it is in the barrier."""
    return IN_BARRIER if search.vertex[vertex].evenlevel == INFINITY else MISSABLE
