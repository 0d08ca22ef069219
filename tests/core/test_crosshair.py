"""The contracts outside a solve: in a direct call, and searched by CrossHair.

CrossHair exits with 0 when it has analysed nothing, so each line of its report is read. Searches
are bounded by paths, and not by time.
"""

import inspect
import shutil

import icontract
import pytest

from mvmatch import ContractError
from mvmatch._fast.allocate import Lists, allocate_tree
from mvmatch._paper.s0_state import NONE
from mvmatch._paper.supporting.incremental_tree import add_leaf, find_top, merge_up
from tests.core import symbolic
from tests.processes import ROOT, python

CONFIRMED, UNREFUTED = "info: Confirmed over all paths.", "info: Not confirmed."
PLUGIN = "--extra_plugin", "tests/core/symbolic.py"
RAW = "-m", "crosshair", "check", "--analysis_kind=icontract", "--report_all"
HANG = "--per_path_timeout=120"  # Seconds of processor time. A path takes under one.
UNION_FIND = "mvmatch._paper.supporting.union_find"


def verdicts(*arguments, **environment):
    run = python(*arguments, **environment)
    assert not run.stderr, run.stderr
    return [line.partition(": ")[2] for line in run.stdout.splitlines()]


def search(*targets, idle_paths=0, **environment):
    """It ends after so many paths in a row that reach no new code. With 0, it takes every path."""
    bounds = f"--max_uninteresting_iterations={idle_paths}", HANG
    if "harnesses" in targets[0]:
        return verdicts(*RAW, "--analysis_kind=PEP316", *bounds, *targets, **environment)
    return verdicts(*RAW, *bounds, *targets, *PLUGIN, **environment)


def test_direct_calls_work_and_are_checked():
    tree = allocate_tree(Lists(), 9, 3)
    for node in range(8):
        add_leaf(tree, node, node - 1 if node else NONE)
        if node > 1:
            merge_up(tree, node)
    assert find_top(tree, 7) == 1
    for node, parent in (7, 0), (-1, 0), (9, 0), (8, 8), (8, -2):
        with pytest.raises(ContractError, match="leaf_is_new"):
            add_leaf(tree, node, parent)
    tree.node[3].ancestors = 0
    with pytest.raises(icontract.ViolationError, match="tree_is_sound"):
        add_leaf(tree, 8, 0)


@pytest.mark.slow
def test_the_union_find_is_analysed_without_the_plugin():
    assert verdicts(*RAW, HANG, UNION_FIND) == [UNREFUTED] * 4


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "conditions"),
    list(zip([module.__name__ for module in symbolic.STRUCTURES], [5, 4, 7, 5], strict=True)),
)
def test_a_structures_contracts_are_confirmed(module, conditions):
    assert search(module) == [CONFIRMED] * conditions


@pytest.mark.slow
def test_every_function_of_the_spec_is_searched():
    whole, others = [], []
    for one in symbolic.definitions():
        # Few edges are bridges that are due, and a short search would meet none.
        is_whole = one.__postconditions__ or "bridge" in inspect.signature(one).parameters
        (whole if is_whole else others).append(f"{one.__module__}.{one.__name__}")
    assert search(*whole) == [CONFIRMED] * len(whole)
    found = search(*others, idle_paths=10)
    assert (len(found), {*found}) == (len(others), {CONFIRMED, UNREFUTED})


@pytest.mark.slow
def test_both_harnesses_are_confirmed():
    assert search("tests.core.harnesses") == [CONFIRMED] * 2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "function", "old", "new"),
    [
        ("supporting/containers", "pop", "stack[stack[0] + 1]", "stack[stack[0]]"),
        ("supporting/union_find", "unite", "top_at(sets, upper)", "top_at(sets, lower)"),
        ("supporting/incremental_tree", "add_leaf", "unmerged & (1 << slot) == 0", "False"),
        ("s3a_anchor", "delete_dead_end", ">= first", "> first"),
        ("s3c_anchored_ddfs", "anchor_stack", "ddfs.epsilon + 1", "ddfs.epsilon"),
        ("petals", "petal_star", " & _of_finite_evenlevel(stage.state)", ""),
    ],
)
def test_a_planted_fault_is_found(file, function, old, new, tmp_path):
    for package in "spec/mvspec", "impl/mvmatch":
        shutil.copytree(ROOT / package, tmp_path / package.partition("/")[2])
    module = f"mvspec/{file}" if file == "petals" else f"mvmatch/_paper/{file}"
    path = tmp_path / f"{module}.py"
    source = path.read_text(encoding="utf-8")
    assert source.count(old) == 1
    path.write_text(source.replace(old, new), encoding="utf-8")
    owner = "tests.core.harnesses" if function == "anchor_stack" else module.replace("/", ".")
    found = " ".join(search(f"{owner}.{function}", PYTHONPATH=tmp_path))
    assert f"when calling {function}(" in found
    assert "false when calling" in found or "the claim split_keeps_sets" in found
