"""A state in `Arrays` as one address, which is how compiled code takes it."""

from collections.abc import Iterator
from typing import Any

import numpy as np


class Handle:
    """A table with the address and the length of each array. It keeps the arrays alive."""

    def __init__(self, state: Any) -> None:
        self.state = state
        self._table = np.fromiter(_words(state), np.int64)
        self.address = self._table.ctypes.data


def _words(value: Any) -> Iterator[int]:
    if isinstance(value, tuple):
        for field in value:
            yield from _words(field)
    elif isinstance(value, int):
        yield from (value, 0)
    else:
        array: Any = value.base if isinstance(value, np.void) else value
        if not array.flags.c_contiguous or (array.dtype.kind != "V" and array.dtype != np.int32):
            raise TypeError("compiled code takes contiguous arrays of int32 or of records")
        yield from (array.ctypes.data, len(array))
