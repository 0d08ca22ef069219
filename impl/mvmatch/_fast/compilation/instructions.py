"""The two functions of the core that are compiled to a processor's instruction, not from source."""

import sys
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from mvmatch._fast.compilation.pointers import item_address

CODE = sys._getframe().f_code


def _highest_bit(_: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        zeros = builder.ctlz(arguments[0], cgutils.false_bit)
        return builder.sub(context.get_constant(types.int64, 63), zeros)

    return types.int64(types.int64), emit


def _prefetch(_: Any, items: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        # To be read, kept in every level of the cache, and data. No address can make this fault.
        operands = [item_address(builder, items, *arguments), *map(cgutils.int32_t, (0, 3, 1))]
        kind = ir.FunctionType(ir.VoidType(), [operand.type for operand in operands])
        builder.call(
            cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0"), operands
        )
        return context.get_dummy_value()

    return types.none(items, types.int64), emit


INSTRUCTIONS = {"highest_bit": intrinsic(_highest_bit), "prefetch": intrinsic(_prefetch)}
