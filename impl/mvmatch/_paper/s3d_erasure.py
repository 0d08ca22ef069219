"""§3.2.3. Erasure: an augmenting path goes, and so does each vertex left with no predecessor."""

from mvmatch._contracts import augmentation as claims
from mvmatch._contracts.contract import ensure
from mvmatch._paper.s0_state import Search
from mvmatch._paper.s1a_levels import list_props
from mvmatch._paper.supporting.containers import height, pop


@ensure(claims.deletion_is_exact, claims.deleted_are_useless, claims.anchor_has_no_way_down)
def erase_path(search: Search, level: int) -> None:
    """Delete the path, and what depends on it up to this minlevel. O(edges at what is deleted)."""
    for position in range(2 * search.progress.level + 2):
        delete(search, search.path[position], level)
    while height(search.lost_props) > 0:
        successor = pop(search.lost_props)
        pop(search.lost_props)
        if search.vertex[successor].live_props == 1:
            delete(search, successor, level)
        elif search.vertex[successor].live_props > 1:
            search.vertex[successor].live_props -= 1


def delete(search: Search, vertex: int, level: int) -> None:
    """Delete a live vertex, and list the props that its successors up to this minlevel lose."""
    search.vertex[vertex].live_props = 0
    list_props(search, vertex, level, search.lost_props)
