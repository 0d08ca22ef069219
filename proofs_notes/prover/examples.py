"""The data of a proof's examples: Python's literals, with names, `[x] * n` and `a | b` of dicts."""

import ast
from typing import Any

from prover.errors import ProverError


def read_data(text: str, known: dict[str, Any]) -> dict[str, Any]:
    """The values in `name=value, ...`, which may name the known ones."""
    try:
        match ast.parse(f"example({text}\n)", mode="eval").body:
            case ast.Call(_, [], keywords):
                return {str(word.arg): _value(word.value, known) for word in keywords}
    except (KeyError, SyntaxError, TypeError, ValueError):
        pass
    raise ProverError(f"an example is name=literal, ...: {text.strip()}")


def _value(node: ast.expr, known: dict[str, Any]) -> Any:
    match node:
        case ast.Name(name):
            return known[name]
        case ast.List(items):
            return [_value(item, known) for item in items]
        case ast.Dict(keys, values):
            pairs = zip(keys, values, strict=True)
            return {ast.literal_eval(key or node): _value(value, known) for key, value in pairs}
        case ast.BinOp(left, ast.Add(), right):
            return _value(left, known) + _value(right, known)
        case ast.BinOp(left, ast.Mult(), right):
            return _value(left, known) * _value(right, known)
        case ast.BinOp(left, ast.BitOr(), right):
            return _value(left, known) | _value(right, known)
    return ast.literal_eval(node)
