"""The Assignment Subphase (§2): MIN and MAX, level by level, until an augmenting path shows."""

from mvmatch._contracts import account, costs, levels, petals, phases
from mvmatch._contracts.contract import ensure, remember, require, track
from mvmatch._fast.cache_hints import prefetch_cells
from mvmatch._paper.s0_state import NONE, RED, Search
from mvmatch._paper.s1a_levels import give_maxlevel, is_live, run_min
from mvmatch._paper.s2b_set_merging import bud_star, join_petal
from mvmatch._paper.s2c_ddfs import release_bottleneck, run_ddfs, undo_ddfs
from mvmatch._paper.supporting.containers import height


@require(levels.mates_share_tenacity, levels.prefixes_are_shortest, phases.shortest_length_grows)
@require(levels.maxlevel_paths_have_one_bridge)
@require(levels.bases_are_unique_and_outer, levels.blossoms_are_laminar)
@ensure(levels.search_is_exhaustive, petals.sets_of_d_are_petal_stars)
@track(petals.all_are_touched)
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


@remember(levels.visited_height)
@ensure(petals.forest_paths_are_minlevel_paths)
@ensure(petals.bud_star_is_iterated_base, petals.petal_stars_are_blossoms)
@ensure(levels.max_stops_at_shortest_length, levels.maxlevels_are_assigned)
def run_max(search: Search) -> bool:
    """MAX(i): a DDFS for each bridge of tenacity 2i + 1, until one finds an augmenting path.

    That one's bridge stays at the head of the bucket.
    """
    bucket = search.bucket[search.progress.level]
    while bucket.bridges != 0:
        prefetch_cells(search, bucket.bridges)
        bridge = search.link[bucket.bridges]
        if take_bridge(search, bridge.vertex, bridge.other):
            return True
        bucket.bridges = bridge.next
    return False


@ensure(petals.minlevel_paths_pass_bud, petals.maxlevel_paths_pass_bud)
@ensure(petals.augmenting_paths_pass_bud)
@track(account.bridge_taken)
@track(costs.bridge_taken)
def take_bridge(search: Search, red_end: int, green_end: int) -> bool:
    """Form the bridge's petal, if any. True if the bridge lies on an augmenting path instead."""
    search.progress.work += 1
    if not (is_live(search, red_end) and is_live(search, green_end)):
        return False
    if bud_star(search, red_end) == bud_star(search, green_end):
        return False
    bottleneck = run_ddfs(search, red_end, green_end)
    if bottleneck == NONE:
        return True
    form_petal(search, bottleneck)
    return False


@ensure(petals.petal_star_is_subtree, petals.sets_of_d_are_petal_stars)
def form_petal(search: Search, bud: int) -> None:
    """Merge what the DDFS visited into its bottleneck. O(edges at the petal), and its unions."""
    release_bottleneck(search)
    number = record_petal(search, bud)
    for index in range(search.petal[number].first, search.petal[number].end):
        vertex = search.visited[index]
        search.visit[vertex].petal = number
        give_maxlevel(search, vertex)
        join_petal(search, vertex, bud)


@remember(petals.last_petal)
@ensure(petals.petal_is_recorded)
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
