"""Python data as WhyML that builds it. What is left out is zero, or empty."""

from typing import Any

from prover.errors import ProverError
from prover.kinds import (
    BOOL,
    INT,
    INT32,
    INT64,
    INTS,
    WORD,
    Group,
    Kind,
    Scalar,
    Sequence,
    Struct,
    Table,
    Tuple,
    length_field,
    loaded,
    projection,
)


def literal(kind: Kind, data: Any = None) -> str:
    """From a number, a list, or for a record or a group a dict of its fields."""
    match kind:
        case Struct():
            return f"{{ {'; '.join(_fields(kind, data))} }}"
        case Tuple():
            return f"({', '.join(map(literal, kind.items, data or [None] * len(kind.items)))})"
        case Sequence():
            return f"(Sequence.empty {literal(kind.item)})"
        case Scalar():
            return _scalar(kind, data or 0)
    if kind != INTS:
        return "()"
    items = data or []
    return f"{{ {_length(kind, items)}; Py.ints_column = {_column(INT32, items)} }}"


def cell(kind: Kind, value: str) -> str:
    """A new cell with this value in it."""
    if not isinstance(kind, Scalar):
        return f"{{ Sequence.sequence_value = {value} }}"
    if kind in (INT32, INT64):
        return f"{{ Py.{kind.value}_held = Py.{kind.value}_of {value} }}"
    return f"{{ Py.{kind.value}_value = {value} }}"


def _scalar(kind: Scalar, number: int) -> str:
    if kind == WORD:
        text = "(Py.no_bits ())"
        for place in range(number.bit_length()):
            text = f"(Py.either {text} (Py.bit {place}))" if number >> place & 1 else text
        return text
    if kind == BOOL:
        return "true" if number else "false"
    return f"({number:d})" if loaded(kind) == INT else "()"


def _fields(kind: Struct, data: Any) -> list[str]:
    rows = (data or []) if isinstance(kind, Table) else [data or {}]
    if strays := {name for row in rows for name in row} - dict(kind.fields).keys():
        raise ProverError(f"{kind.name} has no field {min(strays)}")
    fields = [_length(kind, rows)] if isinstance(kind, Table) else []
    for name, part in kind.fields:
        values = [row.get(name) for row in rows]
        if isinstance(kind, Group) or not isinstance(part, Scalar):
            text = literal(part, values[0])
        elif isinstance(kind, Table):
            text = _column(part, values)
        else:
            text = cell(part, literal(part, values[0]))
        fields.append(f"{projection(kind, name)} = {text}")
    return fields


def _length(kind: Kind, items: list[Any]) -> str:
    return f"{length_field(kind)} = Py.length_of {len(items)}"


def _column(kind: Scalar, values: list[Any]) -> str:
    store = "Py.preset_int32" if kind == INT32 else f"Py.store_{kind.value}"
    stores = (f"{store} c' {i} {literal(kind, v)}; " for i, v in enumerate(values) if v)
    return f"(let c' = Py.new_{kind.value}_column () in {''.join(stores)}c')"
