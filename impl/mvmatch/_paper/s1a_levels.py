"""Levels, props and bridges, and the procedure MIN.

Props are not stored. An edge is a prop exactly when its ends' levels say so, and one more scan of
a vertex's edges costs less than a list for each vertex would.
"""

from mvmatch._contracts import costs
from mvmatch._contracts import levels as claims
from mvmatch._contracts.contract import ensure, remember, require, track
from mvmatch._fast.cache_hints import prefetch_cells, prefetch_edges, prefetch_mate
from mvmatch._paper.s0_state import INFINITY, NONE, Search, Stack
from mvmatch._paper.supporting.containers import height, prepend, push


def minlevel(search: Search, vertex: int) -> int:
    """The smaller of the two levels."""
    return min(search.vertex[vertex].evenlevel, search.vertex[vertex].oddlevel)


def is_inner(search: Search, vertex: int) -> bool:
    """Whether the minlevel is finite and odd."""
    return search.vertex[vertex].oddlevel < search.vertex[vertex].evenlevel


def is_live(search: Search, vertex: int) -> bool:
    """Whether the phase has reached the vertex and not deleted it."""
    return search.vertex[vertex].live_props > 0


@ensure(claims.minlevels_are_assigned, claims.props_are_counted, claims.bridges_are_filed)
def run_min(search: Search) -> None:
    """MIN(i): scan from each vertex with a level equal to i. O(edges at those vertices).

    An odd maxlevel needs no scan: the matched edge of an outer vertex is its own prop.
    """
    progress = search.progress
    end = height(search.reached)
    for index in range(progress.scanned + 1, end + 1):
        vertex = search.reached[index]
        if progress.level % 2 == 0:
            prefetch_edges(search, index, end)
            if is_live(search, vertex):
                scan_unmatched_edges(search, vertex)
        else:
            prefetch_mate(search, index, end)
            scan_matched_edge(search, vertex)
    progress.scanned = end
    link = search.bucket[progress.level].inner
    while link != 0:
        prefetch_cells(search, link)
        if is_live(search, search.link[link].vertex):
            scan_unmatched_edges(search, search.link[link].vertex)
        link = search.link[link].next


@require(claims.scan_is_due)
@ensure(claims.scan_reaches_neighbours)
@track(costs.edges_scanned)
def scan_unmatched_edges(search: Search, vertex: int) -> None:
    """Sort the edges at a vertex of evenlevel i into props and bridges."""
    level = search.progress.level
    search.progress.work += search.start[vertex + 1] - search.start[vertex]
    for edge in range(search.start[vertex], search.start[vertex + 1]):
        neighbour = search.neighbours[edge]
        far = search.vertex[neighbour]
        if far.evenlevel == INFINITY:
            # With a lower oddlevel it is a bridge of unknown tenacity, left to `give_maxlevel`.
            if far.oddlevel > level:
                add_prop(search, vertex, neighbour)
                far.oddlevel = level + 1
        elif neighbour != search.mate[vertex] and (
            far.evenlevel > level or (far.evenlevel == level and neighbour > vertex)
        ):
            file_bridge(search, vertex, neighbour, level + far.evenlevel + 1)


@require(claims.scan_is_due)
@ensure(claims.scan_reaches_neighbours, claims.outer_mate_shares_fate)
@track(costs.mate_scanned)
def scan_matched_edge(search: Search, vertex: int) -> None:
    """The matched edge of a vertex of minlevel i is a prop, unless both ends have that level."""
    level = search.progress.level
    mate = search.mate[vertex]
    search.progress.work += 1
    if search.vertex[mate].oddlevel == INFINITY:
        add_prop(search, vertex, mate)
        search.vertex[mate].evenlevel = level + 1
        # The vertex is its mate's only predecessor, so the two are live or deleted together.
        search.vertex[mate].live_props = min(search.vertex[vertex].live_props, 1)
    elif mate > vertex:
        file_bridge(search, vertex, mate, 2 * level + 1)


@require(claims.prop_leads_to_next_level)
def add_prop(search: Search, predecessor: int, vertex: int) -> None:
    """Count a prop. The first one makes the vertex a leaf of the search forest F."""
    levels = search.vertex[vertex]
    if levels.live_props == 0:
        levels.first_predecessor = predecessor
        push(search.reached, vertex)
    levels.live_props += 1


@require(claims.bridge_has_its_tenacity)
def file_bridge(search: Search, one: int, other: int, tenacity: int) -> None:
    """Keep a bridge for the search level of its tenacity."""
    bucket = search.bucket[tenacity // 2]
    bucket.bridges = prepend(search, bucket.bridges, one, other)
    search.progress.last_level = max(search.progress.last_level, tenacity // 2)


@require(claims.vertex_has_no_maxlevel)
@remember(claims.links)
@ensure(claims.vertex_has_due_tenacity, claims.revealed_bridges_are_filed)
@track(costs.maxlevel_given)
def give_maxlevel(search: Search, vertex: int) -> None:
    """Give a vertex the tenacity 2i + 1, and file the bridges that this reveals. O(its edges).

    Those are the bridges to vertices that MIN has scanned already. It will meet the others itself.
    """
    level = search.progress.level
    levels = search.vertex[vertex]
    if not is_inner(search, vertex):
        levels.oddlevel = 2 * level + 1 - levels.evenlevel
        return
    levels.evenlevel = 2 * level + 1 - levels.oddlevel
    bucket = search.bucket[levels.evenlevel]
    bucket.inner = prepend(search, bucket.inner, vertex, NONE)
    search.progress.last_level = max(search.progress.last_level, levels.evenlevel)
    search.progress.work += search.start[vertex + 1] - search.start[vertex]
    for edge in range(search.start[vertex], search.start[vertex + 1]):
        neighbour = search.neighbours[edge]
        evenlevel = search.vertex[neighbour].evenlevel
        if levels.oddlevel < evenlevel <= level and neighbour != search.mate[vertex]:
            file_bridge(search, vertex, neighbour, levels.evenlevel + evenlevel + 1)


@remember(claims.props_height)
@ensure(claims.props_are_listed)
@track(costs.props_listed)
def list_props(search: Search, vertex: int, level: int, props: Stack) -> None:
    """Push the props from a vertex to its live successors of minlevel up to `level`. O(its edges).

    No augmenting path of length 2i + 1 has a vertex of minlevel above i.
    """
    levels = search.vertex[vertex]
    mate = search.mate[vertex]
    if levels.oddlevel < level and minlevel(search, mate) == levels.oddlevel + 1:
        list_prop(search, vertex, mate, props)
    if levels.evenlevel < level:
        search.progress.work += search.start[vertex + 1] - search.start[vertex]
        for edge in range(search.start[vertex], search.start[vertex + 1]):
            neighbour = search.neighbours[edge]
            if minlevel(search, neighbour) == levels.evenlevel + 1:
                list_prop(search, vertex, neighbour, props)


def list_prop(search: Search, predecessor: int, successor: int, props: Stack) -> None:
    """Push one prop, unless it leads to a deleted vertex."""
    if is_live(search, successor):
        push(props, predecessor)
        push(props, successor)
