"""How large a file may be. A few bytes can declare, or unpack to, more than any memory holds."""

import os

from mvmatch._errors import InputError
from mvmatch._state import MAX_SIZE

DEFAULTS = {"vertices": 100_000_000, "edges": 250_000_000, "bytes": 2**31}


def limit(what: str) -> int:
    """The most vertices, edges or unpacked bytes in one graph."""
    name = f"MVMATCH_MAX_{what.upper()}"
    text = os.environ.get(name) or str(DEFAULTS[what])
    if not (text.isascii() and text.isdecimal() and len(text) <= 18):
        raise InputError(f"{name} must be a whole number, not {text!r}")
    return int(text) if what == "bytes" else min(int(text), MAX_SIZE)


def excess(count: int, what: str) -> str | None:
    """Why this count is refused, or None if it is not."""
    most = limit(what)
    if count <= most:
        return None
    if what != "bytes" and count > MAX_SIZE:
        return f"{count:,} {what} are more than the limit of {MAX_SIZE:,} that 32 bits allow"
    return f"over {most:,} {what}, which is the limit: to raise it, set MVMATCH_MAX_{what.upper()}"
