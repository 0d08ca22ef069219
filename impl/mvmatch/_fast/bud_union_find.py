"""Set merging in an ordinary union-find: `set_merging="union-find"`. O(α(n)) an operation.

A petal's vertex notes its bud, so only the buds are ever united.
"""

from mvmatch._fast.lazy_tree import own_bud
from mvmatch._fast.link import stands_in_for
from mvmatch._fast.state import FastSearch
from mvmatch._paper import s2b_set_merging as paper
from mvmatch._paper.s0_state import NONE, Search
from mvmatch._paper.supporting.union_find import find_head, top_at, unite


@stands_in_for(paper.grow)
def grow(search: Search, vertex: int, predecessor: int) -> None:
    """Do nothing: each vertex starts as a set of its own."""


@stands_in_for(paper.union)
def union(search: FastSearch, vertex: int, bud: int) -> None:
    """If the vertex is the bud of a petal*, merge that into the set of its own bud."""
    if search.visit[vertex].last_petal != 0:
        unite_buds(search, vertex, bud)


@stands_in_for(paper.find)
def find(search: FastSearch, vertex: int) -> int:
    """bud*. The union-find is asked only if the vertex's own bud is in a petal too."""
    bud = own_bud(search, vertex)
    if search.vertex[bud].bud == NONE:
        return bud
    return top_at(search.sets, find_head(search.sets, bud))


@stands_in_for(paper.clear_sets)
def clear_sets(search: FastSearch) -> None:
    """Make each bud of the last phase a set of its own again. O(its petals)."""
    for number in range(1, search.progress.petals + 1):
        search.sets.node[search.petal[number].bud].others = 0
    search.sets.usage.work = 0
    search.choice.has_union_find = 1


def unite_buds(search: FastSearch, lower: int, upper: int) -> None:
    """Join the sets of two buds, under the name of the upper one's."""
    unite(search.sets, find_head(search.sets, upper), find_head(search.sets, lower))
