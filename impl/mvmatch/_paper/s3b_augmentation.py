"""§3.2.1. The Augmentation Subphase: the last search level, with its bridges taken depth first."""

from mvmatch._contracts import anchors, petals, phases
from mvmatch._contracts.contract import ensure, require
from mvmatch._paper.s0_state import NONE, Search
from mvmatch._paper.s1a_levels import is_live
from mvmatch._paper.s3a_anchor import (
    clear_anchor,
    delete_dead_end,
    extend_anchor,
    is_in_last,
    merge_on_anchor,
)
from mvmatch._paper.s3c_anchored_ddfs import run_anchored_ddfs
from mvmatch._paper.s3d_erasure import erase_path
from mvmatch._paper.supporting.containers import height, pop, prepend, top
from mvmatch._paper.supporting.recovery import recover_path


@ensure(phases.paths_are_maximal)
def augment_all(search: Search) -> None:
    """Augment along a maximal set of disjoint paths of length l_m. O(m).

    A vertex leaves A only when it is deleted, so each is pushed, and its edges listed, once.
    """
    hand_out_bridges(search)
    for index in range(1, search.progress.roots + 1):
        if is_live(search, search.reached[index]):
            extend_anchor(search, search.reached[index], NONE)
            while height(search.anchor.buds) > 0:
                advance(search)


def hand_out_bridges(search: Search) -> None:
    """List each unprocessed bridge of tenacity l_m at both of its ends."""
    link = search.bucket[search.progress.level].bridges
    while link != 0:
        bridge = search.link[link]
        one, other = search.visit[bridge.vertex], search.visit[bridge.other]
        one.bridges = prepend(search, one.bridges, bridge.vertex, bridge.other)
        other.bridges = prepend(search, other.bridges, bridge.other, bridge.vertex)
        link = bridge.next


def advance(search: Search) -> None:
    """Take a bridge of A_l, or else a prop out of it. With neither, it is a dead end."""
    anchor = search.anchor
    if has_bridge_on_top(search):
        bridge = search.link[pop(anchor.bridges)]
        process_bridge(search, bridge.vertex, bridge.other)
    elif height(anchor.props) > 0 and is_in_last(anchor, anchor.props[height(anchor.props) - 1]):
        successor = pop(anchor.props)
        predecessor = pop(anchor.props)
        if is_live(search, successor) and anchor.position[successor] == 0:
            extend_anchor(search, successor, predecessor)
    else:
        delete_dead_end(search)


def has_bridge_on_top(search: Search) -> bool:
    """Whether A_l has a bridge that is not processed yet."""
    bridges = search.anchor.bridges
    return height(bridges) > 0 and is_in_last(search.anchor, search.link[top(bridges)].vertex)


@require(anchors.bridge_starts_on_top)
@ensure(petals.minlevel_paths_pass_bud, petals.maxlevel_paths_pass_bud)
@ensure(petals.augmenting_paths_pass_bud)
def process_bridge(search: Search, red_end: int, green_end: int) -> None:
    """Augment or merge, unless the bridge's far end is deleted or is in A_l too.

    It is never lower on A: a part's bridges are all processed before A is extended from it.
    """
    if not is_live(search, green_end) or is_in_last(search.anchor, green_end):
        return
    if run_anchored_ddfs(search, red_end, green_end) == NONE:
        recover_path(search)
        erase_path(search, search.progress.level)
        clear_anchor(search.anchor)
        flip_path(search)
    else:
        merge_on_anchor(search)


def flip_path(search: Search) -> None:
    """Augment. Erasure reads props off the matching, so this comes after it."""
    for position in range(0, 2 * search.progress.level + 2, 2):
        one, other = search.path[position], search.path[position + 1]
        search.mate[one] = other
        search.mate[other] = one
    search.progress.paths += 1
    search.progress.longest = 2 * search.progress.level + 1
