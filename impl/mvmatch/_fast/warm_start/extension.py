"""Extended phases (Huang and Stein).

What survives an erasure keeps its levels and its petals, so the Assignment Subphase can simply go
on, in the graph that is left. One phase then takes paths of many lengths. Until it finds its first
path it is one of the paper's phases, but for the trees that it settles.
"""

from mvmatch._contracts import phases
from mvmatch._contracts.contract import ensure
from mvmatch._fast.state import FastSearch
from mvmatch._fast.warm_start.claims import extension as claims
from mvmatch._fast.warm_start.settling import settle_closed_trees, unlist_settled
from mvmatch._fast.warm_start.state import Warm
from mvmatch._fast.warm_start.switching import switch_to_union_find
from mvmatch._paper.s0_state import Outcome, Search
from mvmatch._paper.s1b_phases import outcome, start_phase
from mvmatch._paper.s2a_assignment import has_levels_left, run_max, run_min
from mvmatch._paper.s3b_augmentation import flip_path
from mvmatch._paper.s3d_erasure import erase_path
from mvmatch._paper.supporting.containers import cut_back
from mvmatch._paper.supporting.recovery import recover_path

# The work for each root after which an extended phase first looks for closed trees.
FIRST_REVIEW = 30


@ensure(phases.phase_augments_disjoint_paths)
def run_extended_phase(search: FastSearch, warm: Warm) -> Outcome:
    """Augment along disjoint paths of rising length, while two roots are open. O(m α(n))."""
    start_phase(search)
    open_all_roots(search, warm)
    search_all_levels(search, warm)
    if warm.counters.has_settled:
        unlist_settled(search, warm)
    if search.progress.paths == 0 and has_too_few_roots(warm):
        # What is not settled has one free vertex at most, so it needs no barrier.
        cut_back(search.reached, 0)
    return outcome(search)


def open_all_roots(search: Search, warm: Warm) -> None:
    """Set the counters for a phase that has just started."""
    warm.counters.open_roots = search.progress.roots
    warm.counters.review = FIRST_REVIEW * search.progress.roots


def has_too_few_roots(warm: Warm) -> bool:
    """Whether an extended phase can stop, because an augmenting path needs two free vertices."""
    return warm.counters.open_roots < 2


@ensure(claims.extended_search_is_exhaustive)
def search_all_levels(search: FastSearch, warm: Warm) -> None:
    """The paper's MIN and MAX, level by level, with each path used as soon as MAX finds it."""
    while has_levels_left(search) and not has_too_few_roots(warm):
        review_roots(search, warm)
        if has_too_few_roots(warm):
            return
        run_min(search)
        while not has_too_few_roots(warm) and run_max(search):
            augment_and_go_on(search, warm)
        search.progress.level += 1


def review_roots(search: Search, warm: Warm) -> None:
    """Settle the closed trees each time the work has tripled, which keeps the total linear."""
    if search.progress.work > warm.counters.review:
        settle_closed_trees(search, warm)
        warm.counters.review = 3 * search.progress.work


@ensure(claims.erased_are_out_of_the_search)
def augment_and_go_on(search: FastSearch, warm: Warm) -> None:
    """Use the path that MAX has stopped at, and leave the search fit to continue."""
    recover_path(search)
    warm.counters.open_roots -= 2
    if not has_too_few_roots(warm):
        if not search.choice.has_union_find:
            switch_to_union_find(search)
        # MIN has assigned the next level already, and this phase will need it.
        erase_path(search, search.progress.level + 1)
        bucket = search.bucket[search.progress.level]
        bucket.bridges = search.link[bucket.bridges].next
    flip_path(search)
