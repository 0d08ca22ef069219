"""Claims about the anchor and the anchored DDFS."""

from dataclasses import replace
from typing import Any

import mvspec
from mvmatch._contracts import views
from mvmatch._contracts.account import CURRENT, current, in_view, stage
from mvmatch._contracts.comparisons import VACUOUS, Comparison, facts, for_all, only_if
from mvmatch._contracts.contract import BOOKKEEPING, PAPER, SPEC, claim
from mvmatch._paper.s0_state import DISJOINT, NONE, Anchor, Search


def stacks_agree(anchor: Anchor) -> bool:
    """a[·] inverts Â. B̂ starts with Â[1] and goes up Â, and each of its buds has an entry."""
    vertices, buds = views.entries(anchor.vertices), views.entries(anchor.buds)
    index = {vertex: place for place, vertex in enumerate(vertices, 1)}
    return (
        (len(index), len(buds), len(buds))
        == (anchor.vertices[0], anchor.buds[0], anchor.entries[0])
        and anchor.position == [index.get(vertex, 0) for vertex in range(len(anchor.position))]
        and all(0 <= vertex < len(anchor.position) for vertex in vertices)
        and buds[:1] == vertices[:1]
        and buds == [vertex for vertex in vertices if vertex in buds]
    )


def anchor_is_sound(search: Search) -> bool:
    """Â, B̂ and a[·] agree with each other."""
    return stacks_agree(search.anchor)


def has_last_part(anchor: Anchor, vertex: int) -> bool:
    """A is not empty, and the vertex is in the graph."""
    return anchor.buds[0] > 0 and 0 <= vertex < len(anchor.position)


def is_not_empty(search: Search) -> bool:
    """A has a part."""
    return search.anchor.buds[0] > 0


def bud_is_new(search: Search, bud: int, predecessor: int) -> bool:
    """The bud is a vertex outside A. Its predecessor is a vertex, or NONE."""
    count, position = len(search.mate), search.anchor.position
    return (
        0 <= bud < count
        and position[bud] == 0
        and (predecessor == NONE or 0 <= predecessor < count)
    )


def epsilon_is_on_stack(search: Search) -> bool:
    """B̂ has an entry at ε."""
    return 1 <= search.ddfs.epsilon <= search.anchor.buds[0]


def anchor_height(search: Search) -> int:
    """The number of vertices on Â."""
    return search.anchor.vertices[0]


def _top(search: Search, first: int) -> mvspec.Anchor:
    """All of A in a small phase, and else from this part up."""
    stage()
    return views.anchor(search, 1 if current().is_small else max(first, 1))


@claim("§3.1", PAPER)
def anchor_is_laid_out(search: Search) -> Comparison:
    """a[·] inverts Â, and Â has the petal* of each bud in B̂ in turn, the bud first."""
    anchor = _top(search, search.anchor.buds[0])
    is_laid_out = mvspec.claims.anchor_is_laid_out(stage(), anchor)
    return only_if(anchor.buds, facts(is_laid_out=is_laid_out))


@claim("§3", PAPER)
def anchor_is_path_of_props(search: Search) -> Comparison:
    """A starts at a free petal*, goes up by props, and has no deleted vertex."""
    now, buds = stage(), views.entries(search.anchor.buds)
    anchor = _top(search, len(buds))
    with_bud_below = replace(anchor, buds=tuple(buds[-len(anchor.buds) - 1 :]))
    is_whole = len(with_bud_below.buds) == len(buds)
    return facts(is_path=mvspec.claims.anchor_is_path_of_props(now, with_bud_below, is_whole))


@claim("§3.1", PAPER, old=[anchor_height])
def stack_gives_bud_star(search: Search, OLD: Any) -> Comparison:
    """For a vertex of A, the bud read off the stack is its true bud*."""
    now, anchor = stage(), _top(search, search.anchor.buds[0])
    pushed = search.anchor.vertices[OLD.anchor_height + 1 : search.anchor.vertices[0] + 1]
    members = (v for v in in_view(anchor.vertices, pushed) if v in now.bud)
    return for_all(members, lambda v: mvspec.claims.stack_gives_bud_star(now, anchor, v))


@claim("§3.1", BOOKKEEPING, before="push_vertex")
def vertex_is_new_to_anchor(search: Search, vertex: int) -> Comparison:
    """A vertex is pushed onto Â once, while it is live."""
    return facts(
        is_new=search.anchor.position[vertex] == 0, is_live=search.vertex[vertex].live_props > 0
    )


@claim("§3.1", BOOKKEEPING, after="push_vertex")
def vertex_is_on_top(search: Search, vertex: int) -> Comparison:
    """A pushed vertex is on top of Â, and a[·] says so."""
    height = search.anchor.vertices[0]
    return (vertex, height), (search.anchor.vertices[height], search.anchor.position[vertex])


