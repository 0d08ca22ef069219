"""`mvmatch.audit`: its sources, its counts, and that it finds and shrinks what is planted."""

import shutil
import subprocess
from collections import Counter

import joblib
import networkx as nx
import pytest

import mvmatch
from mvmatch._contracts.contract import CLAIMS
from mvmatch._tools.audit import sources, strategies
from mvmatch._tools.audit.cases import Case
from mvmatch._tools.audit.shrinking import shrink
from mvmatch._tools.audit.small_graphs import one_vertex_more, small_graphs
from tests import cases
from tests.probes import FAULTS, faulty_solver, planted
from tests.processes import python


def test_the_small_graphs_and_their_matchings_are_as_many_as_known():
    assert Counter(case.vertices for case in small_graphs(7)) == dict(
        enumerate([1, 2, 4, 11, 34, 156, 1044], 1)
    )
    report = mvmatch.audit(max_vertices=5, conjecture=lambda state: True)
    assert report.sources == {"exhaustive": (52, 409)}


@pytest.mark.parametrize(
    ("vertices", "more"), [(5, 156), pytest.param(7, 12346, marks=pytest.mark.slow)]
)
def test_one_vertex_more_gives_each_graph_once(vertices, more):
    atlas = [graph for graph in nx.graph_atlas_g() if len(graph) == vertices]
    assert sum(1 for _ in one_vertex_more(atlas)) == more


def test_the_counts_are_those_of_checked_solves():
    graph = nx.petersen_graph()
    report = mvmatch.audit([graph])
    case = cases.Case.of(10, list(graph.edges), [])
    ways = (2, False, "eager-tree"), (2,), (64, False, "union-find"), (64, True)
    checks = [cases.solve(case, "checked", *way).checks for way in ways]
    for name in CLAIMS:
        assert report.claims[name] == (*map(sum, zip(*(c[name] for c in checks), strict=True)), 0)
    assert (report.runs, report.claims["certificate_verifies"]) == (4, (4, 0, 0))
    assert report.counterexample is None


def total(reports):
    rows = zip(*(report.claims.values() for report in reports), strict=True)
    return [tuple(map(sum, zip(*row, strict=True))) for row in rows]


def test_shards_add_up_to_the_whole_with_violations_too():
    options = {"max_vertices": 4, "examples": 2, "seed": 5}
    with planted(FAULTS["prop into α rejected"]):
        whole = mvmatch.audit(**options)
        parts = [mvmatch.audit(**options, shard=(index, 3)) for index in (1, 2, 3)]
    assert total(parts) == total([whole])
    assert all(0 < part.runs < whole.runs for part in parts)
    assert whole.failed_runs == whole.claims["rejected_prop_is_visited"].violated > 0
    for origin, searched in whole.sources.items():
        shares = [part.sources.get(origin, (0, 0)) for part in parts]
        assert tuple(map(sum, zip(*shares, strict=True))) == searched


@pytest.mark.slow
def test_the_report_depends_on_neither_the_jobs_nor_the_backend():
    options = {"max_vertices": 4, "examples": 35, "conjecture": lambda bridge: min(bridge) < 9}
    alone = mvmatch.audit(**options)
    assert alone.counterexample.vertices == 11
    assert mvmatch.audit(**options, jobs=2) == alone
    with joblib.parallel_config(backend="threading", n_jobs=3):
        assert mvmatch.audit(**options) == alone
    assert mvmatch.audit(**options, seed=1).claims != alone.claims


def test_the_draws_do_not_depend_on_the_process():
    script = "from mvmatch._tools.audit.sources import structured as s\n"
    script += "for unit in s(35, 3): print(*unit.cases(), sep='\\n')"
    here = [str(case) for unit in sources.structured(35, 3) for case in unit.cases()]
    assert python("-c", script, PYTHONHASHSEED=7).stdout.splitlines() == here
    assert len(set(here)) > 30


def test_a_run_for_a_time_is_the_run_for_its_count():
    options = {"conjecture": lambda vertex: True}
    timed = mvmatch.audit(seconds=0.01, **options)
    assert timed.runs > 0
    assert mvmatch.audit(examples=timed.runs, **options) == timed


def test_fail_fast_says_that_it_stopped():
    with planted(FAULTS["prop filed as a bridge"]):
        report = mvmatch.audit(fail_fast=True)
    assert (report.is_complete, report.counterexample.vertices) == (False, 3)
    assert "stopped before its end" in str(report)


@pytest.mark.slow
def test_the_printed_index_is_found_and_shrunk_to_the_fewest_vertices(tmp_path):
    with planted(FAULTS["printed index B̂[ε-1]"]):
        found = mvmatch.audit(examples=15, fail_fast=True).counterexample
        assert (found.claim, found.step) == ("rejected_prop_is_visited", "is_above_alpha")
        assert found.vertices == 8  # The fewest there can be: see proofs_notes/errata.md.
        assert mvmatch.audit(found.save(tmp_path / "c.json")).counterexample == found
    assert mvmatch.audit(found).counterexample is None


