"""Karp and Sipser's second rule: fold a vertex that has two neighbours. O(m log n).

Folding removes the vertex and merges its neighbours into one group. A maximum matching then has
exactly one edge less. With the pendant rule, that empties graphs whose augmenting paths are too
long for any search. A group is named by its head, and its edges are those of its members.

No degree is kept. A group that may have lost a neighbour looks for three distinct ones, and drops
for good each useless edge on the way. Any group that sees both sides of a merge sees the lighter
one, so only that side's edges are scanned, and each time their group doubles in weight.
"""

from mvmatch._checker.witness import OTHER
from mvmatch._fast.cache_hints import prefetch
from mvmatch._fast.warm_start.state import ENOUGH, Folding
from mvmatch._fast.warm_start.unfolding import keep_edge, unfold
from mvmatch._paper.s0_state import NONE, Search


def match_by_folding(search: Search, folding: Folding) -> int:
    """Match the unsettled vertices anew, if that gives more pairs. Returns how many more.

    Where the two rules stall, it goes on by guesses, but only if they have done most of the work.
    """
    unsettled = start_folding(search, folding)
    pairs = reduce_groups(folding)
    if 8 * pairs < 3 * unsettled:
        return 0
    for vertex in range(len(search.mate)):
        if folding.member[vertex].weight > 0:
            find_neighbours(folding, vertex)
            match_groups(folding, vertex)
            pairs += 1 + reduce_groups(folding)
    matched = 0
    for vertex in range(len(search.mate)):
        matched += (search.mate[vertex] != NONE) & (search.zone[vertex] == OTHER)
    return unfold(search, folding, pairs) - matched // 2 if 2 * pairs > matched else 0


def start_folding(search: Search, folding: Folding) -> int:
    """Make each unsettled vertex a group, and wake those of low degree. Returns their number."""
    for edge in range(len(search.neighbours)):
        folding.ends[edge] = search.neighbours[edge]
    unsettled = 0
    for vertex in range(len(search.mate)):
        member = folding.member[vertex]
        member.first, member.end = search.start[vertex], search.start[vertex + 1]
        member.head, member.next, member.last = vertex, NONE, vertex
        member.weight = member.end - member.first if search.zone[vertex] == OTHER else 0
        member.is_waiting, member.kept, member.kept_sum = 0, 0, 0
        unsettled += member.weight > 0
        neighbours = 0
        for edge in range(member.first, member.end):
            neighbours += search.zone[search.neighbours[edge]] == OTHER
        if neighbours < ENOUGH:
            wake(folding, vertex)
    return unsettled


def reduce_groups(folding: Folding) -> int:
    """Apply both rules until neither applies. Returns the pairs that they are worth."""
    pairs = 0
    while folding.ring.size > 0:
        group = next_waiting(folding)
        if folding.member[group].weight > 0:
            neighbours = find_neighbours(folding, group)
            if neighbours == 0:
                remove_group(folding, group)
            elif neighbours == 1:
                match_groups(folding, group)
            elif neighbours == 2:
                fold(folding, group)
            pairs += 0 < neighbours < ENOUGH
    return pairs


def find_neighbours(folding: Folding, group: int) -> int:
    """Put edges to three distinct groups in `found`, or to all there are. Returns how many."""
    count, before, vertex = 0, group, group
    while vertex != NONE and count < ENOUGH:
        count = look_along(folding, group, vertex, count)
        member = folding.member[vertex]
        if member.first < member.end or vertex == group:
            before = vertex
        else:
            folding.member[before].next = member.next
            if member.next == NONE:
                folding.member[group].last = before
        vertex = member.next
    return count


def look_along(folding: Folding, group: int, vertex: int, count: int) -> int:
    """Add to `count` found edges from one member's own, and drop those that lead to nothing new."""
    member = folding.member[vertex]
    edge = member.first
    while edge < member.end and count < ENOUGH:
        other = group_of(folding, folding.ends[edge])
        is_new = other != group and folding.member[other].weight > 0
        for index in range(count):
            is_new &= folding.found[index].group != other
        if is_new:
            found = folding.found[count]
            found.near, found.far, found.group = vertex, folding.ends[edge], other
            count += 1
        else:
            folding.ends[edge] = folding.ends[member.first]
            member.first += 1
        edge += 1
    return count


def fold(folding: Folding, group: int) -> None:
    """Remove a group, and merge the two that it has found."""
    keep_edge(folding, 0)
    keep_edge(folding, 1)
    folding.member[group].weight = 0
    one, other = folding.found[0].group, folding.found[1].group
    if folding.member[one].weight < folding.member[other].weight:
        one, other = other, one
    merge_groups(folding, other, one)


def merge_groups(folding: Folding, lighter: int, heavier: int) -> None:
    """Give one group's members and weight to another."""
    folding.member[heavier].weight += folding.member[lighter].weight
    remove_group(folding, lighter)
    folding.member[lighter].head = heavier
    folding.member[folding.member[heavier].last].next = lighter
    folding.member[heavier].last = folding.member[lighter].last
    wake(folding, heavier)


def match_groups(folding: Folding, group: int) -> None:
    """Match a group along the first edge that it has found, and remove both."""
    keep_edge(folding, 0)
    folding.member[group].weight = 0
    remove_group(folding, folding.found[0].group)
    remove_group(folding, group)


def remove_group(folding: Folding, group: int) -> None:
    """Take a group out, and wake its neighbours. O(the edges that it has left)."""
    folding.member[group].weight = 0
    vertex = group
    while vertex != NONE:
        for edge in range(folding.member[vertex].first, folding.member[vertex].end):
            wake(folding, group_of(folding, folding.ends[edge]))
        vertex = folding.member[vertex].next


def wake(folding: Folding, group: int) -> None:
    """Have a group look at its neighbours again, unless it is gone or is waiting to."""
    member = folding.member[group]
    if member.weight > 0 and member.is_waiting == 0:
        member.is_waiting = 1
        folding.waiting[place_in_ring(folding, folding.ring.size)] = group
        folding.ring.size += 1
        prefetch(folding.ends, member.first)


def next_waiting(folding: Folding) -> int:
    """Take the group that has waited longest. By now its edges are in the cache."""
    group = folding.waiting[folding.ring.first]
    folding.ring.first = place_in_ring(folding, 1)
    folding.ring.size -= 1
    folding.member[group].is_waiting = 0
    return group


def place_in_ring(folding: Folding, index: int) -> int:
    """Where the queue has its entry of this index, from 0."""
    place = folding.ring.first + index
    return place if place < len(folding.waiting) else place - len(folding.waiting)


def group_of(folding: Folding, vertex: int) -> int:
    """The head of a vertex's group. The way there is halved."""
    while folding.member[vertex].head != vertex:
        folding.member[vertex].head = folding.member[folding.member[vertex].head].head
        vertex = folding.member[vertex].head
    return vertex
