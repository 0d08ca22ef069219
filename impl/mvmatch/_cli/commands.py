"""`mvmatch solve` and `mvmatch verify`."""

import sys
from argparse import Namespace
from collections import Counter
from contextlib import nullcontext
from itertools import zip_longest
from pathlib import PurePath
from typing import Any

from mvmatch._api import maximum_matching
from mvmatch._claims.ledger import Ledger
from mvmatch._cli import result_files
from mvmatch._cli.inputs import named_inputs, open_input, read_graphs, read_one_graph, read_text
from mvmatch._cli.status import Status
from mvmatch._cli.summary import add_checks, figures, summary
from mvmatch._errors import VerificationError
from mvmatch._graphs.graph import Graph
from mvmatch._output import check_destination, writing
from mvmatch._verify import verify
from mvmatch._words import count


def solve_command(options: Namespace, status: Status) -> None:
    """Write a maximum matching of each graph, and a summary for a person."""
    inputs = named_inputs(options.file, options.initial)
    output = None if options.output == "-" else options.output
    check_destination(output, inputs)
    form = options.form or PurePath(output or "").suffix.lower().removeprefix(".")
    to_form = result_files.FORMS.get(form, result_files.to_text)
    total, ledger = Counter[str](), Ledger()
    with open_input(options.file) as stream, writing(output) as write:
        graphs = read_graphs(stream, options, status)
        initial = None
        if options.initial is not None:
            only, initial = read_one_graph(stream, options, status)
            graphs = iter([only])
        for number, graph in enumerate(graphs, 1):
            status.activity = "solving" if number == 1 else f"solving graph {number:,}"
            flags = options.warm_start, options.check, options.compiled
            result = maximum_matching(
                graph, initial, *flags, set_merging=options.set_merging, budget=options.budget
            )
            text = to_form(graph, result, number)
            with status.cleared() if output is None and sys.stdout.isatty() else nullcontext():
                write(text)
            total.update(figures(graph, result))
            add_checks(ledger, result)
    status.say(summary(total, ledger))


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
