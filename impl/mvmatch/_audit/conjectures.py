"""A researcher's predicate as the subject. Its parameters' names say what it ranges over."""

import inspect
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import mvspec
from mvmatch._audit.cases import Case, Way
from mvmatch._audit.subjects import Subject, Violation, violated
from mvmatch._claims.account import Ledger
from mvmatch._errors import InputError

# The most stages of one phase that a conjecture is tried on.
STAGE_BUDGET = 500

_RANGES: dict[str, Callable[[mvspec.MatchedGraph], list[Any]]] = {
    "graph": lambda state: [state.graph],
    "state": lambda state: [state],
    "stage": lambda state: mvspec.stages(state, STAGE_BUDGET),
    "vertex": lambda state: sorted(state.graph.vertices),
    "edge": lambda state: sorted(state.graph.edges, key=sorted),
    "bridge": lambda state: sorted(mvspec.bridges(state), key=sorted),
}


class Conjecture(Subject):
    """It is claimed of every value of each of its parameters."""

    kind = "conjecture"

    def __init__(self, predicate: Callable[..., object]) -> None:
        if not callable(predicate):
            raise InputError(f"a conjecture must be a function, not {predicate!r}")
        self._predicate = predicate
        self._name: str = getattr(predicate, "__name__", "conjecture")
        parameters = inspect.signature(predicate).parameters.values()
        self._wanted = [p.name for p in parameters if p.name in _RANGES or p.default is p.empty]
        if not self._wanted or not set(self._wanted) <= set(_RANGES):
            raise InputError(
                f"the conjecture {self._name} must take some of ({', '.join(_RANGES)}), "
                f"not ({', '.join(self._wanted)})"
            )

    def claims(self) -> list[str]:
        return [self._name]

    def test(self, case: Case, way: Way, ledger: Ledger) -> Violation | None:
        state = case.spec()
        try:
            ranges = [_RANGES[name](state) for name in self._wanted]
        except mvspec.BudgetExceededError:
            ledger.note(self._name, "skipped")
            return None
        for values in product(*ranges):
            instance = dict(zip(self._wanted, values, strict=True))
            try:
                holds = self._holds(case, instance)
            except mvspec.BudgetExceededError:
                ledger.note(self._name, "skipped")
                continue
            if not holds:
                return violated(ledger, self._name, *_describe(instance))
            ledger.note(self._name, "held")
        return None

    def _holds(self, case: Case, instance: dict[str, Any]) -> bool:
        """A conjecture that cannot say is not refuted: it is bad input."""
        try:
            answer = self._predicate(**instance)
            if answer is not None:
                return bool(answer)
            fault, cause = "returned None, and not True or False", None
        except mvspec.BudgetExceededError:
            raise
        except Exception as error:
            fault, cause = f"raised {type(error).__name__}: {error}", error
        place = "; ".join([f"on the graph {case}", *_describe(instance)])
        raise InputError(f"the conjecture {self._name} {fault} ({place})") from cause


def _describe(instance: dict[str, Any]) -> Iterator[str]:
    for name, value in instance.items():
        if name == "stage":
            done = ", ".join(map(str, sorted(map(sorted, value.processed))))
            yield f"stage: after the bridges {done}" if done else "stage: before any bridge"
            if value.bud:
                yield f"buds: {dict(sorted(value.bud.items()))}"
        elif name not in ("graph", "state"):
            yield f"{name}: {value if name == 'vertex' else sorted(value)}"
