"""Set merging in an incremental tree that is grown lazily: `set_merging="incremental-tree"`.

A petal's vertex is in its bud's set for ever, and notes that bud. So no set has to be searched
until a bud itself joins a petal. Only then is that bud grown, after its ancestors, and merged. This
changes no answer, and keeps most vertices out of the tree altogether.
"""

from mvmatch._fast.link import stands_in_for
from mvmatch._fast.state import FastSearch
from mvmatch._paper import s2b_set_merging as paper
from mvmatch._paper.s0_state import NONE, Search
from mvmatch._paper.supporting.containers import height, pop, push
from mvmatch._paper.supporting.incremental_tree import add_leaf, find_top, is_grown, merge_up


@stands_in_for(paper.grow)
def grow(search: Search, vertex: int, predecessor: int) -> None:
    """Do nothing yet: the vertex has noted its first predecessor."""


@stands_in_for(paper.union)
def union(search: FastSearch, vertex: int, bud: int) -> None:
    """Merge a vertex that is a bud or a node. O(1) for each node grown, which happens once."""
    if search.visit[vertex].last_petal != 0 or is_grown(search.tree, vertex):
        ancestor = vertex
        while ancestor != NONE and not is_grown(search.tree, ancestor):
            push(search.ungrown, ancestor)
            ancestor = parent_in_tree(search, ancestor)
        while height(search.ungrown) > 0:
            node = pop(search.ungrown)
            add_leaf(search.tree, node, parent_in_tree(search, node))
        merge_up(search.tree, vertex)


@stands_in_for(paper.find)
def find(search: Search, vertex: int) -> int:
    """bud*. The tree is asked only if the vertex's own bud is in a petal too."""
    bud = own_bud(search, vertex)
    return bud if search.vertex[bud].bud == NONE else find_top(search.tree, bud)


def own_bud(search: Search, vertex: int) -> int:
    """The bud of the vertex's petal, or the vertex itself if it is in none."""
    bud = search.vertex[vertex].bud
    return vertex if bud == NONE else bud


def parent_in_tree(search: Search, vertex: int) -> int:
    """A node of the set that has the vertex's first predecessor. NONE for a root."""
    predecessor = search.vertex[vertex].first_predecessor
    return NONE if predecessor == NONE else own_bud(search, predecessor)
