"""What the warm start keeps beside the paper's `Search`, laid out in the same way."""

from dataclasses import dataclass
from typing import NamedTuple

from mvmatch._state import Long, Outcome, Stack

EXPLORED, GIVEN_UP, HOPELESS = -1, -2, -3
"""In `Warm.mark`: in the set being tried for closure; in one that failed; no use for a detour."""


@dataclass(slots=True)
class Counters:
    """What the warm start may still do."""

    credit: Long = 0
    """The edge scans that it may still spend on detours."""
    review: Long = 0
    """At this much work, an extended phase next looks for trees to settle."""
    open_roots: int = 0
    """The roots that an extended phase has neither matched nor settled."""
    has_settled: int = 0
    """Whether `Search.reached` lists a vertex that is settled."""


class Warm(NamedTuple):
    """The warm start's own state."""

    degree: list[int]
    """How many free neighbours a free vertex has. At most 0 once it is matched."""
    pendants: Stack
    """The vertices that the greedy start will match next."""
    front: Stack
    """Its next guesses. In a search for closed trees, the vertices still to look at."""
    explored: Stack
    mark: list[int]
    """What the running search for a detour or a closed tree has seen: a list, and marks."""
    before: list[int]
    """On a detour, the outer vertex before this one."""
    counters: Counters


class Report(NamedTuple):
    """How a solve went."""

    exact: int
    guessed: int
    """The pairs that the greedy start added before its first guess, and from then on."""
    extended: list[Outcome]
    phases: list[Outcome]
