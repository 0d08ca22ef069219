"""Maximum matchings and their certificates, each read off the set of all matchings."""

from collections.abc import Iterable

from icontract import ensure

from mvspec._contracts import defined_for
from mvspec._domains import BUDGET, VERTICES
from mvspec.budgets import check_budget, remembered
from mvspec.graphs import Graph, Matching, Vertex


@defined_for(budget=BUDGET)
def matchings(graph: Graph, budget: int | None = None) -> list[Matching]:
    """Every matching, the empty one included, unless there are more than the budget.

    >>> len(matchings(Graph.of([(0, 1), (1, 2), (2, 3)])))
    5
    """
    found: list[Matching] = [frozenset()]
    for ends in sorted(graph.edges, key=sorted):
        found += [old | {ends} for old in found if all(map(ends.isdisjoint, old))]
        check_budget(len(found), budget, "matchings")
    return found


@defined_for(budget=BUDGET)
def maximum_matching_size(graph: Graph, budget: int | None = None) -> int:
    """The most edges in any matching."""
    return max(map(len, matchings(graph, budget)))


@defined_for()
def components(graph: Graph) -> list[frozenset[Vertex]]:
    """The vertex sets of the connected components."""
    found = []
    unseen = set(graph.vertices)
    while unseen:
        component = [unseen.pop()]
        for vertex in component:
            fresh = graph.neighbours[vertex] & unseen
            unseen -= fresh
            component.extend(fresh)
        found.append(frozenset(component))
    return found


@defined_for(barrier=VERTICES)
def tutte_berge_bound(graph: Graph, barrier: Iterable[Vertex]) -> int:
    """An upper bound on every matching. The Tutte-Berge theorem: some barrier attains it.

    A matched edge has an end in the barrier, or lies inside one component of the rest.

    >>> claw = Graph.of([(0, 1), (0, 2), (0, 3)])
    >>> tutte_berge_bound(claw, []), tutte_berge_bound(claw, [0])
    (2, 1)
    """
    removed = frozenset(barrier)
    return len(removed) + sum(len(part) // 2 for part in components(graph.without(removed)))


@remembered
@defined_for(budget=BUDGET)
@ensure(
    lambda graph, result: tutte_berge_bound(graph, result[1]) == maximum_matching_size(graph),
    "A attains the Tutte-Berge bound.",
)
def gallai_edmonds(
    graph: Graph, budget: int | None = None
) -> tuple[frozenset[Vertex], frozenset[Vertex], frozenset[Vertex]]:
    """D: the vertices that some maximum matching misses. A: their other neighbours. C: the rest."""
    every = matchings(graph, budget)
    size = max(map(len, every))
    maximum = [matching for matching in every if len(matching) == size]
    missed = frozenset().union(*(graph.vertices.difference(*matching) for matching in maximum))
    adjacent = frozenset().union(*(graph.neighbours[vertex] for vertex in missed)) - missed
    return missed, adjacent, graph.vertices - missed - adjacent
