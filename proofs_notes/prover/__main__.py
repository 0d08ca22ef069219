"""Run proofs. Prints each proved function's name, then the totals. Exit 0 only if all is proved."""

import argparse
import sys
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from prover.attempts import Attempt, attempt_prelude, attempt_proof
from prover.errors import ProverError
from prover.proof_files import PROOFS, imported_files
from prover.solvers import PRELUDE, STEP_LIMIT
from prover.sources import Sources

ROOT = Path(__file__).resolve().parents[2]
PROVED, NOT_PROVED, NOT_ATTEMPTED = 0, 1, 2


def main() -> int:
    """Returns the exit code."""
    parser = argparse.ArgumentParser(".ci/prove", description=__doc__)
    parser.add_argument("proofs", nargs="*", type=Path, help="default: proofs_notes/proofs/*.proof")
    files = parser.parse_args().proofs or sorted((ROOT / PROOFS).glob("*.proof"))
    if not files:
        parser.error(f"{PROOFS} has no proofs")
    started, attempts = time.monotonic(), []
    # Why3 uses one core, so the next file is translated while Z3 works on this one.
    with ThreadPoolExecutor(2) as pool:
        pending = {
            file: pool.submit(_attempt, file) for file in [PRELUDE, *_with_imports(files, set())]
        }
        for file, attempt in pending.items():
            try:
                attempts.append(attempt.result())
            except (ProverError, OSError, UnicodeError) as error:
                print(f"{file.name}: {error}", file=sys.stderr)
                pool.shutdown(cancel_futures=True)
                return NOT_ATTEMPTED
            _print_attempt(file.name, attempts[-1])
    total = sum(attempt.obligations for attempt in attempts)
    failures = sum(len(attempt.failures) for attempt in attempts)
    if failures:
        print(f"NOT PROVED: {failures:,} of {total:,} obligations")
        return NOT_PROVED
    functions = len({name for attempt in attempts for name in attempt.functions})
    assumed = len({one for attempt in attempts for one in attempt.assumptions})
    assumptions = f"{assumed} assumption" + "s" * (assumed != 1)
    print(f"proved: {functions} functions, {total:,} obligations, {assumptions}")
    steps, seconds = max(attempt.most_steps for attempt in attempts), time.monotonic() - started
    print(f"{seconds:.0f} s; the hardest took {steps:,} of {STEP_LIMIT:,} steps", file=sys.stderr)
    return PROVED


def _with_imports(files: Iterable[Path], seen: set[Path]) -> Iterator[Path]:
    """A proof stands only with what it imports, which comes before it."""
    for file in map(Path.resolve, files):
        if file not in seen:
            seen.add(file)
            # A file that cannot be read, or a circle of imports, is reported by its attempt.
            with suppress(OSError, UnicodeError):
                paths = imported_files(file.read_text("utf-8"))
                yield from _with_imports((ROOT / path for path in paths), seen)
            yield file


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
