"""The hunt's two halves, under the contracts and compiled, each in a process of its own."""

import os
import signal
import time
import traceback
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field, replace
from multiprocessing.connection import wait

from mvmatch import Counterexample, MvmatchError
from tests.fuzz import internals, trials
from tests.fuzz.worker import FORK, PATIENCE, Worker, cause_of_death

# Each step in shrinking a hang has to wait for it, so after this long the smallest so far will do.
SECONDS_TO_SHRINK = 180
WARM_START = "the warm start"


class _Stop(BaseException):
    """Ends a search. Hypothesis would take an `Exception` for a failure, and shrink its draws."""


@dataclass
class Half:
    """What one half has come to."""

    subject: str
    replayed: int = 0
    reaches: list[internals.Reach] = field(default_factory=list)
    """One for each hunted trial that passed."""
    ways: Counter[str] = field(default_factory=Counter)
    """How many of those ran with each set merging, and with the warm start."""
    evaluated: set[str] = field(default_factory=set)
    failure: Counterexample | None = None
    is_repeatable: bool = True
    """Whether the failure shows in a new process, with no other trial before it."""
    error: str | None = None
    """Why the half could not do its work."""
    is_done: bool = False

    def take(self, kind, value):
        """Note a message from the half's process."""
        if kind == "replayed":
            self.replayed += 1
        elif kind == "hunted":
            set_merging, warm_start, outcome = value
            self.ways.update([set_merging, *[WARM_START] * warm_start])
            self.reaches.append(outcome.reach)
            self.evaluated |= outcome.evaluated
        else:
            setattr(self, kind, value)


def run(halves, stored, seed=None, end=None, announce=lambda half: None):
    """Fill in the halves. Each replays the stored trials and then, given a seed, hunts.

    Both are stopped at the time `end`, even while compiling, unless a failure is being shrunk. A
    failure or an error in one half stops the other. `announce` hears of a failure at once.
    """
    os.environ["NUMBA_BOUNDSCHECK"] = "1"
    running = {}
    try:
        for half in halves:
            ours, theirs = FORK.Pipe(duplex=False)
            search = _Search(half.subject, theirs.send)
            process = FORK.Process(target=search.run, args=[ours, stored, seed])
            process.start()
            theirs.close()
            running[ours] = half, process
        while running and (pipe := _next_to_read(running, end)):
            half, process = running[pipe]
            had_failed = half.failure is not None
            try:
                half.take(*pipe.recv())
            except EOFError:
                half.error = f"its process was lost: {cause_of_death(process)}"
            if half.error or half.failure:
                _end(running, [other for other in running if other is not pipe])
            if half.error or half.is_done:
                _end(running, [pipe])
            if half.failure and not had_failed:
                end = None
                announce(half)
    finally:
        _end(running, list(running))


def _next_to_read(running, end):
    """A pipe with a message, or None once the time is over."""
    while end is None or time.monotonic() < end:
        if ready := wait(running, timeout=0.1):
            return ready[0]
    return None


def _end(running, pipes):
    for pipe in pipes:
        _, process = running.pop(pipe)
        process.kill()
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
        process.join()
        pipe.close()


class _Search:
    """One half's work. It sends pairs for `Half.take`."""

    def __init__(self, subject, send):
        self._subject, self._worker, self._failure = subject, Worker(), None
        self._tell = lambda kind, value: send((kind, value))
        self._compiled = set()
        """The set mergings whose machine code is loaded."""

    def run(self, parents_end, stored, seed):
        parents_end.close()
        # A group of its own, so that its worker ends with it and only the parent hears Ctrl-C.
        os.setpgid(0, 0)
        with suppress(BrokenPipeError):
            try:
                self._search(stored, seed)
            except MvmatchError as error:
                self._tell("error", str(error))
            except Exception:
                self._tell("error", traceback.format_exc().strip())
            else:
                self._tell("is_done", True)

    def _search(self, stored, seed):
        internals.SUBJECTS[self._subject].prepare()
        with suppress(_Stop):
            for trial in stored:
                self._judge(replace(trial, subject=self._subject), "replayed")
            if seed is not None:
                trials.hunt(self._subject, seed, lambda trial: self._judge(trial, "hunted"))
                raise MvmatchError("it ran out of cases")
        if seed is not None:
            self._shrink()
        self._worker.close()

    def _judge(self, trial, kind):
        is_new = self._subject == "compiled" and trial.set_merging not in self._compiled
        if is_new:
            # The next worker inherits the code, so compiling does not count as a hang.
            self._worker.close()
            internals.load_machine_code(trial.set_merging)
            self._compiled.add(trial.set_merging)
        outcome = self._worker.judge(trial)
        if outcome.failure:
            self._keep(outcome.failure)
            raise _Stop
        # This follows a trial, so that a solver that hangs on every graph counts as failing.
        probe = PATIENCE["compiled"][0], internals.are_bounds_checked, trial.set_merging
        if is_new and not self._worker.call(*probe):
            raise MvmatchError("the machine code has no bounds checks")
        self._tell(kind, (trial.set_merging, trial.warm_start, outcome))
        return outcome.reach

    def _keep(self, failure):
        self._failure = failure
        self._tell("failure", failure)

    def _shrink(self):
        end = time.monotonic() + SECONDS_TO_SHRINK

        def fails(trial):
            if time.monotonic() > end:
                raise _Stop
            failure = self._worker.judge(trial).failure
            if failure is None or failure.claim != self._failure.claim:
                return False
            self._keep(failure)
            return True

        with suppress(_Stop):
            internals.shrink(self._failure, fails)
        self._worker.close()
        self._tell("is_repeatable", self._worker.judge(self._failure).failure is not None)
