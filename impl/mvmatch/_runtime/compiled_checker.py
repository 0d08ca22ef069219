"""The checker, compiled on Numba's own arrays, so that a fault in `pointers` cannot reach it."""

from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any

import numba

from mvmatch._checker import proved, witness
from mvmatch._runtime import compiled
from mvmatch._runtime.link import linker

_READ = numba.types.Array(numba.int32, 1, "C", readonly=True)
_WRITE = numba.int32[::1]
_SIGNATURES: dict[Callable[..., int], tuple[Any, ...]] = {
    proved.is_maximum: (_READ, _READ, _READ, _READ, _WRITE),
    proved.is_matching: (_READ, _READ, _READ),
    proved.count_allowed: (_READ, _WRITE),
    witness.label_components: (_READ, _READ, _READ, _READ, _WRITE, _WRITE),
}


def compiled_checker() -> dict[Callable[..., int], Any]:
    """The machine code for each function. The first call compiles it, or loads it."""
    with compiled.LOCK:
        return _build()


@cache
def _build() -> dict[Callable[..., int], Any]:
    key = compiled.cache_key()

    def entry(root: Callable[..., int]) -> Any:
        def finish(function: FunctionType) -> Any:
            is_root = function.__name__ == root.__name__
            return compiled.as_entry(function, key) if is_root else compiled.as_callee(function)

        return linker(finish)(root)

    entries = {root: entry(root) for root in _SIGNATURES}
    signatures = {entries[root]: signature for root, signature in _SIGNATURES.items()}
    compiled.compile_entries(signatures, "the checker, for a few seconds")
    return entries
