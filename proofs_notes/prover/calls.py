"""Calls: of the subset's own functions, of a few built-ins, and of a NamedTuple of values."""

import ast
from dataclasses import replace

from prover import sequences
from prover.annotations import kind_of
from prover.kinds import INT, UNTYPED, Kind, Sequence, is_state
from prover.operators import as_kind, as_number, pack
from prover.places import Place, variable
from prover.scope import Callee, Operand, Scope, Value
from prover.sources import Definition, Module


def signature(module: Module, node: ast.FunctionDef) -> tuple[dict[str, Kind], Kind]:
    """The kinds of the parameters and of the result."""
    match node.args, node.returns:
        case ast.arguments([], parameters, None, [], [], None, []), ast.expr() as returns:
            typed = {p.arg: kind_of(module, p.annotation) for p in parameters if p.annotation}
            result = kind_of(module, returns)
            is_plain = not any(isinstance(kind, Sequence) for kind in typed.values())
            if len(typed) == len(parameters) and is_plain and not is_state(result):
                return typed, result
    bare = ast.Name(node.name, lineno=node.lineno)
    raise module.refusal(bare, "parameters must be plain and typed, and the result a typed value")


def call(scope: Scope, node: ast.Call, name: str, arguments: list[Operand]) -> Value:
    """Call what this name stands for, with arguments that have been evaluated."""
    match scope.outer(name):
        case str(built_in):
            return _built_in(scope, node, built_in, arguments)
        case Definition(_, ast.FunctionDef()):
            return _function(scope, node, Callee(*scope.module.function(name)), arguments)
        case Definition(_, ast.ClassDef()):
            kind = kind_of(scope.module, node.func)
            packed = pack(scope, node, [_value(scope, node, item) for item in arguments])
            return Value(as_kind(scope, node, packed, kind), kind)
    raise scope.refusal(node)


def _value(scope: Scope, node: ast.AST, argument: Operand) -> Value:
    if isinstance(argument, Place):
        raise scope.refusal(node, "a list or a record cannot be used as a value")
    return argument


def _built_in(scope: Scope, node: ast.Call, name: str, arguments: list[Operand]) -> Value:
    match name, arguments:
        case "builtins.len", [Place(is_list=True) as items]:
            return scope.let(node, f"{items.length()}.Py.count", INT)
        case "builtins.len", [Place(kind=Sequence()) as items]:
            return sequences.length(scope, node, items)
        case "builtins.int", [Value() as number]:
            return scope.let(node, as_number(scope, node, number), INT)
        case (("builtins.min" | "builtins.max"), [Value() as one, Value() as other]):
            numbers = " ".join(as_kind(scope, node, number, INT) for number in (one, other))
            return scope.let(node, f"Py.{'least' if 'min' in name else 'most'} {numbers}", INT)
    raise scope.refusal(node)


def _function(scope: Scope, node: ast.Call, callee: Callee, arguments: list[Operand]) -> Value:
    parameters, result = signature(callee.module, callee.node)
    if len(arguments) != len(parameters):
        raise scope.refusal(node, "the number of arguments is wrong")
    texts, state = {}, {}
    for (name, kind), written, given in zip(parameters.items(), node.args, arguments, strict=True):
        if not is_state(kind):
            texts[name] = as_kind(scope, written, _value(scope, written, given), kind)
        elif isinstance(given, Place) and kind == UNTYPED and (given.is_list or given.kind == kind):
            texts[name] = "()"
        elif isinstance(given, Place) and given.kind == kind and given.index is None:
            texts[name], state[name] = str(given), given
        else:
            reason = "this is of another type than is expected, or a list's row"
            raise scope.refusal(written, reason)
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
