"""Variables and parts of the state, as WhyML. What reads one is both a program and a formula."""

from dataclasses import dataclass

from prover.kinds import (
    INT32,
    INT64,
    INTS,
    Group,
    Kind,
    Scalar,
    Sequence,
    Struct,
    Table,
    length_field,
    projection,
)


def variable(name: str) -> str:
    """A Python variable's name in WhyML."""
    return f"v_{name}'"


@dataclass(frozen=True)
class Place:
    """Something that a name, with fields and indexes after it, leads to."""

    path: tuple[str, ...]
    kind: Kind
    index: str | None = None
    """If the path leads to a list or a column, which of its items is meant."""
    is_fixed: bool = False
    """Whether the path is the value itself, and not a cell that holds it."""

    def __str__(self) -> str:
        return ".".join(self.path)

    @property
    def is_list(self) -> bool:
        """Whether it has items and a length."""
        return self.index is None and (self.kind == INTS or isinstance(self.kind, Table))

    def field(self, name: str) -> "Place | None":
        """A part of a group, of a record or of a table's row. None if there is no such part."""
        kind = self.kind
        if not isinstance(kind, Struct) or self.is_list or name not in dict(kind.fields):
            return None
        path = (*self.path, projection(kind, name))
        return Place(path, dict(kind.fields)[name], self.index, isinstance(kind, Group))

    def item(self, index: str) -> "Place":
        """An item of a list. With an empty index, all of them, as a map."""
        if self.kind == INTS:
            return Place((*self.path, "Py.ints_column"), INT32, index)
        return Place(self.path, self.kind, index)

    def length(self) -> str:
        """A list's length, of the type `Py.length`."""
        return f"{self}.{length_field(self.kind)}"

    def read(self) -> str:
        """The value that is there now, or the state itself."""
        if isinstance(self.kind, Sequence) and not self.is_fixed:
            return f"{self}.Sequence.sequence_value"
        if self.is_fixed or not isinstance(self.kind, Scalar):
            return str(self)
        name = f"Py.{self.kind.value}"
        is_bounded = self.kind in (INT32, INT64)
        if self.index is None:
            return f"{self}.{f'{name}_held.' * is_bounded}{name}_value"
        return f"({self}.{f'{name}_all.' * is_bounded}{name}_items {self.index})"

    def write(self, value: str) -> str:
        """The statement that puts a value there."""
        if not isinstance(self.kind, Scalar):
            return f"Sequence.set {self} {value}"
        if self.index is None:
            return f"Py.set_{self.kind.value} {self} {value}"
        return f"Py.store_{self.kind.value} {self} {self.index} {value}"

    def inside(self, other: "Place") -> tuple[str, ...] | None:
        """The way from the other place down to this one, or None if there is none."""
        is_inside = self.path[: len(other.path)] == other.path
        return self.path[len(other.path) :] if is_inside else None
