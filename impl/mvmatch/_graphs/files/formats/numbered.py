"""What the formats share that declare a number of vertices and count them from 1."""

import io
import re
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from mvmatch._errors import InputError
from mvmatch._graphs.files.text.fields import cut_fields
from mvmatch._graphs.files.text.source import NUMBER, Source
from mvmatch._graphs.labels import Integers, Labels


def declared_vertices(source: Source, count: int, line: int) -> Labels:
    """The vertices 1 to `count`, unless they are too many."""
    source.check_count(count, "vertices", line)
    return Labels(range(1, count + 1))


def out_of_range(source: Source, vertex: int, count: int, line: int) -> InputError:
    """The exception for a vertex that was not declared."""
    return source.error(f"vertex {vertex} is not between 1 and the declared {count}", line)


def read_edge_lines(
    source: Source,
    offset: int,
    vertices: int | tuple[int, int],
    tag: str,
    comment: str,
    expected: str,
) -> Integers:
    """The edges from `offset` on, numbered from 0.

    A line is blank, or starts with the pattern `comment`, or has the pattern `tag` (which may be
    empty), two vertices and then anything.
    """
    if not tag and (even := _even_edge_lines(source.text[offset:], vertices)) is not None:
        return even
    edge = rf"[ \t]*{tag}{NUMBER}[ \t]+{NUMBER}(?![^ \t\n])"
    skipped = rf"[ \t]*(?:{comment}|$)"
    if stray := re.compile(rf"^(?!{edge}|{skipped})", re.MULTILINE).search(source.text, offset):
        raise source.unexpected(stray.start(), expected)
    body = re.sub(rf"\n[ \t]*(?:{comment}).*", "", "\n" + source.text[offset:])
    body = re.sub(r"[^\S \t\n]", "?", body)  # NumPy would part fields at these too.
    if not body.strip():
        return np.zeros((0, 2), np.int64)
    columns = (1, 2) if tag else (0, 1)
    ends = np.loadtxt(io.StringIO(body), np.int64, comments=None, usecols=columns, ndmin=2)
    strays = np.argwhere((ends < 1) | (ends > vertices))
    if len(strays):
        row, column = strays[0]
        lines = re.compile(f"^{edge}", re.MULTILINE).finditer(source.text, offset)
        line = source.line_at(next(islice(lines, row, None)).start())
        raise out_of_range(source, ends[row, column], np.broadcast_to(vertices, 2)[column], line)
    return ends - 1


def _even_edge_lines(body: str, vertices: int | tuple[int, int]) -> Integers | None:
    """The edges, numbered from 0 and read in bulk, if all lines are right and of one width."""
    width = len(body[:200].partition("\n")[0].split())
    fields = cut_fields(body, None, width, has_quotes=False) if width > 1 else None
    ends = fields.of_columns((0, 1)).integers(may_pad=True) if fields else None
    if ends is None:
        return None
    ends -= 1
    highest = ends[:, 0].max(), ends[:, 1].max()
    return ends if ends.min() >= 0 and np.less(highest, vertices).all() else None


def read_reals(source: Source, offset: int, count: int, line: int) -> NDArray[np.float64]:
    """The numbers from `offset` on, of which the given line has declared `count`."""
    body = re.sub(r"%.*", lambda comment: " " * len(comment[0]), source.text[offset:])
    real = r"[-+]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?|(?i:inf(?:inity)?|nan))"
    if stray := re.search(rf"(?<!\S)(?!(?>{real})(?!\S))\S", body):
        raise source.unexpected(offset + stray.start(), "numbers")
    fields = body.lower().replace("d", "e").split()
    if len(fields) != count:
        raise source.miscount(count, "numbers", len(fields), line)
    return np.array(fields, np.float64)


def check_last_line(source: Source, offset: int, entry: str, fields: int = 0) -> None:
    """Refuse a last entry that has no line end, and fewer fields than it needs or than the first.

    An entry starts with the pattern `entry`. A cut inside the last field cannot be seen.
    """
    start = source.text.rfind("\n") + 1
    is_entry = start >= offset and re.compile(entry).match(source.text, start)
    if first := is_entry and re.compile(rf"^{entry}.*", re.MULTILINE).search(source.text, offset):
        needed = fields if first.start() == start else len(first[0].split())
        if len(source.text[start:].split()) < needed:
            raise source.error_at(start, "the file is cut off in its last entry")
