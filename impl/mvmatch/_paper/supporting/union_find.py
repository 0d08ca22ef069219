"""An ordinary union-find, by size and with path halving. Each set is named by its top node.

The incremental tree uses one on its microsets' roots. An operation takes O(α(n)) amortised time.
"""

# crosshair: max_uninteresting_iterations=30

from mvmatch._contracts import union_find as claims
from mvmatch._contracts.contract import ensure, keeps, require
from mvmatch._paper.s0_state import LINKED, UnionFind


@require(claims.node_is_member)
@ensure(claims.head_is_found)
@keeps(claims.sets_are_sound)
def find_head(sets: UnionFind, node: int) -> int:
    """The node at which all links of this one's set end."""
    while sets.node[node].others == LINKED:
        sets.usage.work += 1
        above = sets.node[node].link
        if sets.node[above].others != LINKED:
            return above
        sets.node[node].link = sets.node[above].link
        node = sets.node[above].link
    return node


@require(claims.node_is_head)
@keeps(claims.sets_are_sound, gives=claims.top_is_read)
def top_at(sets: UnionFind, head: int) -> int:
    """The top node of the set with this head."""
    return head if sets.node[head].others == 0 else sets.node[head].top


@require(claims.heads_differ)
@ensure(claims.sets_unite_by_size)
@keeps(claims.sets_are_sound)
def unite(sets: UnionFind, upper: int, lower: int) -> int:
    """Join the sets with these heads, under the upper one's top node. Returns the new head."""
    sets.usage.work += 1
    top = top_at(sets, upper)
    head, other = upper, lower
    if sets.node[head].others < sets.node[other].others:
        head, other = other, head
    sets.node[head].others += sets.node[other].others + 1
    sets.node[head].top = top
    sets.node[other].others = LINKED
    sets.node[other].link = head
    return head
