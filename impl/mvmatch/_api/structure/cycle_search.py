"""Which edges lie on an alternating cycle of a perfect matching, by the paper's MIN and MAX.

Take a vertex out, and its mate is the only free one. The edge to a neighbour is in some perfect
matching exactly if that neighbour then gets an evenlevel. These steps are compiled like the core's.
"""

from mvmatch._fast.state import SETTLED
from mvmatch._paper.s0_state import INFINITY, Search
from mvmatch._paper.s1b_phases import start_phase
from mvmatch._paper.s2a_assignment import has_levels_left, run_max, run_min
from mvmatch._paper.supporting.containers import height, push

UNDECIDED, POSSIBLE, IMPOSSIBLE, MATCHED = 0, 1, 2, 3

# After so much work the caller gets a turn, to show progress and to hear Ctrl-C.
BATCH = 3_000_000


def decide_some(search: Search, verdict: list[int], edge_of: list[int], done: list[int]) -> None:
    """Decide the edges at the vertices from `done[0]` on, and move that up. O(m) a vertex.

    `edge_of` gives the index in `verdict` for each entry of `search.neighbours`.
    """
    work = 0
    while done[0] < len(search.mate) and work < BATCH:
        vertex = done[0]
        if first_open(search, verdict, edge_of, vertex, search.start[vertex], False) >= 0:
            decide_at(search, verdict, edge_of, vertex)
            work += search.progress.work
        done[0] += 1


def first_open(
    search: Search, verdict: list[int], edge_of: list[int], vertex: int, first: int, is_begun: bool
) -> int:
    """The vertex's next undecided edge that no running search has shown to be possible, or -1."""
    for arc in range(first, search.start[vertex + 1]):
        is_shown = is_begun and search.vertex[search.neighbours[arc]].evenlevel != INFINITY
        if verdict[edge_of[arc]] == UNDECIDED and not is_shown:
            return arc
    return -1


def decide_at(search: Search, verdict: list[int], edge_of: list[int], vertex: int) -> None:
    """Search from the vertex's mate, and stop as soon as all its edges are known."""
    start_phase(search)
    root = search.mate[vertex]
    search.vertex[root].evenlevel = 0
    search.vertex[root].live_props = 1
    push(search.reached, root)
    search.vertex[vertex].oddlevel = SETTLED
    arc = search.start[vertex]
    while arc >= 0 and has_levels_left(search):
        run_min(search)
        run_max(search)
        search.progress.level += 1
        arc = first_open(search, verdict, edge_of, vertex, arc, True)
    if arc >= 0:
        rule_out(search, verdict, edge_of, vertex)
        for index in range(1, height(search.reached) + 1):
            if search.vertex[search.reached[index]].evenlevel == INFINITY:
                rule_out(search, verdict, edge_of, search.reached[index])
    for arc in range(search.start[vertex], search.start[vertex + 1]):
        if verdict[edge_of[arc]] == UNDECIDED:
            verdict[edge_of[arc]] = POSSIBLE
            follow_chain(search, verdict, edge_of, root)
            follow_chain(search, verdict, edge_of, search.mate[search.neighbours[arc]])
    search.vertex[vertex].oddlevel = INFINITY


def rule_out(search: Search, verdict: list[int], edge_of: list[int], vertex: int) -> None:
    """After a whole search, the inner vertices and the one taken out are a barrier.

    Each is needed by one of the petal*s, so no perfect matching gives it another partner.
    """
    for arc in range(search.start[vertex], search.start[vertex + 1]):
        is_outside = search.vertex[search.neighbours[arc]].evenlevel == INFINITY
        if is_outside and verdict[edge_of[arc]] == UNDECIDED:
            verdict[edge_of[arc]] = IMPOSSIBLE


def follow_chain(search: Search, verdict: list[int], edge_of: list[int], vertex: int) -> None:
    """A cycle passes this vertex. While it has only one way on, that edge needs no search."""
    while search.start[vertex + 1] - search.start[vertex] == 2:
        arc = search.start[vertex]
        arc += search.neighbours[arc] == search.mate[vertex]
        if verdict[edge_of[arc]] != UNDECIDED:
            return
        verdict[edge_of[arc]] = POSSIBLE
        vertex = search.mate[search.neighbours[arc]]
