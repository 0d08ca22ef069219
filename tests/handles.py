"""Passing a state to a function that Numba's own dispatcher calls, as only tests do."""

from numba.extending import NativeValue, typeof_impl, unbox

from mvmatch._fast.compilation.handles import Handle
from mvmatch._fast.compilation.pointers import Group

__all__ = ["Handle"]


@typeof_impl.register(Handle)
def _type_of(handle, _):
    return Group(type(handle.state))


@unbox(Group)
def _unbox(_, handle, call):
    address = call.pyapi.object_getattr_string(handle, "address")
    pointer = call.pyapi.long_as_voidptr(address)
    call.pyapi.decref(address)
    return NativeValue(pointer)
