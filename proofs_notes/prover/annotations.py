"""From a Python annotation to its kind."""

import ast

from prover.kinds import (
    BOOL,
    INT,
    INT32,
    INT64,
    INTS,
    NOTHING,
    UNTYPED,
    WORD,
    Group,
    Kind,
    Record,
    Sequence,
    Table,
    Tuple,
    is_state,
    loaded,
)
from prover.sources import Definition, Module

_PLAIN: dict[str, Kind] = {"builtins.int": INT, "builtins.bool": BOOL}
_MARKED: dict[tuple[Kind, object], Kind] = {
    (INT, "long"): INT64,
    (INT, "word"): WORD,
    (INTS, "read only"): INTS,
}
_STORED: dict[Kind, Kind] = {INT: INT32, INT64: INT64, WORD: WORD}


def kind_of(module: Module, annotation: ast.expr) -> Kind:
    """The kind of an argument or a result. A width counts only in a record's field."""
    return loaded(_declared(module, annotation))


def _declared(module: Module, node: ast.expr) -> Kind:
    match node:
        case ast.Constant(None):
            return NOTHING
        case ast.Name(name):
            found = module.lookup(name)
            if isinstance(found, Definition):
                return _defined(found)
            if found in _PLAIN:
                return _PLAIN[found]
        case ast.Subscript(ast.Name(name), argument):
            if kind := _generic(module, module.lookup(name), argument):
                return kind
    raise module.refusal(node, "this type is outside the subset")


def _generic(module: Module, origin: object, argument: ast.expr) -> Kind | None:
    match origin, argument:
        case "typing.Annotated", ast.Tuple([base, ast.Constant(mark)]):
            return _MARKED.get((_declared(module, base), mark))
        case "builtins.tuple", ast.Tuple(items):
            kinds = tuple(kind_of(module, item) for item in items)
            return Tuple(kinds) if len(kinds) > 1 and not any(map(is_state, kinds)) else None
        case "builtins.list", ast.Name(name) if module.lookup(name) == "typing.Any":
            return UNTYPED
        case "builtins.list", _:
            item = _declared(module, argument)
            if isinstance(item, Record):
                return Table(item.name, item.fields)
            return Sequence(item) if isinstance(item, Tuple) else INTS if item == INT else None
    return None


def _defined(definition: Definition) -> Kind:
    module, node = definition.module, definition.node
    if isinstance(node, ast.expr):
        return _declared(module, node)
    match node:
        case ast.ClassDef(name, [ast.Name(base)], [], _, []) if (
            module.lookup(base) == "typing.NamedTuple"
        ):
            parts = {field: loaded(kind) for field, kind in _fields(module, node).items()}
            if len(parts) > 1 and not any(map(is_state, parts.values())):
                return Tuple(tuple(parts.values()))
            if parts and all(k == INT or (is_state(k) and k != UNTYPED) for k in parts.values()):
                return Group(name, tuple(parts.items()))
        case ast.ClassDef(name, [], [], _, [decorator]) if _is_dataclass(module, decorator):
            fields = _fields(module, node)
            if fields and all(kind in _STORED for kind in fields.values()):
                return Record(name, tuple((field, _STORED[k]) for field, k in fields.items()))
    raise module.refusal(node, "this type is outside the subset")


def _is_dataclass(module: Module, decorator: ast.expr) -> bool:
    match decorator:
        case ast.Name(name) | ast.Call(ast.Name(name), [], [ast.keyword("slots")]):
            return module.lookup(name) == "dataclasses.dataclass"
    return False


def _fields(module: Module, node: ast.ClassDef) -> dict[str, Kind]:
    fields = {}
    for statement in node.body:
        match statement:
            case ast.AnnAssign(ast.Name(name), annotation) if name not in fields:
                fields[name] = _declared(module, annotation)
            case ast.Expr(ast.Constant(str())):
                pass
            case _:
                raise module.refusal(statement, "a class may only declare fields")
    return fields
