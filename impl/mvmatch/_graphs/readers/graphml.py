"""GraphML. Only nodes and edges are read, and a nested graph's belong to the graph around it."""

import re
from typing import NoReturn
from xml.parsers import expat

from mvmatch._graphs.graph import Graph
from mvmatch._graphs.readers.named import NamedGraph
from mvmatch._graphs.readers.source import PADDING, Source


def read(source: Source) -> list[Graph]:
    """The top-level graphs. Expat fetches nothing, and a file that defines an entity is refused."""
    return _Reader(source).read()


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._line_starts = [0, *(match.end() for match in re.finditer("\n", source.text))]
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = lambda _: (self._open.pop(), self._spaces.pop())
        self._parser.EntityDeclHandler = lambda *_: self._fail("XML entities are not expanded")
        self._open: list[str] = []
        self._spaces: list[dict[str, str]] = [{}]
        """For each open element, the namespace of each prefix."""
        self._own = ""
        self._graphs: list[NamedGraph] = []

    def read(self) -> list[Graph]:
        # The text is decoded already, and XML allows nothing before the declaration.
        text = re.sub(r"\A(\s*)<\?xml[^>\n]*\?>", r"\1", self._source.text)
        try:
            self._parser.Parse(text.encode(errors="backslashreplace"), True)
        except expat.ExpatError as error:
            cause = f"the XML is broken: {expat.ErrorString(error.code)}"
            raise self._source.error(cause, error.lineno) from None
        return [graph.finish() for graph in self._graphs]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = self._name(tag, attributes)
        parent = self._open[-1] if self._open else None
        if parent is None and name != "graphml":
            self._fail(f"expected GraphML, found the element {tag[:30]!r}")
        # Anything may stand inside <data>, and none of it is structure.
        is_structure = parent in (None, "graphml", "graph", "node", "edge")
        is_misplaced = name in ("node", "edge") and parent != "graph"
        if is_structure and is_misplaced:
            self._fail(f"<{name}> stands outside a <graph>")
        self._open.append(name if is_structure else "")
        offset = self._line_starts[self._parser.CurrentLineNumber - 1]
        if name == "graph" and parent == "graphml":
            self._graphs.append(NamedGraph(self._source))
        elif name == "node" and parent == "graph":
            self._graphs[-1].add_vertex(self._get(attributes, name, "id"), None, offset)
        elif name == "edge" and parent == "graph":
            one, other = (self._get(attributes, name, end) for end in ("source", "target"))
            self._graphs[-1].add_edge(one, other, offset)
        elif name in ("hyperedge", "locator") and is_structure:
            self._fail(f"<{name}> is not read")

    def _name(self, tag: str, attributes: dict[str, str]) -> str:
        """Without its prefix, or "" for an element of another namespace than the root's.

        Expat could do this, but would refuse the many files that use a prefix undeclared.
        """
        prefix, _, name = tag.rpartition(":")
        declared = {key[6:]: uri for key, uri in attributes.items() if key[:5] == "xmlns"}
        self._spaces.append(self._spaces[-1] | declared if declared else self._spaces[-1])
        space = self._spaces[-1].get(prefix, prefix)
        if not self._open:
            self._own = space
        return name if space in (self._own, "") or "graphml.graphdrawing" in space else ""

    def _get(self, attributes: dict[str, str], element: str, name: str) -> str:
        return attributes.get(name, "").strip(PADDING) or self._fail(f"<{element}> has no {name}")

    def _fail(self, cause: str) -> NoReturn:
        raise self._source.error(cause, self._parser.CurrentLineNumber)
