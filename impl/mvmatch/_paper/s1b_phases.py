"""One phase: both subphases, and the reset between phases."""

from mvmatch._contracts import account, costs, storage
from mvmatch._contracts import phases as claims
from mvmatch._contracts.contract import ensure, require, track
from mvmatch._fast.cache_hints import choose_hints
from mvmatch._paper.s0_state import INFINITY, NONE, PART_D, UNVISITED, Outcome, Search
from mvmatch._paper.s2a_assignment import assign_levels
from mvmatch._paper.s3b_augmentation import augment_all
from mvmatch._paper.supporting.containers import cut_back, height, push
from mvmatch._paper.supporting.incremental_tree import clear_tree


@ensure(claims.roots_are_free_vertices)
def collect_free_vertices(search: Search) -> None:
    """Find the first phase's roots. O(n), once: each later phase takes its own from the last.

    An isolated vertex is left out, so that a phase is O(m) however many there are.
    """
    for vertex in range(len(search.mate)):
        if search.mate[vertex] == NONE:
            if search.start[vertex] < search.start[vertex + 1]:
                push(search.reached, vertex)
            else:
                search.part[vertex] = PART_D
    search.progress.roots = height(search.reached)


@ensure(claims.phase_augments_disjoint_paths)
def run_phase(search: Search, has_union_find: bool) -> Outcome:
    """Augment along a maximal set of disjoint shortest augmenting paths. O(m).

    The levels stay until the next phase.
    """
    start_phase(search, has_union_find)
    if assign_levels(search):
        augment_all(search)
    return outcome(search)


@require(storage.state_is_allocated)
@track(costs.nothing_spent)
def start_phase(search: Search, has_union_find: bool) -> None:
    """Forget the last phase, and choose what will hold the petal*s. O(what that phase did)."""
    forget_petals(search)
    forget_buckets(search)
    search.progress.has_union_find = int(has_union_find)
    choose_hints(search)
    restart_levels(search)


@ensure(costs.phase_is_linear, costs.work_is_counted)
@ensure(costs.grows_and_unions_are_few, costs.splits_are_paid_by_grows, costs.finds_take_few_steps)
@ensure(costs.anchor_takes_each_vertex_once)
@ensure(costs.edges_are_scanned_few_times, costs.searches_make_few_moves)
def outcome(search: Search) -> Outcome:
    """The length of the phase's paths, their number, and its work."""
    progress = search.progress
    merging = search.forest.usage.work + search.forest.macrosets.usage.work + search.sets.usage.work
    return progress.longest, progress.paths, progress.work + merging


@ensure(claims.petals_start_afresh)
def forget_petals(search: Search) -> None:
    """Undo the last phase's DDFSs. O(what they visited)."""
    for index in range(1, height(search.visited) + 1):
        search.visit[search.visited[index]].colour = UNVISITED
    cut_back(search.visited, 0)
    for number in range(1, search.progress.petals + 1):
        search.visit[search.petal[number].bud].last_petal = 0
        if search.progress.has_union_find:
            search.sets.node[search.petal[number].bud].others = 0
    search.progress.petals = 0
    search.sets.usage.work = 0
    clear_tree(search.forest)


@ensure(claims.lists_start_afresh)
def forget_buckets(search: Search) -> None:
    """Empty the last phase's lists. O(its search levels and its bridges of tenacity l_m)."""
    progress = search.progress
    link = search.bucket[progress.level].bridges
    while link != 0:
        search.visit[search.link[link].vertex].bridges = 0
        search.visit[search.link[link].other].bridges = 0
        link = search.link[link].next
    for level in range(progress.last_level + 1):
        search.bucket[level].inner = 0
        search.bucket[level].bridges = 0
    progress.last_level = 0
    progress.links = 0


@track(account.begin_phase)
@ensure(claims.roots_are_free_vertices, claims.levels_start_afresh)
def restart_levels(search: Search) -> None:
    """Leave levels on the vertices that are still free alone. O(what the last phase reached)."""
    progress = search.progress
    reached = height(search.reached)
    cut_back(search.reached, 0)
    for index in range(1, reached + 1):
        vertex = search.reached[index]
        levels = search.vertex[vertex]
        is_root = index <= progress.roots and search.mate[vertex] == NONE
        levels.evenlevel = 0 if is_root else INFINITY
        levels.oddlevel = INFINITY
        levels.first_predecessor = NONE
        levels.bud = NONE
        levels.live_props = 1 if is_root else 0
        if is_root:
            push(search.reached, vertex)
    progress.roots = height(search.reached)
    progress.level = 0
    progress.scanned = 0
    progress.paths = 0
    progress.longest = 0
    progress.work = 0
