"""The core, compiled by Numba. A small solve imports neither this nor Numba."""

import hashlib
import inspect
import logging
import pickle
import threading
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

import numba
from numba.core import event
from numba.extending import register_jitable

from mvmatch._errors import InputError
from mvmatch._runtime.instructions import INSTRUCTIONS
from mvmatch._runtime.link import Solver, link
from mvmatch._runtime.pointers import Group, Handle
from mvmatch._state import Search
from mvmatch._warm_start.state import Report, Warm

# The loops of phases stay in Python, and the entries are what they call.
LOOPS = frozenset({"solve", "run_phases", "solve_from_warm_start"})
ENTRIES = frozenset(
    {"collect_free_vertices", "run_phase", "classify_vertices"}
    | {"match_greedily", "collect_unsettled_roots", "run_extended_phase"}
)

_PACKAGE = Path(__file__).parent.parent
_DAMAGED_CACHE = (pickle.UnpicklingError, EOFError, ValueError, AttributeError, IndexError)

_log = logging.getLogger("mvmatch")
LOCK = threading.Lock()
"""Held while anything is compiled or loaded."""


def is_enabled() -> bool:
    """False under NUMBA_DISABLE_JIT."""
    return not numba.config.DISABLE_JIT


def require_compiler() -> None:
    """Refuse to go on where nothing would be compiled."""
    if not is_enabled():
        raise InputError("cannot compile: NUMBA_DISABLE_JIT is set")


def solve_compiled(search: Search, warm: Warm | None, has_union_find: bool) -> Report:
    """Solve with state in `Arrays`."""
    return compiled_solver()(Handle(search), warm and Handle(warm), has_union_find)


def compiled_solver() -> Solver:
    """It takes a `Handle` for each state. The first call compiles it, or loads it."""
    with LOCK:
        return _build()


def cache_key() -> str:
    """A hash of all that decides the machine code, but for what Numba keys its cache on itself."""
    patterns = "_state.py", "_core/*.py", "_warm_start/*.py", "_checker/*.py", "_runtime/*.py"
    sources = [source for pattern in patterns for source in sorted(_PACKAGE.glob(pattern))]
    config = numba.config
    digest = hashlib.sha256(repr((config.BOUNDSCHECK, int(config.OPT))).encode())
    for source in sources:
        digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


def as_callee(function: FunctionType) -> Any:
    """Make a copy of a core function callable from compiled code."""
    if function.__name__ in INSTRUCTIONS:
        return INSTRUCTIONS[function.__name__]
    return register_jitable(forceinline=True, no_cpython_wrapper=True)(function)


def as_entry(function: FunctionType, key: str) -> Any:
    """Make a copy callable from Python, once `compile_entries` has had it."""
    # Numba names its cache files after the function. On its own it would miss both an edit to a
    # callee in another file and a change of flags.
    function.__qualname__ += f"_{key}"
    return numba.njit(nogil=True)(function)


def compile_entries(signatures: dict[Any, tuple[Any, ...]], wait: str) -> None:
    """Load each from the cache, or say what the user waits for and compile it."""
    is_cached = all(_enable_caching(entry) for entry in signatures)
    with event.install_listener("numba:compile", _Notice(wait, is_cached)):
        for entry, signature in signatures.items():
            _compile(entry, signature)


@cache
def _build() -> Solver:
    key = cache_key()
    signatures = {}
    kinds = {"search": Group(Search), "warm": Group(Warm), "has_union_find": numba.boolean}

    def finish(function: FunctionType) -> Any:
        if function.__name__ in LOOPS:
            return function
        if function.__name__ not in ENTRIES:
            return as_callee(function)
        entry = as_entry(function, key)
        signatures[entry] = tuple(kinds[name] for name in inspect.signature(function).parameters)
        return entry

    linked = link(finish)
    compile_entries(signatures, "the solver, for up to 30 s")
    return linked


def _enable_caching(entry: Any) -> bool:
    try:
        entry.enable_caching()
    except RuntimeError:  # No folder is writable.
        return False
    return True


def _compile(entry: Any, signature: tuple[Any, ...]) -> None:
    try:
        entry.compile(signature)
    except _DAMAGED_CACHE:
        entry.recompile()  # Nothing is compiled yet, so this only empties the cache's index.
        entry.compile(signature)
    except OSError as error:
        if not entry.signatures:
            raise
        _log.warning("mvmatch: the compiled code could not be saved: %s", error)
    entry.disable_compile()


class _Notice(event.Listener):  # type: ignore[misc]
    """Tells the user why they wait, when Numba really compiles."""

    def __init__(self, wait: str, is_cached: bool) -> None:
        self._wait = wait
        self._outlook: str | None = (
            "later runs will load it from a cache"
            if is_cached
            else "no cache folder is writable, so set NUMBA_CACHE_DIR to avoid this next time"
        )

    def on_start(self, _: Any) -> None:
        if self._outlook is not None:
            _log.warning("mvmatch: compiling %s; %s", self._wait, self._outlook)
            self._outlook = None

    def on_end(self, _: Any) -> None:
        pass
