"""The labels that the checker is given. Wrong ones cannot get a wrong matching accepted."""

from mvmatch._checker.proved import BARRIER, FREE, REST
from mvmatch._state import PART_A, PART_C


def label_components(
    start: list[int],
    neighbours: list[int],
    mate: list[int],
    part: list[int],
    label: list[int],
    queue: list[int],
) -> int:
    """Label the barrier A, and the odd components beside it. O(n + their edges).

    An odd component has a vertex that is free or matched into A. The other components stay in REST
    together, and one odd one can stay with them at no cost to the bound. It is the first in C,
    where the solver leaves what it has not searched. Returns the number of groups.
    """
    for vertex in range(len(label)):
        label[vertex] = BARRIER if part[vertex] == PART_A else REST
    group, is_rest_even = REST, True
    for vertex in range(len(label)):
        if (part[vertex] == PART_A) | (mate[vertex] == FREE):
            exposed = vertex if mate[vertex] == FREE else mate[vertex]
            if not 0 <= exposed < len(label) or label[exposed] != REST:
                continue
            if is_rest_even and part[exposed] == PART_C:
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
