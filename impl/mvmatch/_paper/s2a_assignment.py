"""§2. The Assignment Subphase: MIN and MAX, level by level, until an augmenting path shows.

At search level i, MIN gives out the minlevels i + 1, and does a `grow` for each first predecessor.
MAX runs a DDFS for each bridge of tenacity 2i + 1. That jumps to each bud* by a `find`, and either
meets an augmenting path or marks out a petal, whose vertices get their maxlevels and a `union`.
"""

from mvmatch._contracts import levels as claims
from mvmatch._contracts import petals, phases
from mvmatch._contracts.contract import ensure, require
from mvmatch._paper.s0_state import INFINITY, NONE, RED, Search
from mvmatch._paper.s1a_levels import is_inner
from mvmatch._paper.s2b_set_merging import find, grow, union
from mvmatch._paper.s2c_ddfs import release_bottleneck, run_ddfs, undo_ddfs
from mvmatch._paper.supporting.containers import height, next_cell, prepend, push


@require(claims.bases_are_unique_and_outer, claims.blossoms_are_laminar)
@require(claims.mates_share_tenacity, claims.prefixes_are_shortest)
@require(claims.maxlevel_paths_have_one_bridge, phases.shortest_length_grows)
@ensure(claims.search_is_exhaustive, petals.sets_of_d_are_petal_stars)
def assign_levels(search: Search) -> bool:
    """Whether an augmenting path is left. If so, l_m is 2i + 1 for the level i reached. O(m).

    The DDFS that found it is undone, for an anchored one to take its bridge. The petals formed
    before it stay, although their tenacity is l_m.
    """
    while has_levels_left(search):
        run_min(search)
        if run_max(search):
            undo_ddfs(search)
            return True
        search.progress.level += 1
    return False


def has_levels_left(search: Search) -> bool:
    """Whether a vertex or a bridge waits for this search level or a later one."""
    progress = search.progress
    return progress.scanned < height(search.reached) or progress.level <= progress.last_level


@ensure(claims.minlevels_are_assigned, claims.props_are_counted, claims.bridges_are_filed)
def run_min(search: Search) -> None:
    """MIN(i): scan from each vertex with a level equal to i. O(edges at those vertices).

    An odd maxlevel needs no scan: the matched edge of an outer vertex is its own prop.
    """
    progress = search.progress
    end = height(search.reached)
    while progress.scanned < end:
        vertex = next_to_scan(search)
        if progress.level % 2 == 0:
            scan_unmatched_edges(search, vertex)
        else:
            scan_matched_edge(search, vertex)
    link = search.bucket[progress.level].inner
    while link != 0:
        scan_unmatched_edges(search, search.link[link].vertex)
        link = next_cell(search, link)


def next_to_scan(search: Search) -> int:
    """Take the next vertex off MIN's queue."""
    search.progress.scanned += 1
    return search.reached[search.progress.scanned]


def scan_unmatched_edges(search: Search, vertex: int) -> None:
    """Sort the edges at a vertex of evenlevel i into props and bridges."""
    level = search.progress.level
    for edge in range(search.start[vertex], search.start[vertex + 1]):
        neighbour = search.neighbours[edge]
        far = search.vertex[neighbour]
        if far.evenlevel == INFINITY:
            # With a lower oddlevel it is a bridge of unknown tenacity, left to `give_maxlevel`.
            if far.oddlevel > level:
                far.oddlevel = level + 1
                add_prop(search, vertex, neighbour)
        elif neighbour != search.mate[vertex] and (
            far.evenlevel > level or (far.evenlevel == level and neighbour > vertex)
        ):
            file_bridge(search, vertex, neighbour, level + far.evenlevel + 1)


def scan_matched_edge(search: Search, vertex: int) -> None:
    """The matched edge of a vertex of minlevel i is a prop, unless both ends have that level."""
    level = search.progress.level
    mate = search.mate[vertex]
    if search.vertex[mate].oddlevel == INFINITY:
        search.vertex[mate].evenlevel = level + 1
        add_prop(search, vertex, mate)
    elif mate > vertex:
        file_bridge(search, vertex, mate, 2 * level + 1)


