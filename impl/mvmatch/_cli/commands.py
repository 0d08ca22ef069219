"""`mvmatch solve` and `mvmatch verify`."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Callable
from contextlib import nullcontext
from itertools import zip_longest
from pathlib import PurePath
from typing import Any

from mvmatch._api.result import Result
from mvmatch._api.solving import maximum_matching
from mvmatch._api.verify import verify
from mvmatch._cli import result_files
from mvmatch._cli.inputs import (
    named_inputs,
    open_input,
    read_graphs,
    read_one_graph,
    read_priority_of,
    read_text,
)
from mvmatch._cli.status import Status
from mvmatch._cli.summary import add_checks, figures, summary
from mvmatch._contracts.ledger import Ledger
from mvmatch._errors import InputError, VerificationError
from mvmatch._graphs.graph import Graph
from mvmatch._tools.output import check_destination, writing
from mvmatch._words import count


def solve_command(options: Namespace, status: Status) -> None:
    """Write a maximum matching of each graph, and a summary for a person."""
    inputs = named_inputs(options.file, options.initial, options.priority)
    output = None if options.output == "-" else options.output
    check_destination(output, inputs)
    to_form = _form(options, output)
    total, ledger = Counter[str](), Ledger()
    with open_input(options.file) as stream, writing(output) as write:
        graphs = read_graphs(stream, options, status)
        initial = priority = None
        if options.initial is not None or options.priority is not None:
            purpose = "--priority" if options.initial is None else "--initial"
            only, initial = read_one_graph(stream, options, status, purpose)
            graphs, priority = iter([only]), read_priority_of(only, options)
        choices = {name: vars(options)[name] for name in ("set_merging", "budget", "seed")}
        for number, graph in enumerate(graphs, 1):
            status.activity = "solving" if number == 1 else f"solving graph {number:,}"
            flags = options.warm_start, options.check, options.compiled
            result = maximum_matching(graph, initial, *flags, priority=priority, **choices)
            classes = result._edge_classes(status) if options.structure else None
            if classes is None:
                text = to_form(graph, result, number)
            else:
                text = result_files.to_json(graph, result, number, classes)
            with status.cleared() if output is None and sys.stdout.isatty() else nullcontext():
                write(text)
            total.update(figures(graph, result, priority, classes))
            add_checks(ledger, result)
    status.say(summary(total, ledger))


def _form(options: Namespace, output: str | None) -> Callable[[Graph, Result, int], str]:
    form = options.form or PurePath(output or "").suffix.lower().removeprefix(".")
    if options.structure and form == "csv":
        raise InputError("--structure adds to the JSON, and CSV has no place for it: use --json")
    return result_files.FORMS.get(form, result_files.to_text)


def verify_command(options: Namespace, status: Status) -> None:
    """Check stored results against their graphs."""
    check_destination(None, named_inputs(options.file, options.result))
    records = result_files.read_json(read_text(options.result))
    size = number = 0
    with open_input(options.file) as stream:
        for number, (graph, stored) in enumerate(
            zip_longest(read_graphs(stream, options, status), records), 1
        ):
            status.activity = f"verifying graph {number:,}"
            try:
                _verify_one(graph, stored)
            except VerificationError as error:
                place = options.result if number == 1 else f"{options.result}, graph {number},"
                raise VerificationError(f"{place} does not verify: {error}") from None
            size += len(stored["matching"])
    verdict = (
        f"the matching of {count(size, 'edge')} is"
        if number == 1
        else f"all {number:,} matchings are"
    )
    with status.cleared(), writing(None) as write:
        write(f"verified: {verdict} maximum\n")


def _verify_one(graph: Graph | None, stored: dict[str, Any] | None) -> None:
    if graph is None or stored is None:
        raise VerificationError(
            f"there are more {'graphs than results' if graph else 'results than graphs'}"
        )
    counts = {
        "vertices": graph.vertex_count,
        "edges": graph.edge_count,
        "size": len(stored["matching"]),
    }
    for key, actual in counts.items():
        if stored.get(key, actual) != actual:
            raise VerificationError(f'"{key}" is {stored[key]!r}, but should be {actual}')
    verify(graph, stored["matching"], stored["barrier"])
