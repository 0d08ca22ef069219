"""Graph files: the public readers, and the choice of format."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import PurePath

from mvmatch._errors import InputError
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.readers import (
    dimacs,
    edge_list,
    gml,
    graph6,
    graphml,
    matrix_market,
    metis,
    pajek,
)
from mvmatch._graphs.readers.options import Options
from mvmatch._graphs.readers.source import Source, decode
from mvmatch._graphs.readers.streams import Stream, open_path

_READERS: dict[str, Callable[[Source, Options], Iterable[Graph]]] = {
    "edgelist": lambda source, options: [edge_list.read(source, options)],
    "mtx": lambda source, options: [matrix_market.read(source, options.bipartite)],
    "metis": lambda source, _: [metis.read(source)],
    "dimacs": lambda source, _: [dimacs.read(source)],
    "pajek": lambda source, _: [pajek.read(source)],
    "gml": lambda source, _: gml.read(source),
    "graphml": lambda source, _: graphml.read(source),
    "graph6": lambda source, _: graph6.read(
        source.name, source.text.encode(errors="replace").split(b"\n")
    ),
}
_READERS["sparse6"] = _READERS["graph6"]  # Each line says which it is.
FORMATS = tuple(_READERS)

_BY_CONTENT = {
    "mtx": matrix_market.BANNER,
    "dimacs": dimacs.PROBLEM,
    "graphml": re.compile(r"\s*<(\?xml|!doctype|!--|graphml|gexf|html)", re.IGNORECASE),
    "pajek": re.compile(r"(?:\s|%.*\n)*+\*(vertices|network)\b", re.IGNORECASE),
    "gml": re.compile(r"(?:\s|(?:#|Creator|Version).*\n)*+graph\s*\["),
    "JSON": re.compile(r'\s*(\{\s*"|\[\s*[\[{])'),
    "DOT": re.compile(r"\s*(strict\s+)?(di)?graph\b.*\{"),
}
_BY_SUFFIX = {
    **dict.fromkeys([".graph", ".mgraph", ".metis"], "metis"),
    **dict.fromkeys([".col", ".clq", ".gr", ".dimacs"], "dimacs"),
    **dict.fromkeys([".g6", ".s6"], "graph6"),
    ".gml": "gml",
    ".graphml": "graphml",
}


def read_graphs(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    header: bool | None = None,
    columns: Sequence[int | str] | None = None,
    bipartite: bool = False,
    encoding: str | None = None,
) -> Iterator[Graph]:
    """Each graph in a file, which may be compressed by gzip, bzip2 or xz.

    `format` is one of edgelist, mtx, metis, dimacs, pajek, gml, graphml, graph6 and sparse6. None
    tells it from the content and the name. For an edge list, `header` says whether the first row is
    no edge, and `columns` picks the two ends, by name or by number from 1. `bipartite` makes the
    two columns, or a matrix's rows and columns, different vertices. What the reader decides for
    itself is in each graph's `notes`. A bad or doubtful file raises `InputError`.
    """
    with open_path(path) as stream:
        yield from graphs_in(stream, Options(format, header, columns, bipartite, encoding))


def read_graph(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    header: bool | None = None,
    columns: Sequence[int | str] | None = None,
    bipartite: bool = False,
    encoding: str | None = None,
) -> Graph:
    """The one graph in a file. The arguments are those of `read_graphs`."""
    with open_path(path) as stream:
        graphs = graphs_in(stream, Options(format, header, columns, bipartite, encoding))
        first = next(graphs)
        if next(graphs, None) is not None:
            raise InputError(f"{stream.name}: the file has several graphs: call read_graphs")
    return first


def graphs_in(stream: Stream, options: Options) -> Iterator[Graph]:
    """Each graph of a stream, and at least one."""
    if options.format not in (None, *FORMATS):
        raise InputError(f"the format must be one of {', '.join(FORMATS)}, not {options.format!r}")
    whole, count = Source(stream.name, ""), 0
    try:
        for graph in _read(stream, options):
            whole.check_count(graph.vertex_count, "vertices")
            whole.check_count(graph.edge_count, "edges")
            count += 1
            yield graph
    except MemoryError:
        raise whole.error("the graph does not fit in memory") from None
    if count == 0:
        raise whole.error("the file has no graph")


def has_a_graph_a_line(stream: Stream, options: Options) -> bool:
    """Whether `graph6.read` can take the stream's lines as they are, in any portions."""
    if options.format not in (None, "graph6", "sparse6") or not graph6.starts(stream):
        return False
    _check_options(stream.name, "graph6", options)
    return True


def _read(stream: Stream, options: Options) -> Iterable[Graph]:
    if has_a_graph_a_line(stream, options):
        return graph6.read(stream.name, stream.lines())
    source = decode(stream.name, stream.whole(), options.encoding)
    if not source.text or source.text.isspace():
        raise source.error("the file is empty")
    format = options.format or _detect(source, options)
    if format not in FORMATS:
        raise source.error(f"this looks like {format}, and mvmatch reads {', '.join(FORMATS)}")
    _check_options(source.name, format, options)
    return _READERS[format](source, options)


def _detect(source: Source, options: Options) -> str:
    for format, start in _BY_CONTENT.items():
        if start.match(source.text):
            return format
    name = re.sub(r"\.(gz|bz2|xz)$", "", source.name.lower())
    if format := _BY_SUFFIX.get(PurePath(name).suffix, ""):
        return format
    is_free_to_choose = options.header is None and options.columns is None and not options.bipartite
    return "metis" if is_free_to_choose and metis.fits(source) else "edgelist"


def _check_options(name: str, format: str, options: Options) -> None:
    if format != "edgelist" and (options.header is not None or options.columns is not None):
        raise InputError(f"{name}: --header and --columns are for edge lists, and this is {format}")
    if format not in ("edgelist", "mtx") and options.bipartite:
        raise InputError(
            f"{name}: --bipartite is for edge lists and matrices, and this is {format}"
        )
