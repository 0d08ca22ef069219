"""Setting aside the trees that no augmenting path will ever enter (Hungarian trees).

Take a set of petal*s and inner vertices, closed under mates, in which every edge that leaves a
petal* goes to an inner vertex of the set. The matching is maximum on it, with those inner vertices
for a barrier, and stays so whatever happens elsewhere.
"""

from mvmatch._checker.witness import OTHER
from mvmatch._contracts.contract import ensure
from mvmatch._fast.state import SETTLED
from mvmatch._fast.warm_start.claims import settling as claims
from mvmatch._fast.warm_start.state import EXPLORED, GIVEN_UP, Warm
from mvmatch._paper.s0_state import INFINITY, NONE, Search
from mvmatch._paper.s1a_levels import is_live
from mvmatch._paper.s2b_set_merging import find
from mvmatch._paper.supporting.certificate import zone_by_levels
from mvmatch._paper.supporting.containers import cut_back, height, pop, push


def settle(search: Search, vertex: int, zone: int) -> None:
    """Give a vertex its side of the barrier, and keep every later search out of it."""
    search.zone[vertex] = zone
    shut_out(search, vertex)


def shut_out(search: Search, vertex: int) -> None:
    """Give a settled vertex the levels that MIN passes over."""
    levels = search.vertex[vertex]
    levels.evenlevel = INFINITY
    levels.oddlevel = SETTLED
    levels.live_props = 0


def collect_unsettled_roots(search: Search) -> None:
    """Shut the phases out of what the first matching settled, and list the roots. O(n)."""
    for vertex in range(len(search.mate)):
        if search.zone[vertex] != OTHER:
            shut_out(search, vertex)
        elif search.mate[vertex] == NONE:
            push(search.reached, vertex)
    search.progress.roots = height(search.reached)


def unlist_settled(search: Search, warm: Warm) -> None:
    """Take the settled vertices off `reached`, or the next phase would reset them. O(that list).

    They forget their buds here instead.
    """
    reached, roots = height(search.reached), search.progress.roots
    cut_back(search.reached, 0)
    search.progress.roots = 0
    for index in range(1, reached + 1):
        if search.vertex[search.reached[index]].oddlevel != SETTLED:
            push(search.reached, search.reached[index])
            search.progress.roots += index <= roots
        else:
            search.vertex[search.reached[index]].bud = NONE
    warm.counters.has_settled = 0


@ensure(claims.settled_part_is_tight)
def settle_closed_trees(search: Search, warm: Warm) -> None:
    """Settle the roots from which the search can get no further. O(edges at reached vertices)."""
    explored = warm.explored
    cut_back(explored, 0)
    for index in range(1, search.progress.roots + 1):
        root, first = search.reached[index], height(explored) + 1
        if is_live(search, root):
            is_settled = is_closed(search, warm, root)
            warm.counters.open_roots -= is_settled
            warm.counters.has_settled = max(warm.counters.has_settled, int(is_settled))
            for member in range(first, height(explored) + 1):
                warm.mark[explored[member]] = GIVEN_UP
                if is_settled:
                    settle(search, explored[member], zone_by_levels(search, explored[member]))
    for member in range(1, height(explored) + 1):
        warm.mark[explored[member]] = 0


def is_closed(search: Search, warm: Warm, root: int) -> bool:
    """Whether all that the root leads to is such a set. It goes depth first, to fail early."""
    cut_back(warm.front, 0)
    is_open = not explore(search, warm, root)
    while not is_open and height(warm.front) > 0:
        vertex = pop(warm.front)
        if search.vertex[vertex].evenlevel == INFINITY:
            mate = search.mate[vertex]
            is_open = search.vertex[mate].evenlevel == INFINITY or not explore(search, warm, mate)
        else:
            is_open = has_way_out(search, warm, vertex)
    return not is_open


@ensure(claims.closed_petal_star_has_no_bridge)
def has_way_out(search: Search, warm: Warm, vertex: int) -> bool:
    """Whether an edge leads from a petal* to another, or to anything that cannot be explored."""
    bud = find(search, vertex)
    for edge in range(search.start[vertex], search.start[vertex + 1]):
        search.progress.work += 1
        neighbour = search.neighbours[edge]
        far = search.vertex[neighbour]
        if far.oddlevel == SETTLED:
            continue
        if not explore(search, warm, neighbour):
            return True
        if far.evenlevel != INFINITY and find(search, neighbour) != bud:
            return True
    return False


def explore(search: Search, warm: Warm, vertex: int) -> bool:
    """Add a vertex to this root's set, unless it is not live or was in a set that is not closed."""
    if warm.mark[vertex] == EXPLORED:
        return True
    if warm.mark[vertex] == GIVEN_UP or not is_live(search, vertex):
        return False
    warm.mark[vertex] = EXPLORED
    push(warm.explored, vertex)
    push(warm.front, vertex)
    return True
