"""§3.1. The anchor A and its stacks Â and B̂.

A is a path of props that starts at a free vertex. Its parts A_1, ..., A_l are petal*s and inner
vertices. Â has their vertices and B̂ their buds, so petal*s on A merge by popping B̂, not in D.

The paper gives each petal* a list of props and one of bridges, and merges the lists. Here the
lists are two more stacks, in the order of Â. Those of A_l are on top, and merging is free.
"""

from mvmatch._contracts import anchors as claims
from mvmatch._contracts import augmentation
from mvmatch._contracts.contract import ensure, keeps, require
from mvmatch._paper.s0_state import Anchor, Search
from mvmatch._paper.s1a_levels import list_props
from mvmatch._paper.s2c_ddfs import release_bottleneck
from mvmatch._paper.supporting.containers import cut_back, height, pop, push, top


@keeps(claims.stacks_agree, given=claims.has_last_part)
def is_in_last(anchor: Anchor, vertex: int) -> bool:
    """Whether a vertex is in A_l."""
    return anchor.position[vertex] >= anchor.position[top(anchor.buds)]


@ensure(claims.anchor_is_laid_out, claims.anchor_is_path_of_props, claims.stack_gives_bud_star)
@keeps(claims.anchor_is_sound, given=claims.bud_is_new)
def extend_anchor(search: Search, bud: int, predecessor: int) -> None:
    """Append a petal* or an inner vertex to A, by a prop out of A_l. O(edges at what is added)."""
    push(search.anchor.buds, bud)
    push(search.anchor.entries, predecessor)
    push_petal_star(search, bud)


@ensure(claims.anchor_is_laid_out, claims.anchor_is_path_of_props, claims.stack_gives_bud_star)
@keeps(claims.anchor_is_sound, given=claims.epsilon_is_on_stack)
def merge_on_anchor(search: Search) -> None:
    """Make A_ε, ..., A_l and all else that the DDFS visited one petal*, by popping B̂."""
    anchor = search.anchor
    release_bottleneck(search)
    cut_back(anchor.buds, search.ddfs.epsilon)
    cut_back(anchor.entries, search.ddfs.epsilon)
    for index in range(search.ddfs.first, height(search.visited) + 1):
        if anchor.position[search.visited[index]] == 0:
            push_petal_star(search, search.visited[index])


def push_petal_star(search: Search, bud: int) -> None:
    """Push onto Â a bud, the members of its petals, the members of their petals, and so on."""
    vertices = search.anchor.vertices
    push_vertex(search, bud)
    opened = height(vertices)
    while opened <= height(vertices):
        number = search.visit[vertices[opened]].last_petal
        while number != 0:
            petal = search.petal[number]
            for index in range(petal.first, petal.end):
                push_vertex(search, search.visited[index])
            number = petal.previous
        opened += 1


def push_vertex(search: Search, vertex: int) -> None:
    """Push a vertex onto Â, with its props and its bridges. O(its edges)."""
    anchor = search.anchor
    push(anchor.vertices, vertex)
    anchor.position[vertex] = height(anchor.vertices)
    list_props(search, vertex, search.progress.level, anchor.props)
    link = search.visit[vertex].bridges
    while link != 0:
        push(anchor.bridges, link)
        link = search.link[link].next


@require(claims.last_part_is_dead_end)
@ensure(augmentation.deletion_is_exact, augmentation.deleted_are_useless, claims.anchor_is_laid_out)
@keeps(claims.anchor_is_sound, given=claims.is_not_empty)
def delete_dead_end(search: Search) -> None:
    """Delete A_l from A and from the graph. Its successors are gone already, so nothing follows."""
    anchor = search.anchor
    first = anchor.position[pop(anchor.buds)]
    pop(anchor.entries)
    while height(anchor.vertices) >= first:
        vertex = pop(anchor.vertices)
        anchor.position[vertex] = 0
        search.vertex[vertex].live_props = 0


@keeps(claims.stacks_agree)
def clear_anchor(anchor: Anchor) -> None:
    """Empty A, once erasure has deleted its vertices."""
    while height(anchor.vertices) > 0:
        anchor.position[pop(anchor.vertices)] = 0
    cut_back(anchor.buds, 0)
    cut_back(anchor.entries, 0)
    cut_back(anchor.props, 0)
    cut_back(anchor.bridges, 0)
