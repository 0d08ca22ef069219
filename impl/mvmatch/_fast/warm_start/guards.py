"""What MIN and MAX need in an extended phase, where they meet vertices that were deleted.

The paper never runs either of them after a deletion.
"""

from mvmatch._fast.link import stands_in_for
from mvmatch._paper.s0_state import Search
from mvmatch._paper.s1a_levels import is_live
from mvmatch._paper.s2a_assignment import (
    joins_two_petal_stars,
    scan_matched_edge,
    scan_unmatched_edges,
)


@stands_in_for(scan_unmatched_edges)
def scan_if_live(search: Search, vertex: int) -> None:
    """Scan the edges at a vertex unless it is deleted."""
    if is_live(search, vertex):
        scan_unmatched_edges(search, vertex)


@stands_in_for(scan_matched_edge)
def scan_and_share_fate(search: Search, vertex: int) -> None:
    """Scan a matched edge. A mate whose one predecessor is deleted gets its level, and goes too."""
    scan_matched_edge(search, vertex)
    mate = search.vertex[search.mate[vertex]]
    if not is_live(search, vertex) and mate.first_predecessor == vertex:
        mate.live_props = 0


@stands_in_for(joins_two_petal_stars)
def joins_two_live_petal_stars(search: Search, red_end: int, green_end: int) -> bool:
    """Whether a bridge needs a DDFS. One with a deleted end does not."""
    if is_live(search, red_end) and is_live(search, green_end):
        return joins_two_petal_stars(search, red_end, green_end)
    search.progress.work += 1
    return False
