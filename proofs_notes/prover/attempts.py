"""One attempt at one proof, from its text to what is left unproved."""

import os
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from prover import solvers
from prover.errors import ProverError
from prover.inspection import inspect_prelude, inspect_proof
from prover.proof_files import read_proof
from prover.sources import Sources
from prover.translation import Translation


class Attempt(NamedTuple):
    """With any failure, nothing is proved: each obligation takes the earlier ones for granted."""

    functions: list[str]
    """The Python functions, but for those that are assumed or imported."""
    assumptions: list[str]
    obligations: int
    most_steps: int
    failures: list[str]


def attempt_proof(text: str, sources: Sources, only: str | None = None) -> Attempt:
    """Of a proof file, on the Python source as it is now. `only` names one function to try."""
    translation = Translation(read_proof(text, sources))
    names = translation.functions
    assumptions, overstepped = inspect_proof(translation)
    tried = [name for name in translation.to_prove() if only in (None, names[name])]
    if only and not tried:
        raise ProverError(f"this proof does not prove {only}")
    selection = solvers.Selection(translation.expands, tried if only else [], names.keys() - tried)
    functions = list(dict.fromkeys(names[name] for name in tried))
    count, steps, failures = _decide_all(translation.text(), names, selection)
    return Attempt(functions, assumptions, count, steps, overstepped + failures)


def attempt_prelude() -> Attempt:
    """That each operation which the translation uses meets its contract."""
    text = solvers.PRELUDE.read_text("utf-8")
    return Attempt([], inspect_prelude(text), *_decide_all(text, {}, solvers.Selection()))


def _decide_all(
    text: str, names: dict[str, str], selection: solvers.Selection
) -> tuple[int, int, list[str]]:
    with solvers.as_file(text) as module, ThreadPoolExecutor(os.cpu_count()) as pool:
        obligations = solvers.obligations(module, selection)
        if not obligations:
            raise ProverError("there is nothing to prove")
        verdicts = list(pool.map(solvers.decide, obligations))
        left = [one for one, v in zip(obligations, verdicts, strict=True) if not v.is_proved]
        purposes = solvers.describe(module, left, selection) if left else []
    owners = [names.get(one.owner, one.owner.partition("'")[0]) for one in left]
    failures = [f"{owner}: {purpose}" for owner, purpose in zip(owners, purposes, strict=True)]
    return len(obligations), max(verdict.steps for verdict in verdicts), failures
