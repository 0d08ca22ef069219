"""The contracts bite: each planted fault is caught by a named claim, where it goes wrong."""

import re

import pytest

import mvmatch
from tests.cases import Case, solve
from tests.probes import FAULTS, call_graph, faulty_function, planted


@pytest.mark.parametrize("fault", FAULTS.values(), ids=FAULTS)
def test_fault_is_caught(fault):
    case = Case.parse(fault["graph"])
    options = {key: fault[key] for key in ("capacity", "warm_start", "set_merging") if key in fault}
    size = solve(case, "checked", **options).size
    with planted(fault):
        with pytest.raises(mvmatch.ContractError) as caught:
            solve(case, "checked", **options)
        if fault.get("silent"):
            assert solve(case, "plain", **options).size == size
    assert (caught.value.claim, caught.value.step) == (fault["claim"], fault["step"])
    # In the faulty function itself, in its caller, or in what it hands the wrong value to.
    function, step, calls = faulty_function(fault), fault["step"], call_graph()
    below = calls[function].union(*(calls.get(callee, ()) for callee in calls[function]))
    # The costs are added up at the end of the phase.
    assert step in (function, "run_phase") or function in calls[step] or step in below


def test_a_violation_explains_itself_and_can_be_reproduced():
    fault = FAULTS["printed index B̂[ε-1]"]
    with planted(fault):
        with pytest.raises(mvmatch.ContractError) as caught:
            solve(Case.parse(fault["graph"]), "checked")
        report, recipe = re.split("To reproduce it.*", str(caught.value))
        with pytest.raises(mvmatch.ContractError, match=re.escape(report)):
            exec(recipe.replace("\n  ", "\n"), {"mvmatch": mvmatch})
    assert report.splitlines() == [
        "the claim rejected_prop_is_visited (§3.2.2) fails after is_above_alpha",
        "  A prop into A is rejected exactly if its bud* has been visited and is not α.",
        "  expected: False",
        "  actual:   True",
    ]
