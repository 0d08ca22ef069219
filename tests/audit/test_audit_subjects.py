"""What researchers bring to an audit: conjectures, and other solvers."""

import sys
from itertools import combinations

import networkx as nx
import pytest

import mvmatch
import mvspec
from mvspec import claims
from tests.cases import Case


def test_a_conjecture_ranges_over_each_of_its_parameters():
    report = mvmatch.audit([nx.cycle_graph(5)], conjecture=lambda vertex, edge, other=0: True)
    assert report.claims == {"<lambda>": (25, 0, 0)}


def test_the_smallest_counterexample_is_called_so_only_after_a_whole_search():
    def konig(graph):
        covers = combinations(graph.vertices, mvspec.maximum_matching_size(graph))
        return any(all(ends & set(cover) for ends in graph.edges) for cover in covers)

    whole = mvmatch.audit(max_vertices=4, conjecture=konig)
    drawn = mvmatch.audit(examples=5, conjecture=lambda graph: len(graph.edges) < 3)
    assert whole.counterexample.edges == [(0, 1), (0, 2), (1, 2)]
    assert "no counterexample has fewer vertices" in str(whole)
    assert "no counterexample has fewer vertices" not in str(drawn)


def test_lemma_1_holds_at_every_stage():
    def lemma(stage, vertex):
        return claims.lemma_1_i(stage, vertex) and claims.lemma_1_ii(stage, vertex)

    report = mvmatch.audit(max_vertices=5, examples=20, conjecture=lemma)
    assert report.counterexample is None
    assert report.claims["lemma"].evaluated > 3000


def test_the_stages_have_both_orders_and_stop_at_l_m():
    state = Case.parse("0-1=2-3=4-8=7-2 0-5=6-9=10-4").spec()
    assert {stage.bud.get(7) for stage in mvspec.stages(state)} == {None, 0, 2}
    with pytest.raises(mvspec.BudgetExceededError):
        mvspec.stages(state, 2)
    short = Case.parse("0-1=2-3=4-2 5-6=7-8").spec()
    assert [stage.bud for stage in mvspec.stages(short)] == [{}]


def test_what_the_spec_cannot_afford_is_skipped_and_not_held():
    report = mvmatch.audit(
        [nx.complete_graph(9)], conjecture=lambda graph: mvspec.matchings(graph, 9)
    )
    assert report.claims == {"<lambda>": (0, 1, 0)}


@pytest.mark.parametrize(
    ("conjecture", "cause"),
    [
        (lambda state: None, "returned None"),
        (lambda vertex: 1 / vertex, r"raised ZeroDivisionError.*on the graph 0; vertex: 0"),
        (lambda g: True, r"must take some of \(graph, state"),
        (lambda: True, "must take some of"),
        ("text", "must be a function"),
    ],
)
def test_a_broken_conjecture_is_bad_input_and_not_refuted(conjecture, cause):
    with pytest.raises(mvmatch.InputError, match=cause):
        mvmatch.audit(max_vertices=2, conjecture=conjecture)


@pytest.mark.parametrize("trouble", [KeyboardInterrupt, ZeroDivisionError])
def test_trouble_while_shrinking_does_not_lose_the_counterexample(trouble):
    def conjecture(graph):
        if len(graph.vertices) < 4:
            raise trouble
        return False

    assert mvmatch.audit([nx.path_graph(9)], conjecture=conjecture).counterexample.vertices == 4


def by_networkx(_, edges):
    return nx.max_weight_matching(nx.Graph(edges), maxcardinality=True)


def test_a_right_solver_passes_as_pairs_and_as_mates():
    def as_mates(count, edges):
        return {u: v for pair in by_networkx(count, edges) for u, v in (pair, pair[::-1])}

    for solver in by_networkx, as_mates:
        report = mvmatch.audit(max_vertices=4, examples=15, solver=solver)
        assert set(report.claims.values()) == {(83, 0, 0)}


@pytest.mark.parametrize(
    ("solver", "claim", "vertices"),
    [
        (lambda _, edges: nx.maximal_matching(nx.Graph(edges)), "size_meets_the_certificate", 4),
        (lambda _, edges: edges, "answer_is_matching", 3),
        (lambda count, _: [(0, 1)][: count // 2], "answer_is_matching", 2),
        (
            lambda _, edges: dict(edges[:1] + [(v, u) for u, v in edges[:2]]),
            "answer_is_matching",
            3,
        ),
        (lambda _, edges: [edges[0]], "solver_answers", 1),
        (lambda *_: 2, "solver_answers", 1),
        (lambda *_: sys.exit(0), "solver_answers", 1),
    ],
)
def test_a_wrong_solver_is_caught(solver, claim, vertices):
    report = mvmatch.audit(max_vertices=4, solver=solver)
    assert (report.counterexample.claim, report.counterexample.vertices) == (claim, vertices)
    by_spec, by_barrier = list(report.claims.values())[2:]
    assert by_spec == by_barrier


def program(source):
    return [sys.executable, "-S", "-c", source]


def test_a_command_reads_dimacs_and_prints_pairs():
    echo = "import sys; print('c a comment'); print(*sys.stdin.readlines()[1:2])"
    assert mvmatch.audit(max_vertices=3, solver=program(echo)).counterexample is None
    found = mvmatch.audit([[(0, 1), (2, 3)]], solver=program(echo)).counterexample
    assert "expected: 2 pairs\n  answer: [(0, 1)]" in found.message


@pytest.mark.parametrize(
    ("source", "cause"),
    [("raise SystemExit('oh')", "exit code 1, after 'oh'"), ("print('1 2 3')", "found '1 2 3'")],
)
def test_a_command_that_fails_is_a_finding(source, cause):
    assert cause in mvmatch.audit(max_vertices=1, solver=program(source)).counterexample.message


@pytest.mark.parametrize(
    ("solver", "cause"),
    [
        ("no-such-solver-anywhere", "cannot run no-such-solver"),
        ("", "empty"),
        ("'", "no command"),
        (7, "no command"),
        (lambda edges: [], r"must take \(vertex_count, edges\)"),
        (program("import time; time.sleep(60)"), "gave no answer in 0.1 s"),
    ],
)
def test_a_solver_that_cannot_be_tested_is_bad_input(solver, cause, monkeypatch):
    monkeypatch.setattr("mvmatch._tools.audit.solvers.PATIENCE", 0.1)
    with pytest.raises(mvmatch.InputError, match=cause):
        mvmatch.audit(max_vertices=1, solver=solver)
