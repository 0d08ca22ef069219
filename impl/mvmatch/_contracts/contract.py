"""Claims, and the icontract decorators that enforce them.

A claim is a predicate with a place in the paper, and its docstring is its statement. It returns
what it expected and what it found, and it holds if the two are equal. Where the spec is over budget
it is skipped, and counted as skipped. Where it has no instance it is not counted at all.
"""

import functools
import inspect
import textwrap
from collections.abc import Callable, Iterable, Sized
from typing import Any, NamedTuple, TypeVar

import icontract

import mvspec
from mvmatch._contracts.account import CURRENT
from mvmatch._errors import LONGEST_RECIPE, ContractError, recipe

Comparison = tuple[Any, Any]
Predicate = Callable[..., Comparison]
Step = TypeVar("Step", bound=Callable[..., Any])
Item = TypeVar("Item")

PAPER, SPEC, BOOKKEEPING = "paper", "spec", "bookkeeping"
KINDS = {
    PAPER: "statements of the paper",
    SPEC: "agreement with the spec",
    BOOKKEEPING: "bookkeeping",
}
"""What a claim can be: something that the paper says or takes from Vazirani; that a value of the
solver's is the one that the spec defines; or that our own data structures are in order."""


class Claim(NamedTuple):
    """A statement that contracts enforce."""

    name: str
    section: str
    kind: str
    statement: str
    predicate: Predicate
    steps: set[str]
    """The functions that it is checked on."""


CLAIMS: dict[str, Claim] = {}

VACUOUS: Comparison = ("no instance", "no instance")
"""The claim says nothing of this call, which is therefore not counted as an evaluation."""


def claim(section: str, kind: str) -> Callable[[Predicate], Claim]:
    """Make a predicate a claim. Like an icontract condition, it names the arguments it needs."""

    def register(predicate: Predicate) -> Claim:
        name, statement = predicate.__name__, " ".join((predicate.__doc__ or "").split())
        CLAIMS[name] = Claim(name, section, kind, statement, predicate, set())
        return CLAIMS[name]

    return register


def for_all(items: Iterable[Item], holds: Callable[[Item], object]) -> Comparison:
    """Expects that there is no counterexample, and finds those that there are."""
    instances = list(items)
    if not instances:
        return VACUOUS
    return {"fails for": []}, {"fails for": [item for item in instances if not holds(item)]}


def facts(**found: object) -> Comparison:
    """Expects each of these to be true."""
    return dict.fromkeys(found, True), {name: bool(value) for name, value in found.items()}


def only_if(has_instance: object, comparison: Comparison) -> Comparison:
    """A comparison that must come out equal, but says nothing unless there is an instance."""
    return comparison if has_instance or comparison[0] != comparison[1] else VACUOUS


def same(expected: Sized, found: Sized) -> Comparison:
    """Two collections are equal. That says nothing if both are empty."""
    return only_if(len(expected), (expected, found))


def require(*claims: Claim) -> Callable[[Step], Step]:
    """These claims hold before the step."""
    return lambda step: functools.reduce(functools.partial(_attach, "before"), claims, step)


def ensure(*claims: Claim) -> Callable[[Step], Step]:
    """These claims hold after the step. Of stacked decorators, the lowest is evaluated first."""
    return lambda step: functools.reduce(functools.partial(_attach, "after"), claims, step)


def remember(*captures: Callable[..., Any]) -> Callable[[Step], Step]:
    """Keep values from before the step. Postconditions find them in `OLD`, under the same names."""

    def attach(step: Step, capture: Callable[..., Any]) -> Step:
        return icontract.snapshot(capture, name=capture.__name__)(step)

    return lambda step: functools.reduce(attach, captures, step)


def track(update: Callable[..., None]) -> Callable[[Step], Step]:
    """Tell the spec of the step. Only the postconditions written above this see the change."""

    @functools.wraps(update)
    def updated(**arguments: Any) -> bool:
        try:  # noqa: SIM105 (`suppress` is slower, and this runs at nearly every step)
            update(**arguments)
        except mvspec.BudgetExceededError:
            pass
        return True

    vars(updated)["__signature__"] = _signature(update)
    return lambda step: icontract.ensure(updated)(step)


def _attach(moment: str, step: Step, claim: Claim) -> Step:
    @functools.wraps(claim.predicate)
    def holds(**arguments: Any) -> bool:
        account = CURRENT.get()
        ledger, account.form = account.ledger, None
        try:
            comparison = claim.predicate(**arguments)
        except mvspec.BudgetExceededError:
            ledger.note(claim.name, "skipped", moment == "before")
            return True
        is_true = bool(comparison[0] == comparison[1])
        if comparison is not VACUOUS:
            ledger.note(claim.name, "held" if is_true else "violated", moment == "before")
            if account.form is not None:
                ledger.counts[claim.name, account.form] += 1
        return is_true

    @functools.wraps(claim.predicate)
    def violation(**arguments: Any) -> ContractError:
        return _violation(claim, moment, step.__name__, *claim.predicate(**arguments))

    # icontract asks for each signature several times, and every import pays for it.
    vars(holds)["__signature__"] = vars(violation)["__signature__"] = _signature(claim.predicate)
    claim.steps.add(step.__name__)
    decorator = icontract.require if moment == "before" else icontract.ensure
    return decorator(holds, claim.statement, error=violation)(step)


_signature = functools.cache(inspect.signature)


def _violation(claim: Claim, moment: str, step: str, expected: Any, actual: Any) -> ContractError:
    account = CURRENT.get()
    if isinstance(expected, dict) and isinstance(actual, dict):
        same = {key for key in expected if key in actual and expected[key] == actual[key]}
        expected, actual = (
            {k: v for k, v in d.items() if k not in same} for d in (expected, actual)
        )
    vertices = len(account.graph.vertices)
    edges, initial = (
        sorted(map(sorted, pairs)) for pairs in (account.graph.edges, account.initial)
    )
    options: dict[str, object] = {"warm_start": account.warm_start, "check": True}
    options |= {"set_merging": "union-find"} if account.has_union_find else {}
    lines = [
        f"the claim {claim.name} ({claim.section}) fails {moment} {step}",
        f"  {claim.statement}",
        f"  expected: {textwrap.shorten(repr(expected), 1000)}",
        f"  actual:   {textwrap.shorten(repr(actual), 1000)}",
        recipe(
            vertices,
            edges if len(edges) <= LONGEST_RECIPE else "error.edges",
            initial if len(initial) <= LONGEST_RECIPE else "error.initial",
            options,
        ),
    ]
    error = ContractError("\n".join(lines))
    error.claim, error.step, error.edges, error.initial = claim.name, step, edges, initial
    return error
