"""The files that a command names, one of which may be standard input."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from mvmatch._cli.status import Status
from mvmatch._errors import InputError
from mvmatch._graphs.files.reading import graphs_in, only_graph
from mvmatch._graphs.files.text.limits import Ceiling
from mvmatch._graphs.files.text.source import Options
from mvmatch._graphs.files.text.streams import Stream, open_path
from mvmatch._graphs.graph import Graph


def named_inputs(*names: str | None) -> list[str]:
    """The names of the input files that were given, of which only one may be -."""
    if names.count("-") > 1:
        raise InputError("only one file can come from standard input")
    return [name for name in names if name is not None]


def open_input(name: str) -> AbstractContextManager[Stream]:
    """The stream of a file, or for - of standard input."""
    if name != "-":
        return open_path(name)
    if sys.stdin is None or sys.stdin.closed:
        raise InputError("standard input is closed")
    return nullcontext(Stream("standard input", sys.stdin.buffer))


def reading_options(options: Namespace) -> Options:
    """What the command line says of the graph's file."""
    return Options(
        **{name: value for name, value in vars(options).items() if name in Options._fields}
    )


def read_graphs(
    stream: Stream, options: Namespace, status: Status, ceiling: Ceiling | None = None
) -> Iterator[Graph]:
    """Each graph, after its reader's notes."""
    for graph in graphs_in(stream, reading_options(options), ceiling):
        for note in graph.notes:
            status.say(f"note: {note}")
        yield graph


def read_one_graph(
    stream: Stream,
    options: Namespace,
    status: Status,
    purpose: str = "--initial",
    ceiling: Ceiling | None = None,
) -> tuple[Graph, list[Any] | None]:
    """A file's only graph, and the pairs of --initial."""
    refusal = f"{stream.name} has several graphs, and {purpose} is for one"
    only = only_graph(read_graphs(stream, options, status, ceiling), refusal)
    if options.initial is None:
        return only, None
    from mvmatch._cli.initial import read_initial

    with open_input(options.initial) as pairs:
        return only, read_initial(pairs, only, reading_options(options))
