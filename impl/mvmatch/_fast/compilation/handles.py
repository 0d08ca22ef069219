"""A state in `Arrays` as one address, which is how compiled code takes it."""

import ctypes
from collections.abc import Iterator
from itertools import takewhile
from typing import Any

import numpy as np

_NOTHING = ctypes.c_char * 0


class Handle:
    """A table with the address and the length of each array. It keeps the arrays alive."""

    def __init__(self, state: Any) -> None:
        self.state = state
        words = list(_words(state))
        self.table = (ctypes.c_int64 * len(words))(*words)
        self.address = ctypes.addressof(self.table)


def place_of(kind: Any, field: str | None = None) -> int:
    """The words in a state's table before a field's own, or else in all. A list has two."""
    kinds = [kind.__annotations__[name] for name in takewhile(lambda n: n != field, kind._fields)]
    return sum(place_of(own) if hasattr(own, "_fields") else 2 for own in kinds)


def address_of(array: Any) -> int:
    """Where an array starts. Asking ctypes takes a third of the time of asking NumPy."""
    try:
        return ctypes.addressof(_NOTHING.from_buffer(array))
    except TypeError:  # It is read-only.
        return int(array.ctypes.data)


def _words(value: Any) -> Iterator[int]:
    if isinstance(value, tuple):
        for field in value:
            yield from _words(field)
    elif isinstance(value, int):
        yield from (value, 0)
    else:
        if not value.flags.c_contiguous or (value.dtype.kind != "V" and value.dtype != np.int32):
            raise TypeError("compiled code takes contiguous arrays of int32 or of records")
        yield from (address_of(value), len(value))
