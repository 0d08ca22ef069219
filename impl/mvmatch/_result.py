"""What `maximum_matching` returns."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mvmatch._claims.contract import CLAIMS
from mvmatch._claims.coverage import coverage, in_words
from mvmatch._claims.ledger import Ledger
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Labels
from mvmatch._state import NONE, PART_A, PART_C, PART_D, Outcome
from mvmatch._warm_start.state import Report


class Phase(NamedTuple):
    """One of the paper's phases."""

    path_length: int | None
    """l_m, in edges. None in the last phase, which finds no path."""
    paths: int
    """The number of disjoint augmenting paths that it used."""
    work: int
    """Its edge scans, DDFS moves, set operations and steps along paths."""


class WarmStart(NamedTuple):
    """What was done before the paper's phases."""

    exact: int
    """The pairs that pendant vertices forced, before any guess."""
    guessed: int
    """The other pairs that the greedy start added."""
    phases: list[Phase]
    """The extended phases. Each one's `path_length` is that of its longest path."""


class Tally(NamedTuple):
    """How often a claim was put to the test."""

    evaluated: int
    """A call in which the claim had no instance is not counted."""
    skipped: int
    """The graph was too large for the spec to decide it."""


class GallaiEdmonds(NamedTuple):
    """The Gallai-Edmonds decomposition, which is the same for every maximum matching."""

    D: set[Any]
    """The vertices that some maximum matching leaves free."""
    A: set[Any]
    """Their neighbours outside D."""
    C: set[Any]
    """The rest."""


def _phases(outcomes: list[Outcome]) -> list[Phase]:
    return [Phase(length if paths else None, paths, work) for length, paths, work in outcomes]


def _tallies(ledger: Ledger) -> dict[str, Tally]:
    counts = ledger.counts
    return {name: Tally(counts[name, "held"], counts[name, "skipped"]) for name in CLAIMS}


class Result:
    """A maximum matching and its certificate. Labelled views are built when first asked for."""

    _whole: Graph | None = None
    """The caller's graph, if it was solved without its isolated vertices."""

    def __init__(
        self,
        labels: Labels,
        mate: NDArray[np.int32],
        part: NDArray[np.int32],
        report: Report,
        ledger: Ledger | None,
        solve_again: "Callable[[], Result] | None",
        vouch_for_barrier: Callable[[], None] | None = None,
    ) -> None:
        self._labels = labels
        self._mate = mate
        self._part = part
        self._solve_again = solve_again
        self._vouch_for_barrier = vouch_for_barrier
        """The check that is left, if the matching was shown to be maximum without the barrier."""
        self.size: int = int(np.count_nonzero(mate != NONE)) // 2
        """The number of matched edges."""
        self._report = report
        self.checks: Mapping[str, Tally] = {} if ledger is None else _tallies(ledger)
        """For each claim, how often it was evaluated and skipped. Empty without `check`."""
        self.coverage = None if ledger is None else coverage(ledger)
        """The same by kind of claim, with the paper's statements that were never exercised."""

    @cached_property
    def phases(self) -> list[Phase]:
        """The paper's phases, in order."""
        return _phases(self._report.phases)

    @cached_property
    def warm_start(self) -> WarmStart | None:
        """What came before the paper's phases, or None without a warm start."""
        exact, guessed, extended, _ = self._report
        return WarmStart(exact, guessed, _phases(extended)) if self._solve_again else None

    @cached_property
    def pairs(self) -> list[tuple[Any, Any]]:
        """The matched edges, each once."""
        lower = self._mate[self._mate < np.arange(len(self._mate), dtype=np.int32)]
        lower.sort()
        upper = self._mate.take(lower)
        return list(zip(self._labels.of(lower), self._labels.of(upper), strict=True))

    @cached_property
    def mate(self) -> dict[Any, Any]:
        """The partner of each matched vertex. A free vertex has no entry."""
        matched = np.flatnonzero(self._mate != NONE)
        partners = self._labels.of(self._mate[matched])
        return dict(zip(self._labels.of(matched), partners, strict=True))

    @cached_property
    def barrier(self) -> list[Any]:
        """Vertices whose removal shows that no matching is larger: see `verify`."""
        return self._vertices_in(PART_A)

    def gallai_edmonds(self) -> GallaiEdmonds:
        """The sets D, A and C. A warm start's barrier need not be A, so then this takes a phase."""
        if self._solve_again is not None:
            parts = self._solve_again().gallai_edmonds()
        else:
            parts = GallaiEdmonds(*(set(self._vertices_in(p)) for p in (PART_D, PART_A, PART_C)))
        parts.D.update(self._whole._isolated() if self._whole else ())
        return parts

    def _vertices_in(self, part: int) -> list[Any]:
        if vouch := self._vouch_for_barrier:
            vouch()
            self._vouch_for_barrier = None
        return self._labels.of(np.flatnonzero(self._part == part))

    def __repr__(self) -> str:
        first = np.flatnonzero((self._mate != NONE) & (self._mate > np.arange(len(self._mate))))[:5]
        shown = zip(self._labels.of(first), self._labels.of(self._mate[first]), strict=True)
        pairs = ", ".join([*map(repr, shown), *["..."] * (self.size > len(first))])
        vertices = self._whole.vertex_count if self._whole else len(self._mate)
        counts = f"size {self.size:,} on {vertices:,} vertices"
        checked = (
            "".join(f"\n  {line}" for line in in_words(self.coverage)) if self.coverage else ""
        )
        return f"<Result: a maximum matching of {counts}: [{pairs}]{checked}>"
