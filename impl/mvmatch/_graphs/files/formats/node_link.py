"""Node-link JSON, as NetworkX, rustworkx and D3 write it: a list of nodes and one of links."""

import json
from collections.abc import Iterator
from typing import Any

from mvmatch._graphs.files.formats.named import NamedGraph
from mvmatch._graphs.files.text.source import Source
from mvmatch._graphs.graph import Graph

_ENDS = ("source", "target"), ("from", "to")


def read(source: Source) -> Iterator[Graph]:
    """The file's one graph. Links name ids, or where no id fits, places in the list of nodes."""
    nodes, links = _lists(source, _parse(source))
    keys = [_key(source, node, place) for place, node in enumerate(nodes)]
    ends = [_ends(source, link, place) for place, link in enumerate(links)]
    has_ids = any(not isinstance(node, dict) or "id" in node for node in nodes)
    names = keys if has_ids else [node.get("name", place) for place, node in enumerate(nodes)]
    listed = [end for pair in ends for end in pair]
    if listed and all(type(end) is int for end in listed):
        if not any(type(key) is int for key in keys):
            keys = list(range(len(nodes)))
    elif not has_ids:
        keys = names
    graph = NamedGraph(source)
    for key, name in zip(keys, names, strict=True):
        graph.add_vertex(repr(_hashable(key)), str(_hashable(name)), None)
    for one, other in ends:
        graph.edges += repr(_hashable(one)), repr(_hashable(other)), None
    yield graph.finish()


def _parse(source: Source) -> Any:
    try:
        return json.loads(source.text)
    except json.JSONDecodeError as error:
        kind = "JSON Lines, which mvmatch does not read" if error.msg == "Extra data" else None
        cause = f"this looks like {kind}" if kind else f"the JSON is broken: {error.msg}"
        raise source.error(cause, error.lineno) from None
    except (ValueError, RecursionError) as error:
        raise source.error(f"the JSON is broken: {error}") from None


def _lists(source: Source, record: Any) -> tuple[list[Any], list[Any]]:
    record = record if isinstance(record, dict) else {}
    found = [record[key] for key in ("links", "edges") if key in record]
    if len(found) != 1 or not all(isinstance(own, list) for own in (record.get("nodes"), *found)):
        raise source.error(
            "this looks like JSON, but mvmatch reads only the node-link kind, with a list of "
            '"nodes" and one of "links" or "edges"'
        )
    return record["nodes"], found[0]


def _key(source: Source, node: Any, place: int) -> Any:
    key = node.get("id", place) if isinstance(node, dict) else node
    if key is None or key != key:
        raise source.error(f"node {place} has {json.dumps(key)} for its id")
    return key


def _ends(source: Source, link: Any, place: int) -> tuple[Any, Any]:
    if isinstance(link, list) and len(link) == 2:
        return link[0], link[1]
    for one, other in _ENDS if isinstance(link, dict) else ():
        if one in link and other in link:
            return link[one], link[other]
    raise source.error(f'link {place} has no "source" and "target"')


def _hashable(value: Any, depth: int = 0) -> Any:
    """A tuple was written as a list, and a whole number may have been written as 2.0."""
    if isinstance(value, list):
        return tuple(_hashable(item, depth + 1) for item in value) if depth < 50 else ...
    return int(value) if isinstance(value, float) and value.is_integer() else value
