"""Every public function of the spec takes any spelling, and refuses what it does not define."""

import dataclasses
import inspect

import icontract
import networkx as nx
import numpy as np
import pytest

import mvspec
from mvspec import Anchor, Graph, MatchedGraph, Stage, UndefinedError, claims, edge
from tests.cases import Case

NEST = Case.parse("0-1=2-3=4-2 0-5=6-7=8-3").spec()
TRIANGLE = mvspec.after(NEST, [edge(3, 4)])
PATH = Case.parse("0-1=2-3").spec()

PUBLIC = {
    name: value
    for module in (mvspec, claims)
    for name in module.__all__
    if inspect.isfunction(value := getattr(module, name)) or dataclasses.is_dataclass(value)
}
PUBLIC |= {
    f"{type(owner).__name__}.{name}": method
    for owner in (NEST.graph, NEST, TRIANGLE, Anchor((), (), {}))
    for name, method in inspect.getmembers(owner, inspect.ismethod)
    if not name.startswith("_")
}

# For each parameter's name: a value inside its domain, then those outside it. A parameter with a
# new name fails the tests until it is here.
BY_NAME = {
    "graph": (NEST.graph, NEST, [(0, 1)]),
    "state before after": (NEST, NEST.graph, TRIANGLE),
    "stage": (TRIANGLE, NEST),
    "anchor": (Anchor((0, 1, 2, 3, 4), (0, 1, 2), {v: v + 1 for v in range(5)}), (0, 1)),
    "vertex root bud node avoided bottleneck": (2, 9, -1, "2", [2]),
    "one alpha": (1, [1]),
    "other": (2, 1),
    "ends": (edge(1, 2), (1, 3), (1, 1), (1, 2, 1), (1,), 1),
    "matched": (edge(1, 2), (2, 3)),
    "bridge": (edge(3, 8), (0, 1), (0, 8), (3, 8, 3), 3),
    "matching pairs": (NEST.matching, [(1, 3)], [(0, 1), (1, 2)], (1, 2)),
    "edges Graph.of.pairs": (NEST.matching, (1, 2)),
    "order processed": ([edge(3, 4)], [(0, 1)], [(0, 8)], (3, 4)),
    "vertices removed deleted barrier part used among visited": (frozenset([5, 6]), [9], 5),
    "Graph.vertices Graph.of.vertices": (frozenset(range(9)), 9),
    "is_vertex_cover.vertices epsilon_invariant.visited": (frozenset([1, 2]), 1),
    "buds Anchor.vertices edges_of.path length.path is_augmenting_path.path": ((0, 1), {0, 1}),
    "path": ((0, 1, 2), (0, 2), (0, 1, 0), (9,), ()),
    "paths": ([(0, 1)], [(0, 2)], (0, 1)),
    "position": ({0: 1}, [0]),
    "first Stage.bud": ({1: 0, 2: 1}, {1: 9}, {1: 2, 2: 1}),
    "petal_star_is_subtree.first": ({3: 2, 4: 2}, {1: 9}),
    "bound wanted epsilon": (7, 7.5, "7"),
    "budget walk_budget phases size": (1000, -1, "many"),
    "ends_with_phase is_whole": (False, "no"),
}
VALUES = {name: values for names, values in BY_NAME.items() for name in names.split()}


def values_of(name):
    parameters = inspect.signature(PUBLIC[name]).parameters
    return {own: VALUES.get(f"{name}.{own}") or VALUES[own] for own in parameters}


def arguments_of(name):
    return {own: values[0] for own, values in values_of(name).items()}


def spellings(value):
    if isinstance(value, list | frozenset) and all(isinstance(e, frozenset) for e in value):
        each = zip(*map(spellings, value), strict=True)
        return [kind(edges) for edges, kind in zip(each, [list, tuple, iter] * 3, strict=False)]
    if isinstance(value, frozenset):
        items = sorted(value)
        return [tuple(items), tuple(items[::-1]), items, items[::-1], {*items}, np.array(items)]
    return [list(value)] if isinstance(value, tuple) else []


def test_the_walk_finds_functions_classes_and_methods():
    assert PUBLIC.keys() >= {"support", "lemma_1_i", "Stage", "Graph.of", "Graph.without"}


