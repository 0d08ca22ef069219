"""Claims about a DDFS and its moves, anchored or not."""

from typing import Any

import mvspec
from mvmatch._contracts import views
from mvmatch._contracts.account import current, in_view, remaining, stage
from mvmatch._contracts.comparisons import Comparison, facts, for_all
from mvmatch._contracts.contract import BOOKKEEPING, SPEC, claim
from mvmatch._paper.s0_state import GREEN, NONE, RED, UNVISITED, Search


@claim("§2, MAX", SPEC)
def bridge_is_due(search: Search, red_end: int, green_end: int) -> Comparison:
    """A DDFS starts from a bridge of tenacity 2i + 1 whose ends are live, in different petal*s."""
    now, bridge = stage(), mvspec.edge(red_end, green_end)
    return facts(
        is_due=bridge in mvspec.bridges_of_tenacity(now.state, 2 * search.progress.level + 1),
        is_live=now.deleted.isdisjoint(bridge),
        joins_two=mvspec.bud_star(now, red_end) != mvspec.bud_star(now, green_end),
    )


@claim("§2.2", SPEC)
def no_bud_is_visited(search: Search, red_end: int, green_end: int) -> Comparison:
    """A DDFS starts with each live bud* unvisited."""
    now = stage()
    ends = (mvspec.bud_star(now, end) for end in remaining([red_end, green_end]))
    vertices = in_view(mvspec.reached(now.state), ends)
    buds = (v for v in vertices if v not in now.bud and search.vertex[v].live_props > 0)
    return for_all(buds, lambda bud: search.visit[bud].colour == UNVISITED)


@claim("§2.2", SPEC)
def ddfs_ends_at_highest_bottleneck(red_end: int, green_end: int, result: int) -> Comparison:
    """A DDFS ends at its bridge's highest bottleneck, and finds a path only if there is none."""
    expected = mvspec.highest_bottleneck(stage(), mvspec.edge(red_end, green_end))
    return expected, None if result == NONE else result


@claim("§2.2", SPEC)
def ddfs_visits_petal(search: Search, red_end: int, green_end: int, result: int) -> Comparison:
    """A DDFS visits the petal and its bud, each once, or else ends at two free vertices."""
    now, ddfs = stage(), search.ddfs
    if result == NONE:
        return 2, len(now.state.free & {ddfs.seeker, ddfs.holder})
    petal = mvspec.petal(now, mvspec.edge(red_end, green_end))
    return sorted([result, *petal]), sorted(views.visited(search))


@claim("§2.2", BOOKKEEPING, before="mark_visited")
def vertex_is_unvisited(search: Search, vertex: int, parent: int) -> Comparison:
    """A search moves only down, to a live vertex that has not been visited."""
    return facts(
        is_unvisited=search.visit[vertex].colour == UNVISITED,
        is_live=search.vertex[vertex].live_props > 0,
        is_lower=parent == NONE or views.minlevel(search, vertex) < views.minlevel(search, parent),
    )


@claim("§2.2", SPEC)
def search_moves_to_bud_star(vertex: int, parent: int, entry: int) -> Comparison:
    """A search moves to bud* of a predecessor, or starts at bud* of an end of the bridge."""
    now = stage()
    return facts(
        is_bud_star=vertex == mvspec.bud_star(now, entry),
        is_prop=parent == NONE or entry in mvspec.predecessors(now.state, parent),
    )


@claim("§2.2", BOOKKEEPING, before="step")
def higher_search_moves(search: Search) -> Comparison:
    """The search that moves is no lower than the one that waits."""
    ddfs = search.ddfs
    return facts(
        is_higher=views.minlevel(search, ddfs.seeker) >= views.minlevel(search, ddfs.holder)
    )


@claim("§2.2", SPEC)
def step_aims_at_bud_star(predecessor: int, bud: int) -> Comparison:
    """A search jumps from a predecessor to its bud*, whether or not it may stay there."""
    return mvspec.bud_star(stage(), predecessor), bud


