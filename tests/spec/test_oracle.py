"""The polynomial oracle for levels, against enumeration and against NetworkX."""

import networkx as nx
import pytest
from hypothesis import given, settings

import mvmatch
import mvspec
from mvspec import walks
from tests.cases import Case, random_case, solve
from tests.probes import faulty_solver
from tests.strategies import one_structure


def assert_agrees_with_enumeration(state):
    for vertex in state.graph.vertices:
        for name in "evenlevel", "oddlevel", "predecessors":
            assert getattr(walks, name)(state, vertex) == getattr(mvspec, name)(state, vertex)


def test_every_graph_of_up_to_six_vertices_with_every_matching():
    for graph in nx.graph_atlas_g()[:209]:
        spec = mvspec.Graph.of(graph.edges, graph)
        for matching in mvspec.matchings(spec):
            assert_agrees_with_enumeration(mvspec.MatchedGraph(spec, matching))


@settings(max_examples=200)
@given(one_structure)
def test_structured_graphs(case):
    assert_agrees_with_enumeration(case.spec())


def evenlevel_by_minimum_weight(state, vertex):
    """A perfect matching of the matched vertices, less this one, plus one root for the free."""
    graph = nx.Graph()
    for ends in state.graph.edges:
        one, other = (-1 if end in state.free else end for end in ends)
        if one != other and vertex not in ends:
            graph.add_edge(one, other, weight=int(ends not in state.matching))
    found = nx.min_weight_matching(graph)
    if len(found) < len(state.matching):
        return mvspec.INFINITY
    return 2 * sum(graph.edges[pair]["weight"] for pair in found)


def test_a_graph_too_large_to_enumerate():
    graph = nx.gnm_random_graph(101, 200, seed=1)
    pairs = sorted(nx.max_weight_matching(graph, maxcardinality=True), key=sorted)
    state = Case.of(101, list(graph.edges), pairs[1:]).spec(budget=0)
    matched = sorted(state.graph.vertices - state.free)
    expected = [evenlevel_by_minimum_weight(state, vertex) for vertex in matched]
    assert [mvspec.evenlevel(state, vertex) for vertex in matched] == expected
    assert len(set(expected)) > 5


def dense_case():
    return Case.of(200, list(nx.gnm_random_graph(200, 700, seed=1).edges), [])


def test_past_the_path_budget_levels_are_still_checked():
    checks = solve(dense_case(), "checked").checks
    assert checks["minlevel_paths_pass_bud"].skipped > 0
    for name in "minlevels_are_assigned", "ddfs_ends_at_highest_bottleneck", "paths_are_maximal":
        assert checks[name].skipped == 0 < checks[name].evaluated


def test_past_every_budget_the_structural_claims_remain():
    case = random_case(1, most_vertices=3000)
    checks = solve(case, "checked").checks
    assert checks["minlevels_are_assigned"].skipped > 0
    for name in "path_is_augmenting", "anchor_is_erased", "barrier_shows_maximum":
        assert checks[name].skipped == 0 < checks[name].evaluated
    with (
        faulty_solver("ddfs", " and is_live(search, neighbour)", ""),
        pytest.raises(mvmatch.ContractError, match="predecessor_is_live") as caught,
    ):
        solve(case, "checked")
    assert "from_edges(error.edges" in str(caught.value)
    assert len(caught.value.edges) == len(case.edges)
