"""Proofs in several files, counters, named data, and statements apart from their proofs."""

import subprocess

import pytest

from prover.attempts import attempt_proof
from prover.errors import ProverError
from prover.examples import read_data
from prover.proof_files import PROOFS
from prover.sources import Sources
from tests.prover.support import TYPES, attempt, copy_of_project, needs_why3

SOURCE = """
def g(x: int) -> int:
    return 1 if x > 0 else 2

def f(x: int) -> int:
    return g(x)

def count(row: Row) -> None:
    row.big += 1
"""
LOWER = "%source sample.py\n%def g\nensures {{ {} }}\n%end\n"
UPPER = "%import lower.proof\n%source sample.py\n%def f\nensures { result > 0 }\n%end\n"


def with_lower(folder, lower):
    (folder / PROOFS).mkdir(parents=True, exist_ok=True)
    (folder / PROOFS / "lower.proof").write_text(lower, "utf-8")
    (folder / "sample.py").write_text(TYPES + SOURCE, "utf-8")
    return Sources(folder)


@needs_why3
@pytest.mark.parametrize(("contract", "failures"), [("result >= 1", 0), ("result <= 2", 1)])
def test_an_importer_knows_just_the_contracts_that_it_imports(contract, failures, tmp_path):
    found = attempt_proof(UPPER, with_lower(tmp_path, LOWER.format(contract)))
    assert (found.functions, len(found.failures)) == (["f"], failures)


@needs_why3
def test_two_imports_share_what_both_import_and_may_not_redefine_it(tmp_path):
    sources = with_lower(tmp_path, LOWER.format("result >= 1") + "constant k: int = 1")
    for name in "left", "right":
        text = f"%import lower.proof\n%source sample.py\nconstant {name}: int = k"
        (tmp_path / PROOFS / f"{name}.proof").write_text(text, "utf-8")
    upper = UPPER.replace("lower", "left.proof right").replace("> 0", ">= left = right")
    assert attempt_proof(upper, sources).failures == []
    with pytest.raises(ProverError, match="k is already defined"):
        attempt_proof(upper + "constant k: int = 0", sources)


@needs_why3
def test_the_command_proves_what_a_file_imports(tmp_path):
    with_lower(copy_of_project(tmp_path), LOWER.format("result = 1"))
    (tmp_path / "upper.proof").write_text(UPPER, "utf-8")
    command = tmp_path / ".ci/prove", tmp_path / "upper.proof"
    run = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert (run.returncode, "NOT PROVED g: postcondition" in run.stdout) == (1, True), run


@pytest.mark.parametrize(
    ("lower", "upper", "reason"),
    [
        ("%import lower.proof\n%source sample.py\n", UPPER, "circular"),
        (LOWER.format("true"), UPPER.replace("lower", "absent"), "cannot read"),
        (LOWER.format("true"), UPPER.replace("%def f", "%def g"), "two contracts"),
        (LOWER.format("true"), UPPER + "%prove g\n%end\n", "follows no %def"),
        (LOWER.format("true"), UPPER + "%import lower.proof\n", "out of place"),
        (LOWER.format("true"), UPPER + "%shows a_claim\n", "out of place"),
        ("%source sample.py\n%def f\n%end\n", UPPER.replace("%def f", "%def g"), "two contracts"),
        # Nothing proved g there, because it ran only inside an assumed function.
        (
            "%source sample.py\n%assume f\n%end\n",
            "%import lower.proof\n%source other.py\n%def h\n%end\n",
            "did not prove g",
        ),
    ],
)
def test_a_misused_import_is_refused(lower, upper, reason, tmp_path):
    other = "from mvmatch.sample import g\ndef h(x: int) -> int:\n    return g(x)\n"
    (tmp_path / "other.py").write_text(other, "utf-8")
    (tmp_path / "impl/mvmatch").mkdir(parents=True)
    (tmp_path / "impl/mvmatch/sample.py").write_text(TYPES + SOURCE, "utf-8")
    lower, upper = (text.replace("sample.py", "impl/mvmatch/sample.py") for text in (lower, upper))
    with pytest.raises(ProverError, match=reason):
        attempt_proof(upper, with_lower(tmp_path, lower))


@needs_why3
def test_what_runs_only_inside_an_assumed_function_is_not_called_proved(tmp_path):
    found = attempt(
        tmp_path,
        SOURCE,
        "%assume f\n%end\n%count big\n%def count\n"
        "writes { row }\nensures { row.a < 2147483648 }\n%end",
    )
    assert found.functions == ["count"]


@needs_why3
@pytest.mark.parametrize(
    ("head", "contract", "assumptions", "failure"),
    [
        ("", "", [], "64 bits"),
        (
            "%count big",
            "ensures { row.a < 2147483648 }",
            ["that the counter big fits 64 bits"],
            None,
        ),
        ("%count big", "ensures { row.big > old row.big }", None, "postcondition"),
    ],
)
def test_a_counter_is_an_assumption_and_tells_nothing(
    head, contract, assumptions, failure, tmp_path
):
    found = attempt(tmp_path, SOURCE, f"{head}\n%def count\nwrites {{ row }}\n{contract}\n%end")
    assert assumptions in (None, found.assumptions)
    assert bool(found.failures) == bool(failure)
    assert all(failure in one for one in found.failures)


@needs_why3
@pytest.mark.parametrize(("value", "failures"), [(3, 0), (0, 1), (2**31, 1)])
def test_an_example_from_named_data_must_meet_the_precondition(value, failures, tmp_path):
    source = "def f(items: list[int]) -> int:\n    return items[1]\n"
    proof = f"""%expand
%def f
requires {{ len(items) = 2 /\\ items[1] > 0 }}
%end
%data first=[0]

%prove f
%example items=first + [{value}]
%end"""
    assert len(attempt(tmp_path, source, proof).failures) == failures


def test_data_has_names_sums_repeats_and_updates():
    found = read_data('a=[1] * 2 + [k], b={"x": 1, "y": 2} | {"y": [k]}', {"k": 7})
    assert found == {"a": [1, 1, 7], "b": {"x": 1, "y": [7]}}


@pytest.mark.parametrize("text", ["a=unknown", "a=len([])", "1", "a=[1] + 1", "a={**k}"])
def test_other_data_is_refused(text):
    with pytest.raises(ProverError, match="name=literal"):
        read_data(text, {"k": {}})
