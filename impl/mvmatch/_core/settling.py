"""Setting aside the trees that no augmenting path will ever enter (Hungarian trees).

Take a set of petal*s and inner vertices, closed under mates, in which every edge that leaves a
petal* goes to an inner vertex of the set. The matching is maximum on it, with those inner vertices
for a barrier, and stays so whatever happens elsewhere. Only the warm start uses this.
"""

from mvmatch._claims import account
from mvmatch._claims import warm_start as claims
from mvmatch._claims.contract import ensure, require, track
from mvmatch._core.containers import cut_back, height, pop, push
from mvmatch._core.forest import bud_star
from mvmatch._core.levels import is_live
from mvmatch._state import EXPLORED, GIVEN_UP, INFINITY, PART_A, PART_D, SETTLED, Search


@require(claims.vertex_is_unsettled)
def settle(search: Search, vertex: int, part: int) -> None:
    """Give a vertex its side of the barrier, and keep every later search out of it."""
    search.part[vertex] = part
    levels = search.vertex[vertex]
    levels.evenlevel = INFINITY
    levels.oddlevel = SETTLED
    levels.live_props = 0


def part_by_levels(search: Search, vertex: int) -> int:
    """A reached vertex is in D if it has an evenlevel, and otherwise in the barrier A."""
    return PART_A if search.vertex[vertex].evenlevel == INFINITY else PART_D


@ensure(claims.settled_part_is_tight)
@track(account.trees_settled)
def settle_closed_trees(search: Search) -> None:
    """Settle the roots from which the search can get no further. O(edges at reached vertices)."""
    explored = search.explored
    cut_back(explored, 0)
    for index in range(1, search.progress.roots + 1):
        root, first = search.reached[index], height(explored) + 1
        if is_live(search, root):
            is_settled = is_closed(search, root)
            search.progress.open_roots -= is_settled
            for member in range(first, height(explored) + 1):
                search.mark[explored[member]] = GIVEN_UP
                if is_settled:
                    settle(search, explored[member], part_by_levels(search, explored[member]))
    for member in range(1, height(explored) + 1):
        search.mark[explored[member]] = 0


def is_closed(search: Search, root: int) -> bool:
    """Whether all that the root leads to is such a set. It goes depth first, to fail early."""
    cut_back(search.front, 0)
    is_open = not explore(search, root)
    while not is_open and height(search.front) > 0:
        vertex = pop(search.front)
        if search.vertex[vertex].evenlevel == INFINITY:
            mate = search.mate[vertex]
            is_open = search.vertex[mate].evenlevel == INFINITY or not explore(search, mate)
        else:
            is_open = has_way_out(search, vertex)
    return not is_open


@ensure(claims.closed_petal_star_has_no_bridge)
def has_way_out(search: Search, vertex: int) -> bool:
    """Whether an edge leads from a petal* to another, or to anything that cannot be explored."""
    bud = bud_star(search, vertex)
    for edge in range(search.start[vertex], search.start[vertex + 1]):
        search.progress.work += 1
        neighbour = search.neighbours[edge]
        far = search.vertex[neighbour]
        if far.oddlevel == SETTLED:
            continue
        if not explore(search, neighbour):
            return True
        if far.evenlevel != INFINITY and bud_star(search, neighbour) != bud:
            return True
    return False


def explore(search: Search, vertex: int) -> bool:
    """Add a vertex to this root's set, unless it is not live or was in a set that is not closed."""
    if search.mark[vertex] == EXPLORED:
        return True
    if search.mark[vertex] == GIVEN_UP or not is_live(search, vertex):
        return False
    search.mark[vertex] = EXPLORED
    push(search.explored, vertex)
    push(search.front, vertex)
    return True
