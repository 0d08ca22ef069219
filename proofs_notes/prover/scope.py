"""The translation of one function so far: its code, and what its names stand for."""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from prover.errors import SubsetError
from prover.kinds import Kind
from prover.places import Place
from prover.sources import Definition, Module

PROBE = "probe"


class Value(NamedTuple):
    """A name or a literal, which later statements cannot change."""

    text: str
    kind: Kind
    constant: int | None = None


Operand = Value | Place
"""What an expression evaluates to: a value, or a place that has not been read."""


@dataclass(frozen=True)
class Callee:
    """A function, and which of its parameters are parts of others."""

    module: Module
    node: ast.FunctionDef
    parts: tuple[tuple[str, Place], ...] = ()


class Scope:
    """Code is written one operation at a time, since Why3 has another order of evaluation."""

    def __init__(self, callee: Callee, name_callee: Callable[[Callee], tuple[str, str]]) -> None:
        self.module = callee.module
        self.name_callee = name_callee
        """Translates a function. Returns its WhyML name, and its ghost arguments."""
        self.cells: dict[str, Place] = {}
        """The variables that are assigned values."""
        self.bound: dict[str, Place] = {}
        """The names that stand for one thing for the rest of a block: state, and loop variables."""
        self.assigned: set[str] = set()
        """The cells that have a value, whichever way the function came here."""
        self.counters: set[str] = set()
        """The fields whose `+=` is not shown to fit."""
        self.is_probed = False
        """Whether `probe` writes anything."""
        self._locals = stored_names(callee.node) | {one.arg for one in callee.node.args.args}
        self._code: list[str] = []
        self._temporaries = 0

    def refusal(self, node: ast.AST, reason: str = "this is outside the subset") -> SubsetError:
        """An error that shows the place."""
        return self.module.refusal(node, reason)

    def is_local(self, name: str) -> bool:
        """Whether Python looks the name up in the function, and not in the module."""
        return name in self._locals

    def local(self, node: ast.Name) -> Place:
        """What a local name stands for here."""
        if node.id in self.bound:
            return self.bound[node.id]
        if node.id not in self.assigned:
            raise self.refusal(node, "this may have no value here")
        return self.cells[node.id]

    def outer(self, name: str) -> Definition | str | None:
        """What the module means by a name, or None if the name is local."""
        return None if self.is_local(name) else self.module.lookup(name)

    def new_name(self) -> str:
        """A name that nothing else has."""
        self._temporaries += 1
        return f"t'{self._temporaries}"

    def let(self, node: ast.AST, expression: str, kind: Kind) -> Value:
        """Evaluate now."""
        name = self.new_name()
        self.bind(node, name, expression)
        return Value(name, kind)

    def bind(self, node: ast.AST, pattern: str, expression: str) -> None:
        """Evaluate now. Its obligations carry the node's line."""
        line = getattr(node, "lineno", 1)
        self._code.append(f'let {pattern} = [#"{self.module.path}" {line} 0 0] ({expression}) in\n')

    def do(self, node: ast.AST, statement: str) -> None:
        """Execute now."""
        self.bind(node, "()", statement)

    def probe(self, line: int) -> None:
        """Ask for a proof of something false, that this line's number is negative."""
        if self.is_probed:
            # Nothing later may use a `check`. After a plain `false`, Why3 would ask for no more.
            self._code.append(f"let () = check {{ [@expl:{PROBE}] {line} < 0 }} in\n")

    def deferred(self, translate: Callable[[], str]) -> str:
        """Code that runs only where it is put, and then has the value that `translate` returns."""
        outer, self._code = self._code, []
        last = translate()
        inner, self._code = self._code, outer
        return f"({''.join(inner)}{last})"


def stored_names(node: ast.AST) -> set[str]:
    """The names that it assigns to."""
    names = (name for name in ast.walk(node) if isinstance(name, ast.Name))
    return {name.id for name in names if not isinstance(name.ctx, ast.Load)}
