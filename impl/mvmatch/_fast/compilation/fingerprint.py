"""A hash of all that decides the machine code.

It is taken from the code that this process has loaded. The files may say otherwise by now.
"""

import dataclasses
import hashlib
import inspect
import os
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, get_args, get_type_hints

from mvmatch._fast import link
from mvmatch._fast.allocate import record_dtype
from mvmatch._fast.compilation import handles

# These import Numba, so they are loaded only to compile. Each keeps its own code as `CODE`.
_LOWERING = "instructions", "lowering", "pointers"
_SETTINGS = "OPT", "CPU_NAME", "CPU_FEATURES", "ENABLE_AVX", "DEBUGINFO"


def fingerprint(
    entries: Mapping[Callable[..., Any], Sequence[Any]], layers: Sequence[ModuleType]
) -> str:
    """A hash of these functions, all that they call, the stand-ins, and the arguments' kinds."""
    stand_ins = [pair for layer in layers for pair in link.STAND_INS[layer.__name__].items()]
    tools = link.linker, handles.Handle.__init__, handles.place_of
    facts = [
        *((step.__name__, own.__module__, own.__name__) for step, own in stand_ins),
        *_reached([*entries, *(own for _, own in stand_ins), *tools]),
        *entries.values(),
        *map(_layout, dict.fromkeys(kind for kinds in entries.values() for kind in kinds)),
        *(_essence(_module_code(f"{__package__}.{name}")) for name in _LOWERING),
        *_tools(),
    ]
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def setting(name: str) -> bool:
    """One of Numba's switches. Loading Numba to ask would take longer than most solves."""
    if numba := sys.modules.get("numba"):
        numba.config.reload_config()
        return bool(getattr(numba.config, name))
    text = os.environ.get(f"NUMBA_{name}", "").strip()
    return text.isdecimal() and int(text) != 0


def _reached(functions: list[Callable[..., Any]]) -> Iterator[object]:
    seen = set()
    while functions:
        body = inspect.unwrap(functions.pop())
        if body not in seen:
            seen.add(body)
            yield _essence(body.__code__)
            for name in body.__code__.co_names:
                value = body.__globals__.get(name)
                if isinstance(value, FunctionType):
                    functions.append(value)
                    yield name, value.__module__, value.__name__
                elif isinstance(value, int | float | str | tuple):
                    yield name, value


def _essence(value: object) -> object:
    """What a code object does, without the file and the lines that it came from."""
    if isinstance(value, frozenset):
        return sorted(map(repr, value))
    if not isinstance(value, CodeType):
        return value
    names = value.co_name, value.co_names, value.co_varnames, value.co_freevars, value.co_argcount
    return names, value.co_code, value.co_exceptiontable, [*map(_essence, value.co_consts)]


def _layout(kind: Any) -> object:
    if dataclasses.is_dataclass(kind):
        return repr(kind), repr(record_dtype(kind))  # type: ignore[arg-type]
    if hasattr(kind, "_fields"):
        fields = get_type_hints(kind, include_extras=True)
        return repr(kind), [(name, _layout(field)) for name, field in fields.items()]
    return repr(kind), [*map(_layout, get_args(kind))]


def _module_code(name: str) -> object:
    """The code that a module ran, or else that it would run."""
    if module := sys.modules.get(name):
        return module.CODE
    spec: Any = find_spec(name)
    return spec.loader.get_code(name)


def _tools() -> Iterator[object]:
    import llvmlite.binding as binding
    from llvmlite import __version__

    yield sys.version, __version__, _numba_version()
    yield binding.get_process_triple(), binding.get_host_cpu_name(), _processor_features(binding)
    yield setting("BOUNDSCHECK"), [os.environ.get(f"NUMBA_{name}") for name in _SETTINGS]


def _numba_version() -> bytes:
    spec: Any = find_spec("numba")
    file = Path(spec.origin).with_name("_version.py")
    return file.read_bytes() if file.is_file() else b""


def _processor_features(binding: Any) -> str:
    try:
        return str(binding.get_host_cpu_features().flatten())
    except RuntimeError:  # LLVM cannot tell on some systems, and then Numba uses none.
        return ""
