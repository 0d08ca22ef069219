import networkx as nx
import pytest

import mvspec
from tests.cases import random_case, solve
from tests.processes import python


@pytest.mark.slow
def test_compiled_with_bounds_checks_verifies_and_equals_interpreted():
    run = python("-m", "tests.fuzz.random_graphs", "--count", 20_000, "--compare", 2_000)
    assert run.stdout == "20000 graphs verified, 2000 of them the same when interpreted\n", run


@pytest.mark.parametrize("warm_start", [False, True])
def test_all_three_ways_of_running_give_one_matching(warm_start):
    for seed in range(100):
        case = random_case(seed, most_vertices=24)
        results = [solve(case, m, warm_start=warm_start) for m in ("checked", "plain", "compiled")]
        assert len({repr((r.pairs, r.barrier, r.phases, r.warm_start)) for r in results}) == 1, seed


def test_size_agrees_with_networkx():
    for seed in range(200):
        case = random_case(seed, most_vertices=150)
        expected = nx.max_weight_matching(nx.Graph(case.edges.tolist()), maxcardinality=True)
        assert solve(case, "compiled").size == len(expected), seed


@pytest.mark.parametrize("warm_start", [False, True])
def test_gallai_edmonds_agrees_with_its_definition(warm_start):
    for seed in range(300):
        case = random_case(seed, most_vertices=11)
        graph = case.spec().graph
        case = case._replace(matched=case.matched[: seed % 3])
        assert solve(
            case, "plain", warm_start=warm_start
        ).gallai_edmonds() == mvspec.gallai_edmonds(graph), seed
