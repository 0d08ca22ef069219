"""What a checked solve exercises, how far it scales, and that it counts only real instances."""

import json
from unittest import mock

import networkx as nx
import pytest

import mvmatch
from mvmatch._api.solving import run
from mvmatch._contracts.contract import CLAIMS, PAPER
from mvmatch._contracts.ledger import Budgets, Checking
from mvmatch._fast.solvers import DEFAULT, SET_MERGINGS
from mvmatch._paper.s0_state import WORD_BITS
from tests import families
from tests.cases import Case, random_case, solve
from tests.probes import FAULTS, faulty_solver, planted
from tests.processes import GRAPHS

LEMMA_1 = "minlevel_paths_pass_bud", "maxlevel_paths_pass_bud", "petal_star_is_union_of_paths"


def skipped(result):
    return {name: tally.skipped for name, tally in result.checks.items() if tally.skipped}


def test_by_default_a_checked_solve_runs_the_papers_section_3_and_returns_the_usual_matching():
    graph = nx.gnm_random_graph(300, 600, seed=1)
    checked, plain = (mvmatch.maximum_matching(graph, check=check) for check in (True, False))
    for name in "pairs", "barrier", "phases", "warm_start":
        assert getattr(checked, name) == getattr(plain, name)
    for name in "ddfs_visits_petal", "epsilon_invariant", "paths_are_maximal", *LEMMA_1:
        assert checked.checks[name].evaluated > 0
    assert checked.checks["warm_start_gives_matching"] == (1, 0)
    assert checked.checks["barrier_shows_maximum"] == (2, 0)


@pytest.mark.parametrize("set_merging", SET_MERGINGS)
def test_its_microsets_split(set_merging):
    case = families.deep_nest(30)
    result = mvmatch.maximum_matching(
        case.graph(), case.matched, check=True, set_merging=set_merging
    )
    assert result.checks["split_keeps_sets"].evaluated > 0


def test_a_fault_of_section_3_is_found_with_the_warm_start_on_and_its_recipe_repeats_it():
    with planted(FAULTS["first root only"]):
        with pytest.raises(mvmatch.ContractError, match="paths_are_maximal") as caught:
            mvmatch.maximum_matching([(0, 1), (2, 3)], check=True)
        recipe = str(caught.value).partition("from 0:")[2].replace("\n  ", "\n")
        with pytest.raises(mvmatch.ContractError, match="paths_are_maximal"):
            exec(recipe, {"mvmatch": mvmatch})


def test_on_a_thousand_vertices_nothing_is_skipped_and_lemma_1_is_evaluated():
    graph = nx.gnm_random_graph(1_000, 2_000, seed=1)
    result = mvmatch.maximum_matching(graph, warm_start=False, check=True)
    assert skipped(result) == {}
    assert set(LEMMA_1) <= result.coverage["polynomial"].keys()
    assert list(result.coverage["sampled"]) == ["prefixes_are_shortest"]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["power.graph", "random"])
def test_nor_on_thousands(name):
    if name == "random":
        graph = nx.gnm_random_graph(3_000, 6_000, seed=1)
    elif GRAPHS.exists():
        graph = mvmatch.read_graph(GRAPHS / "real" / name)
    else:
        pytest.skip("../shared/graphs is absent")
    assert skipped(mvmatch.maximum_matching(graph, check=True)) == {}


def test_a_claim_with_no_instance_is_not_counted():
    edge = mvmatch.maximum_matching([(0, 1)], check=True)
    assert edge.checks["blossoms_are_laminar"] == (0, 0)
    # A bipartite graph has no blossom, and a forest no petal either.
    tree = mvmatch.maximum_matching(nx.random_labeled_tree(200, seed=1), check=True)
    for name in *LEMMA_1, "bases_are_unique_and_outer", "find_gives_bud_star":
        assert tree.checks[name] == (0, 0)
        assert name in tree.coverage["unexercised"]
        assert name in repr(tree)
    one, two = (solve(Case.parse(w), "checked") for w in ("0-1=2-0", "0-1=2-0 3-4=5-3"))
    assert [result.checks["blossoms_are_laminar"].evaluated for result in (one, two)] == [0, 1]
    assert [result.checks[LEMMA_1[0]].evaluated for result in (one, two)] == [1, 2]


