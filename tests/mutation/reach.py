"""Which runs execute which lines. A run that never gets to a mutant's line cannot tell it apart."""

from collections import Counter, defaultdict

from mvmatch._api.solving import run
from mvmatch._tools.audit.watch import Watch


class _Lines(Watch):
    def __init__(self, case):
        super().__init__(case)
        self.hits = Counter()

    def _on_event(self, frame, event, value):
        self.hits[frame.f_globals["__name__"], frame.f_lineno] += event == "line"
        return super()._on_event(frame, event, value)


def plainly(case, way):
    return run(*case, way.warm_start, "plain", way.capacity, way.set_merging)


class Runs:
    """Pairs of a case and a way."""

    def __init__(self, runs):
        self.runs, self._hits = list(runs), defaultdict(Counter)
        for number, (case, way) in enumerate(self.runs):
            with _Lines(case) as lines:
                plainly(case, way)
            for place, count in lines.hits.items():
                self._hits[place][number] = count

    def reaching(self, mutant):
        """The numbers of those that get to the mutant, and how often each does."""
        if mutant.function is None:
            return Counter(range(len(self.runs)))
        return sum((self._hits[f"mvmatch.{mutant.module}", row] for row in mutant.lines), Counter())
