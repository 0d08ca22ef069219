"""Pajek: `*Vertices n`, then sections of edges or arcs, as pairs, as lists or as a matrix."""

import re

import numpy as np

from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Integers
from mvmatch._graphs.readers.named import NamedGraph
from mvmatch._graphs.readers.numbered import (
    NUMBER,
    declared_vertices,
    out_of_range,
    read_edge_lines,
    read_reals,
)
from mvmatch._graphs.readers.source import Source

_SECTION = re.compile(r"^[ \t]*\*(\w*)(.*)", re.MULTILINE)
_ROW = re.compile(r"^[ \t]*[^%\s].*", re.MULTILINE)
_VERTEX = re.compile(rf'[ \t]*({NUMBER})(?:[ \t]+(?:"([^"]*)"|([^\s"]\S*)).*|\s*)')


def read(source: Source) -> Graph:
    """The graph of a Pajek network, labelled by names if each vertex has its own."""
    sections = [match for match in _SECTION.finditer(source.text) if match[1].lower() != "network"]
    sizes = sections and re.fullmatch(rf"\s*({NUMBER})(?:\s+({NUMBER}))?\s*", sections[0][2])
    if not sizes or sections[0][1].lower() != "vertices":
        raise source.unexpected(sections[0].start() if sections else 0, "a line like '*Vertices 5'")
    count = int(sizes[1])
    labels = declared_vertices(source, count, source.line_at(sections[0].start()))
    # Each section is read as if the file ended with it.
    stops = [section.start() for section in sections[1:]] + [len(source.text)]
    parts = [source._replace(text=source.text[:stop]) for stop in stops]
    blocks: list[Integers] = [np.zeros((0, 2), np.int64)]
    for section, part in zip(sections[1:], parts[1:], strict=True):
        blocks.append(_edges(part, section, count, int(sizes[2] or 0)))
    ends = np.concatenate(blocks)

    names = _names(parts[0], sections[0].end(), count)
    if len(names) < count or count == 0:
        return Graph._build(labels, ends)
    graph = NamedGraph(source)
    for vertex, (name, offset) in names.items():
        graph.add_vertex(vertex, name, offset)
    for one, other in (ends + 1).tolist():
        graph.add_edge(one, other, 0)
    return graph.finish()


def _names(source: Source, offset: int, count: int) -> dict[int, tuple[str | None, int]]:
    names = {}
    for row in _ROW.finditer(source.text, offset):
        vertex = _VERTEX.fullmatch(row[0])
        if vertex is None or int(vertex[1]) in names:
            raise source.unexpected(row.start(), "a new vertex's number and name")
        if not 1 <= int(vertex[1]) <= count:
            raise out_of_range(source, int(vertex[1]), count, source.line_at(row.start()))
        names[int(vertex[1])] = vertex[2] or vertex[3], row.start()
    return names


def _edges(source: Source, section: re.Match[str], count: int, first_mode: int) -> Integers:
    kind, offset = section[1].lower(), section.end()
    if kind in ("edges", "arcs"):
        return read_edge_lines(source, offset + 1, count, "", "%", "an edge like '1 2'")
    if kind in ("edgeslist", "arcslist"):
        return _listed_edges(source, offset, count)
    if kind != "matrix" or first_mode > count:
        raise source.unexpected(section.start(), "*Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix")
    # A two-mode network's matrix is the first mode by the second.
    rows, columns = first_mode or count, count - first_mode
    values = read_reals(source, offset, rows * columns, source.line_at(offset))
    ends = np.argwhere(values.reshape(rows, columns))
    ends[:, 1] += first_mode
    return ends


def _listed_edges(source: Source, offset: int, count: int) -> Integers:
    pairs = []
    for row in _ROW.finditer(source.text, offset):
        if not re.fullmatch(rf"(?:\s*{NUMBER}(?![0-9]))+\s*", row[0]):
            raise source.unexpected(row.start(), "a vertex and its neighbours")
        vertex, *others = numbers = list(map(int, row[0].split()))
        for stray in (number for number in numbers if not 1 <= number <= count):
            raise out_of_range(source, stray, count, source.line_at(row.start()))
        pairs += [(vertex, other) for other in others]
    return np.array(pairs, np.int64).reshape(-1, 2) - 1
