"""Running the prover on a few lines of Python."""

import shutil
from textwrap import dedent

import pytest

from prover.attempts import attempt_proof
from prover.proof_files import read_proof
from prover.solvers import Selection, decide, find_tool, obligations
from prover.sources import Sources
from prover.translation import Translation
from tests.processes import ROOT

HAS_WHY3 = bool(find_tool("why3") and find_tool("z3"))
needs_why3 = pytest.mark.skipif(
    not HAS_WHY3,
    reason="the proofs need Why3 and Z3: apt-get install why3 z3",
)

CHECKER = "impl/mvmatch/_checker/proved.py"
CHECKER_PROOF = (ROOT / "proofs_notes/proofs/checker.proof").read_text("utf-8")

TYPES = """
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

Long = Annotated[int, "long"]
Word = Annotated[int, "word"]

@dataclass(slots=True)
class Row:
    a: int
    b: int
    big: Long
    bits: Word

class Inner(NamedTuple):
    items: list[int]
    rows: list[Row]
    one: Row

class State(NamedTuple):
    size: int
    items: list[int]
    rows: list[Row]
    one: Row
    inner: Inner
"""


def with_source(folder, source, proof):
    (folder / "sample.py").write_text(TYPES + dedent(source), "utf-8")
    return "%source sample.py\n" + dedent(proof), Sources(folder)


def translate(folder, source, proof="%def f\n%end"):
    return Translation(read_proof(*with_source(folder, source, proof)))


def attempt(folder, source, proof):
    return attempt_proof(*with_source(folder, source, proof))


def copy_of_project(folder):
    """What `.ci/prove` reads."""
    for part in ".ci", "proofs_notes", "impl/mvmatch":
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__"))
    return folder


def is_any_left_unproved(folder, checker, proof, function):
    """Stops at the first failure, and tries only one function's obligations if it is named."""
    (folder / CHECKER).parent.mkdir(parents=True)
    (folder / CHECKER).write_text(checker, "utf-8")
    translation, module = Translation(read_proof(proof, Sources(folder))), folder / "proof.mlw"
    module.write_text(translation.text(), "utf-8")
    only = [name for name, own in translation.functions.items() if own == function]
    tried = obligations(module, Selection(only=only))
    assert tried
    return not all(decide(one).is_proved for one in tried)
