"""From the folded graph's pairs back to the graph's own. O(n).

A fold keeps two edges and a match keeps one, each between groups that no kept edge has connected.
So the kept edges are a forest. It has a matching with an edge for each fold and each match, and
the pendant rule finds a maximum one.
"""

from mvmatch._checker.witness import OTHER
from mvmatch._contracts.contract import ensure
from mvmatch._fast.warm_start.claims import folding as claims
from mvmatch._fast.warm_start.state import Folding
from mvmatch._paper.s0_state import NONE, Search


def keep_edge(folding: Folding, index: int) -> None:
    """Add an edge of `found` to the forest."""
    near, far = folding.found[index].near, folding.found[index].far
    folding.member[near].kept += 1
    folding.member[near].kept_sum += far
    folding.member[far].kept += 1
    folding.member[far].kept_sum += near


@ensure(claims.unfolding_keeps_every_pair)
def unfold(search: Search, folding: Folding, promised: int) -> int:
    """Match the unsettled vertices along the forest. Returns the pairs: `promised`, or more."""
    for vertex in range(len(search.mate)):
        search.mate[vertex] = NONE if search.zone[vertex] == OTHER else search.mate[vertex]
    pairs = 0
    for vertex in range(len(search.mate)):
        leaf = vertex
        while folding.member[leaf].kept == 1:
            parent = folding.member[leaf].kept_sum
            folding.member[leaf].kept = 0
            folding.member[parent].kept -= 1
            folding.member[parent].kept_sum -= leaf
            if search.mate[leaf] == NONE and search.mate[parent] == NONE:
                search.mate[leaf] = parent
                search.mate[parent] = leaf
                pairs += 1
            leaf = parent
    return pairs
