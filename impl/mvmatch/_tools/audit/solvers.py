"""Another solver as the subject: a Python callable, or a command."""

import re
import shlex
import subprocess
from collections.abc import Callable, Mapping, Sequence
from inspect import signature
from typing import Any

import mvspec
from mvmatch._api.checking import Checker
from mvmatch._api.solving import maximum_matching
from mvmatch._api.verify import mates
from mvmatch._contracts.ledger import Ledger
from mvmatch._errors import InputError, VerificationError
from mvmatch._graphs.labels import each_pair
from mvmatch._tools.audit.cases import Case, Pair, Way
from mvmatch._tools.audit.subjects import Subject, Violation, violated
from mvmatch._words import count

OtherSolver = Callable[[int, list[Pair]], Any]

ANSWERS = "solver_answers"
IS_MATCHING = "answer_is_matching"
BY_SPEC = "spec_finds_no_augmenting_path"
BY_CERTIFICATE = "size_meets_the_certificate"

# The seconds that a command may take for one graph.
PATIENCE = 60


class _UnusableError(InputError):
    """The solver cannot be tested at all, which is no finding about a graph."""


class Solver(Subject):
    """A user's solver. Its answer must be a maximum matching, by the spec and by a barrier."""

    kind = "solver"

    def __init__(self, solver: OtherSolver | str | Sequence[str]) -> None:
        self._solve = solver if callable(solver) else Command(solver)
        try:
            signature(self._solve).bind(0, [])
        except TypeError as error:
            raise InputError(f"a solver must take (vertex_count, edges): {error}") from None
        except ValueError:  # A built-in function need not have a signature.
            pass

    def claims(self) -> list[str]:
        return [ANSWERS, IS_MATCHING, BY_SPEC, BY_CERTIFICATE]

    def test(self, case: Case, way: Way, ledger: Ledger) -> Violation | None:
        try:
            # The matched edges come first, so that a greedy start is led to the case's matching.
            pairs = _pairs(self._solve(case.vertices, case.matched() + case.unmatched()))
        except _UnusableError as error:
            raise InputError(f"{error} (on the graph {case})") from None
        except (Exception, SystemExit) as error:
            return violated(ledger, ANSWERS, f"{type(error).__name__}: {error}")
        ledger.note(ANSWERS, "held")
        answer = f"answer: {pairs!r:.1000}"
        try:
            mate = mates(Checker.fastest(case.graph), pairs, "the answer")
        except VerificationError as error:
            return violated(ledger, IS_MATCHING, str(error), answer)
        ledger.note(IS_MATCHING, "held")
        by_spec = _judge_by_spec(Case(case.graph, mate).spec(self.budgets), ledger, answer)
        # The certificate's verdict is the one to shrink by, since no case is too large for it.
        if (size := _certified_size(case)) != len(pairs):
            return violated(ledger, BY_CERTIFICATE, f"expected: {count(size, 'pair')}", answer)
        ledger.note(BY_CERTIFICATE, "held")
        return by_spec


def _pairs(answer: Any) -> list[tuple[Any, Any]]:
    """An answer as pairs. It may be pairs, or a dict of mates that has each pair twice."""
    if not isinstance(answer, Mapping):
        return list(each_pair(answer, "the answer"))
    return [(u, v) for u, v in answer.items() if answer.get(v) != u or u <= v]


def _judge_by_spec(state: mvspec.MatchedGraph, ledger: Ledger, answer: str) -> Violation | None:
    """A matching is maximum exactly if it has no augmenting path (Berge)."""
    try:
        length = mvspec.shortest_augmenting_length(state)
    except mvspec.BudgetExceededError:
        ledger.note(BY_SPEC, "skipped")
        return None
    if length != mvspec.INFINITY:
        return violated(ledger, BY_SPEC, f"there is one of length {length}", answer)
    ledger.note(BY_SPEC, "held")
    return None


def _certified_size(case: Case) -> int:
    """Our solver only suggests a matching and a barrier. The checker vouches for them."""
    try:
        return maximum_matching(case.graph).size
    except VerificationError as error:
        raise VerificationError(f"mvmatch's own answer on {case} is wrong: {error}") from None


class CommandError(Exception):
    """A command has failed, or has printed what is no answer."""


class Command:
    """A program that reads DIMACS on standard input, and prints one matched pair a line."""

    def __init__(self, command: str | Sequence[str]) -> None:
        try:
            self._words = shlex.split(command) if isinstance(command, str) else list(command)
        except (TypeError, ValueError) as error:
            raise InputError(f"{command!r} is no function and no command: {error}") from None
        if not self._words:
            raise InputError("the solver's command is empty")

    def __call__(self, vertex_count: int, edges: list[Pair]) -> list[Pair]:
        lines = [f"p edge {vertex_count} {len(edges)}", *(f"e {u + 1} {v + 1}" for u, v in edges)]
        try:
            done = subprocess.run(
                self._words,
                input="\n".join(lines) + "\n",
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=PATIENCE,
            )
        except OSError as error:
            raise _UnusableError(f"cannot run {self._words[0]}: {error.strerror}") from None
        except subprocess.TimeoutExpired:
            raise _UnusableError(f"{self._words[0]} gave no answer in {PATIENCE} s") from None
        if done.returncode != 0:
            raise CommandError(f"exit code {done.returncode}, after {done.stderr.strip()[-300:]!r}")
        rows = [row for row in done.stdout.splitlines() if not re.match(r"\s*([#%]|[cs]\b|$)", row)]
        return [_pair(row) for row in rows]


def _pair(row: str) -> Pair:
    match = re.fullmatch(r"\s*(?:[em]\s+)?([0-9]{1,18})\s+([0-9]{1,18})\s*", row)
    if match is None:
        raise CommandError(f"expected two vertices on a line, found {row[:80]!r}")
    return int(match[1]) - 1, int(match[2]) - 1
