"""Whether a phase's cost stays linear, by the lines that it executes. No counter can hide those."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from types import FrameType
from typing import Any

from mvmatch._api.solving import run
from mvmatch._fast.solvers import DEFAULT
from mvmatch._tools.audit.cases import Case, Way
from mvmatch._tools.audit.families import Member
from mvmatch._tools.audit.watch import Watch

SIZES = 200, 1_600
# At the second size, a function may execute this multiple of its lines for each vertex and edge,
# and so many more. A quadratic term has grown eightfold.
MOST_GROWTH, SLACK = 1.5, 3
# The greedy start and this many phases are measured. Some families have hundreds that are alike.
PHASES = 3

# With small microsets come short detours, which leave the paths to the extended phases.
WAYS = (
    Way(),
    Way(capacity=3),
    Way(capacity=3, set_merging=DEFAULT),
    Way(set_merging="union-find"),
    Way(warm_start=True, capacity=3, set_merging=DEFAULT),
)


class _EnoughError(Exception):
    """The phases to be measured are over."""


class _Meter(Watch):
    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self.shares: Counter[tuple[str, int]] = Counter()
        """The lines of each function in each phase."""
        self._running, self._counted = [""], 0

    def called(self, frame: FrameType) -> None:
        if self.phases > PHASES:
            raise _EnoughError
        self._count()
        self._running.append(frame.f_code.co_name)

    def returned(self, frame: FrameType, result: Any) -> None:
        self._count()
        self._running.pop()

    def _count(self) -> None:
        self.shares[self._running[-1], self.phases] += self.lines - self._counted
        self._counted = self.lines


def lines_per_edge(case: Case, way: Way) -> dict[str, float]:
    """The most that each function executes in one phase, for each vertex and edge."""
    meter, most = _Meter(case), dict[str, float]()
    with suppress(_EnoughError), meter:
        run(*case, way.warm_start, "plain", way.capacity, way.set_merging)
    for (function, _), lines in (+meter.shares).items():
        most[function] = max(most.get(function, 0), lines / sum(case.size))
    return most


def trial(family: Callable[[int], Member], way: Way) -> tuple[Case, Way]:
    """The family's larger member, which is allowed little more for each edge than the smaller."""
    small, large = (Case.of(*family(size)) for size in SIZES)
    try:
        usual = lines_per_edge(small, way)
    except Exception:  # A faulty solver may fail in any manner. A checked run will say how.
        return small, way
    most = {function: round(MOST_GROWTH * lines + SLACK, 2) for function, lines in usual.items()}
    return large, way._replace(most_lines=most)


def excess(case: Case, way: Way) -> tuple[str, str] | None:
    """The function that is furthest over its `most_lines`, and by how much, in words."""
    found, most = lines_per_edge(case, way), way.most_lines or {}
    function = max(found, key=lambda name: found[name] - most.get(name, SLACK))
    if found[function] <= (allowed := most.get(function, SLACK)):
        return None
    return function, (
        f"in one phase it executes {found[function]:,.1f} lines for each vertex and edge, "
        f"where a smaller graph of the family allows {allowed:,.1f}"
    )
