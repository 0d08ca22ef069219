"""The stage at which a conjecture fails, as a step of its own.

A stage may come of any order of the bridges, and the solver takes only one. So the scene is made
from the spec, and not from a run.
"""

from itertools import pairwise
from typing import Any

import mvspec
from mvmatch._contracts.ledger import Budgets
from mvmatch._tools.audit.conjectures import described
from mvmatch._tools.audit.counterexamples import Counterexample
from mvmatch._tools.explain.trace import Anchor, Petal, Scene, Step


def refuting_step(found: Counterexample) -> Step | None:
    """None if the message names what the graph lacks, or the spec is over its budget."""
    instance, state = described(found.message), found._case().spec(Budgets())
    buds, marked = instance.get("buds", {}), instance.get("edge", [])
    focus = [*marked, *instance.get("vertex", [])]
    named = {
        *focus,
        *buds,
        *buds.values(),
        *instance.get("deleted", []),
        *instance.get("anchor", []),
    }
    if not named <= state.graph.vertices:
        return None
    try:
        scene = _scene(state, instance)
    except mvspec.BudgetExceededError:
        return None
    places = [f"the vertex {vertex}" for vertex in instance.get("vertex", [])]
    places += [f"the edge {marked[0]}\N{EN DASH}{marked[1]}"] if marked else []
    text = (
        f"The conjecture {found.claim} fails at this stage{', for ' * bool(places)}"
        f"{' and '.join(places)}. The levels shown are the final ones. Our own run follows."
    )
    return Step(
        phase=0,
        level=None,
        ddfs=None,
        function="conjecture",
        section="your conjecture",
        text=text,
        focus=sorted(set(focus)),
        held={},
        skipped={},
        violation=None,
        changes=scene,
    )


def _scene(state: mvspec.MatchedGraph, instance: dict[str, Any]) -> Scene:
    vertices, buds = sorted(state.graph.vertices), instance.get("buds", {})
    tenacities = {(min(b), max(b)): mvspec.edge_tenacity(state, b) for b in mvspec.bridges(state)}
    even, odd = (
        [None if (own := level(state, v)) == mvspec.INFINITY else int(own) for v in vertices]
        for level in (mvspec.evenlevel, mvspec.oddlevel)
    )
    members = {bud: [v for v in sorted(buds) if buds[v] == bud] for bud in buds.values()}
    return Scene(
        matching=sorted((min(pair), max(pair)) for pair in state.matching),
        evenlevel=even,
        oddlevel=odd,
        props=[(u, v) for v in vertices for u in sorted(mvspec.predecessors(state, v))],
        forest=[],
        bridges=sorted((*ends, int(t)) for ends, t in tenacities.items() if t != mvspec.INFINITY),
        petals=[Petal(bud=bud, members=own, is_on_stack=False) for bud, own in members.items()],
        ddfs=None,
        anchor=_anchor(state, buds, instance.get("anchor", [])),
        path=[],
        deleted=instance.get("deleted", []),
        settled=[],
        barrier=[],
        components=[],
        tree=None,
        marked=tuple(instance["edge"]) if "edge" in instance else None,
    )


def _anchor(state: mvspec.MatchedGraph, buds: dict[int, int], anchored: list[int]) -> Anchor:
    parts = [[bud] for bud in anchored]
    for part in parts:
        for vertex in part:
            part += [member for member in buds if buds[member] == vertex and member not in part]
    props = [
        (min(entries), upper[0])
        for lower, upper in pairwise(parts)
        if (entries := mvspec.predecessors(state, upper[0]).intersection(lower))
    ]
    return Anchor(vertices=[v for part in parts for v in part], buds=anchored, props=props)
