"""Expressions, in Python's order of evaluation."""

import ast

from prover import calls, sequences
from prover.kinds import BOOL, INT, WORD, Kind, Scalar, Sequence, Tuple, is_state, loaded
from prover.operators import as_kind, as_truth, combine, compare, integer, pack, unpack
from prover.places import Place
from prover.scope import Operand, Scope, Value


def value(scope: Scope, node: ast.expr) -> Value:
    """Evaluate an expression that is not a part of the state."""
    return read(scope, node, operand(scope, node))


def read(scope: Scope, node: ast.expr, found: Operand) -> Value:
    """What is in a place now."""
    if isinstance(found, Value):
        return found
    if not isinstance(found.kind, Scalar | Tuple):
        raise scope.refusal(node, "a list or a record cannot be used as a value")
    return scope.let(node, found.read(), loaded(found.kind))


def number(scope: Scope, node: ast.expr) -> str:
    """Evaluate an integer."""
    return as_kind(scope, node, value(scope, node), INT)


def truth(scope: Scope, node: ast.expr) -> str:
    """Evaluate a condition. Only here may `and` and `or` have operands that are not bools."""
    if isinstance(node, ast.BoolOp):
        return _short_circuit(scope, node, is_condition=True).text
    return as_truth(scope, node, value(scope, node))


def operand(scope: Scope, node: ast.expr) -> Operand:
    """Evaluate as far as a place, if the expression names one, without reading it."""
    match node:
        case ast.Name(name) if scope.is_local(name):
            return scope.local(node)
        case ast.Attribute(owner, name):
            found = operand(scope, owner)
            if isinstance(found, Place) and (part := found.field(name)):
                return part
            raise scope.refusal(node, "there is no such field")
        case ast.Subscript(owner, index):
            return _subscript(scope, node, operand(scope, owner), index)
        case ast.Call():
            return _call(scope, node)
        case ast.Tuple(items) if len(items) > 1:
            return pack(scope, node, [value(scope, item) for item in items])
        case ast.Constant(bool(is_true)):
            return Value("true" if is_true else "false", BOOL)
        case ast.Name() | ast.Constant() | ast.UnaryOp(ast.USub(), ast.Constant()):
            return integer(scope, node, scope.module.constant(node))
    return _operation(scope, node)


def apply(scope: Scope, node: ast.AST, left: Value, operator: ast.AST, right: ast.expr) -> Value:
    """A binary operator whose left side has been evaluated. `~` may only follow `&`."""
    match operator, right:
        case ast.BitAnd(), ast.UnaryOp(ast.Invert(), inverted):
            words = [as_kind(scope, node, word, WORD) for word in (left, value(scope, inverted))]
            return scope.let(node, f"Py.without {' '.join(words)}", WORD)
        case ast.LShift(), ast.Constant(int(place)) if place < 63:
            pass
        case ast.LShift(), _ if not any(isinstance(part, ast.Name) for part in ast.walk(right)):
            # Python folds this, and Numba takes 2^63 for unsigned,
            # which it would merge with a signed word into a float.
            raise scope.refusal(node, "a constant shift must be a plain number below 63")
    return combine(scope, node, left, type(operator), value(scope, right))


def _call(scope: Scope, node: ast.Call) -> Value:
    match node:
        case ast.Call(ast.Attribute(owner, "bit_length"), [], []):
            word = as_kind(scope, node, value(scope, owner), WORD)
            return scope.let(node, f"Py.bit_length {word}", INT)
        case ast.Call(ast.Name(name), arguments, []):
            return calls.call(scope, node, name, [_argument(scope, one) for one in arguments])
    raise scope.refusal(node)


def _argument(scope: Scope, node: ast.expr) -> Operand:
    """A single value is read at once, since a later argument may change it."""
    found = operand(scope, node)
    return read(scope, node, found) if isinstance(found.kind, Scalar | Tuple) else found


def _of_sequence(
    scope: Scope, node: ast.expr, place: Place, kind: Sequence, key: ast.expr
) -> Value:
    match key:
        case ast.Slice(lower, upper, None):
            first = number(scope, lower) if lower else "0"
            end = number(scope, upper) if upper else sequences.length(scope, node, place).text
            return scope.let(node, f"Sequence.slice {place.read()} {first} {end}", kind)
    return sequences.item(scope, node, place, kind, value(scope, key))


def _subscript(scope: Scope, node: ast.expr, owner: Operand, key: ast.expr) -> Operand:
    if isinstance(owner, Place) and owner.is_list:
        index = number(scope, key)
        scope.do(node, f"Py.check_index {index} {owner.length()}")
        return owner.item(index)
    if isinstance(owner, Place) and isinstance(owner.kind, Sequence):
        return _of_sequence(scope, node, owner, owner.kind, key)
    if is_state(owner.kind):
        raise scope.refusal(node, "this is no list of integers or of records")
    items, position = unpack(scope, node, read(scope, node, owner)), value(scope, key).constant
    if position is None or not 0 <= position < len(items):
        raise scope.refusal(node, "a tuple takes a constant index, from 0")
    return items[position]


def _operation(scope: Scope, node: ast.expr) -> Value:
    match node:
        case ast.BinOp(left, operator, right):
            return apply(scope, node, value(scope, left), operator, right)
        case ast.UnaryOp(ast.USub(), negated):
            return scope.let(node, f"Py.negate {number(scope, negated)}", INT)
        case ast.UnaryOp(ast.Not(), denied):
            return scope.let(node, f"not {truth(scope, denied)}", BOOL)
        case ast.BoolOp():
            return _short_circuit(scope, node, is_condition=False)
        case ast.IfExp():
            return _choice(scope, node)
        case ast.Compare(left, [ast.In() | ast.NotIn() as test], [ast.Tuple([_, *_] as items)]):
            sought, among = value(scope, left), [value(scope, item) for item in items]
            found = " || ".join(compare(scope, node, sought, ast.Eq, item) for item in among)
            return scope.let(node, f"{'not ' * isinstance(test, ast.NotIn)}({found})", BOOL)
        case ast.Compare(left):
            return scope.let(node, _chain(scope, node, value(scope, left), 0), BOOL)
    raise scope.refusal(node)


def _short_circuit(scope: Scope, node: ast.BoolOp, is_condition: bool) -> Value:
    def side(part: ast.expr) -> str:
        if is_condition:
            return scope.deferred(lambda: truth(scope, part))
        return scope.deferred(lambda: as_kind(scope, part, value(scope, part), BOOL))

    joint = " && " if isinstance(node.op, ast.And) else " || "
    return scope.let(node, joint.join(map(side, node.values)), BOOL)


def _chain(scope: Scope, node: ast.Compare, left: Value, link: int) -> str:
    right = value(scope, node.comparators[link])
    holds = compare(scope, node, left, type(node.ops[link]), right)
    if link + 1 == len(node.ops):
        return holds
    return f"{holds} && {scope.deferred(lambda: _chain(scope, node, right, link + 1))}"


def _choice(scope: Scope, node: ast.IfExp) -> Value:
    kinds: set[Kind] = set()

    def arm(part: ast.expr) -> str:
        chosen = value(scope, part)
        kinds.add(chosen.kind)
        return chosen.text

    condition = truth(scope, node.test)
    yes, no = scope.deferred(lambda: arm(node.body)), scope.deferred(lambda: arm(node.orelse))
    if len(kinds) > 1:
        raise scope.refusal(node, "the two sides are of different types")
    return scope.let(node, f"if {condition} then {yes} else {no}", kinds.pop())
