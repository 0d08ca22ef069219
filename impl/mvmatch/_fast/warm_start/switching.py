"""Set merging for extended phases: the chosen tree until the first erasure, then a union-find.

Erasure can delete a first predecessor. After that a petal* need not be a subtree of F.
"""

from mvmatch._contracts import petals
from mvmatch._contracts.contract import ensure
from mvmatch._fast.bud_union_find import clear_sets as clear_union_find
from mvmatch._fast.bud_union_find import find as find_in_union_find
from mvmatch._fast.bud_union_find import union as union_in_union_find
from mvmatch._fast.bud_union_find import unite_buds
from mvmatch._fast.link import stands_in_for
from mvmatch._fast.state import FastSearch
from mvmatch._paper.s0_state import NONE
from mvmatch._paper.s2b_set_merging import clear_sets, find, grow, union


@ensure(petals.sets_of_d_are_petal_stars)
def switch_to_union_find(search: FastSearch) -> None:
    """Merge the petals so far again, in the union-find. O(the petals)."""
    search.choice.has_union_find = 1
    for number in range(1, search.progress.petals + 1):
        bud = search.petal[number].bud
        if search.vertex[bud].bud != NONE and search.visit[bud].last_petal == number:
            unite_buds(search, bud, search.vertex[bud].bud)


@stands_in_for(grow)
def grow_until_switch(search: FastSearch, vertex: int, predecessor: int) -> None:
    """Grow the tree while it is in use."""
    if not search.choice.has_union_find:
        grow(search, vertex, predecessor)


@stands_in_for(union)
def union_in_either(search: FastSearch, vertex: int, bud: int) -> None:
    """Merge in the structure that is in use."""
    if search.choice.has_union_find:
        union_in_union_find(search, vertex, bud)
    else:
        union(search, vertex, bud)


@stands_in_for(find)
def find_in_either(search: FastSearch, vertex: int) -> int:
    """bud*, from the structure that is in use."""
    if search.choice.has_union_find:
        return find_in_union_find(search, vertex)
    return find(search, vertex)


@stands_in_for(clear_sets)
def clear_both(search: FastSearch) -> None:
    """Empty both structures, and go back to the tree."""
    if search.choice.has_union_find:
        clear_union_find(search)
        search.choice.has_union_find = 0
    clear_sets(search)
