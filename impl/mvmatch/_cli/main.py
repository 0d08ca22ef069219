"""Running a command. Results go to standard output, and all else to standard error."""

import importlib
import io
from argparse import Namespace
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout

from mvmatch._api.progress import tell
from mvmatch._cli import process
from mvmatch._cli.arguments import parser
from mvmatch._cli.status import Status
from mvmatch._errors import InputError, MvmatchError
from mvmatch._tools.output import writing

DONE, FAILED, BAD_INPUT, SIGNALLED, INTERRUPTED, PIPE_CLOSED = 0, 1, 2, 128, 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return the exit code."""
    process.reserve_standard_streams()
    with process.ending_on_signals() as signals:
        try:
            _run(_parse(arguments))
        except MvmatchError as error:
            tell(f"mvmatch: {error}\n")
            return BAD_INPUT if isinstance(error, InputError) else FAILED
        except KeyboardInterrupt:
            return SIGNALLED + signals[0] if signals else INTERRUPTED
        except BrokenPipeError:
            return PIPE_CLOSED
        finally:
            process.drop_unwritten()
    return DONE


def _parse(arguments: Sequence[str] | None) -> Namespace:
    """argparse would not notice that its help could not be written."""
    out, err = io.StringIO(), io.StringIO()
    try:
        with redirect_stdout(out), redirect_stderr(err):
            return parser().parse_args(arguments)
    finally:
        tell(err.getvalue())
        if out.getvalue():
            with writing(None) as write:
                write(out.getvalue())


def _run(options: Namespace) -> None:
    # A small solve should not wait for the auditors' tools to load.
    module, function = options.run
    try:
        with Status() as status:
            getattr(importlib.import_module(f"mvmatch._cli.{module}"), function)(options, status)
    except MemoryError:
        raise InputError(f"{options.file or 'audit'}: the graph does not fit in memory") from None
