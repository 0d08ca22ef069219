"""The costly tests of the prover run only when something that they read has changed.

`passed.json` has a digest of what each group of them read when it last passed in full.
`python -m tests.prover.records` runs each group whose digest differs, and notes those that pass.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

from tests.prover.support import CHECKER, HAS_WHY3, ROOT

RECORD = Path(__file__).with_name("passed.json")

_PROVER = "proofs_notes/prover/*.py", "proofs_notes/prover/*.mlw", "tests/prover/support.py"
FILES = {
    "mutants": (
        *_PROVER,
        CHECKER,
        "proofs_notes/proofs/checker.proof",
        "tests/prover/mutants.py",
        "tests/prover/test_checker_proof.py",
    ),
    "programs": (
        *_PROVER,
        "tests/prover/programs.py",
        "tests/prover/runs.py",
        "tests/prover/test_against_python.py",
        "tests/prover/test_obligations.py",
    ),
    "theorems": (
        *_PROVER,
        "proofs_notes/proofs/*.proof",
        "tests/prover/theorems.py",
        "tests/prover/test_consistency.py",
        "tests/prover/test_theorems.py",
    ),
}


@cache
def _solver():
    """The proved code as the prover sees it, without line numbers, and the faults planted in it."""
    from tests.prover.theorems import IN_PROVED, TEXTS, translation

    codes = [re.sub(r"\[#[^]]*\]", "", translation(file).text()) for file in TEXTS]
    keys = "function", "shape", "becomes", "outside_theorem"
    return [*codes, *([fault.get(key) for key in keys] for fault in IN_PROVED.values())]


def digest(group, root=ROOT):
    """Of contents alone, so it needs no history."""
    texts = _solver() if group == "theorems" else []
    for pattern in FILES[group]:
        files = sorted(root.glob(pattern))
        assert files, pattern
        texts = [*texts, *(file.read_text("utf-8") for file in files)]
    return hashlib.sha256(json.dumps(texts).encode()).hexdigest()


def recorded():
    return json.loads(RECORD.read_text("utf-8")) if RECORD.exists() else {}


def when_changed(group):
    """The marks of a test in this group."""
    reason = f"the group {group} has passed on these very files: see {RECORD.name}"
    is_current = recorded().get(group) == digest(group)
    return [pytest.mark.slow(group=group), pytest.mark.skipif(is_current, reason=reason)]


def only_when_changed(group):
    """A decorator that puts a test in this group."""
    slow, skip = when_changed(group)
    return lambda test: slow(skip(test))


def passes(group):
    command = [sys.executable, "-m", "pytest", "-q", "-m", f"slow(group='{group}')", "tests/prover"]
    return (
        subprocess.run(command, cwd=ROOT, env=os.environ | {"PYTEST_ADDOPTS": ""}).returncode == 0
    )


def main(groups):
    """Returns what went wrong, or None."""
    if not HAS_WHY3:
        return "without Why3 and Z3 the tests would be skipped"
    for group in groups or FILES:
        before = digest(group)
        if recorded().get(group) != before:
            if not passes(group) or digest(group) != before:
                return f"the group {group} failed, or its files changed while it ran"
            text = json.dumps(recorded() | {group: before}, indent=2, sort_keys=True)
            RECORD.write_text(text + "\n", "utf-8")
    return None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
