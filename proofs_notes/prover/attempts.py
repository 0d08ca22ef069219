"""One attempt at one proof, from its text to what is left unproved."""

import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from prover import solvers
from prover.errors import ProverError
from prover.proof_files import read_proof
from prover.sources import Sources
from prover.translation import Translation


class Attempt(NamedTuple):
    """With any failure, nothing is proved: each obligation takes the earlier ones for granted."""

    functions: list[str]
    """The Python functions, but for those that are assumed."""
    assumptions: list[str]
    obligations: int
    most_steps: int
    failures: list[str]


def attempt_proof(text: str, sources: Sources) -> Attempt:
    """Of a proof file, on the Python source as it is now."""
    translation = Translation(read_proof(text, sources))
    names, assumed = translation.functions, translation.assumed
    assumptions = [f"the axiom {name}" for name in translation.axioms]
    assumptions += sorted({f"the contract of {names[name]}" for name in assumed})
    functions = list(dict.fromkeys(names[name] for name in names if name not in assumed))
    return Attempt(functions, assumptions, *_decide_all(translation.text(), names, assumed))


def attempt_prelude() -> Attempt:
    """That each operation which the translation uses meets its contract."""
    return Attempt([], [], *_decide_all(solvers.PRELUDE.read_text("utf-8"), {}, set()))


def _decide_all(text: str, names: dict[str, str], assumed: set[str]) -> tuple[int, int, list[str]]:
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        module = Path(folder, "proof.mlw")
        module.write_text(text, "utf-8")
        obligations = [one for one in solvers.obligations(module) if one.owner not in assumed]
        if not obligations:
            raise ProverError("there is nothing to prove")
        verdicts = list(pool.map(solvers.decide, obligations))
        left = [one for one, v in zip(obligations, verdicts, strict=True) if not v.is_proved]
        purposes = solvers.describe(module, left) if left else []
    owners = [names.get(one.owner, one.owner.partition("'")[0]) for one in left]
    failures = [f"{owner}: {purpose}" for owner, purpose in zip(owners, purposes, strict=True)]
    return len(obligations), max(verdict.steps for verdict in verdicts), failures
