"""GML: keys with values, or with lists of them in brackets. Only nodes and edges are read."""

import html
import re
from collections.abc import Iterator

from mvmatch._graphs.graph import Graph
from mvmatch._graphs.readers.named import NamedGraph
from mvmatch._graphs.readers.source import Source

_GAP = re.compile(r"(?:\s|#.*)*+")
_ITEM = re.compile(rf'(\])|([A-Za-z_]\w*+){_GAP.pattern}(?:(\[)|"([^"]*)"|([^\s\[\]"]+))')


def read(source: Source) -> Iterator[Graph]:
    """Each graph, once its bracket has closed."""
    graph = NamedGraph(source)
    path: list[str] = []
    fields: dict[str, str] = {}
    for item in _items(source):
        closes, key, opens, quoted, bare = item.groups()
        is_in_element = len(path) == 2 and path[0] == "graph" and path[1] in ("node", "edge")
        if opens:
            path.append(key)
        elif not closes:
            if is_in_element:
                fields[key] = bare or _text(quoted)
        elif not path:
            raise source.unexpected(item.start(), "a key")
        elif is_in_element:
            _add(source, graph, path.pop(), fields, item.start())
            fields = {}
        elif path.pop() == "graph" and not path:
            yield graph.finish()
            graph = NamedGraph(source)
    if path:
        raise source.error("the file ends inside a bracket", source.line_at(len(source.text)))


def _items(source: Source) -> Iterator[re.Match[str]]:
    offset = 0
    while (gap := _GAP.match(source.text, offset)) and gap.end() < len(source.text):
        item = _ITEM.match(source.text, gap.end())
        if item is None:
            raise source.unexpected(gap.end(), "a key and its value")
        yield item
        offset = item.end()


def _add(source: Source, graph: NamedGraph, kind: str, fields: dict[str, str], offset: int) -> None:
    if kind == "node":  # GML asks no id of a node that has no edge.
        graph.add_vertex(fields.get("id") or f"no id, at {offset}", fields.get("label"), offset)
        return
    for key in "source", "target":
        if not fields.get(key):
            raise source.error_at(offset, f"this edge has no {key}")
    graph.add_edge(fields["source"], fields["target"], offset)


def _text(quoted: str) -> str:
    """A label may run over several lines, which become one."""
    text = html.unescape(re.sub(r"&#[0-9]{9,}", "?", quoted))
    return " ".join(filter(None, (line.strip() for line in re.split(r"[\t\n\r]", text))))