def test_the_structured_graphs_make_alpha_catch_up():
    drawn = strategies.sample(strategies.anchors_entered_below_alpha(), "0", 60)
    with planted(FAULTS["α does not catch up"]):
        pages = (mvmatch.explain(case.graph, case.matched()) for case in drawn)
        last_steps = (page.trace["steps"][-1] for page in pages)
        violation = next(filter(None, (step.get("violation") for step in last_steps)))
    assert violation["claim"] == "alpha_catches_up"


@pytest.mark.parametrize(
    ("module", "old", "new", "cause"),
    [
        ("anchor", "opened += 1", "opened += 0", "EndlessRunError: a phase runs over"),
        ("phases", "has_augmented(phases[-1])", "True", "fails"),
        ("erasure", "path[position]", "path[position + 99]", "in erase_path\n  IndexError"),
        ("containers", "link.next = rest", "link.next = search.progress.links", "in a cycle"),
    ],
)
def test_a_core_that_crashes_or_never_ends_is_a_finding(module, old, new, cause):
    with faulty_solver(module, old, new):
        found = mvmatch.audit(max_vertices=5, fail_fast=True).counterexample
        assert mvmatch.explain(found).trace["steps"][-1]["violation"]["message"] == found.message
    assert cause in found.message


def test_shrinking_cuts_a_long_odd_cycle_out_of_a_large_graph():
    graph = nx.disjoint_union(nx.grid_2d_graph(12, 12), nx.cycle_graph(31))
    graph.add_edge(0, 150)
    small = shrink(
        Case.of(len(graph), graph.edges), lambda c: not nx.is_bipartite(nx.Graph(c.graph.edges()))
    )
    assert small.size == (3, 3)


def test_a_case_prints_as_walks_that_parse_back():
    for unit in sources.structured(20, 0):
        for case in unit.cases():
            parsed = cases.Case.parse(str(case))
            assert parsed.graph().edges() == case.graph.edges()
            assert sorted(map(sorted, parsed.matched.tolist())) == list(map(list, case.matched()))


def test_every_matching_of_a_given_graph():
    report = mvmatch.audit([nx.complete_graph(6)], every_matching=True, conjecture=lambda state: 1)
    assert report.sources == {"given": (1, 76)}


def test_compiled_runs_in_used_space_answer_as_in_new_space():
    from mvmatch._fast.compilation.compiled import solve_compiled

    for seed in range(150):
        case = cases.random_case(seed % 5, 300 if seed % 50 == 1 else 12).shuffled(seed)
        result = cases.solve(case, "plain", warm_start=seed % 2 == 0)
        _, mate, part = solve_compiled(
            case.graph(), case.mate(), seed % 2 == 0, 64, "incremental-tree"
        )
        assert (mate.tolist(), part.tolist()) == (
            result._mate.tolist(),
            result._zone.tolist(),
        )


def test_a_wrong_compiled_answer_is_a_finding(monkeypatch):
    def nothing_matched(graph, mate, *_):
        return None, mate, 0 * mate

    assert mvmatch.audit(max_vertices=4, compiled=True).claims["certificate_verifies"] == (
        136,
        0,
        0,
    )
    monkeypatch.setattr("mvmatch._fast.compilation.compiled.solve_compiled", nothing_matched)
    found = mvmatch.audit([nx.path_graph(6)], compiled=True).counterexample
    assert (found.subject, found.claim, found.edges) == (
        "compiled",
        "certificate_verifies",
        [(0, 1)],
    )


@pytest.mark.slow
def test_all_graphs_of_eight_vertices_from_geng():
    geng = shutil.which("geng") or shutil.which("nauty-geng")
    if geng is None:
        pytest.skip("nauty's geng is not installed")
    graphs = subprocess.run([geng, "-q", "8"], capture_output=True, text=True, check=True).stdout
    run = python("-m", "mvmatch", "audit", "-", "--compiled", stdin=graphs)
    assert "12,346 graphs" in run.stdout
    assert run.stdout.endswith("no counterexample in 24,692 runs\n")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"graphs": nx.path_graph(3)}, "a list of graphs"),
        ({"graphs": [(0, 1)]}, "item 0 of the graphs"),
        ({"graphs": []}, "empty"),
        ({"graphs": [nx.complete_graph(12)], "every_matching": True}, "over 50,000 matchings"),
        ({"every_matching": True}, "for a file of graphs"),
        ({"max_vertices": 9}, "geng"),
        ({"examples": 2.5}, "examples"),
        ({"seconds": float("nan")}, "seconds"),
        ({"seed": "x"}, "seed"),
        ({"jobs": 0}, "jobs"),
        ({"shard": (0, 2)}, "from 1 to N"),
        ({"compiled": True, "solver": "cat"}, "one of"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(mvmatch.InputError, match=cause):
        mvmatch.audit(**options)
