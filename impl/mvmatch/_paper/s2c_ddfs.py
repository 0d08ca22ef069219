"""§2.2. The double depth-first search (DDFS), and the moves that the anchored one shares.

A red and a green search descend from the two ends of a bridge, each step going to bud* of a
predecessor. Whichever is higher moves. If it runs into the other, it backtracks in search of
another way down. If there is none it takes that vertex over, and the other one backtracks. If that
fails too, the vertex is the bottleneck.

The search that moves is called the seeker here, and the one that waits the holder.
"""

from mvmatch._contracts import ddfs as claims
from mvmatch._contracts import petals
from mvmatch._contracts.contract import ensure, require
from mvmatch._paper.s0_state import GREEN, NONE, RED, UNVISITED, Search
from mvmatch._paper.s1a_levels import is_inner, is_live, minlevel
from mvmatch._paper.s2b_set_merging import find
from mvmatch._paper.supporting.containers import cut_back, height, pop, push


@require(claims.bridge_is_due, claims.no_bud_is_visited)
@ensure(claims.ddfs_ends_at_highest_bottleneck, claims.ddfs_visits_petal)
@ensure(petals.petal_is_new_support, petals.petal_star_is_union_of_paths)
def run_ddfs(search: Search, red_end: int, green_end: int) -> int:
    """The bridge's highest bottleneck, or NONE if it lies on an augmenting path.

    The ends are in different petal*s. O(edges at the vertices visited), and as many finds.
    """
    ddfs = search.ddfs
    begin_red(search, red_end, find(search, red_end))
    begin_green(search, green_end, find(search, green_end))
    while True:
        if minlevel(search, ddfs.holder) > minlevel(search, ddfs.seeker):
            swap_roles(search)
        if minlevel(search, ddfs.seeker) == 0:
            return NONE
        predecessor = next_predecessor(search, ddfs.seeker)
        if predecessor != NONE:
            step(search, predecessor, find(search, predecessor))
        elif not backtrack(search):
            return ddfs.holder


def begin_red(search: Search, end: int, bud: int) -> None:
    """Start a DDFS, with the red search as the holder, at bud* of its end of the bridge."""
    ddfs = search.ddfs
    ddfs.first = height(search.visited) + 1
    ddfs.seeker_colour = GREEN
    ddfs.holder = bud
    ddfs.holder_limit = bud
    mark_visited(search, bud, RED, NONE, end)


@ensure(claims.searches_are_disjoint)
def begin_green(search: Search, end: int, bud: int) -> None:
    """Start the green search, as the seeker, at bud* of the other end."""
    search.ddfs.seeker = bud
    search.ddfs.seeker_limit = bud
    mark_visited(search, bud, GREEN, NONE, end)


def other_colour(colour: int) -> int:
    """Green for red, and red for green."""
    return RED + GREEN - colour


@require(claims.search_moves_to_bud_star)
def mark_visited(search: Search, vertex: int, colour: int, parent: int, entry: int) -> None:
    """Add a leaf to one search's tree."""
    visit = search.visit[vertex]
    visit.colour = colour
    visit.parent = parent
    visit.entry = entry
    visit.next_edge = search.start[vertex]
    push(search.visited, vertex)


def next_predecessor(search: Search, vertex: int) -> int:
    """The next live predecessor of a visited vertex that is not free, or NONE after the last."""
    visit = search.visit[vertex]
    end = search.start[vertex + 1]
    if visit.next_edge < end and not is_inner(search, vertex):
        visit.next_edge = end
        return search.mate[vertex]
    while visit.next_edge < end:
        neighbour = search.neighbours[visit.next_edge]
        visit.next_edge += 1
        is_predecessor = search.vertex[neighbour].evenlevel == search.vertex[vertex].oddlevel - 1
        if is_predecessor and is_live(search, neighbour):
            visit.descent = neighbour
            return neighbour
    return NONE


@require(claims.step_aims_at_bud_star)
@ensure(claims.searches_are_disjoint)
def step(search: Search, predecessor: int, bud: int) -> None:
    """Move the seeker down a prop to its bud*, unless this DDFS has been there."""
    ddfs = search.ddfs
    if bud == ddfs.holder:
        note_meeting(search, ddfs.seeker, predecessor)
    elif search.visit[bud].colour == UNVISITED:
        mark_visited(search, bud, ddfs.seeker_colour, ddfs.seeker, predecessor)
        ddfs.seeker = bud


def note_meeting(search: Search, parent: int, entry: int) -> None:
    """Remember the seeker's way into the holder's vertex, in case it finds no other way down."""
    search.ddfs.meeting_parent = parent
    search.ddfs.meeting_entry = entry


@require(claims.seeker_is_exhausted)
@ensure(claims.searches_are_disjoint)
def backtrack(search: Search) -> bool:
    """Back off from a vertex with no prop left. False if neither search can: a bottleneck."""
    ddfs = search.ddfs
    if ddfs.seeker != ddfs.seeker_limit:
        ddfs.seeker = search.visit[ddfs.seeker].parent
    elif ddfs.holder != ddfs.holder_limit:
        take_over(search)
    else:
        return False
    return True


@require(claims.meeting_is_noted)
@ensure(claims.searches_are_disjoint)
def take_over(search: Search) -> None:
    """Give the holder's vertex to the seeker, and let the holder seek from the vertex before."""
    ddfs = search.ddfs
    visit = search.visit[ddfs.holder]
    parent, entry = visit.parent, visit.entry
    visit.colour = ddfs.seeker_colour
    visit.parent = ddfs.meeting_parent
    visit.entry = ddfs.meeting_entry
    note_meeting(search, parent, entry)
    ddfs.seeker = ddfs.holder
    ddfs.seeker_limit = ddfs.holder
    ddfs.holder = parent
    swap_roles(search)


@ensure(claims.searches_are_disjoint)
def swap_roles(search: Search) -> None:
    """Let the holder move and the seeker wait."""
    ddfs = search.ddfs
    ddfs.seeker, ddfs.holder = ddfs.holder, ddfs.seeker
    ddfs.seeker_limit, ddfs.holder_limit = ddfs.holder_limit, ddfs.seeker_limit
    ddfs.seeker_colour = other_colour(ddfs.seeker_colour)


@require(claims.meeting_is_noted)
def release_bottleneck(search: Search) -> None:
    """Unvisit the bottleneck, so that `visited[first:]` is the new petal. O(the petal)."""
    bottleneck = search.ddfs.holder
    search.visit[bottleneck].colour = UNVISITED
    index = height(search.visited)
    while search.visited[index] != bottleneck:
        index -= 1
    search.visited[index] = pop(search.visited)


def undo_ddfs(search: Search) -> None:
    """Unvisit all that the last DDFS visited."""
    for index in range(search.ddfs.first, height(search.visited) + 1):
        search.visit[search.visited[index]].colour = UNVISITED
    cut_back(search.visited, search.ddfs.first - 1)
