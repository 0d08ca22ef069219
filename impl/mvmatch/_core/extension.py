"""Extended phases (Huang and Stein), which the warm start uses. They are not in the paper.

What survives an erasure keeps its levels and its petals, so the Assignment Subphase can simply go
on, in the graph that is left. One phase then takes paths of many lengths. Until it finds its first
path it is one of the paper's phases, but for the trees that it settles.
"""

from mvmatch._claims import account
from mvmatch._claims import warm_start as claims
from mvmatch._claims.contract import ensure, track
from mvmatch._core.augmentation import flip_path
from mvmatch._core.erasure import erase_path
from mvmatch._core.forest import switch_to_union_find
from mvmatch._core.recovery import recover_path
from mvmatch._core.settling import settle_closed_trees
from mvmatch._state import Search


def has_too_few_roots(search: Search) -> bool:
    """Whether an extended phase can stop, because an augmenting path needs two free vertices."""
    return search.progress.extends != 0 and search.progress.open_roots < 2


@ensure(claims.open_roots_are_counted)
def review_roots(search: Search) -> None:
    """Settle the closed trees each time the work has tripled, which keeps the total linear."""
    progress = search.progress
    if progress.extends and progress.open_roots >= 2 and progress.work > progress.review:
        settle_closed_trees(search)
        progress.review = 3 * progress.work


@ensure(claims.open_roots_are_counted, claims.erased_are_out_of_the_search)
@track(account.graph_shrunk)
def augment_and_go_on(search: Search) -> None:
    """Use the path that a DDFS of MAX has found, and leave the search fit to continue."""
    recover_path(search)
    search.progress.open_roots -= 2
    if not has_too_few_roots(search):
        if not search.progress.has_union_find:
            switch_to_union_find(search)
        erase_path(search)
    flip_path(search)
