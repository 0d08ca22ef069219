"""§3.2.2. The DDFS anchored on A.

The paper's α = B̂[ε] is `ddfs.holder`, and it only ever moves down A. Its u is `ddfs.seeker`. A
vertex of A is therefore placed by comparing indexes of Â, and no set is searched.
"""

from mvmatch._contracts import anchors as claims
from mvmatch._contracts import ddfs as ddfs_claims
from mvmatch._contracts import petals
from mvmatch._contracts.contract import ensure, require
from mvmatch._paper.s0_state import DISJOINT, FOUND_BOTTLENECK, FOUND_PATH, MEET, NONE, Search
from mvmatch._paper.s1a_levels import minlevel
from mvmatch._paper.s2b_set_merging import find
from mvmatch._paper.s2c_ddfs import (
    backtrack,
    begin_green,
    begin_red,
    mark_visited,
    next_predecessor,
    note_meeting,
    other_colour,
    step,
)
from mvmatch._paper.supporting.containers import height, top


@require(ddfs_claims.no_bud_is_visited, ddfs_claims.bridge_is_due, claims.bridge_starts_on_top)
@ensure(ddfs_claims.ddfs_ends_at_highest_bottleneck, ddfs_claims.ddfs_visits_petal)
@ensure(claims.path_search_visits_anchor, claims.petal_takes_top_of_anchor)
@ensure(petals.petal_is_new_support, petals.petal_star_is_union_of_paths)
def run_anchored_ddfs(search: Search, red_end: int, green_end: int) -> int:
    """The bridge's highest bottleneck, which is B̂[ε], or NONE if it lies on an augmenting path.

    The red end is in A_l, and the green one is live and outside A. O(edges at what is visited).
    """
    search.ddfs.epsilon = height(search.anchor.buds)
    begin_red(search, red_end, top(search.anchor.buds))
    begin_green(search, green_end, find(search, green_end))
    state = DISJOINT
    while state in (DISJOINT, MEET):
        state = move_disjoint(search) if state == DISJOINT else move_meet(search)
    return NONE if state == FOUND_PATH else search.ddfs.holder


@ensure(claims.epsilon_invariant, claims.u_is_outside_in_disjoint)
def move_disjoint(search: Search) -> int:
    """State Disjoint: the higher of α and u descends. Returns the next state."""
    alpha, u = search.ddfs.holder, search.ddfs.seeker
    if minlevel(search, u) > minlevel(search, alpha):
        has_met = scan_prop(search, next_predecessor(search, u))
        return MEET if has_met else DISJOINT
    if minlevel(search, alpha) == 0:
        return FOUND_PATH
    move_alpha(search)
    return DISJOINT


@ensure(claims.epsilon_invariant, claims.u_is_outside_in_disjoint)
def move_meet(search: Search) -> int:
    """State Meet: u backtracks until it gets as low as α by another way. Returns the next state.

    If u fails it takes α over, and the search that came down A is the one to backtrack.
    """
    predecessor = next_predecessor(search, search.ddfs.seeker)
    if predecessor == NONE:
        return MEET if backtrack(search) else FOUND_BOTTLENECK
    scan_prop(search, predecessor)
    alpha, u = search.ddfs.holder, search.ddfs.seeker
    return DISJOINT if minlevel(search, u) <= minlevel(search, alpha) else MEET


@ensure(claims.epsilon_invariant)
def scan_prop(search: Search, predecessor: int) -> bool:
    """Follow or reject a prop from u. True if it leads to α, which may have to catch up."""
    if search.anchor.position[predecessor] == 0:
        step(search, predecessor, find(search, predecessor))
        return False
    if is_above_alpha(search, predecessor):
        return False
    meet(search, predecessor)
    return True


@ensure(claims.rejected_prop_is_visited)
def is_above_alpha(search: Search, vertex: int) -> bool:
    """Whether a vertex of A is in A_{ε+1} or later. The paper prints B̂[ε-1] here, in error."""
    anchor = search.anchor
    above = search.ddfs.epsilon + 1
    if not 1 <= above <= height(anchor.buds):
        return False
    return anchor.position[vertex] >= anchor.position[anchor.buds[above]]


@ensure(claims.alpha_catches_up)
def meet(search: Search, entry: int) -> None:
    """Move α down to bud* of the vertex by which u enters A."""
    position = search.anchor.position
    while position[search.ddfs.holder] > position[entry]:
        move_alpha(search)
    note_meeting(search, search.ddfs.seeker, entry)


@ensure(claims.epsilon_invariant)
def move_alpha(search: Search) -> None:
    """Move α to the bud before it on A."""
    ddfs = search.ddfs
    entry = search.anchor.entries[ddfs.epsilon]
    ddfs.epsilon -= 1
    alpha = search.anchor.buds[ddfs.epsilon]
    mark_visited(search, alpha, other_colour(ddfs.seeker_colour), ddfs.holder, entry)
    ddfs.holder = alpha
