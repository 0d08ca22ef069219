"""Each answer against its definition on all graphs of up to 7 vertices, and on larger ones."""

import ast
import random
from itertools import count, pairwise
from unittest import mock

import networkx as nx
import numpy as np
import pytest

import mvmatch
import mvspec
from mvmatch._api.structure import edge_classes
from tests.cases import Case, random_case

ATLAS = [Case.of(len(graph), list(graph.edges), []) for graph in nx.graph_atlas_g()]


def small_graphs(most=7):
    for number, case in enumerate(one for one in ATLAS if one.vertices <= most):
        shuffled = case.shuffled(number)
        yield shuffled.graph(), shuffled.spec().graph


def edges(pairs):
    assert len(pairs) == len({*map(frozenset, pairs)})
    return frozenset(map(frozenset, pairs))


def test_the_atlas_is_whole():
    assert len(ATLAS) == 1 + 1 + 2 + 4 + 11 + 34 + 156 + 1044


@pytest.mark.parametrize("warm_start", [True, False])
def test_free_vertices_and_odd_components(warm_start):
    for graph, spec in small_graphs():
        result = mvmatch.maximum_matching(graph, warm_start=warm_start)
        assert result.free == sorted(mvspec.free_vertices(spec, edges(result.pairs)))
        assert result.is_perfect == (2 * mvspec.maximum_matching_size(spec) == len(spec.vertices))
        odd = result.odd_components()
        assert odd == sorted(map(sorted, mvspec.odd_components(spec, result.barrier)))
        assert len(odd) == len(result.barrier) + len(result.free)


def test_edge_classes():
    for graph, spec in small_graphs():
        found = mvmatch.maximum_matching(graph, compiled=False).edge_classes()
        assert tuple(map(edges, found)) == mvspec.edge_classes(spec), graph.edges()


def test_edge_covers():
    for graph, spec in small_graphs():
        result, size = mvmatch.maximum_matching(graph), mvspec.edge_cover_size(spec)
        if size is None:
            first = min(vertex for vertex, others in spec.neighbours.items() if not others)
            with pytest.raises(mvmatch.InputError, match=f"vertex {first} has no edge"):
                result.edge_cover()
        else:
            cover = edges(result.edge_cover())
            assert (len(cover), mvspec.is_edge_cover(spec, cover)) == (size, True)


@pytest.mark.parametrize("warm_start", [True, False])
def test_vertex_covers(warm_start):
    for graph, spec in small_graphs():
        result = mvmatch.maximum_matching(graph, warm_start=warm_start)
        if mvspec.is_bipartite(spec):
            cover = result.vertex_cover()
            assert len(cover) == mvspec.vertex_cover_size(spec)
            assert mvspec.is_vertex_cover(spec, cover)
            continue
        with pytest.raises(mvmatch.InputError, match="odd cycle") as caught:
            result.vertex_cover()
        cycle = ast.literal_eval(str(caught.value).rpartition(": ")[2])
        assert (len({*cycle}), len(cycle) % 2) == (len(cycle), 1)
        assert edges([*pairwise([*cycle, cycle[0]])]) <= spec.edges


def check_priority(graph, spec, wanted, initial, seed):
    """Returns whether `initial` ruled it out."""
    kept, most = frozenset().union(*initial), mvspec.most_covered(spec, wanted)
    frees = [mvspec.free_vertices(spec, one) for one in mvspec.maximum_matchings(spec)]
    options = {"initial": initial or None, "priority": wanted, "seed": seed}
    if not any(len(wanted - free) == most and kept.isdisjoint(free) for free in frees):
        with pytest.raises(mvmatch.InputError, match=f"rules out priority.* cover {most} of"):
            mvmatch.maximum_matching(graph, **options)
        return True
    result = mvmatch.maximum_matching(graph, **options)
    assert result.size == mvspec.maximum_matching_size(spec)
    assert (len(wanted & result.mate.keys()), kept <= result.mate.keys()) == (most, True)
    return False


def test_priority_alone_and_with_an_initial_matching_or_a_seed():
    chance, ruled_out = random.Random(0), 0
    for graph, spec in small_graphs():
        wanted = {vertex for vertex in spec.vertices if chance.random() < 0.6}
        check_priority(graph, spec, wanted, [], chance.choice([None, 1]))
        initial = [*chance.choice(mvspec.matchings(spec))]
        ruled_out += check_priority(graph, spec, wanted, initial, chance.choice([None, 2]))
    assert ruled_out > 20


