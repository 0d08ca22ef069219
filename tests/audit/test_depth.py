"""Audits search where the difficulty is: sparse graphs, and what the default cases reach."""

import shutil
import subprocess
from collections import Counter
from itertools import permutations

import networkx as nx
import pytest

import mvmatch
import mvspec
from mvmatch._tools.audit import plan, sources
from mvmatch._tools.audit.cases import Case
from mvmatch._tools.audit.sparse_graphs import maximal_starts, sparse_graphs
from tests import cases
from tests.probes import watch


def test_the_sparse_graphs_are_as_many_as_known():
    """Trees, and connected graphs with one and with two cycles."""
    found = Counter(case.size for case in sparse_graphs(8))
    assert [[found[n, n + extra] for n in range(4, 9)] for extra in (-1, 0, 1)] == [
        [2, 3, 6, 11, 23],
        [2, 5, 13, 33, 89],
        [1, 5, 19, 67, 236],
    ]


def test_and_as_many_as_geng_makes():
    geng = shutil.which("geng") or shutil.which("nauty-geng")
    if geng is None:
        pytest.skip("nauty's geng is not installed")
    lines = subprocess.run([geng, "-qc", "7", "6:8"], capture_output=True, check=True).stdout
    assert sum(case.vertices == 7 for case in sparse_graphs(7)) == len(lines.split())


def test_the_maximal_matchings_are_one_of_each_orbit():
    for graph in nx.graph_atlas_g()[1:209:3]:
        spec = mvspec.Graph.of(graph.edges, graph)

        def renamed(edges, names):
            return frozenset(frozenset(names[end] for end in ends) for ends in edges)

        symmetries = [p for p in permutations(graph) if renamed(spec.edges, p) == spec.edges]
        maximal = [m for m in mvspec.matchings(spec) if not spec.without(set().union(*m)).edges]
        orbits = {frozenset(renamed(m, names) for names in symmetries) for m in maximal}
        starts = [case.matched() for case in maximal_starts(Case.of(len(graph), graph.edges))]
        assert len(starts) == len(orbits)
        assert {frozenset(renamed(m, names) for names in symmetries) for m in starts} == orbits


def test_the_sources_of_maximal_matchings(cli, tmp_path):
    report = mvmatch.audit(sparse=5)
    assert (report.sources, report.runs) == ({"sparse": (21, 40)}, 40)
    (tmp_path / "g.g6").write_bytes(nx.to_graph6_bytes(nx.cycle_graph(6), header=False))
    assert "given graphs: 1 graph, 2 cases" in cli("audit g.g6 --maximal-matchings --jobs 1")[1]
    with pytest.raises(mvmatch.InputError, match="too many"):
        mvmatch.audit([nx.complete_graph(50)], maximal_matchings=True)


def dishonest_stretches(state, path):
    """The vertices that a path reaches by more edges than their level of that parity."""
    levels = mvspec.evenlevel, mvspec.oddlevel
    return [vertex for index, vertex in enumerate(path) if index > levels[index % 2](state, vertex)]


def minlevel_paths_are_honest(state, vertex):
    return not any(dishonest_stretches(state, p) for p in mvspec.minlevel_paths(state, vertex))


def test_the_default_audit_refutes_breadth_first_honesty():
    assert not minlevel_paths_are_honest(
        cases.Case.parse("0-1=2-3=4-2 0-5=6-7=8-3 1-9=10").spec(), 9
    )
    found = mvmatch.audit(conjecture=minlevel_paths_are_honest, fail_fast=True).counterexample
    assert (found.claim, found.vertices <= 12) == ("minlevel_paths_are_honest", True)


@pytest.fixture(scope="module")
def default_cases():
    units = sources.structured(plan.DEFAULT_EXAMPLES, 0)
    return [cases.Case.of(c.vertices, c.unmatched(), c.matched()) for u in units for c in u.cases()]


def test_its_cases_have_dishonest_paths_of_several_depths(default_cases):
    depths = set()
    for state in (case.spec() for case in default_cases if case.vertices < 60):
        for vertex in mvspec.reached(state):
            for path in mvspec.minlevel_paths(state, vertex):
                # Each blossom that the path takes the long way through has a tenacity of its own.
                depths.add(
                    len({mvspec.tenacity(state, v) for v in dishonest_stretches(state, path)})
                )
    assert depths >= {0, 1, 2, 3}


def test_and_nested_petals_in_the_last_level(default_cases):
    def takes_a_merged_part(search):
        anchor = search.anchor
        buds = anchor.buds[search.ddfs.epsilon + 1 : anchor.buds[0] + 1]
        merged.setdefault(id(anchor), (anchor, set()))[1].add(search.ddfs.holder)
        return bool(merged[id(anchor)][1].intersection(buds)) or None

    merged = {}
    assert (
        sum(bool(watch(case, merge_on_anchor=takes_a_merged_part)) for case in default_cases) >= 5
    )


@pytest.mark.slow
def test_the_default_audit_exercises_every_claim():
    report = mvmatch.audit()
    assert (report.failed_runs, report.coverage["unexercised"]) == (0, [])
    assert [name for name, own in report.claims.items() if not own.evaluated] == []
    assert report.claims["split_keeps_sets"].evaluated > 100


def test_a_conjecture_ranges_over_due_bridges_anchors_and_late_stages():
    def count(conjecture, walks):
        case = cases.Case.parse(walks)
        found = mvmatch.audit([case.graph()], every_matching=True, conjecture=conjecture)
        return found.failed_runs, found.claims[conjecture.__name__].evaluated

    def forms_a_petal(stage, due_bridge):
        return mvspec.highest_bottleneck(stage, due_bridge) is not None

    def is_laid_out(stage, anchor):
        return mvspec.claims.anchor_is_laid_out(
            stage, anchor
        ) and mvspec.claims.anchor_is_path_of_props(stage, anchor)

    def ends_the_phase(late_stage):
        return not mvspec.due_bridges(late_stage)

    # A triangle has an augmenting path from no matching, and a petal from each of three.
    assert count(forms_a_petal, "0-1-2-0") == (1, 4)
    # Only the empty matching of one edge has an anchor: either end.
    assert count(is_laid_out, "0-1") == (0, 2)
    assert count(is_laid_out, "0-1-2-3-4-2 4-5-6-7")[0] == 0
    assert count(ends_the_phase, "0-1") == (0, 1)
    assert count(ends_the_phase, "0-1 2-3")[0] == 1
    with pytest.raises(mvmatch.InputError, match="one of stage and late_stage"):
        mvmatch.audit(conjecture=lambda anchor: True)


def test_lemma_1_holds_after_any_augmentations():
    def lemma_1(late_stage, vertex):
        holds = mvspec.claims.lemma_1_i, mvspec.claims.lemma_1_ii
        return all(claim(late_stage, vertex) for claim in holds)

    report = mvmatch.audit(sparse=7, conjecture=lemma_1)
    assert (report.failed_runs, report.claims["lemma_1"].evaluated > 1_000) == (0, True)
