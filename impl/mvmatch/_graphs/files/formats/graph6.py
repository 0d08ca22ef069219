"""graph6 and sparse6 (McKay): one graph a line, six bits a character. Vertices count from 0."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np
from numpy.typing import NDArray

from mvmatch._graphs.files.text.source import Source
from mvmatch._graphs.files.text.streams import Stream
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Labels

_LINE = re.compile(rb"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_BANNER = re.compile(rb">>(graph|sparse)6<<")
_BITS = ((np.arange(256) - 63)[:, None] >> np.arange(6)[::-1] & 1).astype(np.bool_)
# Up to here a matrix is quicker than a sort. Such graphs come by the million.
_SMALL = 62


def starts(stream: Stream) -> bool:
    """Whether a stream begins as graph6 or sparse6. One line alone could be a table's title."""
    first = [line.strip() for line in stream.look_ahead(1)]
    if not first or not _LINE.fullmatch(first[0]):
        return bool(first and _BANNER.fullmatch(first[0]))
    lines = [_LINE.fullmatch(line.strip()) for line in stream.look_ahead(2) if line.strip()]
    is_whole = [m and (m[1] or len(m[3]) == _dense_length(_vertex_count(m[2]))) for m in lines]
    return bool(is_whole[0]) and all(lines) and (len(lines) == len(stream.look_ahead(2)))


def read(source: Source, lines: Iterable[bytes] | None = None, first: int = 1) -> Iterator[Graph]:
    """The graph of each of the source's lines, or of each of `lines` as soon as it is there."""
    lines = source.text.encode(errors="replace").split(b"\n") if lines is None else lines
    for line, raw in enumerate(lines, first):
        text = raw.strip()
        if not text or _BANNER.fullmatch(text):
            continue
        match = _LINE.fullmatch(text)
        if match is None:
            raise source.error(f"expected graph6 or sparse6, found {text[:30]!r}", line)
        count = _vertex_count(match[2])
        source.check_count(count, "vertices", line)
        source.check_count(_fewest_edges(count, match[3], bool(match[1])), "edges", line)
        bits = _BITS.take(np.frombuffer(match[3], np.uint8), axis=0).ravel()
        graph = _sparse_graph(count, bits) if match[1] else _dense_graph(count, bits)
        if graph is None:
            raise source.error(f"the line is too short or too long for {count:,} vertices", line)
        yield graph


def _fewest_edges(count: int, data: bytes, is_sparse: bool) -> int:
    """A bound that takes no unpacking of the bits, which needs 50 times the line's memory."""
    if is_sparse:  # A record that is no edge moves on to another vertex. Half may be repeats.
        return (6 * len(data) // (2 + count.bit_length()) - count) // 2 - 1000
    return len(data) - data.count(b"?")


def _vertex_count(field: bytes) -> int:
    digits = field[{1: 0, 4: 1, 8: 2}[len(field)] :]
    return sum((digit - 63) << 6 * place for place, digit in enumerate(reversed(digits)))


def _dense_length(count: int) -> int:
    return -(-count * (count - 1) // 12)


@cache
def _triangle(count: int) -> NDArray[np.bool_]:
    return np.tri(count, k=-1, dtype=np.bool_)


def _dense_graph(count: int, bits: NDArray[np.bool_]) -> Graph | None:
    """The graph of a graph6 line, whose bits are the lower triangle, row by row."""
    size = count * (count - 1) // 2
    if len(bits) != 6 * _dense_length(count) or True in bits[size:].tolist():
        return None
    if count <= _SMALL:
        lower = np.zeros((count, count), np.bool_)
        lower[_triangle(count)] = bits[:size]
        return Graph._from_triangle(lower)
    places = np.flatnonzero(bits)
    firsts = np.arange(count) * np.arange(-1, count - 1) // 2
    upper = np.searchsorted(firsts, places, side="right") - 1
    return Graph._build(Labels(range(count)), np.column_stack([places - firsts[upper], upper]))


def _sparse_graph(count: int, bits: NDArray[np.bool_]) -> Graph | None:
    """A record is a bit that steps a vertex v on, and an x: a jump if x > v, else an edge."""
    width = 1 + max((count - 1).bit_length(), 1)
    records = bits[: len(bits) // width * width].reshape(-1, width).astype(np.int64)
    steps, targets = np.cumsum(records[:, 0]), records[:, 1:] @ (1 << np.arange(width - 1))[::-1]
    jumped = np.maximum.accumulate(np.append(0, targets - steps))
    current = jumped[:-1] + steps
    used = np.count_nonzero(jumped[1:] + steps < count)
    rest = bits[used * width :]
    if len(rest) >= 6 and not rest.all():  # Some writers pad with a whole character of ones.
        return None
    ends = np.column_stack([targets, current])[:used][(targets <= current)[:used]]
    return Graph._build(Labels(range(count)), ends)
