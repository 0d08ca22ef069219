"""Claims about what the anchor is built from: the petals' lists, and those of props and bridges."""

from mvmatch._contracts import views
from mvmatch._contracts.account import current
from mvmatch._contracts.comparisons import Comparison, facts, only_if, same
from mvmatch._contracts.contract import BOOKKEEPING, claim
from mvmatch._paper.s0_state import NONE, Search


@claim("§3.1", BOOKKEEPING, before="augment_all")
def anchor_starts_empty(search: Search) -> Comparison:
    """The Augmentation Subphase starts with nothing on A or on its lists."""
    anchor = search.anchor
    stacks = anchor.vertices, anchor.buds, anchor.entries, anchor.props, anchor.bridges
    return facts(stacks=not any(stack[0] for stack in stacks), positions=not any(anchor.position))


@claim("§3.1", BOOKKEEPING, before="augment_all")
def petals_are_listed(search: Search) -> Comparison:
    """From each bud, its list of petals leads once to each vertex that has it for a bud."""
    petals, most = search.petal, len(search.petal)
    listed = [
        (vertex, bud, number)
        for bud, visit in enumerate(search.visit)
        for number in views.chain(visit.last_petal, lambda n: petals[n].previous, 0, most)
        for vertex in search.visited[petals[number].first : petals[number].end]
    ]
    buds = [(vertex, own.bud) for vertex, own in enumerate(search.vertex) if own.bud != NONE]
    return same([(vertex, bud, search.visit[vertex].petal) for vertex, bud in buds], sorted(listed))


@claim("§3.2.1", BOOKKEEPING, before="extend_anchor")
def entry_is_prop(search: Search, bud: int, predecessor: int) -> Comparison:
    """A is extended to a bud: by a prop out of A_l, or from nothing if A is empty."""
    buds, position = search.anchor.buds, search.anchor.position
    is_bud = search.vertex[bud].bud == NONE
    if predecessor == NONE:
        return facts(is_bud=is_bud, is_empty=buds[0] == 0)
    return facts(
        is_bud=is_bud,
        is_prop=views.is_live_prop(search, predecessor, bud),
        leaves_last_part=buds[0] > 0 and position[predecessor] >= position[buds[buds[0]]],
    )


@claim("§3.1", BOOKKEEPING, after="advance")
def lists_belong_to_anchor(search: Search) -> Comparison:
    """The stacks of props and of bridges have only those of A's vertices, each at most once."""
    anchor = search.anchor
    most = len(anchor.props) if current().is_small else 4
    ends, links = (
        stack[max(stack[0] - most, 0) + 1 : stack[0] + 1]
        for stack in (anchor.props, anchor.bridges)
    )
    owners = ends[::2] + [search.link[link].vertex for link in links]
    listed = {*zip(ends[::2], ends[1::2], strict=False), *links}
    is_own = all(anchor.position[vertex] for vertex in owners)
    return only_if(owners, facts(is_own=is_own, is_listed_once=len(listed) == len(owners)))
