"""The search forest F (§2.1), held in the incremental tree D (§2.2).

D is grown lazily. A petal's vertex is in its bud's set for ever, and notes that bud. So no set has
to be searched until a bud itself joins a petal. Only then is that bud grown, after its ancestors,
and merged. This changes no answer, and keeps most vertices out of the tree altogether.
"""

from mvmatch._contracts import costs
from mvmatch._contracts import petals as claims
from mvmatch._contracts.contract import ensure, remember, track
from mvmatch._paper.s0_state import NONE, Search
from mvmatch._paper.supporting.containers import height, pop, push
from mvmatch._paper.supporting.incremental_tree import find, grow, is_grown, union
from mvmatch._paper.supporting.union_find import find_head, top_at, unite


@remember(costs.finds)
@ensure(claims.find_gives_bud_star, costs.bud_star_takes_one_find)
def bud_star(search: Search, vertex: int) -> int:
    """bud*, counting the petals of the Assignment Subphase. Later ones are on the anchor."""
    bud = own_bud(search, vertex)
    if search.vertex[bud].bud == NONE:
        return bud
    if search.progress.has_union_find:
        return top_at(search.sets, find_head(search.sets, bud))
    return find(search.forest, bud)


def own_bud(search: Search, vertex: int) -> int:
    """The bud of the vertex's petal, or the vertex itself if it is in none."""
    bud = search.vertex[vertex].bud
    return vertex if bud == NONE else bud


def parent_in_forest(search: Search, vertex: int) -> int:
    """A node of the set that has the vertex's first predecessor. NONE for a root."""
    predecessor = search.vertex[vertex].first_predecessor
    return NONE if predecessor == NONE else own_bud(search, predecessor)


@ensure(claims.vertex_joins_bud)
def join_petal(search: Search, vertex: int, bud: int) -> None:
    """Merge a vertex, and any petal* that it is the bud of, into a new petal's bud."""
    search.vertex[vertex].bud = bud
    is_bud = search.visit[vertex].last_petal != 0
    if search.progress.has_union_find:
        if is_bud:
            unite_buds(search, vertex)
    elif is_bud or is_grown(search.forest, vertex):
        contract(search, vertex)


@ensure(claims.edge_of_f_is_contracted)
@track(costs.edge_contracted)
def contract(search: Search, vertex: int) -> None:
    """Contract the edge of F above a node. O(1) for each node grown, which happens once."""
    ancestor = vertex
    while ancestor != NONE and not is_grown(search.forest, ancestor):
        push(search.ungrown, ancestor)
        ancestor = parent_in_forest(search, ancestor)
    while height(search.ungrown) > 0:
        node = pop(search.ungrown)
        grow(search.forest, node, parent_in_forest(search, node))
    union(search.forest, vertex)


def unite_buds(search: Search, vertex: int) -> None:
    """Merge the petal* that `vertex` buds into its own bud's set, in the union-find."""
    sets = search.sets
    unite(sets, find_head(sets, search.vertex[vertex].bud), find_head(sets, vertex))