def test_the_kinds_add_up_in_the_result_the_json_and_the_summary(cli, tmp_path):
    (tmp_path / "g.txt").write_text("0 1\n1 2\n2 0\n2 3\n3 4\n")
    code, out, err = cli("solve g.txt --check --json")
    record = json.loads(out)
    kinds, checks = record["coverage"]["kinds"], record["checks"]
    for kind, totals in kinds.items():
        own = [checks[name]["evaluated"] for name in CLAIMS if CLAIMS[name].kind == kind]
        assert (totals["claims"], totals["evaluated"]) == (len(own), sum(own))
    idle = sorted(n for n in CLAIMS if CLAIMS[n].kind == PAPER and not checks[n]["evaluated"])
    assert (code, record["coverage"]["unexercised"]) == (0, idle)
    assert f"statements of the paper: {kinds[PAPER]['exercised']} of " in err
    assert f"never exercised: {', '.join(idle)}\n" in err
    assert json.loads(cli("solve g.txt --json")[1])["coverage"] is None


def test_the_budget_decides_what_is_skipped():
    case = random_case(1, most_vertices=400)
    tight, usual, loose = (
        mvmatch.maximum_matching(case.graph(), check=True, budget=budget) for budget in (1e-5, 1, 2)
    )
    assert tight.checks["minlevels_are_assigned"].skipped > 0
    for name in "path_is_augmenting", "anchor_is_erased", "work_is_counted":
        assert tight.checks[name].skipped == 0 < tight.checks[name].evaluated
    assert skipped(usual) == skipped(loose) == {}
    assert mvmatch.maximum_matching([(0, 1)], check=True, budget=float("inf")).size == 1


@pytest.mark.parametrize("budget", [0, -1, float("nan"), "2", None, True])
def test_a_bad_budget(budget):
    with pytest.raises(mvmatch.InputError, match="budget must be a positive number"):
        mvmatch.maximum_matching([(0, 1)], check=True, budget=budget)


def test_the_command_names_the_flag_when_it_skips(cli, tmp_path):
    (tmp_path / "g.txt").write_text("0 1\n1 2\n2 0\n2 3\n3 4\n")
    assert "a larger --budget" in cli("solve g.txt --check --budget 1e-9")[2]
    assert "--budget" not in cli("solve g.txt --check")[2]


def test_past_every_budget_the_structural_claims_still_bite():
    case = random_case(1, most_vertices=3_000)
    with (
        faulty_solver("ddfs", " and is_live(search, neighbour)", ""),
        pytest.raises(mvmatch.ContractError, match="predecessor_is_live") as caught,
    ):
        mvmatch.maximum_matching(case.graph(), case.matched, False, check=True, budget=1e-9)
    assert "from_edges(error.edges" in str(caught.value)
    assert len(caught.value.edges) == len(case.edges)


def as_if_large(case, warm_start=False, capacity=WORD_BITS, set_merging=DEFAULT):
    """A checked run in which no path is listed, and a claim looks only at what its step touched."""
    with (
        mock.patch("mvmatch._contracts.account.SMALL_PHASE", 0),
        mock.patch("mvmatch._fast.warm_start.claims.greedy.SMALL_PHASE", 0),
    ):
        checking = Checking(budgets=Budgets(paths=0, matchings=0))
        return run(
            case.graph(), case.mate(), warm_start, "checked", capacity, set_merging, checking
        )


@pytest.mark.parametrize("fault", FAULTS.values(), ids=FAULTS)
def test_the_forms_for_large_graphs_catch_each_fault_too(fault):
    start = (
        Case.parse(fault["graph"]),
        fault.get("warm_start", False),
        fault.get("capacity", WORD_BITS),
        fault.get("set_merging", DEFAULT),
    )
    assert skipped(as_if_large(*start)) == {}
    with planted(fault), pytest.raises(mvmatch.ContractError):
        as_if_large(*start)


@pytest.mark.parametrize("seeds", [range(20), pytest.param(range(20, 500), marks=pytest.mark.slow)])
def test_and_raise_no_false_alarm(seeds):
    for seed in seeds:
        for warm_start in False, True:
            merging = SET_MERGINGS[seed // 2 % 2]
            assert skipped(as_if_large(random_case(seed, 120), warm_start, 3, merging)) == {}
