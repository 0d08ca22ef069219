"""The specification against values worked out from the definitions, and classical theorems."""

from itertools import chain, combinations, permutations

import networkx as nx
import pytest

import mvspec
from mvspec import INFINITY, Graph, MatchedGraph, edge

# A five-cycle 2..6 on the stem 0-1=2, with the pendant pair 7=8 hanging from its inner vertex 3.
FLOWER = MatchedGraph.of(
    Graph.of([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (6, 2), (3, 7), (7, 8)]),
    [(1, 2), (3, 4), (5, 6), (7, 8)],
)
SMALL_GRAPHS = [Graph.of(g.edges, g.nodes) for g in nx.graph_atlas_g() if len(g) <= 6]


def subsets(items):
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def test_levels_of_a_flower():
    inf = INFINITY
    assert [mvspec.evenlevel(FLOWER, v) for v in range(9)] == [0, inf, 2, 6, 4, 4, 6, inf, 8]
    assert [mvspec.oddlevel(FLOWER, v) for v in range(9)] == [inf, 1, inf, 3, 5, 5, 3, 7, inf]
    assert [v for v in range(9) if mvspec.tenacity(FLOWER, v) == 9] == [3, 4, 5, 6]
    assert [v for v in range(9) if mvspec.is_inner(FLOWER, v)] == [1, 3, 6, 7]
    assert [v for v in range(9) if mvspec.is_outer(FLOWER, v)] == [0, 2, 4, 5, 8]
    assert (mvspec.minlevel(FLOWER, 3), mvspec.maxlevel(FLOWER, 3)) == (3, 6)


def test_props_and_bridges_of_a_flower():
    assert mvspec.bridges(FLOWER) == {edge(4, 5)}
    assert mvspec.edge_tenacity(FLOWER, edge(4, 5)) == 9
    assert mvspec.edge_tenacity(FLOWER, edge(3, 4)) == 9
    assert mvspec.predecessors(FLOWER, 7) == {3}
    assert mvspec.predecessors(FLOWER, 0) == set()
    assert mvspec.shortest_augmenting_length(FLOWER) == INFINITY


def test_an_augmenting_path_may_go_the_long_way_round_a_blossom():
    state = MatchedGraph(Graph.of([*FLOWER.graph.edges, (8, 9)]), FLOWER.matching)
    path = (0, 1, 2, 6, 5, 4, 3, 7, 8, 9)
    assert sorted(mvspec.shortest_augmenting_paths(state)) == [path, path[::-1]]
    assert mvspec.shortest_augmenting_length(state) == 9


def test_berge_a_matching_is_maximum_iff_it_has_no_augmenting_path():
    for graph in SMALL_GRAPHS:
        size = mvspec.maximum_matching_size(graph)
        for matching in mvspec.matchings(graph):
            has_path = bool(mvspec.augmenting_paths(MatchedGraph(graph, matching)))
            assert has_path == (len(matching) < size)


def test_the_path_test_agrees_with_the_enumeration():
    for graph in (graph for graph in SMALL_GRAPHS if len(graph.vertices) == 5):
        sequences = [path for size in range(6) for path in permutations(range(5), size)]
        for matching in mvspec.matchings(graph):
            state = MatchedGraph(graph, matching)
            accepted = {path for path in sequences if mvspec.is_augmenting_path(state, path)}
            assert accepted == set(mvspec.augmenting_paths(state))


def test_tutte_berge_is_tight_and_the_gallai_edmonds_barrier_attains_it():
    for graph in SMALL_GRAPHS:
        size = mvspec.maximum_matching_size(graph)
        assert size == len(nx.max_weight_matching(nx.Graph(map(tuple, graph.edges))))
        assert size == min(mvspec.tutte_berge_bound(graph, s) for s in subsets(graph.vertices))
        assert size == mvspec.tutte_berge_bound(graph, mvspec.gallai_edmonds(graph)[1])


def test_gallai_edmonds_of_a_claw_beside_an_edge():
    graph = Graph.of([(0, 1), (0, 2), (0, 3), (4, 5)], vertices=[6])
    assert mvspec.gallai_edmonds(graph) == ({1, 2, 3, 6}, {0}, {4, 5})


def test_the_budget_is_exact():
    needed = sum(len(path) for v in range(9) for path in mvspec.paths_to(FLOWER, v))
    assert mvspec.evenlevel(MatchedGraph(FLOWER.graph, FLOWER.matching, needed, 0), 8) == 8
    with pytest.raises(mvspec.BudgetExceededError):
        mvspec.evenlevel(MatchedGraph(FLOWER.graph, FLOWER.matching, needed - 1, 0), 8)


@pytest.mark.parametrize("pairs", [[(0, 1), (1, 2)], [(0, 2)]])
def test_what_is_no_matching_is_refused(pairs):
    with pytest.raises(ValueError, match="no matching"):
        MatchedGraph.of(FLOWER.graph, pairs)


def test_a_loop_is_refused():
    with pytest.raises(ValueError, match="not an edge"):
        Graph.of([(1, 1)])
