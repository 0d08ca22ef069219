"""The commands and their options."""

import argparse
import re
from typing import get_args

from mvmatch import __version__
from mvmatch._fast.solvers import SetMerging
from mvmatch._graphs.files.reading import FORMATS

Parser = argparse.ArgumentParser


def parser() -> Parser:
    """It sets `run` to the module and the function that carry the command out."""
    whole = Parser(
        prog="mvmatch",
        description="Maximum matching in general graphs, with a certificate.",
        epilog="Exit 0: done. Exit 1: a verification or contract failed. Exit 2: bad input.",
        allow_abbrev=False,
    )
    whole.add_argument("--version", action="version", version=f"mvmatch {__version__}")
    commands = whole.add_subparsers(required=True, metavar="COMMAND")
    for name, module, add_options, summary in (
        ("solve", "commands", _solve, "Find a maximum matching."),
        ("verify", "commands", _verify, "Check that a stored matching is maximum."),
        ("audit", "audit", _audit, "Hunt for a counterexample to the contracts, or to your own."),
        ("explain", "explain", _explain, "Write a page that steps through a run of the paper."),
    ):
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        command.set_defaults(run=(module, f"{name}_command"))
        add_options(command)
        _reading(command)
    return whole


def _reading(command: Parser) -> None:
    add = command.add_argument_group("reading FILE").add_argument
    add("--format", choices=FORMATS, help="default: by content and name")
    add(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether an edge list's first row is no edge (default: decide where evident)",
    )
    add(
        "--columns",
        type=_columns,
        metavar="A,B",
        help="an edge list's two ends, by name or by number from 1",
    )
    add(
        "--bipartite",
        action="store_true",
        help="the two columns, or a matrix's rows and columns, are different vertices",
    )
    add(
        "--comments",
        action=argparse.BooleanOptionalAction,
        help="whether a row that starts with #, %% or // is skipped (default: where evident)",
    )
    add("--text-labels", action="store_true", help="each label is its text, even NA or 2.0")
    add("--encoding", help="of the text, such as cp1251 (default: UTF-8)")


def _budget(command: Parser) -> None:
    command.add_argument(
        "--budget",
        type=float,
        default=1,
        metavar="X",
        help="multiply the sizes past which a claim is skipped (default: 1; inf for no limit)",
    )


def _solve(command: Parser) -> None:
    add = command.add_argument
    add("file", metavar="FILE", help="the graph, or - for standard input")
    forms = command.add_mutually_exclusive_group()
    for form, summary in ("json", "write JSON, with the certificate"), ("csv", "write CSV"):
        forms.add_argument(f"--{form}", dest="form", action="store_const", const=form, help=summary)
    add("-o", "--output", metavar="OUT", help="write here; .json or .csv sets the form")
    add("--check", action="store_true", help="evaluate every contract (slow)")
    _budget(command)
    add("--initial", metavar="FILE", help="start from these pairs, or this result")
    add("--priority", metavar="FILE", help="match as many as possible of these, one vertex a line")
    add("--seed", type=int, metavar="N", help="vary the answer, reproducibly (not uniformly)")
    add(
        "--structure",
        action="store_true",
        help="write JSON, with the free vertices, the Gallai-Edmonds sets and the edge classes",
    )
    add("--no-warm-start", dest="warm_start", action="store_false", help="only the paper's phases")
    add(
        "--compiled",
        action=argparse.BooleanOptionalAction,
        help="whether to use Numba (default: for large graphs)",
    )
    add(
        "--set-merging",
        choices=get_args(SetMerging),
        default="incremental-tree",
        help="what holds the petals in the paper's phases (default: %(default)s)",
    )


def _verify(command: Parser) -> None:
    command.add_argument("file", metavar="FILE", help="the graph, or - for standard input")
    command.add_argument("result", metavar="RESULT.json", help="what `solve --json` wrote")


def _audit(command: Parser) -> None:
    add = command.add_argument_group(
        "cases", "These add up. With none: --max-vertices 5 --sparse 7 --examples 220 --growth."
    ).add_argument
    add(
        "file",
        nargs="?",
        metavar="FILE",
        help="graphs, or a counterexample to replay; - for standard input",
    )
    add("--max-vertices", type=int, metavar="N", help="every graph up to N, from every matching")
    add(
        "--sparse",
        type=int,
        metavar="N",
        help="every sparse connected graph up to N, from each maximal matching",
    )
    add("--growth", action="store_true", help="the lines run for each edge of the hard families")
    add("--examples", type=int, metavar="N", help="N structured graphs from Hypothesis")
    add("--seconds", type=float, metavar="S", help="structured graphs for about S seconds")
    add("--seed", type=int, default=0, help="of the draws and the labellings (default: 0)")
    add("--initial", metavar="FILE", help="start FILE's one graph from these pairs")
    add("--every-matching", action="store_true", help="start FILE's graphs from every matching")
    add("--maximal-matchings", action="store_true", help="or from each maximal matching")

    subject = command.add_argument_group("subject", "Default: the core, under all its contracts.")
    add = subject.add_mutually_exclusive_group().add_argument
    add("--compiled", action="store_true", help="the compiled core, by its certificates")
    add("--conjecture", metavar="FILE.py:NAME", help="a predicate over the spec's objects")
    add("--solver", metavar="FILE.py:NAME", help="a function from (vertex_count, edges) to pairs")
    add("--command", help="a program that reads DIMACS and prints a pair a line")

    add = command.add_argument
    add(
        "--jobs",
        type=int,
        nargs="?",
        const=-1,
        default=-1,
        metavar="N",
        help="so many processes (default: one for each core)",
    )
    add("--shard", type=_shard, default=(1, 1), metavar="I/N", help="only part I of N, from 1")
    _budget(command)
    add("--fail-fast", action="store_true", help="stop soon after the first violation")
    add("--json", action="store_true", help="write the report as one JSON object")
    add("--save", metavar="OUT", help="where a counterexample goes (default: counterexample.json)")


def _explain(command: Parser) -> None:
    add = command.add_argument
    add("file", metavar="FILE", help="a graph, a counterexample or a trace; - for standard input")
    add("-o", "--output", metavar="OUT", help="write here; a name in .json implies --json")
    add("--json", action="store_true", help="write the trace, and not the page")
    add("--initial", metavar="FILE", help="start from these pairs, or this result")
    add("--warm-start", action="store_true", help="begin with the warm start, as `solve` does")
    add(
        "--capacity",
        type=int,
        metavar="N",
        help="split a microset at N nodes (2 to 64, the default)",
    )


def _columns(text: str) -> list[int | str]:
    fields = [field.strip() for field in text.split(",")]
    return [int(field) if field.isascii() and field.isdecimal() else field for field in fields]


def _shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", text)
    if match is None or not 1 <= int(match[1]) <= int(match[2]):
        raise argparse.ArgumentTypeError(f"expected I/N with I from 1 to N, not {text!r}")
    return int(match[1]), int(match[2])
