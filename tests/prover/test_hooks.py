"""A hook finds its statement by names, and says so when it finds none or several."""

import ast
import re

import pytest

from prover.errors import ProverError
from prover.hooks import attach
from prover.proof_files import read_proof
from prover.sources import Sources
from tests.processes import ROOT
from tests.prover.theorems import TEXTS

SOURCE = """\
def f(row, items, x):
    for i in range(x):
        while row.a > g(i):
            row.a -= 1
        items[i], y = h(i), 0
    if x > 0:
        h(x)
        return NONE
    return row.b
"""


def line_of(*hooks):
    [(_, statement)] = attach(ast.parse(SOURCE).body[0], dict.fromkeys(hooks, ""))
    return statement.lineno


@pytest.mark.parametrize(
    ("hook", "line"),
    [
        ("start", 1),
        ("loop over i", 2),
        ("loop that calls h", 2),
        ("loop that calls g", 3),
        ("inside loop that sets .a", 3),
        ("after assignment to .a", 4),
        ("before assignment to items", 5),
        ("before assignment to y", 5),
        ("after branch that calls h", 6),
        ("before call of h with x", 7),
        ("before return with NONE", 8),
        ("before return with .b", 9),
    ],
)
def test_a_hook_finds_its_statement(hook, line):
    assert line_of(hook) == line


@pytest.mark.parametrize(
    ("hooks", "message"),
    [
        (["before call of h"], "%before call of h is ambiguous in f: it fits the lines 5 and 7"),
        (["loop over j"], "f has no place for %loop over j. It has: assignment to .a; "),
        (["loop 1"], "no place"),
        (["before assignment to a"], "no place"),
        (["before call of h with z"], "no place"),
        (["inside assignment to y"], "names no loop"),
        (["loop over i", "loop that calls h"], "has a hook already"),
    ],
)
def test_a_hook_that_fits_no_statement_or_several_is_refused(hooks, message):
    with pytest.raises(ProverError, match=re.escape(message)):
        line_of(*hooks)


ADDED = "for spare in range(2):\n while spare > added:\n  added = other(spare)"


def rearrange(function, kept):
    """Add loops to every block, and rename each variable that is not kept."""
    own = {n.id for n in ast.walk(function) if isinstance(n, ast.Name) and type(n.ctx) is ast.Store}
    for node in [*ast.walk(function)]:
        if isinstance(node, ast.Name) and node.id in own - kept:
            node.id += "_renamed"
        if isinstance(node, ast.stmt) and hasattr(node, "body"):
            node.body[:0] = ast.parse(ADDED).body


@pytest.mark.parametrize("file", TEXTS)
def test_each_real_hook_survives_more_loops_and_other_names(file):
    for (module, name), notes in read_proof(TEXTS[file], Sources(ROOT)).functions.items():
        function = module.function(name)[1]
        before = attach(function, notes.inside)
        rearrange(function, set(" ".join(notes.inside).split()))
        assert attach(function, notes.inside) == before
