"""Operators on values that have been evaluated, and the conversions between kinds.

Integers are numbers and words are sets of bits. An operator that mixes the two is refused, because
bit 63 is 2^63 to the interpreter and a sign to the compiled code.
"""

import ast

from prover.kinds import BOOL, INT, WORD, Kind, Tuple
from prover.scope import Scope, Value

_ARITHMETIC = {
    ast.Add: "add",
    ast.Sub: "subtract",
    ast.Mult: "multiply",
    ast.FloorDiv: "divide",
    ast.Mod: "modulo",
}
_ON_WORDS = {ast.BitAnd: "both", ast.BitOr: "either"}
_ON_BOOLS = {ast.BitAnd: "&&", ast.BitOr: "||"}
_COMPARISONS = {
    ast.Eq: "Py.equal {0} {1}",
    ast.NotEq: "not (Py.equal {0} {1})",
    ast.Lt: "Py.less {0} {1}",
    ast.GtE: "not (Py.less {0} {1})",
    ast.Gt: "Py.less {1} {0}",
    ast.LtE: "not (Py.less {1} {0})",
}


def integer(scope: Scope, node: ast.AST, number: int) -> Value:
    """A constant."""
    if not -(2**63) <= number < 2**63:
        raise scope.refusal(node, "this does not fit 64 bits")
    return Value(f"({number})", INT, number)


def as_kind(scope: Scope, node: ast.AST, value: Value, kind: Kind) -> str:
    """A value that is stored, passed or returned. The constant 0 is also the empty word."""
    if kind == WORD and value.constant == 0:
        return "(Py.no_bits ())"
    if value.kind != kind:
        raise scope.refusal(node, "this is of another type than is expected")
    return value.text


def as_number(scope: Scope, node: ast.AST, value: Value) -> str:
    """An integer, or a bool as 0 or 1."""
    if value.kind == BOOL:
        return f"(if {value.text} then 1 else 0)"
    return as_kind(scope, node, value, INT)


def as_truth(scope: Scope, node: ast.AST, value: Value) -> str:
    """Whether `if` would take the value for true."""
    if value.kind == WORD:
        return f"(Py.has_bits {value.text})"
    if value.kind == INT:
        return f"(not (Py.equal {value.text} 0))"
    return as_kind(scope, node, value, BOOL)


def pack(scope: Scope, node: ast.AST, items: list[Value]) -> Value:
    """A tuple."""
    text = f"({', '.join(item.text for item in items)})"
    return scope.let(node, text, Tuple(tuple(item.kind for item in items)))


def unpack(scope: Scope, node: ast.AST, packed: Value) -> list[Value]:
    """A tuple's items."""
    if not isinstance(packed.kind, Tuple):
        raise scope.refusal(node, "this is no tuple")
    items = [Value(scope.new_name(), kind) for kind in packed.kind.items]
    scope.bind(node, f"({', '.join(item.text for item in items)})", packed.text)
    return items


def combine(scope: Scope, node: ast.AST, left: Value, operator: type, right: Value) -> Value:
    """A binary operator."""
    kinds = {left.kind, right.kind}
    if operator in _ARITHMETIC and INT in kinds:
        operands = " ".join(as_number(scope, node, value) for value in (left, right))
        return scope.let(node, f"Py.{_ARITHMETIC[operator]} {operands}", INT)
    if operator is ast.LShift and left.constant == 1 and right.kind == INT:
        return scope.let(node, f"Py.bit {right.text}", WORD)
    if operator in _ON_WORDS and kinds == {WORD}:
        return scope.let(node, f"Py.{_ON_WORDS[operator]} {left.text} {right.text}", WORD)
    if operator in _ON_BOOLS and kinds == {BOOL}:
        return scope.let(node, f"{left.text} {_ON_BOOLS[operator]} {right.text}", BOOL)
    raise scope.refusal(node, "this operator is outside the subset, for these types")


def compare(scope: Scope, node: ast.AST, left: Value, operator: type, right: Value) -> str:
    """One comparison. A word can only be compared with 0."""
    if left.kind == WORD and right.constant == 0 and operator in (ast.Eq, ast.NotEq):
        return f"({'not ' * (operator is ast.Eq)}{as_truth(scope, node, left)})"
    if operator not in _COMPARISONS:
        raise scope.refusal(node)
    operands = as_number(scope, node, left), as_number(scope, node, right)
    return f"({_COMPARISONS[operator].format(*operands)})"
