import pickle
from collections import Counter
from unittest import mock

import networkx as nx
import pytest

import mvmatch
from tests import families
from tests.cases import Case, random_case, solve
from tests.probes import tuned, watch


def test_on_a_forest_every_step_is_exact_and_no_search_is_left():
    tree = nx.random_labeled_tree(500, seed=1)
    result = solve(Case.of(500, list(tree.edges), []), "checked", warm_start=True)
    assert result.warm_start == (result.size, 0, [])
    assert (len(result.barrier), result.phases) == (result.size, [(None, 0, 0)])


def test_after_an_initial_pair_no_step_is_exact():
    result = mvmatch.maximum_matching([(0, 1), (1, 2), (2, 3), (4, 5)], initial=[(1, 2)])
    assert (result.size, result.warm_start.exact, result.warm_start.guessed) == (3, 0, 1)


def test_the_report_accounts_for_every_pair():
    for seed in range(100):
        case = random_case(seed)
        case = case._replace(matched=case.matched[: seed % 2 * 1000])
        result = solve(case, "compiled", warm_start=True)
        exact, guessed, extended = result.warm_start
        paths = sum(phase.paths for phase in (*extended, *result.phases))
        assert len(case.matched) + exact + guessed + paths == result.size
    assert solve(case, "compiled").warm_start is None


def test_an_extended_phase_takes_paths_of_many_lengths():
    case = families.staircase(100)
    assert len(solve(case, "plain").phases) == 11
    [extended] = solve(case, "checked", warm_start=True).warm_start.phases
    assert (extended.path_length, extended.paths) == (19, 9)


def test_a_lone_root_is_not_searched_from():
    cycle = Case.of(1001, list(nx.cycle_graph(1001).edges), [])
    assert solve(cycle, "plain").phases[-1].work > 1001
    assert solve(cycle, "plain", warm_start=True).phases == [(None, 0, 0)]


def test_closed_trees_are_settled_so_that_the_last_root_is_alone():
    # Two triangles that each keep a free vertex, and a long odd cycle with another.
    cycle = "6" + "".join(f"-{v}={v + 1}" for v in range(7, 607, 2)) + "-6"
    case = Case.parse(f"0-1=2-0 3-4=5-3 {cycle}")
    assert solve(case, "plain", warm_start=True).phases[-1].work < 300


@tuned("first_matching", FEW_FREE=1)
@mock.patch("mvmatch._fast.warm_start.claims.greedy.FEW_FREE", 1)
def test_a_detour_goes_both_ways_round_a_triangle():
    case = Case.parse("0-1=2-0 3-4=5-3 1-6=7-4")
    seen = set()
    for seed in range(40):
        detours = watch(case.shuffled(seed), True, flip_detour=lambda *_: "detour")
        seen.update(detours)
        assert solve(case.shuffled(seed), "checked", warm_start=True).warm_start.phases == []
    assert seen == {"detour"}


@pytest.mark.parametrize("first_review", [0, 5])
def test_when_the_allowance_runs_out_the_papers_phases_finish_the_job(first_review):
    finished = 0
    with tuned("solver", EXTENDED_PHASES=1), tuned("extension", FIRST_REVIEW=first_review):
        for seed in range(1, 160, 2):
            result = solve(random_case(seed, most_vertices=50), "checked", warm_start=True)
            assert len(result.warm_start.phases) <= 1
            finished += result.phases[0].paths > 0
    assert finished > 0


def test_a_result_can_still_give_its_sets_after_pickling():
    result = pickle.loads(pickle.dumps(mvmatch.maximum_matching([(0, 1), (1, 2), (2, 3)])))
    assert len(result.barrier) == 2
    assert result.gallai_edmonds() == (set(), set(), {0, 1, 2, 3})


def test_a_default_solve_seldom_gets_to_a_phase():
    """The figures of proofs_notes/evidence.md."""
    cases = (random_case(seed) for seed in range(300))
    kinds = {"run_phase": lambda *_: "paper", "run_extended_phase": lambda *_: "extended"}
    seen = (watch(Case.of(case.vertices, case.edges, []), True, **kinds) for case in cases)
    assert Counter(" ".join(set(own)) for own in seen) == {"": 293, "extended": 7}
