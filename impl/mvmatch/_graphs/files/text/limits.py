"""How large a file may be. A few bytes can declare, or unpack to, more than any memory holds."""

import os
import re
from typing import NamedTuple

from mvmatch._errors import InputError
from mvmatch._paper.s0_state import MAX_SIZE

DEFAULTS = {"vertices": 100_000_000, "edges": 250_000_000, "bytes": 2**31}


class Ceiling(NamedTuple):
    """Lower limits, for a purpose that has no use for a larger graph."""

    vertices: int
    edges: int
    reason: str


def limit(what: str) -> int:
    """The most vertices, edges or unpacked bytes in one graph."""
    name = f"MVMATCH_MAX_{what.upper()}"
    text = os.environ.get(name) or str(DEFAULTS[what])
    if not (text.isascii() and text.isdecimal() and len(text) <= 18):
        raise InputError(f"{name} must be a whole number, not {text!r}")
    return int(text) if what == "bytes" else min(int(text), MAX_SIZE)


def excess(count: int, what: str, ceiling: Ceiling | None = None) -> str | None:
    """Why this count of vertices, edges or bytes is refused, or None if it is not."""
    if ceiling and count > getattr(ceiling, what):
        return f"a graph of over {getattr(ceiling, what):,} {what} {ceiling.reason}"
    most = limit(what)
    if count <= most:
        return None
    if what != "bytes" and count > MAX_SIZE:
        return f"{count:,} {what} are more than the limit of {MAX_SIZE:,} that 32 bits allow"
    return f"over {most:,} {what}, which is the limit: to raise it, set MVMATCH_MAX_{what.upper()}"


class EdgeMeter:
    """Refuses a file while it is unpacked, once it has far more entries than edges are allowed.

    An edge may stand in both directions, and a few more entries may be titles or repeats.
    """

    def __init__(self, entry: bytes, ceiling: Ceiling | None) -> None:
        self._entry, self._ceiling = re.compile(entry), ceiling
        self._edges = min(limit("edges"), ceiling.edges if ceiling else MAX_SIZE)
        self._most = 2 * self._edges + 1000
        self._entries = self._counted = 0

    def excess(self, chunks: list[bytes], size: int) -> str | None:
        """Why a file that begins with these chunks, of `size` bytes together, is refused."""
        if size < 2 * self._most:  # Too short for that many, as files are under the default.
            return None
        for chunk in chunks[self._counted :]:
            # Without its zero bytes, UTF-16 has the same entries.
            self._entries += len(self._entry.findall(chunk.replace(b"\0", b"")))
        self._counted = len(chunks)
        if self._entries <= self._most:
            return None
        over = self._edges + 1
        return f"with its repeats, {excess(over, 'edges') or excess(over, 'edges', self._ceiling)}"