@pytest.mark.slow
def test_every_priority_on_up_to_six_vertices():
    for graph, spec in small_graphs(6):
        for bits in range(2**graph.vertex_count):
            check_priority(graph, spec, {v for v in spec.vertices if bits >> v & 1}, [], None)


def reach_all(graph, expected, **options):
    left = set(expected)
    for seed in count():
        found = edges(mvmatch.maximum_matching(graph, seed=seed, **options).pairs)
        assert found in expected
        left.discard(found)
        if not left:
            return
        assert seed < 20_000, (graph.edges(), left)


@pytest.mark.parametrize("most", [5, pytest.param(7, marks=pytest.mark.slow)])
def test_seeds_reach_every_maximum_matching(most):
    for graph, spec in small_graphs(most):
        reach_all(graph, set(mvspec.maximum_matchings(spec)))


def test_seeds_reach_all_that_keep_to_an_initial_matching_or_a_priority():
    for graph, spec in small_graphs(5):
        for pair in graph.edges()[:1]:
            allowed = {m for m in mvspec.maximum_matchings(spec) if {*pair} <= set().union(*m)}
            reach_all(graph, allowed, initial=[pair])
            reach_all(graph, allowed, priority=pair)


def classes_by_solving(case):
    """Two solves for each edge: without its ends, and without itself."""
    graph = case.graph()
    every, found = np.array(graph.edges()).reshape(-1, 2), ([], [], [])
    size = mvmatch.maximum_matching(graph).size
    for index, pair in enumerate(graph.edges()):
        is_used = (
            mvmatch.maximum_matching(every[~np.isin(every, pair).any(axis=1)]).size == size - 1
        )
        is_needed = is_used and mvmatch.maximum_matching(np.delete(every, index, 0)).size < size
        found[0 if is_needed else 1 if is_used else 2].append(pair)
    return found


def with_perfect_matching(seed):
    """Sparse, so that C has barriers and chains that no strong component shows."""
    chance = np.random.default_rng(seed)
    vertices = 2 * int(chance.integers(4, 22))
    others = chance.integers(0, vertices, (int(vertices * chance.uniform(0.6, 1.3)), 2))
    return Case.of(vertices, others, np.arange(vertices)).shuffled(seed)


@pytest.mark.parametrize(
    ("seeds", "compiled"),
    [(60, False), pytest.param(1500, True, marks=pytest.mark.slow)],
)
def test_edge_classes_of_larger_graphs(seeds, compiled):
    verdicts, search = set(), edge_classes._search

    def noting(*arguments):
        found = search(*arguments)
        verdicts.update(found.tolist())
        return found

    with mock.patch.object(edge_classes, "_search", noting):
        for seed in range(seeds):
            case = random_case(seed, 40) if seed % 4 == 3 else with_perfect_matching(seed)
            result = mvmatch.maximum_matching(case.graph(), compiled=compiled)
            assert result.edge_classes() == classes_by_solving(case), seed
    assert verdicts == {False, True}


def test_a_bipartite_graph_needs_no_search():
    graph = nx.grid_2d_graph(8, 8)
    graph.remove_edges_from(random.Random(1).sample(sorted(graph.edges), 25))
    with mock.patch.object(edge_classes, "_search", side_effect=AssertionError):
        assert all(mvmatch.maximum_matching(graph).edge_classes())


@pytest.mark.parametrize("seed", range(10))
def test_priority_on_larger_graphs_against_weights(seed):
    graph = nx.gnm_random_graph(120, 110 + 5 * seed, seed)
    wanted = set(random.Random(seed).sample(range(120), 80))
    for one, other, data in graph.edges(data=True):
        data["weight"] = (one in wanted) + (other in wanted)
    most = sum(graph.edges[pair]["weight"] for pair in nx.max_weight_matching(graph))
    result = mvmatch.maximum_matching(list(graph.edges), priority=wanted - {*nx.isolates(graph)})
    assert len(wanted & result.mate.keys()) == most
    assert result.size == mvmatch.maximum_matching(list(graph.edges)).size
