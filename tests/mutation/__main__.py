"""Plant each one-token mutant of the solver, see whether it does harm, and audit it.

python -m tests.mutation [--sample N] [--only PATTERN] [--log FILE]

The exit code is 1 unless the default audit finds 99% of those that harm an answer, a count or a
bound. Those that only change the warm start's choice of its sweep are reported beside them.
"""

import argparse
import json
import multiprocessing
import random
import re
import resource
from collections import Counter
from pathlib import Path

from mvmatch._tools.audit.ours import CERTIFICATE, RUN_ENDS
from tests.mutation.changes import mutants
from tests.mutation.harm import Trial
from tests.mutation.hunt import Hunt
from tests.probes import with_source

MOST_MEMORY = 3 * 2**30
judges = []


def outcome(mutant):
    trial, hunt = judges
    with with_source(mutant.module, mutant.source()):
        harm = trial.harm(mutant)
        try:
            claim = hunt.finding(mutant, harm is not None)
        except MemoryError:  # The audit would end in an error, and not pass.
            claim = RUN_ENDS
    return mutant, harm, claim


def kind_of_survivor(mutant):
    """Why a mutant might do no harm, by its place alone."""
    line = mutant.line()
    if "prefetch" in f"{line} {mutant.function}" or mutant.module.endswith("cache_hints"):
        return "hints to the cache"
    if not judges[0].reaches(mutant):
        return "lines that no trial gets to"
    if mutant.function is None:
        return "tuning constants"
    return "others in the warm start" if "warm_start" in mutant.module else "others in the core"


def finding(claim):
    names = {None: "missed", RUN_ENDS: "a crash or a hang", CERTIFICATE: "the checker"}
    return names.get(claim, "a named claim")


def report(outcomes):
    harmful = [(mutant, harm, claim) for mutant, harm, claim in outcomes if harm]
    print(f"{len(outcomes):,} mutants, of which {len(harmful):,} do harm")
    for (harm, found), count in sorted(Counter((h, finding(c)) for _, h, c in harmful).items()):
        print(f"  harm to the {harm}, {found}: {count:,}")
    harmless = [(mutant, claim) for mutant, harm, claim in outcomes if not harm]
    print(f"no harm shown, and found all the same: {sum(bool(claim) for _, claim in harmless):,}")
    for kind, count in Counter(kind_of_survivor(m) for m, c in harmless if not c).most_common():
        print(f"no harm shown, and not found, {kind}: {count:,}")
    missed = [(mutant, harm) for mutant, harm, claim in harmful if not claim]
    for mutant, harm in missed:
        print(f"MISSED, with harm to the {harm}: {mutant.name} in {mutant.line().strip()}")
    choices = sum(harm == "choice" for _, harm, _ in harmful)
    missed_choices = sum(harm == "choice" for _, harm in missed)
    print(f"missed, if a changed choice is harm: {len(missed):,} of {len(harmful):,}")
    print(f"missed, if it is not: {len(missed) - missed_choices:,} of {len(harmful) - choices:,}")
    return len(missed) - missed_choices <= (len(harmful) - choices) / 100


def main():
    parser = argparse.ArgumentParser("python -m tests.mutation", description=__doc__)
    parser.add_argument("--sample", type=int, help="only so many, drawn with a fixed seed")
    parser.add_argument("--only", default="", help="a pattern for their names")
    parser.add_argument("--log", type=Path, help="add a line of JSON here for each")
    options = parser.parse_args()
    chosen = [mutant for mutant in mutants() if re.search(options.only, mutant.name)]
    chosen = random.Random(0).sample(chosen, min(options.sample or len(chosen), len(chosen)))
    judges[:] = Trial(), Hunt()
    limit, outcomes = (resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY)), []
    with multiprocessing.get_context("fork").Pool(None, resource.setrlimit, limit) as pool:
        for mutant, harm, claim in pool.imap_unordered(outcome, chosen):
            outcomes.append((mutant, harm, claim))
            if options.log:
                with options.log.open("a", encoding="utf-8") as log:
                    print(json.dumps([mutant.name, harm, claim, mutant.line().strip()]), file=log)
    raise SystemExit(0 if report(sorted(outcomes, key=lambda one: one[0].name)) else 1)


if __name__ == "__main__":
    main()
