"""GML: keys with values, or with lists of them in brackets. Only nodes and edges are read."""

import html
import re
from collections.abc import Iterator

from mvmatch._graphs.files.formats.named import NamedGraph
from mvmatch._graphs.files.text.source import Source
from mvmatch._graphs.graph import Graph

_GAP = re.compile(r"(?:\s|#.*)*+")
_ITEM = re.compile(rf'(\])|([A-Za-z_]\w*+){_GAP.pattern}(?:(\[)|"([^"]*)"|([^\s\[\]"]+))')
_BARE = r"[-+.\w]++"
_OTHERS = rf'(?:\s++(?!id|label|source|target)[A-Za-z_]\w*+\s++(?:{_BARE}|"[^"]*+"))*+\s*+\]'
_NODE = re.compile(
    rf'\s*+node\s*+\[\s*+id\s++({_BARE})(?:\s++label\s++(?:"([^"]*+)"|({_BARE})))?{_OTHERS}'
)
_EDGE = re.compile(
    rf"\s*+edge\s*+\[\s*+(?:id\s++{_BARE}\s++)?source\s++({_BARE})\s++target\s++({_BARE}){_OTHERS}"
)


def read(source: Source) -> Iterator[Graph]:
    """Each graph, once its bracket has closed."""
    graph = NamedGraph(source)
    path: list[str] = []
    fields: dict[str, str] = {}
    offset = 0
    while item := _next_item(source, offset):
        offset = item.end()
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
        if path == ["graph"]:
            offset = _plain(source, graph, offset)
    if path:
        raise source.error_at(len(source.text), "the file ends inside a bracket")


def _next_item(source: Source, offset: int) -> re.Match[str] | None:
    gap = _GAP.match(source.text, offset)
    if gap is None or gap.end() == len(source.text):
        return None
    if item := _ITEM.match(source.text, gap.end()):
        return item
    raise source.unexpected(gap.end(), "a key and its value")


def _plain(source: Source, graph: NamedGraph, offset: int) -> int:
    """Take the nodes and edges that are written in the usual way, each whole. Returns their end."""
    while node := _NODE.match(source.text, offset):
        offset = node.end()
        graph.add_vertex(node[1], node[3] if node[2] is None else _text(node[2]), offset - 1)
    while edge := _EDGE.match(source.text, offset):
        offset = edge.end()
        graph.edges += edge[1], edge[2], offset - 1
    return offset


def _add(source: Source, graph: NamedGraph, kind: str, fields: dict[str, str], offset: int) -> None:
    if kind == "node":  # GML asks no id of a node that has no edge.
        graph.add_vertex(fields.get("id") or f"no id, at {offset}", fields.get("label"), offset)
        return
    for key in "source", "target":
        if not fields.get(key):
            raise source.error_at(offset, f"this edge has no {key}")
    graph.edges += fields["source"], fields["target"], offset


def _text(quoted: str) -> str:
    """A label may run over several lines, which become one."""
    if "&" not in quoted and quoted.isprintable():
        return quoted.strip()
    text = html.unescape(re.sub(r"&#[0-9]{9,}", "?", quoted))
    return " ".join(filter(None, (line.strip() for line in re.split(r"[\t\n\r]", text))))
