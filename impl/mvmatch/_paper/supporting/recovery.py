"""Recovering the augmenting path that a DDFS found, through nested petals.

The path is a shortest one, so each vertex's level on it is known, and with that its position. The
pieces can then be written in any order, off a stack, each vertex once: O(the path's length).
"""

from mvmatch._contracts import augmentation as claims
from mvmatch._contracts.contract import ensure, require
from mvmatch._paper.s0_state import NONE, RED, Search
from mvmatch._paper.s1a_levels import is_inner, minlevel


@ensure(claims.path_is_augmenting)
def recover_path(search: Search) -> None:
    """Write the path to `search.path`, from the holder's free vertex to the seeker's."""
    progress = search.progress
    climb(search, search.ddfs.holder, 0, 1)
    climb(search, search.ddfs.seeker, 2 * progress.level + 1, -1)
    while progress.segments > 0:
        segment = search.segment[progress.segments]
        progress.segments -= 1
        open_segment(search, segment.top, segment.bud, segment.origin, segment.direction)


def climb(search: Search, vertex: int, origin: int, direction: int) -> None:
    """Write the branch of a DDFS tree from a vertex up to the bridge, but for what it jumped."""
    while vertex != NONE:
        write(search, origin + direction * minlevel(search, vertex), vertex)
        defer_segment(search, search.visit[vertex].entry, vertex, origin, direction)
        vertex = search.visit[vertex].parent


def write(search: Search, position: int, vertex: int) -> None:
    """Put a vertex in its place on the path."""
    search.path[position] = vertex


def defer_segment(search: Search, top: int, bud: int, origin: int, direction: int) -> None:
    """Note a jump from a vertex to its bud*, to be opened later."""
    if top != bud:
        search.progress.segments += 1
        segment = search.segment[search.progress.segments]
        segment.top = top
        segment.bud = bud
        segment.origin = origin
        segment.direction = direction


@require(claims.segment_lies_in_petal_star)
def open_segment(search: Search, vertex: int, bud: int, origin: int, direction: int) -> None:
    """Write a vertex's evenlevel path down to a bud of it, without that bud."""
    while vertex != bud:
        if is_inner(search, vertex):
            vertex = cross_petal(search, vertex, origin, direction)
        else:
            vertex = pass_pair(search, vertex, origin, direction)


def pass_pair(search: Search, vertex: int, origin: int, direction: int) -> int:
    """Write an outer vertex and its mate, and return the vertex below them."""
    position = origin + direction * search.vertex[vertex].evenlevel
    mate = search.mate[vertex]
    write(search, position, vertex)
    write(search, position - direction, mate)
    # Not the first predecessor: that may have been deleted before this petal formed.
    return search.visit[mate].descent


@ensure(claims.crossing_ends_at_bud)
def cross_petal(search: Search, vertex: int, origin: int, direction: int) -> int:
    """Write an inner vertex's way to its petal's bud, which is returned.

    It goes up the vertex's own DDFS tree, over the bridge, and down the other tree. Such a petal
    has a tenacity below l_m, so it is one of the Assignment Subphase.
    """
    petal = search.petal[search.visit[vertex].petal]
    tenacity = search.vertex[vertex].evenlevel + search.vertex[vertex].oddlevel
    climb(search, vertex, origin + direction * tenacity, -direction)
    if search.visit[vertex].colour == RED:
        parent, entry = petal.green_parent, petal.green_entry
    else:
        parent, entry = petal.red_parent, petal.red_entry
    defer_segment(search, entry, petal.bud, origin, direction)
    climb(search, parent, origin, direction)
    return petal.bud