@claim("§3.1", BOOKKEEPING, after="is_in_last")
def last_part_is_known(anchor: Anchor, vertex: int, result: bool) -> Comparison:
    """One comparison of indexes tells whether a vertex is in A_l."""
    if CURRENT.get(None):
        stage()  # This takes O(A), so it is not for the largest phases.
    first = anchor.position[anchor.buds[anchor.buds[0]]]
    return vertex in anchor.vertices[first : anchor.vertices[0] + 1], result


@claim("§3.1", BOOKKEEPING, after="hand_out_bridges")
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


@claim("§3", SPEC)
def bridge_starts_on_top(search: Search, red_end: int) -> Comparison:
    """An anchored DDFS is for a bridge that has an end in A_l."""
    return views.last_bud(search), mvspec.bud_star(stage(), red_end)


@claim("§3.2.2", BOOKKEEPING, before="run_anchored_ddfs")
def bridge_leaves_anchor(search: Search, green_end: int) -> Comparison:
    """The far end g is never in a lower part of A, so the paper's start in state Meet is idle."""
    return 0, search.anchor.position[green_end]


@claim("§3.2.2", PAPER)
def epsilon_invariant(search: Search) -> Comparison:
    """At every move α is B̂[ε], and the DDFS has visited B̂[i] exactly if i >= ε."""
    stage()  # This takes O(l), so it is not for the largest phases.
    anchor = mvspec.Anchor((), tuple(views.entries(search.anchor.buds)), {})
    moment = search.ddfs.epsilon, search.ddfs.holder, set(views.visited(search))
    return for_all([(anchor, *moment)], lambda case: mvspec.claims.epsilon_invariant(*case))


@claim("§3.2.2", PAPER)
def u_is_outside_in_disjoint(search: Search, result: int) -> Comparison:
    """In state Disjoint, u is not in V(A)."""
    active = [search.ddfs.seeker] if result == DISJOINT else []
    return for_all(active, lambda u: search.anchor.position[u] == 0)


@claim("§3.2.2", PAPER)
def rejected_prop_is_visited(search: Search, vertex: int, result: bool) -> Comparison:
    """A prop into A is rejected exactly if its bud* has been visited and is not α."""
    bud = mvspec.bud_star(stage(), vertex)
    return bud != search.ddfs.holder and bud in views.visited(search), result


@claim("§3.2.2", PAPER)
def alpha_catches_up(search: Search, entry: int) -> Comparison:
    """When u enters A, α descends to bud* of the vertex entered."""
    return mvspec.bud_star(stage(), entry), search.ddfs.holder


@claim("§3", PAPER)
def path_search_visits_anchor(search: Search, result: int) -> Comparison:
    """The defining property, first half: a DDFS that finds a path has visited all of V(A)."""
    if result != NONE:
        return VACUOUS
    seen = set(views.visited(search))
    return True, mvspec.claims.path_search_visits_anchor(stage(), views.anchor(search), seen)


@claim("§3", PAPER)
def petal_takes_top_of_anchor(search: Search, result: int) -> Comparison:
    """The second half: a bottleneck is some B̂[i], and the petal* has just A_i to A_l of A."""
    if result == NONE:
        return VACUOUS
    anchor, seen = _top(search, search.ddfs.epsilon - 1), set(views.visited(search))
    return True, mvspec.claims.petal_takes_top_of_anchor(stage(), anchor, seen, result)


@claim("§3.2.1", SPEC)
def last_part_is_dead_end(search: Search) -> Comparison:
    """A_l is dropped only when no unprocessed bridge and no prop leads from it to a live vertex."""
    now = stage()
    return for_all([views.last_bud(search)], lambda bud: mvspec.claims.is_dead_end(now, bud))


def last_part(search: Search) -> list[int]:
    """The vertices of A_l."""
    anchor = search.anchor
    return anchor.vertices[anchor.position[views.last_bud(search)] : anchor.vertices[0] + 1]


@claim("§3.2.1", BOOKKEEPING, after="delete_dead_end", old=[last_part, anchor_height])
def dead_end_leaves_anchor(search: Search, OLD: Any) -> Comparison:
    """Dropping A_l takes just its vertices off Â, and its bud off B̂ with its prop."""
    anchor = search.anchor
    return facts(
        vertices=anchor.vertices[0] == OLD.anchor_height - len(OLD.last_part),
        positions=not any(anchor.position[vertex] for vertex in OLD.last_part),
        entries=anchor.entries[0] == anchor.buds[0],
    )


def anchor_vertices(anchor: Anchor) -> list[int]:
    """The vertices on Â."""
    return views.entries(anchor.vertices)


@claim("§3.2.3", BOOKKEEPING, after="clear_anchor", old=[anchor_vertices])
def anchor_is_empty(anchor: Anchor, OLD: Any) -> Comparison:
    """After an augmentation, A and its lists start afresh."""
    stacks = anchor.vertices, anchor.buds, anchor.entries, anchor.props, anchor.bridges
    marks = [anchor.position[vertex] for vertex in OLD.anchor_vertices]
    return facts(stacks=not any(stack[0] for stack in stacks), positions=not any(marks))
