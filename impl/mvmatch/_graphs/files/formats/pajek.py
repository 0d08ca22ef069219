"""Pajek: `*Vertices n`, then sections of edges or arcs, as pairs, as lists or as a matrix."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mvmatch._graphs.files.formats import numbered
from mvmatch._graphs.files.formats.named import NamedGraph
from mvmatch._graphs.files.text.source import NUMBER, Source
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Integers

_SECTION = re.compile(r"[ \t]*\*(\w*)(.*)")
_STAR = re.compile(r"\*.*")
_ROW = re.compile(r"^[ \t]*[^%\s].*", re.MULTILINE)
_VERTEX = re.compile(rf'[ \t]*({NUMBER})(?:[ \t]+(?:"([^"]*)"|([^\s"]\S*)).*|\s*)')
# A project file has these beside its networks, each with a `*Vertices` of its own.
_NO_NETWORK = "partition", "vector", "permutation", "cluster", "hierarchy"


class _Section(NamedTuple):
    kind: str
    rest: str
    """What follows the kind on the section's first line."""
    source: Source
    """The section alone, which knows the line that it starts on."""
    offset: int
    """Where its first line ends."""


def read(source: Source) -> Iterator[Graph]:
    """Each network, labelled by names if each vertex has its own."""
    networks: list[list[_Section]] = [[]]
    is_skipped = False
    for section in _sections(source):
        if section.kind == "network":
            networks.append([])
        if section.kind in ("network", *_NO_NETWORK):
            is_skipped = section.kind != "network"
        elif not is_skipped or section.kind != "vertices":
            networks[-1].append(section)
    if not any(networks):
        raise source.unexpected(0, "a line like '*Vertices 5'")
    return map(_network, filter(None, networks))


def _sections(source: Source) -> Iterator[_Section]:
    # Seeking the stars is far quicker than trying each line.
    starts = (source.text.rfind("\n", 0, star.start()) + 1 for star in _STAR.finditer(source.text))
    heads = [head for start in starts if (head := _SECTION.match(source.text, start))]
    stops = [head.start() for head in heads[1:]] + [len(source.text)]
    line = source.line_at(heads[0].start()) if heads else 1
    for head, stop in zip(heads, stops, strict=False):
        text = source.text[head.start() : stop]
        part = source._replace(text=text, first_line=line)
        yield _Section(head[1].lower(), head[2], part, len(head[0]))
        line += text.count("\n")


def _network(sections: list[_Section]) -> Graph:
    first, *others = sections
    source = first.source
    sizes = re.fullmatch(rf"\s*({NUMBER})(?:\s+({NUMBER}))?\s*", first.rest)
    if not sizes or first.kind != "vertices":
        raise source.unexpected(0, "a line like '*Vertices 5'")
    count = int(sizes[1])
    labels = numbered.declared_vertices(source, count, source.first_line)
    blocks = [_edges(section, count, int(sizes[2] or 0)) for section in others]
    ends = np.concatenate([np.zeros((0, 2), np.int64), *blocks])
    names = _names(source, first.offset, count)
    if len(names) < count or count == 0:
        return Graph._build(labels, ends)
    graph = NamedGraph(source)
    for vertex, (name, offset) in names.items():
        graph.add_vertex(vertex, name, offset)
    return graph.finish(np.argsort([*names])[ends])


def _names(source: Source, offset: int, count: int) -> dict[int, tuple[str | None, int]]:
    names = {}
    for row in _ROW.finditer(source.text, offset):
        vertex = _VERTEX.fullmatch(row[0])
        if vertex is None or int(vertex[1]) in names:
            raise source.unexpected(row.start(), "a new vertex's number and name")
        if not 1 <= int(vertex[1]) <= count:
            raise numbered.out_of_range(source, int(vertex[1]), count, source.line_at(row.start()))
        names[int(vertex[1])] = vertex[2] or vertex[3], row.start()
    return names


def _edges(section: _Section, count: int, first_mode: int) -> Integers:
    kind, _, source, offset = section
    if kind in ("edges", "arcs"):
        return numbered.read_edge_lines(source, offset + 1, count, "", "%", "an edge like '1 2'")
    if kind in ("edgeslist", "arcslist"):
        return _listed_edges(source, offset, count)
    if kind != "matrix" or first_mode > count:
        raise source.unexpected(0, "*Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix")
    # A two-mode network's matrix is the first mode by the second.
    rows, columns = first_mode or count, count - first_mode
    values = numbered.read_reals(source, offset, rows * columns, source.first_line)
    ends = np.argwhere(values.reshape(rows, columns))
    ends[:, 1] += first_mode
    return ends


def _listed_edges(source: Source, offset: int, count: int) -> Integers:
    """In a list of arcs, a minus sign marks an edge."""
    pairs = []
    for row in _ROW.finditer(source.text, offset):
        if not re.fullmatch(rf"(?:\s*-?{NUMBER}(?!\S))+\s*", row[0]):
            raise source.unexpected(row.start(), "a vertex and its neighbours")
        vertex, *others = numbers = [abs(int(field)) for field in row[0].split()]
        for stray in (number for number in numbers if not 1 <= number <= count):
            raise numbered.out_of_range(source, stray, count, source.line_at(row.start()))
        pairs += [(vertex, other) for other in others]
    return np.array(pairs, np.int64).reshape(-1, 2) - 1
