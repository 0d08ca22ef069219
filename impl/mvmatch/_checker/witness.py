"""The labels that the checker is given. Wrong ones cannot get a wrong matching accepted."""

from mvmatch._checker.proved import BARRIER, FREE, REST

OTHER, MISSABLE, IN_BARRIER = 0, 1, 2
"""The zones that the solver puts vertices in: the Gallai-Edmonds sets C, D and A."""
ALONE = 3
"""After a warm start only: missable, and with no neighbour outside the barrier."""


def label_components(
    start: list[int],
    neighbours: list[int],
    mate: list[int],
    zone: list[int],
    label: list[int],
    queue: list[int],
) -> int:
    """Label the barrier A, and the odd components beside it. O(n + their edges).

    An odd component has a vertex that is free or matched into A. The other components stay in REST
    together, and one odd one can stay with them at no cost to the bound. It is the first in C,
    where the solver leaves what it has not searched. Returns the number of groups.
    """
    group, is_rest_even = REST, True
    # Both loops are written so that a branch is rare, since none could be foreseen.
    for vertex in range(len(label)):
        is_alone = zone[vertex] == ALONE
        group += is_alone
        label[vertex] = group * is_alone + BARRIER * (zone[vertex] == IN_BARRIER)
    for vertex in range(len(label)):
        other = mate[vertex]
        is_led = (zone[vertex] == IN_BARRIER) & (other >= 0) & (other < len(label))
        exposed = other if is_led else vertex
        if (is_led | (other == FREE)) & (label[exposed] == REST):
            if is_rest_even and zone[exposed] == OTHER:
                is_rest_even = False
            else:
                group += 1
                flood(start, neighbours, label, queue, exposed, group)
    return group + 1


def flood(
    start: list[int],
    neighbours: list[int],
    label: list[int],
    queue: list[int],
    first: int,
    group: int,
) -> None:
    """Move a vertex's component from REST to a group. `queue` has a slot for each vertex."""
    label[first] = group
    queue[0] = first
    done, found = 0, 1
    while done < found:
        vertex = queue[done]
        done += 1
        for edge in range(start[vertex], start[vertex + 1]):
            neighbour = neighbours[edge]
            if label[neighbour] == REST:
                label[neighbour] = group
                queue[found] = neighbour
                found += 1
