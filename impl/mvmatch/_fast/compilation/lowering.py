"""From functions to object code that needs nothing of Numba, or of Python, to run.

An entry takes the address of some 64-bit words. It reads its arguments from them, and writes its
results over them.
"""

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from types import FunctionType, ModuleType
from typing import Any

import numba
from llvmlite import binding, ir
from numba.core import cgutils, types
from numba.extending import intrinsic, register_jitable
from numba.np.arrayobj import populate_array

from mvmatch._fast.compilation.instructions import INSTRUCTIONS
from mvmatch._fast.compilation.pointers import Group
from mvmatch._fast.link import linker

CODE = sys._getframe().f_code

_WORD = ir.IntType(64)
_WORDS = types.CPointer(types.int64)
_ALONE = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}


def as_callee(function: FunctionType) -> Any:
    """Make a copy of a core function callable from compiled code."""
    if function.__name__ in INSTRUCTIONS:
        return INSTRUCTIONS[function.__name__]
    return register_jitable(forceinline=True, **_ALONE)(function)


def object_code(
    entries: Sequence[tuple[Callable[..., Any], Sequence[Any]]], layers: Sequence[ModuleType]
) -> list[tuple[str, bytes]]:
    """For each function and the kinds of its arguments, a symbol and the code that defines it."""
    copy_of = linker(as_callee, layers)
    with _keeping_conditional_moves():
        return [_compile(copy_of(function), kinds) for function, kinds in entries]


@contextmanager
def _keeping_conditional_moves() -> Iterator[None]:
    """On x86, LLVM would turn them back into branches, which no processor can foresee here."""
    is_x86 = binding.get_process_triple().startswith("x86")
    if is_x86:
        binding.set_option("", "-x86-cmov-converter=false")
    try:
        yield
    finally:
        if is_x86:
            binding.set_option("", "-x86-cmov-converter=true")


def _compile(function: Any, kinds: Sequence[Any]) -> tuple[str, bytes]:
    take = _taking([_numba_type(kind) for kind in kinds])

    def entry(words: Any) -> int:
        _put(words, function(*take(words)))
        return 0

    signature = (_WORDS,)
    compiled = numba.njit(signature, **_ALONE)(entry).overloads[signature]
    # A symbol that cannot be found would end the process that loads this.
    needed = re.findall(r'(?m)^declare [^@]*@"?(?!llvm\.)([^("]+)', compiled.library.get_llvm_str())
    if needed:
        raise RuntimeError(f"the code for {function.__name__} calls {needed}, which it cannot keep")
    _, _, (code, _) = compiled.library.serialize_using_object_code()
    return compiled.fndesc.mangled_name, code


def _numba_type(kind: Any) -> Any:
    if kind in ("read", "write"):
        return types.Array(types.int32, 1, "C", readonly=kind == "read")
    return Group(kind)


def _taking(arguments: list[Any]) -> Any:
    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        words = (builder.load(builder.gep(given[0], [_WORD(i)])) for i in range(2 * len(arguments)))
        values = [_argument(context, builder, kind, words) for kind in arguments]
        return context.make_tuple(builder, signature.return_type, values)

    return intrinsic(lambda _, words: (types.Tuple(arguments)(_WORDS), emit))


def _argument(context: Any, builder: Any, kind: Any, words: Any) -> Any:
    """An array takes two words, its address and its length. Anything else takes one."""
    if isinstance(kind, Group):
        return builder.inttoptr(next(words), cgutils.voidptr_t)
    array = context.make_array(kind)(context, builder)
    data = builder.inttoptr(next(words), cgutils.int32_t.as_pointer())
    populate_array(array, data, [next(words)], [_WORD(4)], _WORD(4), None)
    return array._getvalue()


def _putting(_: Any, words: Any, result: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, given: Any) -> Any:
        parts = [] if result == types.none else [(given[1], result)]
        if isinstance(result, types.BaseTuple):
            parts = list(zip(cgutils.unpack_tuple(builder, given[1]), result, strict=True))
        for place, (value, kind) in enumerate(parts):
            word = context.cast(builder, value, kind, types.int64)
            builder.store(word, builder.gep(given[0], [_WORD(place)]))
        return context.get_dummy_value()

    return types.none(words, result), emit


_put = intrinsic(_putting)
