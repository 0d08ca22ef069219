"""Calls: of the subset's own functions, of a few built-ins, and of a NamedTuple of values."""

import ast
from dataclasses import replace

from prover import expressions, sequences
from prover.annotations import kind_of
from prover.kinds import INT, UNTYPED, WORD, Kind, Sequence, Tuple, is_state
from prover.operators import as_kind, as_number
from prover.places import Place, variable
from prover.scope import Callee, Scope, Value
from prover.sources import Definition, Module


def signature(module: Module, node: ast.FunctionDef) -> tuple[dict[str, Kind], Kind]:
    """The kinds of the parameters and of the result."""
    match node.args, node.returns:
        case ast.arguments([], parameters, None, [], [], None, []), ast.expr() as returns:
            typed = {p.arg: kind_of(module, p.annotation) for p in parameters if p.annotation}
            result = kind_of(module, returns)
            is_plain = not any(isinstance(kind, Tuple | Sequence) for kind in typed.values())
            if len(typed) == len(parameters) and is_plain and not is_state(result):
                return typed, result
    bare = ast.Name(node.name, lineno=node.lineno)
    raise module.refusal(bare, "parameters must be plain and typed, and the result a typed value")


def call(scope: Scope, node: ast.Call) -> Value:
    """Evaluate the arguments from left to right, and then call."""
    match node:
        case ast.Call(ast.Attribute(owner, "bit_length"), [], []):
            word = as_kind(scope, node, expressions.value(scope, owner), WORD)
            return scope.let(node, f"Py.bit_length {word}", INT)
        case ast.Call(ast.Name(name), _, []):
            match scope.outer(name):
                case str(built_in):
                    return _built_in(scope, node, built_in)
                case Definition(_, ast.FunctionDef()):
                    return _function(scope, node, Callee(*scope.module.function(name)))
                case Definition(_, ast.ClassDef()):
                    return _named_tuple(scope, node)
    raise scope.refusal(node)


def _built_in(scope: Scope, node: ast.Call, name: str) -> Value:
    match name, node.args:
        case "builtins.len", [argument]:
            items = expressions.operand(scope, argument)
            if isinstance(items, Place) and items.is_list:
                return scope.let(node, f"{items.length()}.Py.count", INT)
            if isinstance(items, Place) and isinstance(items.kind, Sequence):
                return sequences.length(scope, node, items)
        case "builtins.int", [argument]:
            return scope.let(node, as_number(scope, node, expressions.value(scope, argument)), INT)
        case (("builtins.min" | "builtins.max"), [_, _]):
            numbers = " ".join([expressions.number(scope, argument) for argument in node.args])
            return scope.let(node, f"Py.{'least' if 'min' in name else 'most'} {numbers}", INT)
    raise scope.refusal(node)


def _named_tuple(scope: Scope, node: ast.Call) -> Value:
    kind = kind_of(scope.module, node.func)
    packed = expressions.pack(scope, node, [expressions.value(scope, item) for item in node.args])
    return Value(as_kind(scope, node, packed, kind), kind)


def _function(scope: Scope, node: ast.Call, callee: Callee) -> Value:
    parameters, result = signature(callee.module, callee.node)
    if len(node.args) != len(parameters):
        raise scope.refusal(node, "the number of arguments is wrong")
    texts, state = {}, {}
    for (name, kind), argument in zip(parameters.items(), node.args, strict=True):
        if not is_state(kind):
            texts[name] = as_kind(scope, argument, expressions.value(scope, argument), kind)
            continue
        place = expressions.operand(scope, argument)
        if isinstance(place, Place) and kind == UNTYPED and (place.is_list or place.kind == kind):
            texts[name] = "()"
        elif isinstance(place, Place) and place.kind == kind and place.index is None:
            texts[name], state[name] = str(place), place
        else:
            raise scope.refusal(
                argument, "this is of another type than is expected, or a list's row"
            )
    parts = _parts(state)
    name, ghosts = scope.name_callee(replace(callee, parts=tuple(parts.items())))
    passed = [text for parameter, text in texts.items() if parameter not in parts]
    return scope.let(node, f"{name} () {' '.join(passed)} {ghosts}", result)


def _parts(state: dict[str, Place]) -> dict[str, Place]:
    """The arguments that lie inside other ones, each as the callee reaches it from that one.

    Why3 takes a function's parameters to be apart, so such a call gets a translation of its own.
    """
    wholes: dict[str, Place] = {}
    parts = {}
    for name, place in sorted(state.items(), key=lambda item: len(item[1].path)):
        for outer, whole in wholes.items():
            if (way := place.inside(whole)) is not None:
                parts[name] = Place((variable(outer), *way), place.kind)
        if name not in parts:
            wholes[name] = place
    return parts
