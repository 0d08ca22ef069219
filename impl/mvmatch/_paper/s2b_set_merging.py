"""§2.2. Set merging: the forest D, whose sets are the petal*s.

The search forest F (§2.1) has a node for each bud*, under bud* of its first predecessor. A new
petal* is a subtree of F. So D only ever gains a leaf, or merges a set into its parent's, and these
are the operations that Gabow and Tarjan's incremental tree does in O(1) amortised time.

The other steps use D through these four functions alone, and their contracts speak only of sets.
So any structure for set merging can stand in for them.
"""

from mvmatch._contracts import petals as claims
from mvmatch._contracts.contract import ensure
from mvmatch._paper.s0_state import NONE, Search
from mvmatch._paper.supporting.incremental_tree import add_leaf, clear_tree, find_top, merge_up


@ensure(claims.grown_vertex_is_own_set)
def grow(search: Search, vertex: int, predecessor: int) -> None:
    """Make a vertex a leaf under bud* of its first predecessor, or a root if that is NONE."""
    add_leaf(search.tree, vertex, NONE if predecessor == NONE else find(search, predecessor))


@ensure(claims.vertex_joins_bud)
def union(search: Search, vertex: int, bud: int) -> None:
    """Merge a vertex of a new petal, with the petal* that it was the bud of, towards `bud`.

    Its parent is in the new petal* too, by Lemma 1(i). So once each vertex of the petal has been
    merged into its parent, all are in the set of the bud.
    """
    merge_up(search.tree, vertex)


@ensure(claims.find_gives_bud_star)
def find(search: Search, vertex: int) -> int:
    """bud*, counting the petals of the Assignment Subphase. Later ones are on the anchor."""
    return find_top(search.tree, vertex)


def clear_sets(search: Search) -> None:
    """Empty D for a new phase. O(its nodes)."""
    clear_tree(search.tree)
