"""One checked solve: the spec's own account of it, and a count for each claim.

The spec is told only what the paper leaves open: which bridge comes next, which path is taken, and
which dead end is dropped. It works out the petals and the deletions itself.
"""

from collections import Counter
from collections.abc import Iterable
from contextvars import ContextVar
from typing import Any, Literal, Self, TypeVar

import mvspec
from mvmatch._claims import views
from mvmatch._state import NONE, Search

# The most vertices on all alternating paths of one phase, for the definitions by brute force.
PATH_BUDGET = 200_000
# Past that, the greatest n * m for which levels come from the polynomial oracle.
WALK_BUDGET = 500_000
# The most vertices that a phase may reach, for claims that look at all of them at every step.
STAGE_BUDGET = 300
# The most matchings to list, for the Gallai-Edmonds sets.
MATCHING_BUDGET = 3_000

Known = TypeVar("Known")
Verdict = Literal["held", "skipped", "violated"]


class Ledger:
    """How often each claim met each verdict. It outlives a solve that ends in an error."""

    def __init__(self) -> None:
        self.counts: Counter[tuple[str, Verdict]] = Counter()

    def note(self, claim: str, verdict: Verdict, is_precondition: bool = False) -> None:
        """Count one verdict."""
        self.counts[claim, verdict] += 1


class Account:
    """While it is entered, the contracts of this thread report to it."""

    def __init__(
        self,
        search: Search,
        warm_start: bool,
        has_union_find: bool = False,
        ledger: Ledger | None = None,
    ) -> None:
        self.graph = views.graph(search)
        self.initial = views.matching(search)
        self.warm_start = warm_start
        self.has_union_find = has_union_find
        self.ledger = ledger or Ledger()
        self.start: mvspec.MatchedGraph | None = None
        """The unsettled graph, and the matching, when the running phase began."""
        self.before: mvspec.MatchedGraph | None = None
        """The same for the phase before, unless that was extended."""
        self.state: mvspec.MatchedGraph | None = None
        """What an extended phase has left of `start`. None if the spec could not follow."""
        self.extends = False
        self.stage: mvspec.Stage | None = None
        """None if the running phase is over budget."""
        self.used: set[int] = set()
        """The vertices of the running phase's augmenting paths."""
        self.written: set[int] = set()
        """Those, and the vertices of the path that is being recovered."""

    def __enter__(self) -> Self:
        self._token = CURRENT.set(self)
        return self

    def __exit__(self, *_: object) -> None:
        CURRENT.reset(self._token)


CURRENT: ContextVar[Account] = ContextVar("account")


def _known(value: Known | None) -> Known:
    if value is None:
        raise mvspec.BudgetExceededError("the phase reaches too many vertices")
    return value


def start() -> mvspec.MatchedGraph:
    """The graph and the matching with which the running phase began."""
    return _known(CURRENT.get().start)


def phase() -> mvspec.MatchedGraph:
    """The same, less what an extended phase has deleted or settled since.

    An extended phase is thus held to the claims of an Assignment Subphase in the remaining graph.
    """
    return _known(CURRENT.get().state)


def stage() -> mvspec.Stage:
    """The petals and deletions that the running phase should have by now."""
    return _known(CURRENT.get().stage)


def remaining(vertices: Iterable[int]) -> list[int]:
    """Those of the vertices that `phase()` has."""
    kept = phase().graph.vertices
    return [vertex for vertex in vertices if vertex in kept]


def begin_phase(search: Search) -> None:
    """Fix the matching that the claims speak of, before augmentations change it."""
    account = CURRENT.get()
    state = mvspec.MatchedGraph(account.graph, views.matching(search), PATH_BUDGET, WALK_BUDGET)
    if settled := views.settled(search):
        state = mvspec.without(state, settled)
    account.before = None if account.extends else account.start
    account.start = account.state = state
    account.extends = False
    account.used, account.written = set(), set()
    account.stage = None
    if len(mvspec.reached(state)) <= STAGE_BUDGET:
        account.stage = mvspec.Stage(state)


def bridge_searched(red_end: int, green_end: int, result: int) -> None:
    """A DDFS is over. Unless it found a path, its bridge is processed."""
    if result != NONE:
        CURRENT.get().stage = mvspec.process(stage(), mvspec.edge(red_end, green_end))


def bridge_taken(red_end: int, green_end: int) -> None:
    """A bridge inside one petal* needs no DDFS, and is processed all the same."""
    is_there = len(remaining([red_end, green_end])) == 2
    if is_there and mvspec.bud_star(stage(), red_end) == mvspec.bud_star(stage(), green_end):
        bridge_searched(red_end, green_end, red_end)


def vertex_written(vertex: int) -> None:
    """Recovery has placed a vertex."""
    CURRENT.get().written.add(vertex)


def path_taken(search: Search) -> None:
    """An augmenting path is used."""
    CURRENT.get().used.update(views.path(search))
    CURRENT.get().stage = mvspec.erase(stage(), views.path(search))


def dead_end_dropped(OLD: Any) -> None:
    """A dead end is deleted."""
    CURRENT.get().stage = mvspec.erase(stage(), [OLD.last_bud])
