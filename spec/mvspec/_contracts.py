"""How a definition states its domain, as icontract preconditions that are always on.

The solver's contracts call the definitions millions of times, and icontract's own wrapper costs
more than most of them. So a call evaluates the preconditions directly, and goes through icontract
only to be refused. A call does not evaluate postconditions: the tests and CrossHair do.
"""

import inspect
from collections.abc import Callable
from contextvars import Context
from dataclasses import is_dataclass
from functools import cache, wraps
from typing import Any, NamedTuple, TypeVar, cast

import icontract

Definition = TypeVar("Definition", bound=Callable[..., Any])


class UndefinedError(icontract.ViolationError, ValueError):
    """Raised for an argument that is outside a definition. The message names it, and says why."""

    __module__ = "mvspec"


class Domain(NamedTuple):
    """The values that a parameter may take."""

    fault: Callable[[Any, Any], str | None]
    """Given the definition's first argument and a value: why the value is outside, or None."""
    spell: Callable[[Any], Any] | None = None
    """Turns any usual spelling of a value into the one that the definitions use."""

    def where(self, fault: Callable[[Any, Any], str | None]) -> "Domain":
        """The values of this domain that are free of one more fault."""
        wider = self.fault
        return Domain(lambda first, value: wider(first, value) or fault(first, value), self.spell)


def defined_for(**domains: Domain) -> Callable[[Definition], Definition]:
    """Give each parameter of a function or a constructor its domain.

    A parameter that is annotated with one of the spec's classes needs none: it must be an instance.
    """

    def decorate(definition: Any) -> Any:
        if isinstance(definition, type):
            definition.__init__ = _guarded(definition.__init__, domains)  # type: ignore[misc]
            return definition
        return _guarded(definition, domains)

    return decorate


def trusted(definition: Definition) -> Definition:
    """A definition without its contracts, for an inner loop over values that the spec has made."""
    while hasattr(definition, "__preconditions__"):
        definition = cast(Any, definition).__wrapped__
    return definition


def _guarded(definition: Callable[..., Any], domains: dict[str, Domain]) -> Callable[..., Any]:
    body, checker, signature = trusted(definition), definition, inspect.signature(definition)
    vars(definition)["__signature__"] = signature  # icontract would work it out again.
    names = list(signature.parameters)
    first = int(names[0] == "cls" or definition.__name__ == "__init__")
    checks = []
    for index, (name, parameter) in enumerate(signature.parameters.items()):
        if name not in ("self", "cls"):
            domain = domains.get(name) or instances(parameter.annotation)
            checker = _precondition(names[first], name, parameter.default, domain)(checker)
            checks.append((index, parameter.default, *domain))

    @wraps(checker)
    def guarded(*given: Any, **keywords: Any) -> Any:
        if keywords:
            bound = signature.bind(*given, **keywords)
            bound.apply_defaults()
            given = bound.args
        arguments, count = [*given], len(given)
        for index, default, fault, spell in checks:
            if index < count and (value := arguments[index]) is not default:
                if spell:
                    value = arguments[index] = spell(value)
                if fault(arguments[first], value):
                    # icontract skips the contracts of a function that its context has as running.
                    return Context().run(checker, *arguments)
        return body(*arguments)

    return guarded


@cache
def instances(kind: type) -> Domain:
    """The instances of one of the spec's classes."""
    if not is_dataclass(kind):
        raise TypeError(f"a parameter of type {kind} needs a domain")

    def fault(_: object, value: object) -> str | None:
        if isinstance(value, kind):
            return None
        return f"it must be a mvspec.{kind.__name__}, not {type(value)}"

    return Domain(fault)


@cache
def _precondition(first: str, name: str, default: object, domain: Domain) -> icontract.require:
    def holds(**given: Any) -> bool:
        return given[name] is default or not domain.fault(given[first], given[name])

    def error(**given: Any) -> UndefinedError:
        return UndefinedError(f"{name}: {domain.fault(given[first], given[name])}")

    needed = [inspect.Parameter(own, inspect.Parameter.KEYWORD_ONLY) for own in {first, name}]
    vars(holds)["__signature__"] = vars(error)["__signature__"] = inspect.Signature(needed)
    return icontract.require(holds, f"{name} is in its domain", enabled=True, error=error)
