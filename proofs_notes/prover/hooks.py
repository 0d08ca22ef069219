"""Where a proof's invariants and ghost code go. A hook names a statement by what it does.

It does not quote the statement or count statements, so it survives a change elsewhere.
"""

import ast
from collections.abc import Iterator, Mapping

from prover.errors import ProverError

Hooks = dict[tuple[str, ast.AST], str]
"""A proof's text, by "loop", "before", "after" or "inside", and then the statement."""

DIRECTIVES = "start", "loop", "before", "after", "inside"

_KINDS = {ast.For: "loop", ast.While: "loop", ast.If: "branch"}


def attach(function: ast.FunctionDef, notes: Mapping[str, str]) -> Hooks:
    """Find the one statement that each directive names."""
    hooks: Hooks = {}
    for line, text in notes.items():
        moment, _, rest = line.partition(" ")
        found: ast.stmt = function
        if line == "start":
            moment = "inside"
        else:
            found = _statement(function, line, line if moment == "loop" else rest)
            if moment == "inside" and _KINDS.get(type(found)) != "loop":
                raise ProverError(f"%{line} names no loop of {function.name}")
        if (moment, found) in hooks:
            raise ProverError(f"%{line} names a place of {function.name} that has a hook already")
        hooks[moment, found] = text
    return hooks


def _statement(function: ast.FunctionDef, line: str, wanted: str) -> ast.stmt:
    name, _, mentioned = wanted.partition(" with ")
    known = {node: set(_names(node)) for node in _inside(function)}
    found = [node for node, names in known.items() if name in names]
    found = [node for node in found if not mentioned or mentioned in _mentions(node)]
    if len(found) > 1:
        lines = " and ".join(str(node.lineno) for node in found)
        raise ProverError(f"%{line} is ambiguous in {function.name}: it fits the lines {lines}")
    if not found:
        offer = "; ".join(sorted(set[str]().union(*known.values())))
        raise ProverError(f"{function.name} has no place for %{line}. It has: {offer}")
    return found[0]


def _names(node: ast.stmt) -> Iterator[str]:
    """All that a hook may call this statement."""
    if kind := _KINDS.get(type(node)):
        if isinstance(node, ast.For):
            yield f"loop over {ast.unparse(node.target)}"
        for own in node, *_inside(node, kind):
            yield from (f"{kind} that calls {name}" for name in _called(own))
            yield from (f"{kind} that sets {name}" for name in _assigned(own))
    else:
        yield from (f"call of {name}" for name in _called(node))
        yield from (f"assignment to {name}" for name in _assigned(node))
        yield from ["return"] * isinstance(node, ast.Return)


def _inside(node: ast.stmt, left_out: str = "") -> Iterator[ast.stmt]:
    """The statements in it, at any depth, but for those of the kind `left_out` with all in them."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.stmt) and _KINDS.get(type(child)) != left_out:
            yield child
            yield from _inside(child, left_out)


def _expressions(node: ast.stmt) -> Iterator[ast.AST]:
    """Of a loop or a branch, only those in its first line."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.expr):
            yield from ast.walk(child)


def _called(node: ast.stmt) -> set[str]:
    return {_last_name(one.func) for one in _expressions(node) if isinstance(one, ast.Call)}


def _assigned(node: ast.stmt) -> set[str]:
    stored = (one for one in _expressions(node) if isinstance(getattr(one, "ctx", 0), ast.Store))
    return set() if isinstance(node, ast.For) else set(map(_last_name, stored)) - {""}


def _mentions(node: ast.stmt) -> set[str]:
    return set(map(_last_name, _expressions(node)))


def _last_name(node: ast.AST) -> str:
    """`x` of a variable or of its item, and `.x` of a field or of its item."""
    match node:
        case ast.Name(name):
            return name
        case ast.Attribute(_, name):
            return f".{name}"
        case ast.Subscript(owner):
            return _last_name(owner)
    return ""
