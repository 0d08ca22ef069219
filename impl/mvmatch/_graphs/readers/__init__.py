"""Graph files: the public readers."""

import os
from collections.abc import Iterator, Sequence

from mvmatch._errors import InputError
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.readers.choice import graphs_in
from mvmatch._graphs.readers.options import Options
from mvmatch._graphs.readers.streams import open_path


def read_graphs(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    header: bool | None = None,
    columns: Sequence[int | str] | None = None,
    bipartite: bool = False,
    encoding: str | None = None,
    comments: bool | None = None,
    text_labels: bool = False,
) -> Iterator[Graph]:
    """Each graph in a file, which may be compressed by gzip, bzip2 or xz.

    `format` is one of edgelist, matrix, adjlist, mtx, metis, dimacs, pajek, gml, graphml, json,
    graph6, sparse6, npy and npz. None tells it from the content and the name. `bipartite` makes an
    edge list's two columns, or a matrix's rows and columns, different vertices.

    For an edge list, `header` says whether the first row is no edge, and `columns` picks the two
    ends, by name or by number from 1. `comments` says whether a row that starts with #, % or // is
    a comment. With `text_labels`, each label is the text that stands there, even NA or 2.0.

    What the reader decides for itself is in each graph's `notes`. A bad or doubtful file raises
    `InputError`.
    """
    options = Options(format, header, columns, bipartite, encoding, comments, text_labels)
    with open_path(path) as stream:
        yield from graphs_in(stream, options)


def read_graph(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    header: bool | None = None,
    columns: Sequence[int | str] | None = None,
    bipartite: bool = False,
    encoding: str | None = None,
    comments: bool | None = None,
    text_labels: bool = False,
) -> Graph:
    """Read the one graph in a file: an edge list, CSV, Matrix Market, GraphML and many more.

    The format is told from the content and the name. Where a file could be read in two ways, an
    `InputError` names the argument that settles it. A file of several graphs is refused:
    `read_graphs` reads those, and its help describes the arguments, which are the same.
    """
    options = Options(format, header, columns, bipartite, encoding, comments, text_labels)
    with open_path(path) as stream:
        graphs = graphs_in(stream, options)
        first = next(graphs)
        if next(graphs, None) is not None:
            raise InputError(f"{stream.name}: the file has several graphs: call read_graphs")
    return first
