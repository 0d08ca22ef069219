"""`mvmatch solve` and `mvmatch verify`."""

import sys
from argparse import Namespace
from collections import Counter
from contextlib import nullcontext
from itertools import zip_longest
from pathlib import PurePath
from typing import Any

from mvmatch._api.solving import maximum_matching
from mvmatch._api.verify import verify
from mvmatch._cli.inputs import named_inputs, open_input, read_graphs, read_one_graph
from mvmatch._cli.result_files import read_json, to_csv, to_json, to_text
from mvmatch._cli.status import Status
from mvmatch._cli.summary import add_checks, figures, summary
from mvmatch._contracts.ledger import Ledger
from mvmatch._errors import InputError, VerificationError
from mvmatch._graphs.files.text.source import decode
from mvmatch._graphs.graph import Graph
from mvmatch._tools.output import check_destination, writing
from mvmatch._words import count


def solve_command(options: Namespace, status: Status) -> None:
    """Write a maximum matching of each graph, and a summary for a person."""
    inputs = named_inputs(options.file, options.initial, options.priority)
    output = None if options.output == "-" else options.output
    check_destination(output, inputs)
    form = options.form or PurePath(output or "").suffix.lower().removeprefix(".")
    if options.structure and form == "csv":
        raise InputError("--structure adds to the JSON, and CSV has no place for it: use --json")
    total, ledger = Counter[str](), Ledger()
    with open_input(options.file) as stream, writing(output) as write:
        graphs = read_graphs(stream, options, status)
        initial = priority = None
        if options.initial is not None or options.priority is not None:
            purpose = "--priority" if options.initial is None else "--initial"
            only, initial = read_one_graph(stream, options, status, purpose)
            graphs = iter([only])
        if options.priority is not None:
            from mvmatch._cli.priority import read_priority

            priority = read_priority(options.priority, only, options.encoding)
        choices = {name: vars(options)[name] for name in ("set_merging", "budget", "seed")}
        for number, graph in enumerate(graphs, 1):
            status.activity = "solving" if number == 1 else f"solving graph {number:,}"
            flags = options.warm_start, options.check, options.compiled
            result = maximum_matching(graph, initial, *flags, priority=priority, **choices)
            classes = result._edge_classes(status) if options.structure else None
            if options.structure or form == "json":
                text = to_json(graph, result, classes)
            else:
                text = to_csv(result, number) if form == "csv" else to_text(result)
            with status.cleared() if output is None and sys.stdout.isatty() else nullcontext():
                write(text)
            total.update(figures(graph, result, priority, classes))
            add_checks(ledger, result)
    status.say(summary(total, ledger))


def verify_command(options: Namespace, status: Status) -> None:
    """Check stored results against their graphs."""
    check_destination(None, named_inputs(options.file, options.result))
    with open_input(options.result) as stream:
        records = read_json(decode(stream.name, stream.whole()))
    size = number = 0
    with open_input(options.file) as stream:
        graphs = read_graphs(stream, options, status)
        for number, (graph, stored) in enumerate(zip_longest(graphs, records), 1):
            status.activity = f"verifying graph {number:,}"
            try:
                _verify_one(graph, stored)
            except VerificationError as error:
                place = options.result if number == 1 else f"{options.result}, graph {number},"
                raise VerificationError(f"{place} does not verify: {error}") from None
            size += len(stored["matching"])
    one, several = f"the matching of {count(size, 'edge')} is", f"all {number:,} matchings are"
    with status.cleared(), writing(None) as write:
        write(f"verified: {one if number == 1 else several} maximum\n")


def _verify_one(graph: Graph | None, stored: dict[str, Any] | None) -> None:
    if graph is None or stored is None:
        surplus = "graphs than results" if graph else "results than graphs"
        raise VerificationError(f"there are more {surplus}")
    counts = {
        "vertices": graph.vertex_count,
        "edges": graph.edge_count,
        "size": len(stored["matching"]),
    }
    for key, actual in counts.items():
        if stored.get(key, actual) != actual:
            raise VerificationError(f'"{key}" is {stored[key]!r}, but should be {actual}')
    verify(graph, stored["matching"], stored["barrier"])
