"""`mvmatch explain`."""

import sys
from argparse import Namespace

from mvmatch._cli import inputs
from mvmatch._cli.status import Status
from mvmatch._errors import InputError, MvmatchError
from mvmatch._tools.audit.counterexamples import Counterexample
from mvmatch._tools.explain.api import explain
from mvmatch._tools.explain.trace import DRAWABLE, Trace
from mvmatch._tools.output import check_destination, writing
from mvmatch._tools.stored import is_stored, load
from mvmatch._words import count


def explain_command(options: Namespace, status: Status) -> None:
    """Write the page or the trace, also of a run that breaks a contract."""
    output = None if options.output == "-" else options.output
    check_destination(output, inputs.named_inputs(options.file, options.initial))
    is_json = options.json or (output or "").lower().endswith(".json")
    if options.output is None and not is_json and sys.stdout.isatty():
        raise InputError("the page is for a browser: name its file, as in -o run.html")
    with inputs.open_input(options.file) as stream:
        subject: object
        if options.format is None and is_stored(stream):
            subject, initial = load(stream, Counterexample, Trace), options.initial
        else:
            subject, initial = inputs.read_one_graph(stream, options, status, "explain", DRAWABLE)
    status.activity = "recording"
    explanation = explain(
        subject, initial, warm_start=options.warm_start, capacity=options.capacity
    )
    with status.cleared(), writing(output) as write:
        write(explanation._json() if is_json else explanation.html)
    steps = explanation._trace.steps
    status.say(f"{count(len(steps), 'step')}" + f", written to {output}" * (output is not None))
    if broken := steps[-1]["violation"]:
        # The name may come from a stored file.
        raise MvmatchError(f"step {len(steps):,} breaks the claim {ascii(broken['claim'])[1:-1]}")
