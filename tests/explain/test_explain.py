"""The trace tells what the core did, and agrees with the spec."""

import inspect
from collections import Counter

import networkx as nx
import pytest

import mvmatch
import mvspec
from mvmatch._audit import cold_starts, sources
from mvmatch._claims.ledger import Budgets
from mvmatch._explain import recorder
from mvmatch._explain.story import NARRATORS
from mvmatch._state import WORD_BITS
from tests.cases import Case, solve
from tests.probes import FAULTS, planted, solver_functions, watch
from tests.processes import ROOT

EXAMPLES = ROOT / "impl" / "docs" / "examples"


def example(name):
    initial = mvmatch.read_graph(EXAMPLES / f"{name}.initial.txt", header=False).edges()
    return mvmatch.explain(EXAMPLES / f"{name}.txt", initial)


def moments(trace):
    """Each step, with its whole scene."""
    scene = {}
    for step in trace["steps"]:
        scene = scene | step["changes"]
        yield step, scene


def test_each_narrator_has_a_function_of_the_core():
    arguments = {function.name: function.args.args for function in solver_functions()}
    for name, narrator in recorder.NARRATORS.items():
        assert arguments[name][0].arg == "search"
        inspect.signature(narrator).bind("story", *arguments[name])


def misled(seed):
    return Case(*cold_starts.misleading(72, seed))


def test_every_narrator_speaks_and_every_verdict_is_at_some_step():
    spoken = set()
    graphs = "2-5-3-0=1-4", "2-7-0=9-1=13-4 3-5-10-8=11-12=6-3-8-12", "2-1-3-5 0-4-6-0"
    cases = list(map(Case.parse, [*graphs, FAULTS["merge pops one bud too few"]["graph"]]))
    folded = next(c for c in map(misled, range(300)) if watch(c, True, unfold=lambda *_: True))
    for case in *cases, folded:
        for warm_start in (True,) if case is folded else (False, True):
            start = case.graph(), case.matched
            explanation = mvmatch.explain(*start, warm_start=warm_start)
            steps = explanation.trace["steps"]
            assert explanation._trace._fault() is None
            spoken |= {step["function"] for step in steps}
            result = solve(case, "checked", warm_start=warm_start)
            for index, kind in enumerate(["held", "skipped"]):
                counted = sum((Counter(step[kind]) for step in steps), Counter())
                assert counted == {n: own[index] for n, own in result.checks.items() if own[index]}
    silent = {"add_prop", "file_bridge"}
    assert set(NARRATORS) - spoken == silent


def test_the_scenes_agree_with_the_spec_and_the_result():
    for unit in sources.structured(20, 1):
        case = unit.cases()[0]
        state, trace = case.spec(Budgets()), mvmatch.explain(case.graph, case.matched()).trace
        first = [
            scene
            for step, scene in moments(trace)
            if step["phase"] == 1 and not scene["components"]
        ][-1]
        assert first["props"]
        for lower, upper in first["props"]:
            assert lower in mvspec.predecessors(state, upper)
        assert all(edge in first["props"] for edge in first["forest"])
        for *ends, tenacity in first["bridges"]:
            assert frozenset(ends) in mvspec.bridges_of_tenacity(state, tenacity)
        for name in "evenlevel", "oddlevel":
            for vertex, level in enumerate(first[name]):
                assert level in (None, getattr(mvspec, name)(state, vertex))
        for petal in first["petals"]:
            assert len({mvspec.tenacity(state, v) for v in petal["members"]}) == 1
        *_, (_, last) = moments(trace)
        result = mvmatch.maximum_matching(case.graph, case.matched(), warm_start=False)
        assert (list(map(tuple, last["matching"])), last["barrier"]) == (
            result.pairs,
            result.barrier,
        )


def test_the_shipped_examples_show_what_they_promise():
    def petals(name):
        trace = example(name).trace
        found = max((scene["petals"] for _, scene in moments(trace)), key=len)
        return [(trace["labels"][p["bud"]], len(p["members"]), p["is_on_stack"]) for p in found]

    assert petals("nested") == [("c", 2, False), ("a", 6, False)]
    assert ("c", 6, True) in petals("stack")
    assert example("erratum").trace["steps"][-1]["violation"] is None
    with planted(FAULTS["printed index B̂[ε-1]"]):
        last = example("erratum").trace["steps"][-1]
    assert last["text"] == "The prop 1\N{EN DASH}7 from u is rejected, as entering A above α."
    assert last["violation"]["claim"] == "rejected_prop_is_visited"


@pytest.mark.parametrize("fault", FAULTS.values(), ids=FAULTS)
def test_each_fault_shows_at_the_last_step_and_no_earlier(fault):
    case = Case.parse(fault["graph"])
    start = case.vertices, case.graph().edges(), case.matched.tolist()
    way = fault.get("warm_start", False), "incremental-tree", fault.get("capacity", WORD_BITS)
    found = mvmatch.Counterexample("contracts", fault["claim"], None, "", *start, *way)
    with planted(fault):
        explanation = mvmatch.explain(found)
    *before, last = explanation.trace["steps"]
    assert (last["violation"]["claim"], explanation.trace["note"]) == (fault["claim"], None)
    assert not any(step["violation"] for step in before)
    assert explanation._trace._fault() is None


def test_a_page_is_the_same_from_its_saved_trace(tmp_path):
    explanation = mvmatch.explain(nx.grid_2d_graph(2, 3))
    explanation.save(tmp_path / "t.json")
    mvmatch.explain(tmp_path / "t.json").save(tmp_path / "t.html")
    assert (tmp_path / "t.html").read_text(encoding="utf-8") == explanation.html


def test_the_limits():
    assert len(mvmatch.explain(nx.empty_graph(100)).trace["labels"]) == 100
    with pytest.raises(mvmatch.InputError, match="406 edges is too large to draw"):
        mvmatch.explain(nx.complete_graph(29))
