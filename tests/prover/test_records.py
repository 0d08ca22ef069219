"""A costly test is skipped only on the very files that it has passed on."""

import json
import shutil

import pytest

from tests.prover import records
from tests.prover.support import CHECKER, ROOT, copy_of_project


@pytest.fixture
def record(tmp_path, monkeypatch):
    monkeypatch.setattr(records, "RECORD", tmp_path / "passed.json")
    monkeypatch.setattr(records, "HAS_WHY3", True)
    return records.RECORD


def is_skipped(group):
    return records.when_changed(group)[1].args[0]


@pytest.mark.parametrize(
    ("file", "groups"),
    [
        (CHECKER, ["mutants"]),
        ("proofs_notes/proofs/checker.proof", ["mutants", "theorems"]),
        ("proofs_notes/proofs/ddfs.proof", ["theorems"]),
        ("proofs_notes/prover/prelude.mlw", ["mutants", "programs", "theorems"]),
        ("proofs_notes/prover/new.py", ["mutants", "programs", "theorems"]),
        ("tests/prover/programs.py", ["programs"]),
        ("proofs_notes/proved.md", []),
    ],
)
def test_a_changed_file_changes_the_digests_of_the_groups_that_read_it(file, groups, tmp_path):
    shutil.copytree(ROOT / "tests/prover", copy_of_project(tmp_path) / "tests/prover")
    with (tmp_path / file).open("a") as changed:
        changed.write("\n")
    assert [g for g in records.FILES if records.digest(g, tmp_path) != records.digest(g)] == groups


@pytest.mark.parametrize("passes", [False, True])
def test_only_a_run_that_passes_is_recorded_and_then_skipped(passes, record, monkeypatch):
    record.write_text(json.dumps({"mutants": "another digest"}))
    monkeypatch.setattr(records, "passes", lambda _: passes)
    assert not is_skipped("mutants")
    assert (records.main(["mutants"]) is None) == passes == is_skipped("mutants")
    assert not is_skipped("programs")


def test_nothing_is_recorded_where_the_tests_cannot_run(record, monkeypatch):
    monkeypatch.setattr(records, "HAS_WHY3", False)
    assert "Why3" in records.main([])
    assert not record.exists()
