"""Running the solver in a child process, so that a crash or a hang is a failure like any other."""

import multiprocessing
import resource
import signal
import traceback
from contextlib import suppress

from tests.fuzz import internals

# A forked child has its parent's machine code, so it is cheap to start again after each failure.
FORK = multiprocessing.get_context("fork")

# A run hangs if it takes so many seconds, and so many more for each vertex and edge. They are the
# processor's seconds, so a busy machine does not use them up.
PATIENCE = {"contracts": (20, 0.2), "compiled": (2, 0.01)}


class NoAnswerError(Exception):
    """A call raised an exception, crashed or hung."""


def cause_of_death(process):
    process.join()
    if process.exitcode == -signal.SIGPROF:
        return "it hangs"
    if process.exitcode < 0:
        return f"it crashes: {signal.strsignal(-process.exitcode)}"
    return f"it exits with code {process.exitcode}"


class Worker:
    """A child process that is started when it is needed. It ends when its parent does."""

    def __init__(self):
        self._process = self._pipe = None

    def judge(self, trial):
        """The trial's `Outcome`. After a failure, the next trial gets a new process."""
        least, each = PATIENCE[trial.subject]
        seconds = least + each * (trial.vertices + len(trial.edges))
        try:
            outcome = self.call(seconds, internals.judge, trial)
        except NoAnswerError as error:
            message = f"the claim {internals.RUN_ENDS} fails\n  {error}"
            outcome = internals.failed(trial, internals.RUN_ENDS, message)
        if outcome.failure:
            self.close()
        return outcome

    def call(self, seconds, function, *arguments):
        if self._process is None:
            self._pipe, theirs = FORK.Pipe()
            self._process = FORK.Process(target=self._serve, args=[theirs], daemon=True)
            self._process.start()
            theirs.close()
        try:
            self._pipe.send((seconds, function, arguments))
            answer = self._pipe.recv()
        except (EOFError, ConnectionError):
            answer = NoAnswerError(cause_of_death(self._process))
        if isinstance(answer, NoAnswerError):
            self.close()
            raise answer
        return answer

    def close(self):
        if self._process is not None:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None

    def _serve(self, pipe):
        self._pipe.close()
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(EOFError, ConnectionError):
            while True:
                seconds, function, arguments = pipe.recv()
                # The signal has no handler, so it ends the process even inside machine code.
                signal.setitimer(signal.ITIMER_PROF, seconds)
                try:
                    answer = function(*arguments)
                except Exception:
                    answer = NoAnswerError(traceback.format_exc(-3).strip())
                signal.setitimer(signal.ITIMER_PROF, 0)
                pipe.send(answer)
