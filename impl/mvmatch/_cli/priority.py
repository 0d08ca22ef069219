"""The file of `--priority`: one vertex a line."""

import re
from typing import Any

from mvmatch._cli.initial import label_for
from mvmatch._cli.inputs import open_input
from mvmatch._graphs.files.text.source import decode
from mvmatch._graphs.graph import Graph

_REMARK = re.compile(r"|#(\s.*)?")


def read_priority(name: str, graph: Graph, encoding: str | None) -> list[Any]:
    """The file's vertices, each once. A file that is no Unicode has the graph's `encoding`."""
    with open_input(name) as stream:
        data = stream.whole()
    source = decode(stream.name, data)
    if source.is_guessed and encoding:
        source = decode(stream.name, data, encoding)
    # Among labels such as #12, a line like them is a mistake and no comment.
    vertices = graph.vertices() if re.search(r"#\S", source.text) else ()
    has_hash_labels = any(str(vertex).startswith("#") for vertex in vertices)
    found: dict[Any, None] = {}
    for number, line in enumerate(re.split(r"\r\n?|\n", source.text), 1):
        text = line.strip()
        labels = _vertices_named(graph, text) if text else []
        if len(labels) > 1:
            choice = " or ".join(labels)
            raise source.error(f"both sides have a vertex {text!r}: write {choice}", number)
        if not labels and not _REMARK.fullmatch(text) and (text[0] != "#" or has_hash_labels):
            cause = f"{text!r:.80} is not a vertex of the graph{_hint(text, found)}"
            raise source.error(cause, number)
        found |= dict.fromkeys(labels)
    return list(found)


def _vertices_named(graph: Graph, text: str) -> list[Any]:
    """The vertices that a line names, as it stands or as CSV. Only a bipartite graph has two."""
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
