"""Claims about the anchor and the anchored DDFS."""

from typing import Any

import mvspec
from mvmatch._claims import views
from mvmatch._claims.account import stage
from mvmatch._claims.contract import Comparison, claim, facts, for_all
from mvmatch._state import DISJOINT, NONE, Anchor, Search


def _now(search: Search) -> tuple[mvspec.Stage, mvspec.Anchor]:
    return stage(), views.anchor(search)


@claim("§3.1")
def anchor_is_laid_out(search: Search) -> Comparison:
    """a[·] inverts Â, and Â has the petal* of each bud in B̂ in turn, the bud first."""
    now, anchor = _now(search)
    return for_all([anchor], lambda _: mvspec.claims.anchor_is_laid_out(now, anchor))


@claim("§3")
def anchor_is_path_of_props(search: Search) -> Comparison:
    """A starts at a free petal*, goes up by props, and has no deleted vertex."""
    now, anchor = _now(search)
    return for_all([anchor], lambda _: mvspec.claims.anchor_is_path_of_props(now, anchor))


@claim("§3.1")
def stack_gives_bud_star(search: Search) -> Comparison:
    """For a vertex of A, the bud read off the stack is its true bud*."""
    now, anchor = _now(search)
    return for_all(anchor.vertices, lambda v: mvspec.claims.stack_gives_bud_star(now, anchor, v))


@claim("§3.1")
def vertex_is_new_to_anchor(search: Search, vertex: int) -> Comparison:
    """A vertex is pushed onto Â once, while it is live."""
    return facts(
        is_new=search.anchor.position[vertex] == 0, is_live=search.vertex[vertex].live_props > 0
    )


@claim("§3.1")
def vertex_is_on_top(search: Search, vertex: int) -> Comparison:
    """A pushed vertex is on top of Â, and a[·] says so."""
    height = search.anchor.vertices[0]
    return (vertex, height), (search.anchor.vertices[height], search.anchor.position[vertex])


@claim("§3.1")
def last_part_is_known(anchor: Anchor, vertex: int, result: bool) -> Comparison:
    """One comparison of indexes tells whether a vertex is in A_l."""
    stage()  # This takes O(A), so it is for small phases only.
    return vertex in anchor.vertices[
        anchor.position[last_bud_of(anchor)] : anchor.vertices[0] + 1
    ], result


@claim("§3.1")
def bridges_are_handed_out(search: Search) -> Comparison:
    """At the switch, each unprocessed bridge of tenacity l_m is listed at both of its ends."""
    bucket = views.cells(search, search.bucket[search.progress.level].bridges)
    ends = [pair for b in bucket for pair in ((b.vertex, b.other), (b.other, b.vertex))]
    listed = (
        (vertex, link.other)
        for vertex in views.entries(search.reached)
        for link in views.cells(search, search.visit[vertex].bridges)
    )
    return sorted(ends), sorted(listed)


@claim("§3")
def bridge_starts_on_top(search: Search, red_end: int) -> Comparison:
    """An anchored DDFS is for a bridge that has an end in A_l."""
    return last_bud(search), mvspec.bud_star(stage(), red_end)


@claim("§3.2.2")
def bridge_leaves_anchor(search: Search, green_end: int) -> Comparison:
    """The far end g is never in a lower part of A, so the paper's start in state Meet is idle."""
    return 0, search.anchor.position[green_end]


@claim("§3.2.2")
def epsilon_invariant(search: Search) -> Comparison:
    """At every move α is B̂[ε], and the DDFS has visited B̂[i] exactly if i >= ε."""
    _, anchor = _now(search)
    moment = search.ddfs.epsilon, search.ddfs.holder, set(views.visited(search))
    return for_all([(anchor, *moment)], lambda case: mvspec.claims.epsilon_invariant(*case))


@claim("§3.2.2")
def u_is_outside_in_disjoint(search: Search, result: int) -> Comparison:
    """In state Disjoint, u is not in V(A)."""
    active = [search.ddfs.seeker] if result == DISJOINT else []
    return for_all(active, lambda u: search.anchor.position[u] == 0)


@claim("§3.2.2")
def rejected_prop_is_visited(search: Search, vertex: int, result: bool) -> Comparison:
    """A prop into A is rejected exactly if its bud* has been visited and is not α."""
    bud = mvspec.bud_star(stage(), vertex)
    return bud != search.ddfs.holder and bud in views.visited(search), result


@claim("§3.2.2")
def alpha_catches_up(search: Search, entry: int) -> Comparison:
    """When u enters A, α descends to bud* of the vertex entered."""
    return mvspec.bud_star(stage(), entry), search.ddfs.holder


@claim("§3")
def path_search_visits_anchor(search: Search, result: int) -> Comparison:
    """The defining property, first half: a DDFS that finds a path has visited all of V(A)."""
    now, anchor = _now(search)
    found = [set(views.visited(search))] if result == NONE else []
    return for_all(found, lambda seen: mvspec.claims.path_search_visits_anchor(now, anchor, seen))


@claim("§3")
def petal_takes_top_of_anchor(search: Search, result: int) -> Comparison:
    """The second half: a bottleneck is some B̂[i], and the petal* has just A_i to A_l of A."""
    now, anchor = _now(search)
    seen = set(views.visited(search))
    found = [] if result == NONE else [result]
    return for_all(found, lambda b: mvspec.claims.petal_takes_top_of_anchor(now, anchor, seen, b))


@claim("§3.2.1")
def last_part_is_dead_end(search: Search) -> Comparison:
    """A_l is dropped only when no unprocessed bridge and no prop leads from it to a live vertex."""
    now = stage()
    return for_all([last_bud(search)], lambda bud: mvspec.claims.is_dead_end(now, bud))


def last_bud_of(anchor: Anchor) -> int:
    """B̂[l]."""
    return anchor.buds[anchor.buds[0]]


def last_bud(search: Search) -> int:
    """For a snapshot, too."""
    return last_bud_of(search.anchor)


def anchor_vertices(anchor: Anchor) -> list[int]:
    """For a snapshot."""
    return views.entries(anchor.vertices)


@claim("§3.2.3")
def anchor_is_empty(anchor: Anchor, OLD: Any) -> Comparison:
    """After an augmentation, A and its lists start afresh."""
    stacks = anchor.vertices, anchor.buds, anchor.entries, anchor.props, anchor.bridges
    marks = [anchor.position[vertex] for vertex in OLD.anchor_vertices]
    return facts(stacks=not any(stack[0] for stack in stacks), positions=not any(marks))
