"""The default audit on a mutant: its own runs and its own judge, but only up to a first finding."""

import random
from itertools import product

from mvmatch._contracts.ledger import Ledger
from mvmatch._tools.audit import cold_starts, growth
from mvmatch._tools.audit.families import FAMILIES
from mvmatch._tools.audit.ours import Contracts
from mvmatch._tools.audit.plan import Plan
from mvmatch._tools.audit.sources import Trial
from tests.mutation.reach import Runs

# A mutant that has shown no harm gets only so many runs, since a hundred of them pass all.
RUNS_IF_HARMLESS = 12


def _default_runs():
    plan = Plan(None, None, None, None, 0, False, None, None, False, None, (1, 1), False)
    for item in (item for unit in plan._units() for item in unit.cases()):
        if not isinstance(item, Trial):
            yield from ((item, way) for way in Contracts().ways(item))
        elif item.way.most_lines is None:
            yield item


class Hunt:
    """It leaves out the runs that do not get to the mutant, and mixes the rest."""

    def __init__(self):
        self._runs = Runs(_default_runs())

    def finding(self, mutant, is_harmful):
        """The claim that the mutant, which is in place, is seen to break."""
        runs = [self._runs.runs[number] for number in sorted(self._runs.reaching(mutant))]
        random.Random(0).shuffle(runs)
        # Most fall on a tiny graph. Those that do not are likelier to fall on a large one.
        runs[8:] = sorted(runs[8:], key=lambda run: run[0].vertices <= 7)
        members = [*product(FAMILIES, growth.WAYS), *product(cold_starts.GROWING, cold_starts.WAYS)]
        families = (growth.trial(*member) for member in members)
        for trials in (runs, families) if is_harmful else (runs[:RUNS_IF_HARMLESS],):
            for trial in trials:
                if violation := Contracts().test(*trial, Ledger()):
                    return violation.claim
        return None
