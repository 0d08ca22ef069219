"""The matching that the phases start from: the cheapest way first, and folding last."""

from mvmatch._checker.witness import MISSABLE, OTHER
from mvmatch._fast.warm_start.detours import repair
from mvmatch._fast.warm_start.folding import match_by_folding
from mvmatch._fast.warm_start.greedy import match_greedily
from mvmatch._fast.warm_start.state import Warm
from mvmatch._fast.warm_start.sweep import sweep
from mvmatch._paper.s0_state import NONE, Search

# Below so many vertices a sweep saves nothing, and the greedy start can show its steps to be exact.
FEWEST_TO_SWEEP = 32
# With one vertex in so many free, as after a small change to a graph, no degrees are counted.
FEW_FREE = 64


def find_first_matching(search: Search, warm: Warm) -> tuple[int, int, int]:
    """Returns the exact pairs, the other new ones, and the free vertices that are not settled.

    Of `search` it touches only the graph, `mate` and `zone`. So the rest need not be set up, unless
    two such vertices are left.
    """
    free = 0
    for vertex in range(len(search.mate)):
        free += search.mate[vertex] == NONE
    is_empty = free == len(search.mate)
    exact, guessed = 0, NONE
    if 0 < FEW_FREE * free <= len(search.mate):
        guessed = repair(search, warm)
    elif is_empty and len(search.mate) >= FEWEST_TO_SWEEP:
        guessed = sweep(search, warm)
    if guessed == NONE:
        exact, guessed = match_greedily(search, warm, is_empty)
        # Folding may free a vertex, and one that the caller has matched must stay so.
        if is_empty and may_folding_pay(search, warm):
            guessed += match_by_folding(search, warm.folding)
    return exact, guessed, count_open_roots(search)


def may_folding_pay(search: Search, warm: Warm) -> bool:
    """Whether long paths seem to be left, and either many, or in a graph with much to fold."""
    if warm.counters.given_up < 2:
        return False
    foldable = 0
    for vertex in range(len(search.mate)):
        foldable += search.start[vertex + 1] - search.start[vertex] == 2
    return warm.counters.credit <= 0 or 6 * foldable >= len(search.mate)


def count_open_roots(search: Search) -> int:
    """Settle each free vertex whose neighbours all are, and count the others. O(n + m)."""
    roots = 0
    for vertex in range(len(search.mate)):
        if (search.mate[vertex] == NONE) & (search.zone[vertex] == OTHER):
            if has_unsettled_neighbour(search, vertex):
                roots += 1
            else:
                search.zone[vertex] = MISSABLE
    return roots


def has_unsettled_neighbour(search: Search, vertex: int) -> bool:
    """Whether the vertex has an edge in the graph that is left to search."""
    for edge in range(search.start[vertex], search.start[vertex + 1]):
        if search.zone[search.neighbours[edge]] == OTHER:
            return True
    return False
