"""The paper's state, with what the stand-ins for its steps keep beside it."""

from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar, get_type_hints

from mvmatch._paper.s0_state import Search, Stack, UnionFind

SETTLED = 0
"""An oddlevel that takes a vertex out of the graph: to MIN it is an inner vertex of long ago."""

State = TypeVar("State", bound=type)


def _with_more_fields(subclass: State) -> State:
    """Let a subclass of a NamedTuple add fields, which Python's own does not."""
    fields = get_type_hints(subclass, include_extras=True)
    longer: Any = NamedTuple(subclass.__name__, fields.items())  # type: ignore[misc]
    return type(subclass.__name__, (longer, subclass), {"__annotations__": fields})  # type: ignore[return-value]


@dataclass(slots=True)
class Choice:
    """Which structure has the petal*s now."""

    has_union_find: int = 0


@_with_more_fields
class FastSearch(Search):
    """What a solve runs on. The paper's steps see only the fields of `Search`."""

    sets: UnionFind
    """The union-find that can stand in for the forest D."""
    choice: Choice
    ungrown: Stack
    """Scratch space, in which the lazy tree lists a chain of nodes to grow."""
    gives_hints: int
    """Whether the graph's numbering is so scattered that asking the cache ahead pays."""
