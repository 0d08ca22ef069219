"""§1. The loop of phases, one phase with its two subphases, and the reset between phases."""

from mvmatch._checker.witness import MISSABLE
from mvmatch._contracts import phases as claims
from mvmatch._contracts.contract import ensure
from mvmatch._paper.s0_state import INFINITY, NONE, UNVISITED, Outcome, Search
from mvmatch._paper.s2a_assignment import assign_levels
from mvmatch._paper.s2b_set_merging import clear_sets, grow
from mvmatch._paper.s3b_augmentation import augment_all
from mvmatch._paper.supporting.certificate import classify_vertices
from mvmatch._paper.supporting.containers import cut_back, height, push


def solve(search: Search) -> list[Outcome]:
    """Make `search.mate` a maximum matching, and fill in `search.zone` to show it. O(√n m)."""
    collect_free_vertices(search)
    return run_phases(search)


@ensure(claims.phases_are_few)
def run_phases(search: Search) -> list[Outcome]:
    """Run phases until one finds no augmenting path, which takes O(√n) of them."""
    phases = [run_phase(search)]
    while has_augmented(phases[-1]):
        phases.append(run_phase(search))
    classify_vertices(search)
    return phases[:]  # The prover's subset passes a list on only as a slice.


@ensure(claims.phase_augments_disjoint_paths)
def run_phase(search: Search) -> Outcome:
    """Augment along a maximal set of disjoint shortest augmenting paths. O(m)."""
    start_phase(search)
    if assign_levels(search):
        augment_all(search)
    return outcome(search)


def outcome(search: Search) -> Outcome:
    """The length of the phase's paths, their number, and its work."""
    return search.progress.longest, search.progress.paths, search.progress.work


def has_augmented(phase: Outcome) -> bool:
    """Whether a phase found an augmenting path."""
    _length, paths, _work = phase
    return paths > 0


def collect_free_vertices(search: Search) -> None:
    """Find the first phase's roots. O(n), once: each later phase takes its own from the last.

    An isolated vertex is left out, so that a phase is O(m) however many there are.
    """
    for vertex in range(len(search.mate)):
        if search.mate[vertex] == NONE:
            if search.start[vertex] < search.start[vertex + 1]:
                push(search.reached, vertex)
            else:
                search.zone[vertex] = MISSABLE
    search.progress.roots = height(search.reached)


def start_phase(search: Search) -> None:
    """Forget the last phase, and make each free vertex a root. O(what that phase did)."""
    clear_sets(search)
    forget_petals(search)
    forget_buckets(search)
    restart_levels(search)
    for index in range(1, search.progress.roots + 1):
        grow(search, search.reached[index], NONE)


def forget_petals(search: Search) -> None:
    """Undo the last phase's DDFSs. O(what they visited)."""
    for index in range(1, height(search.visited) + 1):
        search.visit[search.visited[index]].colour = UNVISITED
    cut_back(search.visited, 0)
    for number in range(1, search.progress.petals + 1):
        search.visit[search.petal[number].bud].last_petal = 0
    search.progress.petals = 0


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


def restart_levels(search: Search) -> None:
    """Give evenlevel 0 to the free vertices, and no level to others. O(what the last phase did)."""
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
