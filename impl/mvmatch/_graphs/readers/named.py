"""What the formats share that declare each vertex by an id, and then join ids."""

import reprlib
from collections.abc import Hashable
from typing import Any

from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import number_labels
from mvmatch._graphs.readers.source import PADDING, Source
from mvmatch._graphs.readers.spellings import INTEGER

GUESSED = "the file is not UTF-8 and was read as Windows-1252: if names look wrong, pass --encoding"


class NamedGraph:
    """A graph as it is being read. Offsets are into the source's text, for messages."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._names: dict[Hashable, tuple[str | None, int | None]] = {}
        self._edges: list[tuple[Hashable, Hashable, int | None]] = []

    def add_vertex(self, key: Hashable, name: str | None, offset: int | None) -> None:
        """Declare a vertex, with the name that the file shows for it if it has one."""
        if key in self._names:
            cause = f"vertex {reprlib.repr(key)} is declared twice"
            raise self._source.error_at(offset, cause)
        self._names[key] = name and name.strip(PADDING), offset
        if len(self._names) % 4096 == 0:
            self._source.check_count(len(self._names), "vertices")

    def add_edge(self, one: Hashable, other: Hashable, offset: int | None) -> None:
        """Join two ids, which may be declared later."""
        self._edges.append((one, other, offset))

    def finish(self) -> Graph:
        """The graph, labelled by names if each vertex has its own, and otherwise by ids."""
        source, notes = self._source, []
        names = {name for name, _ in self._names.values()}
        has_names = len(names - {None, ""}) == len(self._names)
        if not has_names and names != {None}:
            notes.append("some names are missing or repeated, so the vertices go by their ids")
        texts = {key: str(name if has_names else key) for key, (name, _) in self._names.items()}
        for key, text in texts.items():
            source.check_label(text, self._names[key][1])
        are_integers = all(map(INTEGER.fullmatch, texts.values()))
        if source.is_guessed and not are_integers:
            notes.append(GUESSED)
        labels: dict[Hashable, Any] = {k: int(t) if are_integers else t for k, t in texts.items()}
        ends = []
        for *keys, offset in self._edges:
            for key in keys:
                if key not in labels:
                    cause = f"an edge ends at {reprlib.repr(key)}, which is not declared"
                    raise source.error_at(offset, cause)
                ends.append(labels[key])
        return Graph._build(*number_labels(ends, labels.values()), notes)