@pytest.mark.parametrize("name", PUBLIC)
def test_each_parameter_has_a_precondition_that_refuses_by_name(name):
    definition, inside = PUBLIC[name], arguments_of(name)
    checked = definition.__init__ if isinstance(definition, type) else definition
    assert len(checked.__preconditions__[0]) == len(inside)
    definition(*inside.values())  # A value that is remembered must let nothing else through.
    for own, (_, *outside) in values_of(name).items():
        for value in [*outside, *[object()] * (own not in ("one", "other", "alpha"))]:
            given = inside | {own: value}
            with pytest.raises(icontract.ViolationError, match=f"^{own}: .+"):
                definition(*given.values())
            with pytest.raises(ValueError, match=f"^{own}: .+"):
                definition(**given)


@pytest.mark.parametrize("name", PUBLIC)
def test_every_spelling_gives_the_same(name):
    definition, inside = PUBLIC[name], arguments_of(name)
    expected = definition(*inside.values())
    for own, value in inside.items():
        for spelt, again in zip(spellings(value), spellings(value), strict=True):
            assert definition(*(inside | {own: spelt}).values()) == expected
            assert definition(**inside | {own: again}) == expected


def test_tuples_are_edges():
    assert mvspec.edge_tenacity(NEST, (1, 2)) == 9
    assert mvspec.support(NEST, (3, 4)) == {3, 4}


@pytest.mark.parametrize(
    ("state", "order", "message"),
    [
        (NEST, [(0, 1)], r"\[0, 1\] is a prop"),
        (NEST, [(0, 8)], "is no edge"),
        (NEST, [(3, 8)], r"not due: the bridge \[3, 4\] has a lower tenacity"),
        (NEST, [(3, 4), (4, 3)], "not due: it has been processed"),
        (Case.parse("0-1=2-0 3-4").spec(), [(1, 2)], "not due: its tenacity 3 is above l_m = 1"),
        (Case.parse("0=1").spec(), [(0, 1)], "infinite tenacity"),
        (PATH, [(1, 2)], "no bottleneck"),
    ],
)
def test_after_takes_only_bridges_that_are_due(state, order, message):
    with pytest.raises(UndefinedError, match=message):
        mvspec.after(state, order)


def test_process_takes_exactly_the_due_bridges_that_have_a_bottleneck():
    state = Case.parse("0-1=2-3=4-8=7-2 0-5=6-9=10-4 10-11=12-13=14-15").spec()
    taken = 0
    for stage in mvspec.stages(state) + mvspec.late_stages(state):
        due = [bridge for bridge in mvspec.due_bridges(stage) if mvspec.bottlenecks(stage, bridge)]
        taken += len([mvspec.process(stage, bridge) for bridge in due])
        for ends in state.graph.edges.difference(due):
            with pytest.raises(UndefinedError):
                mvspec.process(stage, ends)
    assert taken > 2


def test_a_petal_star_has_only_vertices_of_finite_evenlevel():
    assert mvspec.petal_star(Stage(Case.parse("0=1").spec()), 0) == set()
    assert [mvspec.petal_star(Stage(Case.parse("0-1=2").spec()), v) for v in (1, 2)] == [set(), {2}]


def test_a_default_state_of_60_vertices_needs_no_list_of_all_paths():
    graph = nx.gnm_random_graph(60, 180, seed=1)
    pairs = sorted(map(sorted, nx.max_weight_matching(graph)))[1:]
    state = MatchedGraph.of(Graph.of(graph.edges, graph), pairs)
    assert mvspec.shortest_augmenting_length(state) == 1
    bridges = mvspec.bridges(state)
    assert len(set().union(*(mvspec.support(state, bridge) for bridge in bridges))) > 50
    for vertex in mvspec.reached(state):
        assert mvspec.base_candidates(state, vertex)
        lengths = set(map(mvspec.length, mvspec.minlevel_paths(state, vertex)))
        assert lengths == {mvspec.minlevel(state, vertex)}
    assert [stage.deleted for stage in mvspec.late_stages(state)] == [mvspec.reached(state)]
    with pytest.raises(mvspec.BudgetExceededError, match="budget=None"):
        mvspec.augmenting_paths(state)
