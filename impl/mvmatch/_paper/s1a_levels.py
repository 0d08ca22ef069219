"""§1. Levels and props.

A path here alternates between unmatched and matched edges, and starts at a free vertex. The
evenlevel and the oddlevel of v are the lengths of its shortest even and odd paths. The last edge of
a path of the smaller length is a prop, and comes from a predecessor. Every other edge is a bridge.

Props are not stored. An edge is a prop exactly when its ends' levels say so, and one more scan of
a vertex's edges costs less than a list for each vertex would.
"""

from mvmatch._paper.s0_state import Search, Stack
from mvmatch._paper.supporting.containers import push


def minlevel(search: Search, vertex: int) -> int:
    """The smaller of the two levels."""
    return min(search.vertex[vertex].evenlevel, search.vertex[vertex].oddlevel)


def is_inner(search: Search, vertex: int) -> bool:
    """Whether the minlevel is finite and odd."""
    return search.vertex[vertex].oddlevel < search.vertex[vertex].evenlevel


def is_live(search: Search, vertex: int) -> bool:
    """Whether the phase has reached the vertex and not deleted it."""
    return search.vertex[vertex].live_props > 0


def list_props(search: Search, vertex: int, level: int, props: Stack) -> None:
    """Push the props from a vertex to its live successors of minlevel up to `level`. O(its edges).

    No augmenting path of length 2i + 1 has a vertex of minlevel above i.
    """
    levels = search.vertex[vertex]
    mate = search.mate[vertex]
    if levels.oddlevel < level and minlevel(search, mate) == levels.oddlevel + 1:
        list_prop(search, vertex, mate, props)
    if levels.evenlevel < level:
        for edge in range(search.start[vertex], search.start[vertex + 1]):
            neighbour = search.neighbours[edge]
            if minlevel(search, neighbour) == levels.evenlevel + 1:
                list_prop(search, vertex, neighbour, props)


def list_prop(search: Search, predecessor: int, successor: int, props: Stack) -> None:
    """Push one prop, unless it leads to a deleted vertex."""
    if is_live(search, successor):
        push(props, predecessor)
        push(props, successor)
