"""The polynomial oracle for levels, against enumeration and against NetworkX."""

from dataclasses import replace
from unittest import mock

import networkx as nx
from hypothesis import given, settings

import mvspec
from mvspec import walks
from tests.cases import Case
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


def test_the_oracle_stops_once_a_barrier_shows_that_it_has_all_levels():
    graph = nx.gnm_random_graph(401, 900, seed=2)
    pairs = sorted(nx.max_weight_matching(graph, maxcardinality=True))
    case = Case.of(401, list(graph.edges), pairs)
    early, whole = case.spec(budget=0), case.spec(budget=0)
    with mock.patch.object(walks, "_has_all_levels", return_value=False):
        expected = walks.first_lengths(whole)
    assert walks.first_lengths(early) == expected
    assert early._steps < whole._steps / 4


def test_it_does_not_stop_in_a_gap_between_levels():
    # Round a long cycle the sums cancel at some lengths, and the tail has only late levels.
    for pairs in range(8, 24):
        cycle = "0-1=2" + "".join(f"-{v}={v + 1}" for v in range(3, 2 * pairs, 2)) + "-2"
        assert_agrees_with_enumeration(Case.parse(f"{cycle} 3-50=51-52=53").spec())


def test_for_a_phase_it_goes_as_far_as_the_shortest_augmenting_path():
    state = Case.parse("0-1=2-3 0-4=5-6=7-8=9").spec(budget=0)
    assert mvspec.evenlevel(state, 9) == 6
    state = replace(state, ends_with_phase=True)
    assert [mvspec.minlevel(state, vertex) for vertex in (6, 7)] == [3, mvspec.INFINITY]
