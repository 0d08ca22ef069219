"""Whether a mutant does harm. No contract has a say, and the graphs are not the default audit's."""

import math
import random
import signal

import numpy as np

from mvmatch._fast.solvers import DEFAULT, SET_MERGINGS
from mvmatch._paper.s0_state import NONE
from mvmatch._tools.audit import cold_starts, families, growth, sources
from mvmatch._tools.audit.cases import Case, Way
from tests.cases import random_case
from tests.mutation.reach import Runs, plainly
from tests.probes import tuned

MOST_RUNS = 400
WORK_BOUND = 8
# Seconds of processor time after which a run that should take milliseconds counts as endless.
PATIENCE = 0.4


def _random_cases():
    """From a maximal matching, from none, and from a maximum one with a few pairs undone."""
    for seed in range(150):
        drawn = random_case(seed, most_vertices=200)
        case = Case.of(drawn.vertices, drawn.edges, drawn.matched if seed % 3 else [])
        if seed % 3 == 2:
            case = Case.of(drawn.vertices, drawn.edges, plainly(case, Way()).pairs[seed % 4 :])
        yield case


def _runs():
    drawn = [case for unit in sources.structured(200, 1) for case in unit.cases()]
    for seed in range(100, 160):  # The audit's own seeds are lower.
        family = cold_starts.foldable, cold_starts.misleading, cold_starts.banded, cold_starts.hubs
        yield (
            Case.of(*family[seed % 4](seed - 40, seed // 4)),
            Way(True, (64, 3, 3)[seed % 3], DEFAULT),
        )
    for number, case in enumerate([*_random_cases(), *drawn]):
        yield case, Way(False, (2, 3, 6, 12, 64)[number % 5], SET_MERGINGS[number % 7 % 3])
        yield case, Way(True, (64, 3)[number % 2], DEFAULT if number % 5 else "eager-tree")


def _raise_endless(*_):
    raise TimeoutError


class Trial:
    """What the right solver does on some hundreds of runs, to hold a mutant against."""

    def __init__(self):
        self._runs = Runs(_runs())
        self._right = [plainly(*run) for run in self._runs.runs]
        with tuned("first_matching", FEWEST_TO_SWEEP=math.inf):
            self._unswept = [plainly(*run).warm_start for run in self._runs.runs]
        large = [Case.of(*family(800)) for family in families.FAMILIES]
        self._large = Runs((case, way) for case in large for way in growth.WAYS[1:])
        self._lines = [sum(growth.lines_per_edge(*run).values()) for run in self._large.runs]

    def reaches(self, mutant):
        return bool(self._runs.reaching(mutant) or self._large.reaching(mutant))

    def harm(self, mutant):
        """What the mutant, which is in place, harms: "answer", "count", "bound" or None.

        It is "choice" if all that is seen to change is whether the warm start keeps its sweep.
        """
        choice = None
        numbers = sorted(self._runs.reaching(mutant))
        signal.signal(signal.SIGVTALRM, _raise_endless)
        try:
            for number in random.Random(0).sample(numbers, min(len(numbers), MOST_RUNS)):
                signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE)
                right = self._right[number], self._unswept[number]
                harm = _judge(mutant, *self._runs.runs[number], *right)
                if harm == "choice":
                    choice = harm
                elif harm:
                    return harm
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            for number, _ in self._large.reaching(mutant).most_common(2):
                lines = sum(growth.lines_per_edge(*self._large.runs[number]).values())
                if lines > 2 * self._lines[number]:
                    return "bound"
        except Exception:  # A crash, a hang, or the checker's refusal.
            return "answer"
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        return choice


def _judge(mutant, case, way, right, unswept):
    found = plainly(case, way)
    keeps_vertices = np.all((found._mate != NONE) | (case.mate == NONE))
    if (found.barrier, keeps_vertices) != (
        found.barrier if way.warm_start else right.barrier,
        True,
    ):
        return "answer"
    if not way.warm_start and not np.array_equal(found._zone, right._zone):
        return "answer"
    # A sweep has no exact pairs. Whether one is kept is a choice, and either count is then true.
    may_choose = mutant.module.endswith(("sweep", "detours", "first_matching"))
    exact = way.warm_start and ({0, unswept.exact} if may_choose else {right.warm_start.exact})
    if not _counts_are_true(case, found, right, exact):
        return "count"
    phases, usual = _all_phases(found), _all_phases(right)
    # Work may differ with the order of the search. A statement that only counts has no such excuse.
    if ".work" in mutant.line() and "review" not in mutant.line() and phases != usual:
        return "count"
    if any(phase.work > WORK_BOUND * 2 * sum(case.size) for phase in phases):
        return "bound"
    return "choice" if way.warm_start and found.warm_start.exact != right.warm_start.exact else None


def _all_phases(result):
    return [*(result.warm_start.phases if result.warm_start else []), *result.phases]


def _counts_are_true(case, found, right, exact):
    greedy = found.warm_start[:2] if found.warm_start else (0, 0)
    phases, lengths = _all_phases(found), [phase.path_length for phase in found.phases[:-1]]
    return (
        len(case.matched()) + sum(greedy) + sum(phase.paths for phase in phases) == found.size
        and all(phase.paths > 0 and phase.path_length % 2 == 1 for phase in phases[:-1])
        and [phase.paths for phase in found.phases[-1:]] == [0]
        and lengths == sorted(set(lengths))
        and (
            greedy[0] in exact
            if right.warm_start
            else found.phases[0].path_length == right.phases[0].path_length
        )
    )
