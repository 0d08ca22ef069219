"""What the formats share that declare each vertex by an id, and then join ids."""

import reprlib
from collections.abc import Callable, Hashable
from typing import Any

from mvmatch._graphs.files.text.source import GUESSED, PADDING, Source, is_printable
from mvmatch._graphs.files.text.spellings import INTEGER
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Integers, number_labels, places_among


class NamedGraph:
    """A graph as it is being read. A place, for messages, is an offset into the source's text.

    It may also be any number that `locate` turns into one.
    """

    def __init__(self, source: Source, locate: Callable[[Any], int | None] = lambda at: at) -> None:
        self._source, self._locate = source, locate
        self._places: dict[Hashable, int | None] = {}
        self._names: list[str | None] = []
        self.edges: list[Any] = []
        """Two ids and a place for each edge in turn. An id may be declared later."""

    def add_vertex(self, key: Hashable, name: str | None, place: int | None) -> None:
        """Declare a vertex, with the name that the file shows for it if it has one."""
        if key in self._places:
            cause = f"vertex {reprlib.repr(key)} is declared twice"
            raise self._source.error_at(self._locate(place), cause)
        self._places[key] = place
        self._names.append(name and name.strip(PADDING))
        if len(self._names) % 4096 == 0:
            self._source.check_count(len(self._names), "vertices")

    def finish(self, ends: Integers | None = None) -> Graph:
        """The graph, labelled by names if each vertex has its own, and otherwise by ids.

        `ends` stands in for `edges`, and counts the vertices from 0 as they were declared.
        """
        labels, notes = self._labels()
        ordered, numbers = number_labels(labels)
        return Graph._build(ordered, numbers[self._ends() if ends is None else ends], notes)

    def _labels(self) -> tuple[list[Any], list[str]]:
        names, notes = set(self._names), []
        has_names = len(names - {None, ""}) == len(self._names)
        if not has_names and names != {None}:
            notes.append("some names are missing or repeated, so the vertices go by their ids")
        texts = list(map(str, self._names if has_names else self._places))
        if not is_printable("".join(texts)):
            for text, place in zip(texts, self._places.values(), strict=True):
                if not is_printable(text):
                    self._source.check_label(text, self._locate(place))
        if all(map(INTEGER.fullmatch, texts)):
            return list(map(int, texts)), notes
        return texts, notes + [GUESSED] * self._source.is_guessed

    def _ends(self) -> Integers:
        """The edges' ends, with the vertices numbered in the order of their declarations."""
        keys = self.edges.copy()
        del keys[2::3]
        try:
            return places_among(self._places, keys, len(keys))
        except KeyError as error:
            [key] = error.args
            offset = self._locate(self.edges[keys.index(key) // 2 * 3 + 2])
            cause = f"an edge ends at {reprlib.repr(key)}, which is not declared"
            raise self._source.error_at(offset, cause) from None
