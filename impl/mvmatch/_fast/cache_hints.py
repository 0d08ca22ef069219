"""Asking the processor's cache for what a step will soon read. No answer depends on it."""

from typing import Any

from mvmatch._fast.link import stands_in_for
from mvmatch._fast.state import FastSearch
from mvmatch._paper.s0_state import NONE, Search
from mvmatch._paper.s2a_assignment import next_to_scan
from mvmatch._paper.s2c_ddfs import mark_visited
from mvmatch._paper.supporting.containers import height, next_cell

# A hint is for what stands so many places ahead. Where one read leads to the next, the first is
# asked for at twice the distance.
AHEAD = 4
# The state of two vertices whose numbers differ by less is likely to be in the cache together.
NEAR = 32_768


def prefetch(items: list[Any], index: int) -> None:
    """Compiled, start loading an item into the cache. Interpreted, there is nothing to do."""


@stands_in_for(next_to_scan)
def hint_along_queue(search: FastSearch) -> int:
    """Ask for the levels that MIN will read from the next few vertices in its queue."""
    index = search.progress.scanned + 1
    if search.gives_hints and index + 4 * AHEAD <= height(search.reached):
        far, near = search.reached[index + 4 * AHEAD], search.reached[index + 2 * AHEAD]
        prefetch(search.mate, far)
        if search.progress.level % 2 == 0:
            prefetch(search.start, far)
            prefetch(search.neighbours, search.start[near])
            vertex = search.reached[index + AHEAD]
            for edge in range(search.start[vertex], search.start[vertex + 1]):
                prefetch(search.vertex, search.neighbours[edge])
        else:
            prefetch(search.vertex, far)
            prefetch(search.vertex, search.mate[near])
    return next_to_scan(search)


@stands_in_for(next_cell)
def hint_along_list(search: FastSearch, link: int) -> int:
    """Ask for the vertices of the next few cells of a list. Most of them lie just below this."""
    following = next_cell(search, link)
    if search.gives_hints and following > 2 * AHEAD:
        far, near = search.link[following - 2 * AHEAD], search.link[following - AHEAD]
        prefetch_vertex(search, far.vertex)
        prefetch_vertex(search, far.vertex if far.other == NONE else far.other)
        prefetch(search.neighbours, search.start[near.vertex])
    return following


@stands_in_for(mark_visited)
def hint_way_down(search: FastSearch, vertex: int, colour: int, parent: int, entry: int) -> None:
    """Ask for the edges and the first predecessor of a vertex that a DDFS visits."""
    mark_visited(search, vertex, colour, parent, entry)
    if search.gives_hints:
        prefetch(search.neighbours, search.start[vertex])
        prefetch_vertex(search, search.vertex[vertex].first_predecessor)


def prefetch_vertex(search: Search, vertex: int) -> None:
    """Ask for all that a search keeps of a vertex. NONE does no harm."""
    prefetch(search.vertex, vertex)
    prefetch(search.visit, vertex)
    prefetch(search.start, vertex)
    prefetch(search.mate, vertex)
