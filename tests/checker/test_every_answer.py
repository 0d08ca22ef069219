"""Whatever goes wrong in the solver, each way to call it gives a maximum matching or an error."""

import pickle
from contextlib import ExitStack
from pathlib import Path
from unittest import mock

import networkx
import numpy as np
import pytest

import mvmatch
from mvmatch._checker import proved
from mvmatch._checker.witness import IN_BARRIER, OTHER
from mvmatch._errors import RECIPE
from mvmatch._fast.compilation import compiled
from mvmatch._fast.solvers import interpreted
from mvmatch._paper.s0_state import NONE
from tests.probes import faulty_solver

PATH = [(0, 1), (1, 2), (2, 3)]
OURS = "This is a fault in mvmatch, not in your input"


@pytest.fixture
def gives_up():
    paper = faulty_solver("assignment", "run_min(search)\n", "return False\n")
    with paper, faulty_solver("extension", "review_roots(search, warm)\n", "return\n"):
        yield


def leaving(mate=None, zone=None):
    """A context in which each solve, interpreted or compiled, ends by leaving these."""

    def spoiled(solver):
        def solve(search, *flags):
            report = solver(search, *flags)
            search.mate[:] = search.mate if mate is None else mate
            search.zone[:] = search.zone if zone is None else zone
            return report

        return solve

    def solve_compiled(*arguments):
        report, *left = compiled.solve_compiled(*arguments)
        for array, values in zip(left, (mate, zone), strict=True):
            array[:] = array if values is None else values
        return report, *left

    def plain(set_merging, warm_start, *_):
        return spoiled(interpreted(set_merging, warm_start, False))

    stack = ExitStack()
    stack.enter_context(mock.patch("mvmatch._api.solving.interpreted", plain))
    stack.enter_context(mock.patch("mvmatch._api.solving.impatient_solver", plain))
    stack.enter_context(mock.patch("mvmatch._api.solving.solve_compiled", solve_compiled))
    return stack


@pytest.mark.usefixtures("gives_up")
def test_the_refusal_owns_the_fault_and_its_recipe_repeats_it():
    with pytest.raises(mvmatch.VerificationError, match=OURS) as caught:
        mvmatch.maximum_matching([("a", "b"), ("b", "c"), ("c", "d")], [("b", "c")], False)
    report, recipe = str(caught.value).split(RECIPE)
    assert "the matching's size is 1, but the barrier allows 2" in report
    with pytest.raises(mvmatch.VerificationError) as again:
        exec(recipe.replace("\n  ", "\n"), {"mvmatch": mvmatch})
    assert str(again.value) == str(caught.value)


@pytest.mark.usefixtures("gives_up")
def test_a_large_graph_is_not_spelled_out():
    with pytest.raises(mvmatch.VerificationError, match="repeat the same call") as caught:
        mvmatch.maximum_matching([(v, v + 1) for v in range(999)], warm_start=False)
    assert len(str(caught.value)) < 400


@pytest.mark.usefixtures("gives_up")
@pytest.mark.parametrize("flags", ["", "--json", "--csv", "-o kept.txt"])
def test_the_command_exits_with_1_and_writes_nothing(cli, flags):
    Path("g.txt").write_text("0 1\n1 2\n2 3\n")
    Path("kept.txt").write_text("as it was")
    code, out, err = cli(f"solve g.txt --no-warm-start {flags}")
    assert (code, out, Path("kept.txt").read_text()) == (1, "", "as it was")
    assert OURS in err


@pytest.mark.parametrize(
    "function", [networkx.max_weight_matching, networkx.bipartite.hopcroft_karp_matching]
)
def test_the_networkx_backend_raises(function):
    with leaving([NONE] * 4), pytest.raises(mvmatch.VerificationError, match=OURS):
        function(networkx.Graph(PATH), backend="mvmatch")


@pytest.mark.parametrize("is_compiled", [False, True])
@pytest.mark.parametrize(
    ("mate", "zone", "fault"),
    [
        ([NONE, 2, 1, NONE], None, "size is 1, but the barrier allows 2"),
        ([NONE, 2, 1, NONE], [OTHER, IN_BARRIER, OTHER, OTHER], "size is 1, but"),
        ([NONE, 2, 1, NONE], [-7, 99, 2**31 - 1, 0], "size is 1, but"),
        ([3, 2, 1, 0], None, "no matching"),
        ([1, 0, 1, 2], None, "no matching"),
        ([0, 1, 2, 3], None, "no matching"),
        ([1, 0, 3, NONE], None, "no matching"),
        ([1, 0, -1, -2], None, "no matching"),
        ([NONE, 2**30, -(2**31), NONE], [IN_BARRIER] * 4, "no matching"),
    ],
)
def test_what_a_solver_leaves_is_refused_if_wrong(mate, zone, fault, is_compiled):
    with leaving(mate, zone), pytest.raises(mvmatch.VerificationError, match=fault):
        mvmatch.maximum_matching(PATH, compiled=is_compiled)


def test_a_checked_solve_passes_the_checker_too():
    with (
        mock.patch.object(proved, "count_pairs", return_value=-1),
        pytest.raises(mvmatch.VerificationError, match=OURS),
    ):
        mvmatch.maximum_matching(PATH, check=True)


@pytest.mark.parametrize("read", [lambda r: r.barrier, lambda r: r.gallai_edmonds()])
def test_a_barrier_that_the_matching_did_not_need_is_checked_before_it_is_shown(read):
    with leaving(zone=[IN_BARRIER] * 4):
        result = mvmatch.maximum_matching(PATH, warm_start=False)
    assert result.pairs == [(0, 1), (2, 3)]
    for _ in range(2):
        with pytest.raises(mvmatch.VerificationError, match="barrier allows 4"):
            read(result)


def test_a_result_whose_barrier_is_still_unchecked_can_be_pickled():
    result = mvmatch.maximum_matching(PATH[:2], warm_start=False)
    assert result._vouch_for_barrier is not None
    assert pickle.loads(pickle.dumps(result)).barrier == [1]


class Counted(list):
    reads = 0

    def __getitem__(self, index):
        Counted.reads += 1
        return super().__getitem__(index)


@pytest.mark.parametrize("side", [64, 65])
def test_with_at_most_one_free_vertex_no_edge_is_scanned(side):
    def counting(checker, function, start, neighbours, *others):
        return function(start.data, Counted(neighbours.tolist()), *[a.data for a in others])

    graph, Counted.reads = networkx.complete_bipartite_graph(64, side), 0
    with mock.patch("mvmatch._api.checking.Checker._call", counting):
        assert mvmatch.maximum_matching(graph, compiled=False).size == 64
    assert 128 <= Counted.reads <= 128 * 2 * np.ceil(np.log2(side + 1)) < len(graph.edges)
