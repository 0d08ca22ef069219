"""A list of tuples that a function builds: a display, `append`, an index and a slice.

Its variable is only ever assigned a display, and is never read whole, so no other name shares it.
"""

import ast

from prover import expressions
from prover.kinds import INT, Sequence, Tuple
from prover.literals import literal
from prover.operators import as_kind
from prover.places import Place
from prover.scope import Scope, Value


def display(scope: Scope, node: ast.List) -> Value:
    """`[a, b]`."""
    items = [expressions.value(scope, item) for item in node.elts]
    if not items or not isinstance(items[0].kind, Tuple):
        raise scope.refusal(node, "only a list of tuples can be made, and not an empty one")
    kind = Sequence(items[0].kind)
    text = literal(kind)
    for item in items:
        text = f"(Sequence.append {text} {as_kind(scope, node, item, kind.item)})"
    return scope.let(node, text, kind)


def append(scope: Scope, node: ast.Call, place: Place, kind: Sequence) -> None:
    """`items.append(last)`."""
    last = as_kind(scope, node, expressions.value(scope, node.args[0]), kind.item)
    scope.do(node, place.write(f"(Sequence.append {place.read()} {last})"))


def length(scope: Scope, node: ast.expr, place: Place) -> Value:
    """`len(items)`."""
    return scope.let(node, f"{place.read()}.Sequence.count", INT)


def subscript(scope: Scope, node: ast.expr, place: Place, kind: Sequence, key: ast.expr) -> Value:
    """An item or a slice. Only a constant index counts from the end."""
    match key:
        case ast.Slice(lower, upper, None):
            first = expressions.number(scope, lower) if lower else "0"
            end = expressions.number(scope, upper) if upper else length(scope, node, place).text
            return scope.let(node, f"Sequence.slice {place.read()} {first} {end}", kind)
    position = expressions.value(scope, key)
    index = as_kind(scope, key, position, INT)
    if (position.constant or 0) < 0:
        index = f"(Py.add {length(scope, node, place).text} {index})"
    return scope.let(node, f"Sequence.get {place.read()} {index}", kind.item)
