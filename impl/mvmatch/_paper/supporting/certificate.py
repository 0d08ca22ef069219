"""The barrier, read off the levels of the phase that found no path."""

from mvmatch._contracts import phases as claims
from mvmatch._contracts.contract import ensure
from mvmatch._paper.s0_state import INFINITY, PART_A, PART_D, Search
from mvmatch._paper.supporting.containers import height


@ensure(claims.parts_are_gallai_edmonds, claims.barrier_shows_maximum)
def classify_vertices(search: Search) -> None:
    """Fill in `part` for what the last phase has reached."""
    for index in range(1, height(search.reached) + 1):
        vertex = search.reached[index]
        search.part[vertex] = part_by_levels(search, vertex)


def part_by_levels(search: Search, vertex: int) -> int:
    """A reached vertex is in D if it has an evenlevel, and otherwise in the barrier A."""
    return PART_A if search.vertex[vertex].evenlevel == INFINITY else PART_D
