"""Changing a function at the one place that has a given shape, whatever its text is.

A shape is a Python expression or statement, and is compared as a syntax tree. In it, `_` stands
for any expression. So does a capital letter, but for the same one each time. A replacement may use
those letters, and `IT` for all that the shape matched.
"""

import ast
import copy
import re


class ShapeError(Exception):
    """A change does not say exactly what it does to a function."""


def changed(source, function, shape, becomes):
    """A module's source with one place in one function replaced. All other text stays as it is."""
    [wanted], replacement = ast.parse(shape).body, ast.parse(becomes).body
    if len(replacement) == 1 and all(isinstance(one, ast.Expr) for one in [wanted, *replacement]):
        wanted, replacement = wanted.value, [replacement[0].value]
    [body] = [f.body for f in ast.parse(source).body if getattr(f, "name", None) == function]
    nodes = [node for statement in body for node in ast.walk(statement)]
    places = [(node, bound) for node in nodes if _matches(wanted, node, bound := {})]
    if len(places) != 1:
        found = "".join(f"\n  line {node.lineno}: {ast.unparse(node)}" for node, _ in places)
        raise ShapeError(f"{function} has {len(places)} places of the shape `{shape}`{found}")
    [(place, bound)] = places
    filler = _Filler({**bound, "IT": place.value if isinstance(place, ast.Expr) else place})
    text = "\n".join(ast.unparse(filler.visit(one)) for one in replacement)
    return _spliced(source, place, text)


def _is_letter(name):
    return re.fullmatch("[A-Z]", name) is not None


def _matches(shape, node, bound):
    """Whether the node has the shape. What each letter stands for is noted in `bound`."""
    if isinstance(shape, ast.Name) and isinstance(node, ast.expr):
        if shape.id == "_":
            return True
        if _is_letter(shape.id):
            return ast.unparse(bound.setdefault(shape.id, node)) == ast.unparse(node)
    if type(shape) is not type(node):
        return False
    if isinstance(shape, list):
        pairs = zip(shape, node, strict=False)
        return len(shape) == len(node) and all(_matches(*pair, bound) for pair in pairs)
    if isinstance(shape, ast.AST):
        fields = (field for field in shape._fields if field != "ctx")
        return all(_matches(getattr(shape, f), getattr(node, f), bound) for f in fields)
    return shape == node


class _Filler(ast.NodeTransformer):
    """Puts into a replacement what its letters stand for."""

    def __init__(self, bound):
        self._bound = bound

    def visit_Name(self, node):
        if node.id not in self._bound and _is_letter(node.id):
            raise ShapeError(f"the shape has no {node.id}")
        return copy.deepcopy(self._bound.get(node.id, node))


def _spliced(source, place, text):
    # The tree's columns count bytes.
    lines = source.encode().splitlines(keepends=True)
    before = b"".join(lines[: place.lineno - 1]) + lines[place.lineno - 1][: place.col_offset]
    after = lines[place.end_lineno - 1][place.end_col_offset :] + b"".join(
        lines[place.end_lineno :]
    )
    if isinstance(place, ast.expr):
        text = f"({text})"
    return before.decode() + text.replace("\n", "\n" + " " * place.col_offset) + after.decode()
