"""What a phase reports as its `work`. Stand-ins count it, so that the paper's steps need not.

A unit is the scan of an edge, a bridge taken, a move of a DDFS, a step on the anchor or along a
path, or a step inside the set merging. The two structures for that keep their own counts.
"""

from mvmatch._fast.link import stands_in_for
from mvmatch._fast.state import FastSearch
from mvmatch._paper.s0_state import Outcome, Search, Stack
from mvmatch._paper.s1a_levels import is_inner, list_props
from mvmatch._paper.s1b_phases import outcome
from mvmatch._paper.s2a_assignment import (
    give_maxlevel,
    joins_two_petal_stars,
    scan_matched_edge,
    scan_unmatched_edges,
)
from mvmatch._paper.s2c_ddfs import backtrack, mark_visited, next_predecessor
from mvmatch._paper.s3a_anchor import push_vertex
from mvmatch._paper.s3b_augmentation import has_bridge_on_top
from mvmatch._paper.s3d_erasure import delete
from mvmatch._paper.supporting.recovery import write


@stands_in_for(scan_unmatched_edges)
def count_unmatched_edges(search: Search, vertex: int) -> None:
    search.progress.work += search.start[vertex + 1] - search.start[vertex]
    scan_unmatched_edges(search, vertex)


@stands_in_for(scan_matched_edge)
def count_matched_edge(search: Search, vertex: int) -> None:
    search.progress.work += 1
    scan_matched_edge(search, vertex)


@stands_in_for(joins_two_petal_stars)
def count_bridge(search: Search, red_end: int, green_end: int) -> bool:
    search.progress.work += 1
    return joins_two_petal_stars(search, red_end, green_end)


@stands_in_for(give_maxlevel)
def count_scan_for_bridges(search: Search, vertex: int) -> None:
    if is_inner(search, vertex):
        search.progress.work += search.start[vertex + 1] - search.start[vertex]
    give_maxlevel(search, vertex)


@stands_in_for(mark_visited)
def count_visit(search: Search, vertex: int, colour: int, parent: int, entry: int) -> None:
    search.progress.work += 1
    mark_visited(search, vertex, colour, parent, entry)


@stands_in_for(next_predecessor)
def count_scan_for_predecessor(search: Search, vertex: int) -> int:
    first = search.visit[vertex].next_edge
    predecessor = next_predecessor(search, vertex)
    if is_inner(search, vertex):
        search.progress.work += search.visit[vertex].next_edge - first
    return predecessor


@stands_in_for(backtrack)
def count_backtrack(search: Search) -> bool:
    search.progress.work += 1
    return backtrack(search)


@stands_in_for(push_vertex)
def count_push(search: Search, vertex: int) -> None:
    search.progress.work += 1
    push_vertex(search, vertex)


@stands_in_for(has_bridge_on_top)
def count_advance(search: Search) -> bool:
    search.progress.work += 1
    return has_bridge_on_top(search)


@stands_in_for(list_props)
def count_scan_for_props(search: Search, vertex: int, level: int, props: Stack) -> None:
    if search.vertex[vertex].evenlevel < level:
        search.progress.work += search.start[vertex + 1] - search.start[vertex]
    list_props(search, vertex, level, props)


@stands_in_for(delete)
def count_lost_props(search: Search, vertex: int, level: int) -> None:
    before = search.lost_props[0]
    delete(search, vertex, level)
    search.progress.work += (search.lost_props[0] - before) // 2


@stands_in_for(write)
def count_write(search: Search, position: int, vertex: int) -> None:
    search.progress.work += 1
    write(search, position, vertex)


@stands_in_for(outcome)
def count_set_merging(search: FastSearch) -> Outcome:
    tree = search.tree
    search.progress.work += tree.usage.work + tree.macrosets.usage.work + search.sets.usage.work
    return outcome(search)
