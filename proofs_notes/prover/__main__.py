"""Run proofs. Prints each proved function's name, then the totals. Exit 0 only if all is proved."""

import argparse
import sys
import time
from pathlib import Path

from prover.attempts import Attempt, attempt_prelude, attempt_proof
from prover.errors import ProverError
from prover.solvers import PRELUDE, STEP_LIMIT
from prover.sources import Sources

ROOT = Path(__file__).resolve().parents[2]
PROOFS = ROOT / "proofs_notes" / "proofs"
PROVED, NOT_PROVED, NOT_ATTEMPTED = 0, 1, 2


def main() -> int:
    """Returns the exit code."""
    parser = argparse.ArgumentParser(".ci/prove", description=__doc__)
    parser.add_argument("proofs", nargs="*", type=Path, help="default: proofs_notes/proofs/*.proof")
    files = parser.parse_args().proofs or sorted(PROOFS.glob("*.proof"))
    if not files:
        parser.error(f"{PROOFS} has no proofs")
    started, attempts = time.monotonic(), []
    for file in PRELUDE, *files:
        try:
            attempts.append(_attempt(file))
        except (ProverError, OSError, UnicodeError) as error:
            print(f"{file.name}: {error}", file=sys.stderr)
            return NOT_ATTEMPTED
        _print_attempt(file.name, attempts[-1])
    total = sum(attempt.obligations for attempt in attempts)
    failures = sum(len(attempt.failures) for attempt in attempts)
    if failures:
        print(f"NOT PROVED: {failures:,} of {total:,} obligations")
        return NOT_PROVED
    functions = sum(len(attempt.functions) for attempt in attempts)
    assumptions = sum(len(attempt.assumptions) for attempt in attempts)
    print(f"proved: {functions} functions, {total:,} obligations, {assumptions} assumptions")
    steps, seconds = max(attempt.most_steps for attempt in attempts), time.monotonic() - started
    print(f"{seconds:.0f} s; the hardest took {steps:,} of {STEP_LIMIT:,} steps", file=sys.stderr)
    return PROVED


def _attempt(file: Path) -> Attempt:
    if file == PRELUDE:
        return attempt_prelude()
    return attempt_proof(file.read_text("utf-8"), Sources(ROOT))


def _print_attempt(name: str, attempt: Attempt) -> None:
    lines = [f"NOT PROVED {failure}" for failure in attempt.failures]
    lines = lines or [f"proved {function}" for function in attempt.functions]
    lines += [f"assuming {assumption}" for assumption in attempt.assumptions]
    print(f"{name}: {attempt.obligations:,} obligations", *lines, sep="\n  ", flush=True)


if __name__ == "__main__":
    sys.exit(main())
