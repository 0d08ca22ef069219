"""The anchor and the anchored DDFS (§3). `visited` is the bud*s that one DDFS has visited."""

from collections.abc import Set
from itertools import pairwise

from mvspec._contracts import defined_for
from mvspec._domains import FLAG, INTEGER, LABEL, LABELS, VERTEX, VERTICES
from mvspec.anchors import ANCHOR, Anchor, bud_on_stack, parts
from mvspec.graphs import Vertex
from mvspec.levels import (
    bridges_of_tenacity,
    minlevel,
    shortest_augmenting_length,
    successors,
)
from mvspec.petals import BUD_STAR, Stage, bud_star, steps_down, with_bud_star


@defined_for(anchor=ANCHOR)
def anchor_is_laid_out(stage: Stage, anchor: Anchor) -> bool:
    """a[·] inverts Â, and Â has the petal* of each bud in B̂ in turn, the bud first."""
    return (
        anchor.position == {vertex: index for index, vertex in enumerate(anchor.vertices, 1)}
        and len(anchor.position) == len(anchor.vertices)
        and anchor.vertices[:1] == anchor.buds[:1]
        and anchor.position.keys() >= set(anchor.buds)
        and parts(anchor) == [with_bud_star(stage, bud) for bud in anchor.buds]
    )


@defined_for(anchor=ANCHOR, is_whole=FLAG)
def anchor_is_path_of_props(stage: Stage, anchor: Anchor, is_whole: bool = True) -> bool:
    """A starts at a free petal*, goes up by props, and has no deleted vertex.

    The top of an anchor, which is not whole, can start anywhere.
    """
    return (
        (not is_whole or stage.state.free.issuperset(anchor.buds[:1]))
        and all(lower in steps_down(stage, upper) for lower, upper in pairwise(anchor.buds))
        and stage.deleted.isdisjoint(anchor.vertices)
    )


@defined_for(anchor=ANCHOR, vertex=VERTEX)
def stack_gives_bud_star(stage: Stage, anchor: Anchor, vertex: Vertex) -> bool:
    """For a vertex of A, the bud read off the stack is its true bud*.

    :raises ValueError: if the vertex is not in A.
    """
    return bud_on_stack(anchor, vertex) == bud_star(stage, vertex)


@defined_for(epsilon=INTEGER, alpha=LABEL, visited=LABELS)
def epsilon_invariant(anchor: Anchor, epsilon: int, alpha: Vertex, visited: Set[Vertex]) -> bool:
    """The active vertex α is B̂[ε], and the DDFS has visited B̂[i] exactly if i >= ε."""
    lower, upper = anchor.buds[: epsilon - 1], anchor.buds[epsilon - 1 :]
    return (
        epsilon > 0 and upper[:1] == (alpha,) and visited.isdisjoint(lower) and visited >= {*upper}
    )


@defined_for(anchor=ANCHOR, visited=VERTICES)
def path_search_visits_anchor(stage: Stage, anchor: Anchor, visited: Set[Vertex]) -> bool:
    """The defining property, for a DDFS that finds a path: it has visited all of V(A)."""
    return all(bud_star(stage, vertex) in visited for vertex in anchor.vertices)


@defined_for(anchor=ANCHOR, visited=VERTICES, bottleneck=VERTEX)
def petal_takes_top_of_anchor(
    stage: Stage, anchor: Anchor, visited: Set[Vertex], bottleneck: Vertex
) -> bool:
    """An anchored DDFS's bottleneck is some B̂[i], and of A its petal* has just A_i to A_l."""
    seen = frozenset[Vertex]().union(*(with_bud_star(stage, bud) for bud in visited))
    taken = seen.intersection(anchor.vertices)
    return bottleneck in anchor.buds and (
        taken == frozenset().union(*parts(anchor)[anchor.buds.index(bottleneck) :])
    )


@defined_for(anchor=ANCHOR)
def anchor_is_gone(stage: Stage, anchor: Anchor) -> bool:
    """Erasing the path that an anchored DDFS found deletes all of V(A)."""
    return stage.deleted.issuperset(anchor.vertices)


@defined_for(bud=BUD_STAR)
def is_dead_end(stage: Stage, bud: Vertex) -> bool:
    """No unprocessed bridge of tenacity l_m, and no prop to a useful level, leaves the petal*."""
    state, members = stage.state, with_bud_star(stage, bud)
    shortest = shortest_augmenting_length(state)
    higher = {v for member in members for v in successors(state, member)} - members - stage.deleted
    incident = {frozenset((u, v)) for u in members for v in state.graph.neighbours[u]}
    waiting = (incident & bridges_of_tenacity(state, shortest)) - stage.processed
    return all(2 * minlevel(state, vertex) > shortest for vertex in higher) and all(
        bridge & stage.deleted for bridge in waiting
    )
