"""From a stream to its reader. A file is read only as what it positively is."""

import re
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import Any

from mvmatch._errors import InputError
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.readers import dimacs, graph6, matrix_market, metis, signatures
from mvmatch._graphs.readers.limits import Ceiling, EdgeMeter
from mvmatch._graphs.readers.options import Options
from mvmatch._graphs.readers.source import Source, decode
from mvmatch._graphs.readers.streams import Stream


def _module(name: str) -> Any:
    """A command that reads one format does not wait for the readers of all."""
    return import_module(f"{__package__}.{name}")


_READERS: dict[str, Callable[[Source, Options], Iterable[Graph]]] = {
    "edgelist": lambda source, options: _module("tables").read(source, options),
    "mtx": lambda source, options: [matrix_market.read(source, options.bipartite)],
    "metis": lambda source, _: [metis.read(source)],
    "dimacs": lambda source, _: [dimacs.read(source)],
    "pajek": lambda source, _: _module("pajek").read(source),
    "gml": lambda source, _: _module("gml").read(source),
    "graphml": lambda source, _: _module("graphml").read(source),
    "graph6": lambda source, _: graph6.read(
        source, source.text.encode(errors="replace").split(b"\n")
    ),
}
_READERS["sparse6"] = _READERS["graph6"]  # Each line says which it is.
_READERS |= dict.fromkeys(("matrix", "adjlist"), _READERS["edgelist"])
_READERS["json"] = lambda source, _: _module("node_link").read(source)
_ARRAYS = "npy", "npz"
FORMATS = *_READERS, *_ARRAYS

# What an edge looks like before the file is parsed. Other formats take a line for each vertex.
_ROW = rb"[\r\n][ \t]*+[^\s#%,;|]++[ \t,;|]++[^\s,;|]"
_NUMBERS = rb"[\r\n][ \t]*+(?:[ea][ \t]++)?[0-9]++[ \t]++[0-9]"
_ENTRIES = {
    None: _ROW,
    "edgelist": _ROW,
    "adjlist": _ROW,
    "metis": _ROW,
    "mtx": _NUMBERS,
    "dimacs": _NUMBERS,
    "pajek": _NUMBERS + rb"[0-9]*+(?:[ \t]++[0-9.]++)?[ \t]*+(?=[\r\n])",
    "gml": rb"edge\s*\[",
    "graphml": rb"<(?:\w+:)?edge\b",
    "json": rb'"source"',
}
# Some collections publish plain pairs of integers under the suffix .mtx.
_BARE_MTX = re.compile(r"(?:\s|%.*\n)*+[0-9]+[ \t]+[0-9]+[ \t]*\n")
_HAVE_SEVERAL = "gml", "graphml"


def graphs_in(stream: Stream, options: Options, ceiling: Ceiling | None = None) -> Iterator[Graph]:
    """Each graph of a stream, and at least one."""
    if options.format not in (None, *FORMATS):
        raise InputError(f"the format must be one of {', '.join(FORMATS)}, not {options.format!r}")
    file, count = Source(stream.name, "", ceiling=ceiling), 0
    try:
        for graph in _read(stream, options, file):
            file.check_count(graph.vertex_count, "vertices")
            file.check_count(graph.edge_count, "edges")
            count += 1
            yield graph
    except MemoryError:
        raise file.error("the graph does not fit in memory") from None
    if count == 0:
        raise file.error("the file has no graph")


def has_a_graph_a_line(stream: Stream, options: Options) -> bool:
    """Whether `graph6.read` can take the stream's lines as they are, in any portions."""
    if options.format not in (None, "graph6", "sparse6") or not graph6.starts(stream):
        return False
    _check_options(stream.name, "graph6", options)
    return True


def _read(stream: Stream, options: Options, file: Source) -> Iterable[Graph]:
    if has_a_graph_a_line(stream, options):
        return graph6.read(file, stream.lines())
    head = stream.head()
    binary = signatures.by_bytes(head)
    if binary and binary not in _ARRAYS and (options.format is None or b"\0" in head):
        raise _not_read(file, binary, is_text=False)
    if (options.format or binary) in _ARRAYS:
        _check_options(file.name, options.format or binary, options)
        return [_module("numpy_files").read(file, stream.whole(), options.bipartite)]
    data = stream.whole(_meter(file, head, options))
    source = decode(stream.name, data, options.encoding)._replace(ceiling=file.ceiling)
    if not source.text or source.text.isspace():
        raise source.error("the file is empty")
    format = options.format or signatures.by_text(source.text)
    promised = signatures.by_name(source.name)
    if format is None and promised and not (promised == "mtx" and _BARE_MTX.match(source.text)):
        return _read_as_named(source, promised, options)
    if format is not None and format not in _READERS:
        raise _not_read(source, format, is_text=True)
    _check_options(source.name, format, options)
    return _READERS[format or "edgelist"](source, options)


def _meter(file: Source, head: bytes, options: Options) -> EdgeMeter | None:
    text = head.replace(b"\0", b"").decode("ascii", "ignore").replace("\r", "\n")
    format = options.format or signatures.by_text(text) or signatures.by_name(file.name)
    # The limits are for each graph, so a file that shows a second one is not metered as a whole.
    if format not in _ENTRIES or (format in _HAVE_SEVERAL and _count_graphs(text) > 1):
        return None
    return EdgeMeter(_ENTRIES[format], file.ceiling)


def _count_graphs(text: str) -> int:
    return text.count("</graph>") + text.count("graph [") + text.count("graph\n[")


def _read_as_named(source: Source, format: str, options: Options) -> Iterator[Graph]:
    """Nothing but the suffix speaks for this format, so a refusal says how to overrule it."""
    suffix = signatures.suffix_of(source.name)
    advice = f"A name in {suffix} promises {format}: if it is an edge list, pass --format edgelist"
    try:
        if format in _ARRAYS:
            raise source.error("this is text, and no file of NumPy's")
        if format not in _READERS:
            raise source.error(f"mvmatch does not read {format}")
        _check_options(source.name, format, options)
        yield from _READERS[format](source, options._replace(format=format))
    except InputError as error:
        raise InputError(f"{error}. {advice}") from None


def _not_read(source: Source, name: str, is_text: bool) -> InputError:
    advice = "unpack it, or " if "archive" in name or "data" in name.split() else ""
    advice += "save the graph as CSV, GraphML or another format that --format lists"
    advice += ". If it is an edge list, pass --format edgelist" if is_text else ""
    return source.error(f"this looks like {name}, which mvmatch does not read: {advice}")


def _check_options(name: str, format: str | None, options: Options) -> None:
    if format is None or format == "edgelist" or options.is_vertex:
        return
    has_header = options.header is not None and format != "matrix"
    if has_header or options.columns is not None:
        raise InputError(f"{name}: --header and --columns are for edge lists, and this is {format}")
    if format not in ("matrix", "adjlist") and (
        options.comments is not None or options.text_labels
    ):
        raise InputError(f"{name}: --comments and --text-labels are for tables, not for {format}")
    if format not in ("mtx", "matrix", "adjlist", *_ARRAYS) and options.bipartite:
        raise InputError(
            f"{name}: --bipartite is for edge lists and matrices, and this is {format}"
        )
