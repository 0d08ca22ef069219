"""What `.ci/fuzz` runs with its checked arguments: hunt SEED SECONDS, replay CASE or keep CASE."""

import hashlib
import os
import shlex
import sys
import time
from dataclasses import replace
from pathlib import Path

from mvmatch import InputError, MvmatchError
from tests.fuzz import halves, internals
from tests.fuzz.halves import Half

CORPUS = Path(__file__).with_name("corpus")
# For each measure, the least that counts as reaching it, and what the closing table calls that.
GOALS = {
    "nesting": (3, "petals nested 3 deep"),
    "finds": (1, "a find past two buds"),
    "splits": (1, "a split of a microset"),
    "anchor": (10, "an anchor of 10 buds"),
}


def corpus_folder():
    return Path(os.environ.get("MVMATCH_CORPUS") or CORPUS)


def read(path):
    return internals.from_json(str(path), path.read_bytes())


def read_corpus():
    """Every file but a hidden one is a case, so that none is passed over for its name."""
    paths = sorted(corpus_folder().iterdir())
    return {path: read(path) for path in paths if not path.name.startswith(".")}


def given(text):
    """The trial that is written out in an argument, or in the file that it names."""
    if text.lstrip().startswith("{"):
        return internals.from_json("the case", os.fsencode(text))
    return read(Path(text))


def hunt(seed, seconds):
    both, corpus, start = [*map(Half, internals.SUBJECTS)], read_corpus(), time.monotonic()

    def announce(half):
        place = [*corpus, f"case {len(half.reaches) + 1:,}"][half.replayed]
        spent = time.monotonic() - start
        print(
            f"fuzz: {half.subject}: {place} fails after {spent:.0f} s; shrinking", file=sys.stderr
        )

    is_interrupted = False
    try:
        halves.run(both, corpus.values(), int(seed), start + float(seconds), announce)
    except KeyboardInterrupt:
        is_interrupted = True
    has_failed = report_failure(both)
    print(table(both))
    if has_failed or is_interrupted:
        return 1 if has_failed else 130
    require_no_error(both)
    for half in both:
        if not half.reaches:
            print(f"the time ran out before the {half.subject} half hunted: give it more seconds")
        elif half.subject == "contracts" and not half.evaluated:
            raise MvmatchError("no contract was evaluated")
    print(f"no counterexample in {sum(len(half.reaches) for half in both):,} cases")
    return 0


def table(both):
    """How many cases reached each goal, with the most of its measure in any one case."""
    rows = [["cases that passed", *(half.subject for half in both)]]
    rows.append(["from the corpus", *(f"{half.replayed:,}" for half in both)])
    rows.append(["hunted", *(f"{len(half.reaches):,}" for half in both)])
    for way in *internals.SET_MERGINGS, halves.WARM_START:
        rows.append([f"with {way}", *(f"{half.ways[way]:,}" for half in both)])
    for measure, (least, name) in GOALS.items():
        values = [[getattr(reach, measure) for reach in half.reaches] for half in both]
        cells = (
            f"{sum(v >= least for v in own):,} (most {max(own, default=0):,})" for own in values
        )
        rows.append([f"with {name}", *cells])
    evaluated = set().union(*(half.evaluated for half in both))
    lines = [f"{name:<28}{one:<20}{other}" for name, one, other in rows]
    return "\n".join([*lines, f"{len(evaluated)} of {len(internals.CLAIMS)} contracts evaluated"])


def report_failure(both):
    """Print the failure, if there is one, and return whether there is."""
    half = next((half for half in both if half.failure), None)
    if half is not None:
        brief = replace(half.failure, message=half.failure.message.splitlines()[0])
        print(f"FAILED ({half.subject}): {half.failure}")
        if not half.is_repeatable:
            print("It passes in a new process, so it may need the cases before it: use the seed.")
        print(
            "To replay it, run this. Once it is mended, --keep for --replay adds it to the corpus."
        )
        print(f".ci/fuzz --replay {shlex.quote(internals.as_json(brief))}")
    return half is not None


def require_no_error(both):
    for half in both:
        if half.error:
            raise MvmatchError(f"the {half.subject} half did not run to its end: {half.error}")


def replay(text, both=None):
    trial = given(text)
    if trial.subject not in internals.SUBJECTS:
        raise InputError(f"this counterexample is to a {trial.subject}, and not to our solver")
    both = both or [Half(trial.subject)]
    halves.run(both, [trial])
    if report_failure(both):
        return 1
    require_no_error(both)
    print("the case passes")
    return 0


def keep(text):
    """Add a case to the corpus, if it now passes in both halves."""
    if code := replay(text, [*map(Half, internals.SUBJECTS)]):
        return code
    trial = given(text)
    record = internals.as_json(trial) + "\n"
    claim = trial.claim if trial.claim.isidentifier() else "case"
    path = corpus_folder() / f"{claim}-{hashlib.sha256(record.encode()).hexdigest()[:8]}.json"
    path.write_text(record, encoding="utf-8")
    print(f"kept as {os.path.relpath(path)}")
    return 0


def main(command, *arguments):
    """The exit code: 1 for a failure, and 2 for bad input or a half that did not run."""
    try:
        return {"hunt": hunt, "replay": replay, "keep": keep}[command](*arguments)
    except (MvmatchError, OSError) as error:
        print(f"fuzz: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
