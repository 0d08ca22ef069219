"""No gap between proofs and contracts: what a theorem is given is checked, and is true in use."""

import ast
import inspect
import re
import sys
from collections import Counter

import pytest

from mvmatch._contracts.contract import CLAIMS
from mvmatch._fast.solvers import DEFAULT, SET_MERGINGS, link
from mvmatch._paper.s0_state import WORD_BITS
from tests.cases import Case, random_case, solve
from tests.probes import FAULTS, FUNCTIONS, MODULES, planted, tuned, watch
from tests.prover.formulas import Logic
from tests.prover.ghosts import ghosts
from tests.prover.theorems import entries, is_proved, preconditions, proved

ENTRIES = """
height top push push_if pop cut_back  find_head top_at unite
add_leaf merge_up find_top is_grown clear_tree  find
is_in_last extend_anchor merge_on_anchor delete_dead_end clear_anchor  erase_path flip_path
run_ddfs run_anchored_ddfs
"""


def test_these_are_the_functions_that_unproved_code_enters():
    assert sorted(entries()) == sorted(ENTRIES.split())


@pytest.mark.parametrize("function", ENTRIES.split())
def test_each_open_precondition_names_claims_that_contracts_check(function):
    for claims, formula in preconditions(function):
        assert claims, formula
        assert all(CLAIMS[name].steps for name in claims)


def test_what_a_proof_shows_is_a_claim_on_that_function():
    shown = [(name, claim) for name, one in proved().items() for claim in one.notes.shown]
    assert shown
    assert [(name, claim) for name, claim in shown if name not in CLAIMS[claim].steps] == []


def test_only_proved_functions_write_what_the_proofs_keep_sound():
    """So the tree, the sets and the anchor's layout need only be checked where they start."""
    found = set()
    for function in unproved_functions():
        for node in ast.walk(function):
            match node:
                case ast.Call(ast.Name("push" | "push_if" | "pop" | "cut_back"), [target, *_]):
                    pass
                case ast.Assign(_, ast.Attribute() | ast.Subscript() as target) if re.search(
                    r"\.(node|microset|members|position|vertices|buds|entries)\b",
                    ast.unparse(target),
                ):
                    pass  # Another name for a part of them.
                case ast.Attribute(ctx=ast.Store()) | ast.Subscript(ctx=ast.Store()):
                    target = node
                case _:
                    continue
            if re.search(r"\b(tree|sets|anchor)\.", text := ast.unparse(target)):
                found.add((function.name, text.partition("[")[0]))
    assert found == {
        ("clear_sets", "search.sets.node"),  # petals_start_afresh
        ("clear_sets", "search.sets.usage.work"),
        ("advance", "anchor.props"),  # lists_belong_to_anchor
        ("advance", "anchor.bridges"),
    }


def unproved_functions():
    for module in MODULES.values():
        nodes = ast.parse(inspect.getsource(module)).body
        functions = (node for node in nodes if isinstance(node, ast.FunctionDef))
        yield from (one for one in functions if not is_proved(module, one.name))


def evaluate_preconditions(
    case, counts, capacity=WORD_BITS, warm_start=False, set_merging="eager-tree"
):
    """Raises at the first that fails, as it is written in the proof, at a call by unproved code."""
    sizes, linked = (case.vertices, 3 * len(case.edges) + case.vertices), set()
    link(set_merging, warm_start, lambda function: linked.add(function.__name__))
    # A stand-in for `find` keeps the sets in its own way, of which the proofs do not speak.
    has_own_find = set_merging == "eager-tree" and not warm_start
    watched = linked.intersection(entries()) - (set() if has_own_find else {"find"})

    def observer(name):
        logic, signature = LOGICS[proved()[name].file], inspect.signature(FUNCTIONS[name])

        def observe(*values):
            caller = inspect.currentframe().f_back.f_back
            if is_proved(sys.modules[caller.f_globals["__name__"]], caller.f_code.co_name):
                return
            arguments = signature.bind(*values).arguments
            arguments |= ghosts(name, arguments)
            if "g" in arguments:
                arguments["finds_stars"] = logic.named("has_stars") if has_own_find else TAKEN
            for _, formula in preconditions(name):
                counts[name] += 1
                is_true = logic.holds(formula, arguments, *sizes)
                assert is_true, f"{name} requires {formula}"

        return observe

    watch(case, warm_start, set_merging, capacity, **{name: observer(name) for name in watched})


TAKEN = lambda _: lambda _: lambda _: lambda _: True  # noqa: E731
LOGICS = {one.file: Logic(one.proof) for one in proved().values()}


@pytest.mark.slow
def test_the_preconditions_hold_as_written_in_real_runs():
    counts, graphs = Counter(), {fault["graph"]: fault for fault in FAULTS.values()}
    for case, fault in ((Case.parse(graph), fault) for graph, fault in graphs.items()):
        if case.vertices <= 20:
            options = fault.get("warm_start", False), fault.get("set_merging", DEFAULT)
            evaluate_preconditions(case, counts, fault.get("capacity", 4), *options)
    nested = Case.parse(FAULTS["bud for bud*"]["graph"])
    for set_merging in SET_MERGINGS:
        evaluate_preconditions(nested, counts, 2, set_merging=set_merging)
    for seed in range(100):
        evaluate_preconditions(random_case(seed, 16), counts, 2, set_merging=SET_MERGINGS[seed % 3])
    assert counts.keys() == set(entries())


# A triangle that an extended phase settles, beside a graph that needs two more phases.
AFTER_SETTLING = "5-3=7-2=1-0-3-2-4-3 4-7 2-6 8-9=10-8"


def test_they_hold_in_a_phase_of_the_paper_after_a_petal_was_settled():
    counts = Counter()
    with tuned("solver", EXTENDED_PHASES=1), tuned("extension", FIRST_REVIEW=0):
        evaluate_preconditions(Case.parse(AFTER_SETTLING), counts, 2, warm_start=True)
        solve(Case.parse(AFTER_SETTLING), "checked", 2, warm_start=True)
    assert counts["extend_anchor"]


@pytest.mark.parametrize(
    ("name", "broken"),
    [
        ("last DDFS is not undone", "(?s)run_anchored_ddfs requires .*is_at_rest"),
        ("extended phase does not erase", "(?s)run_ddfs requires .*has_layers"),
        ("nested petals stay off the anchor", "(?s)run_anchored_ddfs requires .*is_anchor"),
        ("no prop makes a dead end", "(?s)delete_dead_end requires .*lists_none_of_last"),
        ("recovery descends its own tree", "(?s)erase_path requires .*has_path"),
        ("mask lacks the grandparents", "(?s)requires .*(is_sound|is_packed|finds_stars)"),
    ],
)
def test_a_fault_elsewhere_breaks_a_precondition_as_written(name, broken):
    case, is_warm = Case.parse(FAULTS[name]["graph"]), FAULTS[name].get("warm_start", False)
    evaluate_preconditions(case, Counter(), warm_start=is_warm)
    with planted(FAULTS[name]), pytest.raises(AssertionError, match=broken):
        evaluate_preconditions(case, Counter(), warm_start=is_warm)