def add_prop(search: Search, predecessor: int, vertex: int) -> None:
    """Count a prop. The first one makes the vertex a leaf of the search forest F (§2.1)."""
    levels = search.vertex[vertex]
    if levels.live_props == 0:
        levels.first_predecessor = predecessor
        push(search.reached, vertex)
        grow(search, vertex, predecessor)
    levels.live_props += 1


def file_bridge(search: Search, one: int, other: int, tenacity: int) -> None:
    """Keep a bridge for the search level of its tenacity."""
    bucket = search.bucket[tenacity // 2]
    bucket.bridges = prepend(search, bucket.bridges, one, other)
    search.progress.last_level = max(search.progress.last_level, tenacity // 2)


@ensure(claims.max_stops_at_shortest_length, claims.maxlevels_are_assigned)
@ensure(petals.bud_star_is_iterated_base, petals.petal_stars_are_blossoms)
@ensure(petals.forest_paths_are_minlevel_paths)
def run_max(search: Search) -> bool:
    """MAX(i): a DDFS for each bridge of tenacity 2i + 1, until one finds an augmenting path.

    That one's bridge stays at the head of the bucket.
    """
    bucket = search.bucket[search.progress.level]
    while bucket.bridges != 0:
        bridge = search.link[bucket.bridges]
        if take_bridge(search, bridge.vertex, bridge.other):
            return True
        bucket.bridges = next_cell(search, bucket.bridges)
    return False


@ensure(petals.minlevel_paths_pass_bud, petals.maxlevel_paths_pass_bud)
@ensure(petals.augmenting_paths_pass_bud)
def take_bridge(search: Search, red_end: int, green_end: int) -> bool:
    """Form the bridge's petal, if any. True if the bridge lies on an augmenting path instead."""
    if not joins_two_petal_stars(search, red_end, green_end):
        return False
    bottleneck = run_ddfs(search, red_end, green_end)
    if bottleneck == NONE:
        return True
    form_petal(search, bottleneck)
    return False


def joins_two_petal_stars(search: Search, red_end: int, green_end: int) -> bool:
    """Whether the ends of a bridge differ in their bud*, so that it needs a DDFS."""
    return find(search, red_end) != find(search, green_end)


@ensure(petals.petal_star_is_subtree, petals.sets_of_d_are_petal_stars)
@ensure(petals.edge_of_f_is_contracted)
def form_petal(search: Search, bud: int) -> None:
    """Merge what the DDFS visited into its bottleneck. O(edges at the petal), and its unions."""
    release_bottleneck(search)
    number = record_petal(search, bud)
    for index in range(search.petal[number].first, search.petal[number].end):
        vertex = search.visited[index]
        search.visit[vertex].petal = number
        search.vertex[vertex].bud = bud
        give_maxlevel(search, vertex)
        union(search, vertex, bud)


def give_maxlevel(search: Search, vertex: int) -> None:
    """Give a vertex the tenacity 2i + 1, and file the bridges that this reveals. O(its edges).

    They are the bridges to vertices that MIN has scanned already. It will meet the others itself.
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
    for edge in range(search.start[vertex], search.start[vertex + 1]):
        neighbour = search.neighbours[edge]
        evenlevel = search.vertex[neighbour].evenlevel
        if levels.oddlevel < evenlevel <= level and neighbour != search.mate[vertex]:
            file_bridge(search, vertex, neighbour, levels.evenlevel + evenlevel + 1)


def record_petal(search: Search, bud: int) -> int:
    """Keep what the anchor and path recovery will need of a petal. Returns its number."""
    ddfs = search.ddfs
    visit = search.visit[bud]
    search.progress.petals += 1
    petal = search.petal[search.progress.petals]
    petal.bud = bud
    petal.first = ddfs.first
    petal.end = height(search.visited) + 1
    petal.previous = visit.last_petal
    visit.last_petal = search.progress.petals
    if ddfs.seeker_colour == RED:
        petal.red_parent, petal.red_entry = ddfs.meeting_parent, ddfs.meeting_entry
        petal.green_parent, petal.green_entry = visit.parent, visit.entry
    else:
        petal.red_parent, petal.red_entry = visit.parent, visit.entry
        petal.green_parent, petal.green_entry = ddfs.meeting_parent, ddfs.meeting_entry
    return search.progress.petals
