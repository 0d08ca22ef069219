"""The types of the subset, and the WhyML type of each.

Values are copied, and state is passed by reference. Each generated name has an apostrophe, which a
proof file may not use, so that a proof can neither name nor shadow one.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum


class Scalar(Enum):
    """A single value. INT32 and INT64 are how the state stores an INT."""

    INT = "int"
    INT32 = "int32"
    INT64 = "int64"
    BOOL = "bool"
    WORD = "word"
    NOTHING = "unit"


class Listed(Enum):
    """A list that is not of records. Nothing can be done with an UNTYPED one, but to pass it."""

    INTS = "list[int]"
    UNTYPED = "list[Any]"


@dataclass(frozen=True)
class Tuple:
    """A tuple of values, or a NamedTuple of them."""

    items: "tuple[Kind, ...]"


@dataclass(frozen=True)
class Sequence:
    """A list of tuples, which only the function that built it can change."""

    item: Tuple


@dataclass(frozen=True)
class Struct:
    """State with named parts."""

    name: str
    fields: "tuple[tuple[str, Kind], ...]"


class Group(Struct):
    """A NamedTuple with state in it. Its own integers never change."""


class Record(Struct):
    """A dataclass of scalars."""


class Table(Struct):
    """A list of such records."""


Kind = Scalar | Listed | Tuple | Sequence | Struct

INT, INT32, INT64, BOOL, WORD, NOTHING = Scalar
INTS, UNTYPED = Listed


def is_state(kind: Kind) -> bool:
    """Whether it is passed by reference."""
    return isinstance(kind, Listed | Struct)


def loaded(kind: Kind) -> Kind:
    """The kind of what is read from a place of this kind."""
    return INT if kind in (INT32, INT64) else kind


def type_name(kind: Kind) -> str:
    """The WhyML type."""
    match kind:
        case Struct():
            return f"{type(kind).__name__.lower()}_{kind.name}'"
        case Tuple():
            return f"({', '.join(map(type_name, kind.items))})"
        case Sequence():
            return f"(Sequence.sequence {type_name(kind.item)})"
    return {INT: "int", BOOL: "bool", WORD: "Py.word", INTS: "Py.ints"}.get(kind, "unit")


def projection(kind: Struct, field: str) -> str:
    """The name of a field in WhyML, where no two types may share one."""
    return f"{type_name(kind)}_{field}"


def length_field(kind: Kind) -> str:
    """The name of a list's length."""
    return f"{type_name(kind)}0" if isinstance(kind, Table) else "Py.ints_length"


def structs_in(kind: Kind) -> Iterator[Struct]:
    """Every struct that it is made of, each after its parts."""
    if isinstance(kind, Struct):
        for _, part in kind.fields:
            yield from structs_in(part)
        yield kind


def declaration(kind: Struct) -> str:
    """The WhyML record."""
    fields = [f"{length_field(kind)}: Py.length"] if isinstance(kind, Table) else []
    for name, part in kind.fields:
        if isinstance(part, Scalar) and not isinstance(kind, Group):
            holder = f"Py.{part.value}_{'column' if isinstance(kind, Table) else 'cell'}"
        else:
            holder = type_name(part)
        fields.append(f"{projection(kind, name)}: {holder}")
    return f"type {type_name(kind)} = {{ {'; '.join(fields)} }}"
