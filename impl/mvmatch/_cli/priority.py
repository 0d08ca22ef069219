"""The file of `--priority`: one vertex a line."""

import re
from functools import cache
from typing import Any

from mvmatch._cli.initial import label_for
from mvmatch._graphs.files.text.source import Source
from mvmatch._graphs.graph import Graph


def read_priority(source: Source, graph: Graph) -> list[Any]:
    """The vertices, each once, in the graph's labels."""

    @cache
    def has_hash_labels() -> bool:
        return any(str(vertex).startswith("#") for vertex in graph.vertices())

    def is_comment(text: str) -> bool:
        """Among labels such as #12, a line like them is a mistake and no comment."""
        if re.fullmatch(r"#(\s.*)?", text):
            return True
        return text.startswith("#") and not has_hash_labels()

    found: dict[Any, None] = {}
    for number, line in enumerate(re.split(r"\r\n?|\n", source.text), 1):
        text = line.strip()
        labels = _vertices_named(graph, text) if text else []
        if len(labels) > 1:
            choice = " or ".join(labels)
            raise source.error(f"both sides have a vertex {text!r}: write {choice}", number)
        if not labels and text and not is_comment(text):
            raise source.error(
                f"{text!r:.80} is not a vertex of the graph{_hint(text, found)}", number
            )
        found |= dict.fromkeys(labels)
    return list(found)


def _vertices_named(graph: Graph, text: str) -> list[Any]:
    """As it stands, or else as a field of CSV. Only a bipartite graph can have two."""
    quoted = re.fullmatch(r'"((?:[^"]|"")*)"', text)
    for spelling in [text, *([quoted[1].replace('""', '"')] if quoted else [])]:
        labels = dict.fromkeys(label_for(graph, spelling, side) for side in (0, 1))
        if found := [label for label in labels if label is not None]:
            return found
    return []


def _hint(text: str, found: dict[Any, None]) -> str:
    if re.search(r"[,;\t]|\d \d", text):
        return ": write one vertex a line, and nothing beside it"
    return "" if found else ": if it is a header, start it with # and a space"
