"""GraphML. Only nodes and edges are read, and a nested graph's belong to the graph around it."""

import re
from typing import NoReturn
from xml.parsers import expat

from mvmatch._graphs.files.formats.named import NamedGraph
from mvmatch._graphs.files.text.source import PADDING, Source
from mvmatch._graphs.graph import Graph


def read(source: Source) -> list[Graph]:
    """The top-level graphs. Expat fetches nothing, and a file that defines an entity is refused."""
    return _Reader(source).read()


# Anything may stand inside other elements, such as <data>, and none of it is structure.
_STRUCTURE = {None, "graphml", "graph", "node", "edge"}

_PLAIN = r"[^\"<>&\x00-\x20\xa0\ud800-\udfff\ufffe\uffff]++"
_VALUE, _GAP = rf"{_PLAIN}(?: {_PLAIN})*+", r"[ \t\n]*+"
_CONTENT = rf'(?: ?/>|>(?:{_GAP}<data key="{_PLAIN}">(?:{_VALUE})?</data>)*+{_GAP}</{{}}>)'
# Elements as most programs write them. These are well-formed, and mean what they say.
_USUAL = {
    "node": re.compile(rf'{_GAP}<node id="({_VALUE})"{_CONTENT.format("node")}'),
    "edge": re.compile(
        rf'{_GAP}<edge(?: id="{_PLAIN}")? source="({_VALUE})" target="({_VALUE})"'
        + _CONTENT.format("edge")
    ),
}
_START = re.compile("<(node|edge) ")


class _Reader:
    """A place, for messages, is a line's number, or else the negative of an offset."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = lambda _: self._open.pop()
        self._parser.EntityDeclHandler = lambda *_: self._fail("XML entities are not expanded")
        self._open: list[tuple[str | None, dict[str, str]]] = [(None, {})]
        """For each open element, its name and the namespace of each prefix."""
        self._own = ""
        self._graphs: list[NamedGraph] = []
        self._bytes_fed = 0
        self._last_taken = -1
        """The byte at which the last node or edge of a graph began."""

    def read(self) -> list[Graph]:
        text = self._source.text
        # The text is decoded already, and XML allows nothing before the declaration.
        declaration = re.match(r"(\s*)<\?xml[^>\n]*\?>", text)
        fed = seen = declaration.end() if declaration else 0
        try:
            self._feed(declaration[1] if declaration else "")
            while start := _START.search(text, seen):
                seen = start.end()
                if first := _USUAL[start[1]].match(text, start.start()):
                    self._feed(text[fed : start.start()])
                    fed = seen = self._take_run(start[1], first)
                    # Expat reads a comment anew with each piece, so those must grow.
                    seen += self._bytes_fed - self._last_taken if fed == first.end() else 0
            self._parser.Parse(text[fed:].encode(errors="backslashreplace"), True)
        except expat.ExpatError as error:
            cause = f"the XML is broken: {expat.ErrorString(error.code)}"
            raise self._source.error(cause, error.lineno) from None
        return [graph.finish() for graph in self._graphs]

    def _take_run(self, kind: str, first: re.Match[str]) -> int:
        """If Expat takes one usual element into the graph, the like ones after it can pass it by.

        Returns their end. Expat gets their line ends alone.
        """
        text, place, end = self._source.text, self._bytes_fed, first.end()
        self._feed(first[0])
        if self._last_taken != place:  # It is in a comment, say.
            return end
        graph, match = self._graphs[-1], _USUAL[kind].match
        while element := match(text, end):
            end = element.end()
            if kind == "node":
                graph.add_vertex(element[1], None, -element.start(1))
            else:
                graph.edges += element[1], element[2], -element.start(1)
        self._feed("\n" * text.count("\n", first.end(), end))
        return end

    def _feed(self, text: str) -> None:
        data = text.encode(errors="backslashreplace")
        self._bytes_fed += len(data)
        self._parser.Parse(data, False)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        parent, spaces = self._open[-1]
        if parent not in _STRUCTURE:
            self._open.append(("", spaces))
            return
        declared = {key[6:]: uri for key, uri in attributes.items() if key[:5] == "xmlns"}
        spaces = spaces | declared if declared else spaces
        name, line = self._name(tag, spaces), self._parser.CurrentLineNumber
        if parent is None and name != "graphml":
            self._fail(f"expected GraphML, found the element {tag[:30]!r}")
        if name in ("node", "edge") and parent != "graph":
            self._fail(f"<{name}> stands outside a <graph>")
        self._open.append((name, spaces))
        if name == "graph" and parent == "graphml":
            self._graphs.append(NamedGraph(self._source, self._offset))
        elif name == "node":
            self._graphs[-1].add_vertex(self._get(attributes, name, "id"), None, line)
            self._last_taken = self._parser.CurrentByteIndex
        elif name == "edge":
            one, other = (self._get(attributes, name, end) for end in ("source", "target"))
            self._graphs[-1].edges += one, other, line
            self._last_taken = self._parser.CurrentByteIndex
        elif name in ("hyperedge", "locator"):
            self._fail(f"<{name}> is not read")

    def _name(self, tag: str, spaces: dict[str, str]) -> str:
        """A tag's name without its prefix, or "" if its namespace is not the root's.

        Expat could do this, but would refuse the many files that use a prefix undeclared.
        """
        prefix, _, name = tag.rpartition(":")
        space = spaces.get(prefix, prefix)
        if len(self._open) == 1:
            self._own = space
        return name if space in (self._own, "") or "graphml.graphdrawing" in space else ""

    def _offset(self, place: int) -> int:
        text = self._source.text
        return -place if place < 0 else len(text) - len(text.split("\n", place - 1)[-1])

    def _get(self, attributes: dict[str, str], element: str, name: str) -> str:
        return attributes.get(name, "").strip(PADDING) or self._fail(f"<{element}> has no {name}")

    def _fail(self, cause: str) -> NoReturn:
        raise self._source.error(cause, self._parser.CurrentLineNumber)
