"""A list of tuples that a function builds: a display, `append`, its length and an item.

Its variable is only ever assigned a display, and is never read whole, so no other name shares it.
"""

import ast

from prover.kinds import INT, Sequence, Tuple
from prover.literals import literal
from prover.operators import as_kind
from prover.places import Place
from prover.scope import Scope, Value


def display(scope: Scope, node: ast.List, items: list[Value]) -> Value:
    """`[a, b]`."""
    if not items or not isinstance(items[0].kind, Tuple):
        raise scope.refusal(node, "only a list of tuples can be made, and not an empty one")
    kind = Sequence(items[0].kind)
    text = literal(kind)
    for item in items:
        text = f"(Sequence.append {text} {as_kind(scope, node, item, kind.item)})"
    return scope.let(node, text, kind)


def append(scope: Scope, node: ast.Call, place: Place, kind: Sequence, last: Value) -> None:
    """`items.append(last)`."""
    text = as_kind(scope, node, last, kind.item)
    scope.do(node, place.write(f"(Sequence.append {place.read()} {text})"))


def length(scope: Scope, node: ast.expr, place: Place) -> Value:
    """`len(items)`."""
    return scope.let(node, f"{place.read()}.Sequence.count", INT)


def item(scope: Scope, node: ast.expr, place: Place, kind: Sequence, position: Value) -> Value:
    """`items[position]`. Only a constant position counts from the end."""
    index = as_kind(scope, node, position, INT)
    if (position.constant or 0) < 0:
        index = f"(Py.add {length(scope, node, place).text} {index})"
    return scope.let(node, f"Sequence.get {place.read()} {index}", kind.item)
