"""Rescuing a vertex that the greedy start has stranded, while free vertices are still near.

Left for later, it would be far from any other free vertex, and a phase would search the whole way.
This search is breadth-first and keeps one path to each vertex. It forms no blossoms, so it can miss
an augmenting path, and its credit runs out after O(m) steps in all. The phases find the rest.
"""

from mvmatch._checker.witness import OTHER
from mvmatch._fast.cache_hints import prefetch
from mvmatch._fast.warm_start.state import HOPELESS, Warm
from mvmatch._paper.s0_state import NONE, Search
from mvmatch._paper.supporting.containers import cut_back, height, push

# A search is thin while its queue is shorter than the longest reach by this factor.
THIN = 128


def start_detours(search: Search, warm: Warm, scans: int) -> None:
    """Give the detours their whole reach, and credit to scan each end of each edge so often."""
    warm.counters.credit = scans * len(search.neighbours)
    warm.counters.reach = longest_reach(search, warm)
    warm.counters.given_up = 0


def longest_reach(search: Search, warm: Warm) -> int:
    """The most outer vertices that one detour may look round, unless its search is thin."""
    return min(warm.longest_search, len(search.mate) // 3 + 8)


def take_detour(search: Search, warm: Warm, stranded: int) -> int:
    """Augment from a free vertex. Returns the path's other end, or NONE if none was found."""
    outer = warm.explored
    cut_back(outer, 0)
    reach_outer(search, warm, stranded, NONE)
    done, end = 0, NONE
    counters, longest = warm.counters, longest_reach(search, warm)
    while end == NONE and done < height(outer) and counters.credit > 0:
        # Along a thin chain, a search from both ends would be no shorter.
        if done >= counters.reach and THIN * (height(outer) - done) > longest:
            break
        done += 1
        end = look_around(search, warm, outer[done], stranded)
    is_exhausted = end == NONE and done == height(outer)
    if end != NONE:
        flip_detour(search, warm, outer[done], end)
        counters.reach = min(max(counters.reach, 4 * done), longest)
    elif not is_exhausted:
        # Where one search is in vain the next often is, so it gets half as far.
        counters.reach = max(counters.reach // 2, longest // 32 + 1)
        counters.given_up += 1
    for index in range(1, height(outer) + 1):
        warm.mark[outer[index]] = HOPELESS if is_exhausted else 0
    return end


def repair(search: Search, warm: Warm) -> int:
    """Seek a detour from each free vertex, until two were given up. Returns the new pairs."""
    start_detours(search, warm, 1)
    pairs = 0
    for vertex in range(len(search.mate)):
        if search.mate[vertex] == NONE and warm.counters.given_up < 2:
            pairs += take_detour(search, warm, vertex) != NONE
    return pairs


def reach_outer(search: Search, warm: Warm, vertex: int, before: int) -> None:
    """Queue the end of an even path. Its mark is its place in the queue."""
    push(warm.explored, vertex)
    warm.mark[vertex] = height(warm.explored)
    warm.before[vertex] = before
    prefetch(search.neighbours, search.start[vertex])


def look_around(search: Search, warm: Warm, vertex: int, stranded: int) -> int:
    """Return a free neighbour, or else queue each neighbour's mate and return NONE."""
    warm.counters.credit -= search.start[vertex + 1] - search.start[vertex]
    for edge in range(search.start[vertex], search.start[vertex + 1]):
        neighbour = search.neighbours[edge]
        mate = search.mate[neighbour]
        if mate == NONE:
            if neighbour != stranded:
                return neighbour
        elif (
            warm.mark[mate] == 0
            and search.zone[mate] == OTHER
            and not is_on_detour(warm, vertex, neighbour)
        ):
            reach_outer(search, warm, mate, vertex)
    return NONE


def is_on_detour(warm: Warm, last: int, vertex: int) -> bool:
    """Whether a vertex is an outer one of the path to `last`. Those come earlier in the queue."""
    while 0 < warm.mark[vertex] < warm.mark[last]:
        warm.counters.credit -= 1
        last = warm.before[last]
    return last == vertex


def flip_detour(search: Search, warm: Warm, outer: int, end: int) -> None:
    """Augment from a free vertex, through this neighbour of it, back to the stranded one."""
    while end != NONE:
        inner = search.mate[outer]
        search.mate[outer] = end
        search.mate[end] = outer
        outer, end = warm.before[outer], inner
