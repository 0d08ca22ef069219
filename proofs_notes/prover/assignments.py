"""Assignments: of a value to a variable or to the state, and of a name to a part of the state."""

import ast

from prover import expressions, sequences
from prover.kinds import BOOL, INT, INT64, WORD, Scalar, is_state, loaded
from prover.operators import as_kind, unpack
from prover.places import Place, variable
from prover.scope import Operand, Scope, Value


def assign(scope: Scope, node: ast.Assign) -> None:
    """The whole right side is evaluated first, and then each target in turn."""
    match node.targets, node.value:
        case [ast.Name() as name], ast.List() as display:
            items = [expressions.value(scope, item) for item in display.elts]
            _set_variable(scope, name, sequences.display(scope, display, items))
        case [ast.Tuple(targets)], ast.Tuple(sources) if len(targets) == len(sources):
            for pair in zip(targets, [_source(scope, source) for source in sources], strict=True):
                _give(scope, *pair)
        case targets, right:
            source = _source(scope, right)
            for target in targets:
                _give(scope, target, source)


def update(scope: Scope, node: ast.AugAssign) -> None:
    """The target is found and read first, before the right side."""
    place = _writable(scope, node.target)
    if _is_counted(scope, node, place):
        scope.do(node, f"Py.count_up {place} {expressions.number(scope, node.value)}")
        return
    before = expressions.read(scope, node.target, place)
    _store(scope, node, place, expressions.apply(scope, node, before, node.op, node.value))


def _is_counted(scope: Scope, node: ast.AugAssign, place: Place) -> bool:
    match node:
        case ast.AugAssign(ast.Attribute(_, field), ast.Add()):
            return field in scope.counters and place.kind == INT64 and place.index is None
    return False


def _source(scope: Scope, node: ast.expr) -> Operand:
    found = expressions.operand(scope, node)
    return found if is_state(found.kind) else expressions.read(scope, node, found)


def _give(scope: Scope, target: ast.expr, source: Operand) -> None:
    match target, source:
        case ast.Name(name), Place() as place if name not in scope.bound | scope.cells:
            scope.bound[name] = place
        case _, Place():
            raise scope.refusal(target, "only a new name can stand for a list or a record")
        case ast.Tuple(targets), Value() as packed:
            items = unpack(scope, target, packed)
            if len(items) != len(targets):
                raise scope.refusal(target, "the number of targets is wrong")
            for pair in zip(targets, items, strict=True):
                _give(scope, *pair)
        case ast.Name() as name_node, Value() as value if value.kind in (INT, BOOL, WORD):
            _set_variable(scope, name_node, value)
        case ast.Name(), _:
            raise scope.refusal(target, "a variable cannot hold this")
        case _, Value() as value:
            _store(scope, target, _writable(scope, target), value)


def _set_variable(scope: Scope, node: ast.Name, value: Value) -> None:
    if node.id in scope.bound:
        raise scope.refusal(node, "this name cannot be assigned here")
    cell = scope.cells.setdefault(node.id, Place((variable(node.id),), value.kind))
    _store(scope, node, cell, value)
    scope.assigned.add(node.id)


def _writable(scope: Scope, target: ast.expr) -> Place:
    place = expressions.operand(scope, target)
    if not isinstance(place, Place) or place.is_fixed or not isinstance(place.kind, Scalar):
        raise scope.refusal(target, "this cannot be assigned")
    return place


def _store(scope: Scope, node: ast.AST, place: Place, value: Value) -> None:
    scope.do(node, place.write(as_kind(scope, node, value, loaded(place.kind))))