def next_edge(search: Search, vertex: int) -> int:
    """Where the scan for a vertex's predecessors goes on."""
    return search.visit[vertex].next_edge


@claim("§2.2", BOOKKEEPING, after="next_predecessor", old=[next_edge])
def no_predecessor_is_passed_over(search: Search, vertex: int, result: int, OLD: Any) -> Comparison:
    """The edges that a search scans and does not follow are no props from live vertices."""
    end = search.start[vertex + 1] if result == NONE else next_edge(search, vertex)
    return for_all(
        (other for other in search.neighbours[OLD.next_edge : end] if other != result),
        lambda other: not views.is_live_prop(search, other, vertex),
    )


@claim("§2.2", BOOKKEEPING, after="next_predecessor")
def predecessor_is_live(search: Search, vertex: int, result: int) -> Comparison:
    """A search follows only props, and only to vertices that are not deleted."""
    return for_all(
        [] if result == NONE else [result],
        lambda lower: views.is_live_prop(search, lower, vertex),
    )


@claim("§2.2", SPEC)
def seeker_is_exhausted(search: Search) -> Comparison:
    """A search backs off a vertex only when all steps down from it lead to visited vertices."""
    steps = mvspec.steps_down(stage(), search.ddfs.seeker)
    return for_all(steps, lambda vertex: search.visit[vertex].colour != UNVISITED)


def _is_branch(search: Search, vertex: int, colour: int, limit: int) -> bool:
    """Whether a vertex ends a way down in one colour. In a large phase, its last steps decide."""
    now, branch = stage(), list[int]()
    while vertex != NONE and vertex not in branch:
        if len(branch) == 3 and not current().is_small:
            is_above = views.minlevel(search, limit) > views.minlevel(search, branch[-1])
            return limit in branch or (is_above and search.visit[limit].colour == colour)
        visit = search.visit[vertex]
        if visit.colour != colour or mvspec.bud_star(now, visit.entry) != vertex:
            return False
        if visit.parent != NONE and visit.entry not in mvspec.predecessors(now.state, visit.parent):
            return False
        branch.append(vertex)
        vertex = visit.parent
    return limit in branch


@claim("§2.2", SPEC)
def searches_are_disjoint(search: Search) -> Comparison:
    """Each active vertex ends a way down from the bridge, through its limit, in its own colour."""
    ddfs, other = search.ddfs, RED + GREEN - search.ddfs.seeker_colour
    return facts(
        seeker=_is_branch(search, ddfs.seeker, ddfs.seeker_colour, ddfs.seeker_limit),
        holder=_is_branch(search, ddfs.holder, other, ddfs.holder_limit),
    )


@claim("§2.2", SPEC)
def meeting_is_noted(search: Search) -> Comparison:
    """When a search has failed to get round the other, it knows a step into the other's vertex."""
    now, ddfs = stage(), search.ddfs
    parent, entry = ddfs.meeting_parent, ddfs.meeting_entry
    return facts(
        enters_holder=mvspec.bud_star(now, entry) == ddfs.holder,
        is_prop=parent == NONE or entry in mvspec.predecessors(now.state, parent),
        is_seekers=parent == NONE or search.visit[parent].colour == ddfs.seeker_colour,
    )


@claim("§2.2", BOOKKEEPING, after="release_bottleneck", old=[views.visited])
def bottleneck_is_released(search: Search, OLD: Any) -> Comparison:
    """The bottleneck, and it alone, is unvisited again: it is no member of its own petal."""
    bud = search.ddfs.holder
    return (
        (sorted(set(OLD.visited) - {bud}), UNVISITED),
        (sorted(views.visited(search)), search.visit[bud].colour),
    )


@claim("§2", BOOKKEEPING, after="undo_ddfs", old=[views.visited])
def ddfs_is_undone(search: Search, OLD: Any) -> Comparison:
    """The DDFS that ends the Assignment Subphase leaves no vertex visited."""
    coloured = [vertex for vertex in OLD.visited if search.visit[vertex].colour != UNVISITED]
    return [], coloured + views.visited(search)
