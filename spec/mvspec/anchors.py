"""The anchor A and its arrays (§3.1). Indexes count from 1, as in the paper.

>>> anchor = Anchor(vertices=(0, 1, 2, 3), buds=(0, 3), position={0: 1, 1: 2, 2: 3, 3: 4})
>>> [sorted(part) for part in parts(anchor)], bud_on_stack(anchor, 2)
([[0, 1, 2], [3]], 0)
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import filterfalse, pairwise

from mvspec._contracts import defined_for, instances
from mvspec._domains import BUDGET, LABEL, MAPPING, SEQUENCE, unknown_vertex
from mvspec.budgets import check_budget
from mvspec.graphs import Vertex
from mvspec.levels import minlevel, shortest_augmenting_length, successors
from mvspec.petals import Stage, is_in_last_level, with_bud_star


@defined_for(vertices=SEQUENCE, buds=SEQUENCE, position=MAPPING)
@dataclass(frozen=True)
class Anchor:
    """The anchor A of §3.1, as its three arrays: `vertices` (Â), `buds` (B̂) and `position` (a).

    The arrays need not agree with each other: that they do is a claim, `anchor_is_laid_out`.
    """

    vertices: tuple[Vertex, ...]
    """Â."""
    buds: tuple[Vertex, ...]
    """B̂."""
    position: Mapping[Vertex, int]
    """a[·], where it is not 0."""


def _position_fault(anchor: Anchor, vertices: Iterable[Vertex]) -> str | None:
    missing = filterfalse(anchor.position.__contains__, vertices)
    return next((f"{vertex!r} has no position in the anchor" for vertex in missing), None)


def _stack_fault(anchor: Anchor, vertex: Vertex) -> str | None:
    if fault := _position_fault(anchor, [vertex]):
        return fault
    if any(anchor.position[bud] <= anchor.position[vertex] for bud in anchor.buds):
        return None
    return f"{vertex!r} is below every bud of the anchor"


ANCHOR = instances(Anchor).where(lambda stage, own: unknown_vertex(stage, own.vertices + own.buds))
"""An anchor whose vertices are in the stage's graph."""
_POSITIONED = instances(Anchor).where(lambda _, anchor: _position_fault(anchor, anchor.buds))


@defined_for(anchor=_POSITIONED)
def parts(anchor: Anchor) -> list[frozenset[Vertex]]:
    """V(A_1), ..., V(A_l): the stretches of Â from each bud up to the next."""
    cuts = [anchor.position[bud] - 1 for bud in anchor.buds] + [len(anchor.vertices)]
    return [frozenset(anchor.vertices[start:end]) for start, end in pairwise(cuts)]


@defined_for(anchor=_POSITIONED, vertex=LABEL.where(_stack_fault))
def bud_on_stack(anchor: Anchor, vertex: Vertex) -> Vertex:
    """bud* of a vertex v of the anchor, read off it: the last b in B̂ with a[b] <= a[v]."""
    return [bud for bud in anchor.buds if anchor.position[bud] <= anchor.position[vertex]][-1]


@defined_for(budget=BUDGET)
def possible_anchors(stage: Stage, budget: int | None = None) -> list[Anchor]:
    """In the last search level, each path of live props up from a free petal*. Before it, none.

    In Â, each bud is followed by the rest of its petal* in ascending order.
    """
    state = stage.state
    roots = sorted(state.free - stage.deleted) if is_in_last_level(stage) else []
    ways: list[tuple[Vertex, ...]] = [(root,) for root in roots]
    for way in ways:
        members = with_bud_star(stage, way[-1])
        above = {v for member in members for v in successors(state, member)} - members
        useful = (v for v in above if 2 * minlevel(state, v) < shortest_augmenting_length(state))
        ways += [(*way, vertex) for vertex in sorted(useful) if vertex not in stage.deleted]
        check_budget(len(ways), budget, "anchors")
    return [_laid_out(stage, way) for way in ways]


def _laid_out(stage: Stage, buds: tuple[Vertex, ...]) -> Anchor:
    vertices = tuple(v for bud in buds for v in (bud, *sorted(with_bud_star(stage, bud) - {bud})))
    return Anchor(vertices, buds, {vertex: index for index, vertex in enumerate(vertices, 1)})
