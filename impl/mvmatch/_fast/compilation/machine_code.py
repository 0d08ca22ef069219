"""Functions as machine code: loaded from the cache by llvmlite alone, or compiled by Numba."""

import ctypes
import logging
import marshal
import threading
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from types import ModuleType
from typing import Any, get_args, get_type_hints

import numpy as np

from mvmatch._fast.compilation import cache
from mvmatch._fast.compilation.fingerprint import fingerprint
from mvmatch._fast.compilation.handles import address_of

Function = Callable[..., Any]
Kinds = Sequence[Any]
"""For each argument: a state's class, or for an array of int32 "read" or "write"."""

_Words = ctypes.c_int64 * 16
# Numba's convention: a place for the result, one for an exception, and then the arguments. ctypes
# releases the interpreter's lock during the call.
_Native = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p)
_RESULT, _EXCEPTION = 8 * 14, 8 * 15

_INT32 = np.dtype(np.int32)

_engines: list[Any] = []
_log = logging.getLogger("mvmatch")


class Program:
    """Some functions, which are compiled, cached and loaded together."""

    def __init__(
        self, entries: Mapping[Function, Kinds], wait: str, layers: Sequence[ModuleType] = ()
    ) -> None:
        self._entries, self._wait, self._layers = entries, wait, layers
        self.names = {function.__name__ for function in entries}
        self._loaded: dict[Function, Entry] | None = None
        self._was_absent = False
        self._lock = threading.Lock()

    @property
    def is_loaded(self) -> bool:
        """Whether this process has the machine code already."""
        return self._loaded is not None

    def key(self) -> str:
        """What the cache knows it by."""
        return fingerprint(self._entries, self._layers)

    def is_at_hand(self) -> bool:
        """Whether it can run without compiling. If so, it is loaded now. A process looks once."""
        with self._lock:
            if self._loaded is None and not self._was_absent:
                data = cache.read(self.key())
                self._was_absent = data is None
                if data is not None:
                    self._load(data)
        return self._loaded is not None

    def entries(self) -> "dict[Function, Entry]":
        """The machine code for each function."""
        if self._loaded is None:
            with self._lock:
                if self._loaded is None:
                    self._load(cache.read(self.key()) or self._compile())
        assert self._loaded is not None
        return self._loaded

    def _compile(self) -> bytes:
        _log.warning("mvmatch: compiling %s; later runs will load it from a cache", self._wait)
        from mvmatch._fast.compilation.lowering import object_code

        key = self.key()  # Of the lowering that has just been loaded, and of Numba's own settings.
        data = marshal.dumps(object_code(list(self._entries.items()), self._layers))
        if key == self.key() and (error := cache.write(key, data)):
            advice = "no cache folder is writable, so set NUMBA_CACHE_DIR to one that is"
            _log.warning("mvmatch: the compiled code was not saved (%s): %s", error, advice)
        return data

    def _load(self, data: bytes) -> None:
        pairs = zip(self._entries.items(), marshal.loads(data), strict=True)
        self._loaded = {own: Entry(own, kinds, *compiled) for (own, kinds), compiled in pairs}


class Entry:
    """One function. It takes a `Handle` for each state."""

    def __init__(self, function: Function, kinds: Kinds, symbol: str, code: bytes) -> None:
        self._kinds, self._symbol, self._code = kinds, symbol, code
        self._returns = get_type_hints(function)["return"]
        self._results = len(get_args(self._returns))

    @cached_property
    def native(self) -> Any:
        """The code, which is linked at its first call."""
        from llvmlite import binding

        binding.initialize_native_target()
        binding.initialize_native_asmprinter()
        target = binding.Target.from_triple(binding.get_process_triple())
        module = binding.parse_assembly("", binding.create_context())
        engine = binding.create_mcjit_compiler(module, target.create_target_machine())
        engine.add_object_file(binding.ObjectFileRef.from_data(self._code))
        engine.finalize_object()
        address = engine.get_function_address(self._symbol)
        # It is never freed. A thread may still be in this code when the interpreter shuts down.
        _engines.append(engine)
        engine.detach()
        return _Native(address)

    def __call__(self, *arguments: Any) -> Any:
        given: list[Any] = []
        for kind, argument in zip(self._kinds, arguments, strict=True):
            if isinstance(kind, str):
                given += _address(argument, kind), len(argument)
            elif type(argument.state) is kind:
                given.append(argument.address)
            else:
                raise TypeError(f"expected the handle of a {kind.__name__}")
        words = _Words()
        words[: len(given)] = given
        place = ctypes.addressof(words)
        if self.native(place + _RESULT, place + _EXCEPTION, place):
            raise IndexError("compiled code stopped: an index is out of range, or a divisor is 0")
        if self._results:
            return tuple(words[: self._results])
        return None if self._returns is type(None) else self._returns(words[0])


def _address(array: Any, kind: str) -> int:
    flags = array.flags
    # The first flag stands for contiguous, aligned and writable.
    is_fit = flags.carray or (kind == "read" and flags.c_contiguous and flags.aligned)
    if not is_fit or array.dtype != _INT32 or array.ndim != 1:
        raise TypeError("compiled code takes contiguous arrays of int32")
    return address_of(array)
