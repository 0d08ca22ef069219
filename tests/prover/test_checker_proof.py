"""The checker's proof: it passes, it assumes nothing, and it is not vacuous."""

import re
import subprocess

import pytest

from prover.attempts import attempt_proof
from prover.errors import SubsetError
from prover.sources import Sources
from tests.processes import ROOT
from tests.prover.mutants import mutants
from tests.prover.records import only_when_changed
from tests.prover.support import (
    CHECKER,
    CHECKER_PROOF,
    copy_of_project,
    is_any_left_unproved,
    needs_why3,
)

SOURCE = (ROOT / CHECKER).read_text("utf-8")
FUNCTIONS = Sources(ROOT).at(CHECKER).functions()

IS_MAXIMUM = "result -> is_maximum start neighbours mate"


def prove(project):
    command = project / ".ci/prove", project / "proofs_notes/proofs/checker.proof"
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def test_the_theorem_fits_on_one_screen():
    statement = CHECKER_PROOF.partition("(* THE PROOF.")[0]
    assert "%def is_maximum" in statement
    assert statement.count("\n") <= 45


@needs_why3
def test_all_of_it_is_proved_with_no_assumption():
    run = prove(ROOT)
    assert run.returncode == 0, run
    assert sorted(re.findall(r"(?m)^  proved (\w+)$", run.stdout)) == sorted(FUNCTIONS)
    assert run.stdout.endswith(" 0 assumptions\n")


@needs_why3
@only_when_changed("mutants")
@pytest.mark.parametrize(
    ("old", "new", "code", "message"),
    [
        ("mate[other] == vertex", "mate[other] >= vertex", 1, "NOT PROVED is_matching: loop"),
        ("BARRIER = -1", "BARRIER = -2", 1, "NOT PROVED separates"),
        (
            "    return (\n",
            "    for v in range(len(start)): start[v] = 0\n    return (\n",
            1,
            "a frame",
        ),
        ("width // 2", "width >> 1", 2, "outside the subset"),
    ],
)
def test_the_command_fails_on_a_changed_checker(old, new, code, message, tmp_path):
    (copy_of_project(tmp_path) / CHECKER).write_text(SOURCE.replace(old, new), "utf-8")
    run = prove(tmp_path)
    assert (run.returncode, message in run.stdout + run.stderr) == (code, True), run
    assert "proved is_maximum" not in run.stdout


@needs_why3
@only_when_changed("mutants")
@pytest.mark.parametrize("mutant", mutants(SOURCE), ids=lambda mutant: mutant.name)
def test_no_change_of_one_token_is_proved(mutant, tmp_path):
    try:
        fails = is_any_left_unproved(tmp_path, mutant.source, CHECKER_PROOF, mutant.function)
    except SubsetError as refusal:
        fails = bool(re.search("may have no value|no integer constant|another type", str(refusal)))
    assert fails


@needs_why3
@only_when_changed("mutants")
@pytest.mark.parametrize("function", [None, *FUNCTIONS])
def test_the_unchanged_checker_passes_the_same_trial(function, tmp_path):
    assert not is_any_left_unproved(tmp_path, SOURCE, CHECKER_PROOF, function)


@needs_why3
@only_when_changed("mutants")
@pytest.mark.parametrize("function", FUNCTIONS)
def test_false_is_no_postcondition_of_any_function(function, tmp_path):
    proof = CHECKER_PROOF.replace(f"%def {function}\n", f"%def {function}\nensures {{ false }}\n")
    assert is_any_left_unproved(tmp_path, SOURCE, proof, function)


@needs_why3
@only_when_changed("mutants")
@pytest.mark.parametrize(
    ("old", "new", "function"),
    [
        ("size other <= size mate\n\n", "size other < size mate\n\n", None),
        ("matching] result -> is_max", "matching] not result -> is_max", "is_maximum"),
        ("maximum] result -> is_max", "maximum] not result -> is_max", "is_nearly_perfect"),
        ("mate = div len(mate) 2 -> result", "mate <= div len(mate) 2 -> result", None),
        # Each would hold if the checker accepted nothing, or if no graph were built.
        (f"matching] {IS_MAXIMUM}", "matching] not result", "is_maximum"),
        (f"maximum] {IS_MAXIMUM}", "maximum] not result", "is_nearly_perfect"),
        (f"matching] {IS_MAXIMUM}", "matching] not is_built start neighbours", None),
        ("is_built start neighbours -> is_certificate", "is_certificate", "is_maximum"),
    ],
)
def test_a_false_theorem_is_not_proved(old, new, function, tmp_path):
    assert CHECKER_PROOF.count(old) == 1
    assert is_any_left_unproved(tmp_path, SOURCE, CHECKER_PROOF.replace(old, new), function)


@needs_why3
@only_when_changed("mutants")
def test_a_contradictory_precondition_fails_at_its_example():
    proof = CHECKER_PROOF.replace("0 <= first <= end_ <= len", "end_ < first <= end_ <= len")
    assert "example_of_is_listed: precondition" in attempt_proof(proof, Sources(ROOT)).failures
