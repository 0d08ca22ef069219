"""Asking the processor's cache for what a step will soon read. No answer depends on it."""

from mvmatch._paper.s0_state import NONE, Search
from mvmatch._paper.supporting.containers import prefetch

# A hint is for what stands so many places ahead. Where one read leads to the next, the first is
# asked for at twice the distance.
AHEAD = 4
# The state of two vertices whose numbers differ by less is likely to be in the cache together.
NEAR = 32_768
SAMPLES = 16


def choose_hints(search: Search) -> None:
    """Give hints if many of a few vertices have a neighbour far away. Else they only cost time."""
    far = 0
    for sample in range(SAMPLES if len(search.mate) > 2 * NEAR else 0):
        vertex = len(search.mate) * sample // SAMPLES
        if search.start[vertex] < search.start[vertex + 1]:
            lowest = search.neighbours[search.start[vertex]]
            highest = search.neighbours[search.start[vertex + 1] - 1]
            far += max(vertex - lowest, highest - vertex) > NEAR
    search.progress.gives_hints = int(2 * far > SAMPLES)


def prefetch_edges(search: Search, index: int, end: int) -> None:
    """For the vertices after this one in MIN's queue: their edges and their neighbours' levels."""
    if search.progress.gives_hints and index + 4 * AHEAD <= end:
        prefetch(search.start, search.reached[index + 4 * AHEAD])
        prefetch(search.mate, search.reached[index + 4 * AHEAD])
        prefetch(search.neighbours, search.start[search.reached[index + 2 * AHEAD]])
        prefetch_levels(search, search.reached[index + AHEAD])


def prefetch_mate(search: Search, index: int, end: int) -> None:
    """For the vertices after this one in MIN's queue: their mates' levels."""
    if search.progress.gives_hints and index + 4 * AHEAD <= end:
        prefetch(search.mate, search.reached[index + 4 * AHEAD])
        prefetch(search.vertex, search.reached[index + 4 * AHEAD])
        prefetch(search.vertex, search.mate[search.reached[index + 2 * AHEAD]])


def prefetch_levels(search: Search, vertex: int) -> None:
    """The levels of a vertex's neighbours."""
    for edge in range(search.start[vertex], search.start[vertex + 1]):
        prefetch(search.vertex, search.neighbours[edge])


def prefetch_cells(search: Search, link: int) -> None:
    """For the cells after this one in a bucket's list. Most of them lie just below it."""
    if search.progress.gives_hints and link > 2 * AHEAD:
        far, near = search.link[link - 2 * AHEAD], search.link[link - AHEAD]
        prefetch_vertex(search, far.vertex)
        prefetch_vertex(search, far.vertex if far.other == NONE else far.other)
        prefetch(search.neighbours, search.start[near.vertex])


def prefetch_way_down(search: Search, vertex: int) -> None:
    """For a vertex that a DDFS has just visited: its edges, and its first predecessor."""
    if search.progress.gives_hints:
        prefetch(search.neighbours, search.start[vertex])
        prefetch_vertex(search, search.vertex[vertex].first_predecessor)


def prefetch_vertex(search: Search, vertex: int) -> None:
    """All that a search keeps of a vertex. NONE does no harm."""
    prefetch(search.vertex, vertex)
    prefetch(search.visit, vertex)
    prefetch(search.start, vertex)
    prefetch(search.mate, vertex)
