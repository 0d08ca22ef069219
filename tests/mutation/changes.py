"""Every change of one token in the solver: operators, numbers, constants, fields and variables."""

import ast
import io
import random
import tokenize
from typing import NamedTuple

from tests.probes import MODULES, source_of

_OPPOSITES = (
    "< <=, > >=, == !=, + -, += -=, & |, &= |=, and or, min max, True False, 0 1, RED GREEN, "
    "DISJOINT MEET, FOUND_PATH FOUND_BOTTLENECK, IN_BARRIER MISSABLE, EXPLORED GIVEN_UP, "
    "evenlevel oddlevel, seeker holder, seeker_limit holder_limit, parent entry, "
    "red_parent green_parent, red_entry green_entry, meeting_parent meeting_entry, first end"
)
_CHANGES = {a: b for pair in _OPPOSITES.split(", ") for a, b in (pair.split(), pair.split()[::-1])}
_CHANGES |= {"//": "%", "%": "//", "*": "+", "not": "", "~": "", "continue": "break"}
_CHANGES |= dict.fromkeys(["NONE", "INFINITY", "LINKED", "HOPELESS"], "0")
_CHANGES |= dict.fromkeys(["UNVISITED", "SETTLED", "OTHER"], "1")
_NUMBERS = "int", "bool"


class Mutant(NamedTuple):
    module: str
    function: str | None
    lines: range
    """Those of the statement, or of the head of a compound one."""
    row: int
    column: int
    old: str
    new: str

    @property
    def name(self):
        return f"{self.module}:{self.row}:{self.column} {self.old} to {self.new or 'nothing'}"

    def line(self):
        return source_of(self.module).splitlines()[self.row - 1]

    def source(self):
        lines, line = source_of(self.module).splitlines(), self.line()
        lines[self.row - 1] = line[: self.column] + self.new + line[self.column + len(self.old) :]
        return "\n".join(lines)


def _variable_swaps(function, chance):
    """For each number that is read from a variable, another variable that has one by then."""
    numbers = {one.arg for one in function.args.args if ast.unparse(one.annotation) in _NUMBERS}
    names = [
        node for line in function.body for node in ast.walk(line) if isinstance(node, ast.Name)
    ]
    parents = [n for n in ast.walk(function) if isinstance(n, ast.Attribute | ast.Subscript)]
    records = {node.value.id for node in parents if isinstance(node.value, ast.Name)}
    for node in (node for node in names if isinstance(node.ctx, ast.Load)):
        stored = {n.id for n in names if isinstance(n.ctx, ast.Store) and n.lineno < node.lineno}
        known = numbers | (stored - records)
        if node.id in known and len(known) > 1:
            yield (node.lineno, node.col_offset), chance.choice(sorted(known - {node.id}))


def _of_module(module):
    source = source_of(module)
    tree, chance = ast.parse(source), random.Random(module)
    functions = [node for node in tree.body if isinstance(node, ast.FunctionDef)]
    swaps = dict(swap for function in functions for swap in _variable_swaps(function, chance))
    places = {node.lineno: (None, range(0)) for node in tree.body if isinstance(node, ast.Assign)}
    for function in functions:
        for node in (
            n for line in function.body for n in ast.walk(line) if isinstance(n, ast.stmt)
        ):
            end = node.body[0].lineno if hasattr(node, "body") else node.end_lineno + 1
            lines = range(node.lineno, end)
            places |= dict.fromkeys(lines, (function.name, lines))
    before = ""
    for kind, old, (row, column), _, _ in tokenize.generate_tokens(io.StringIO(source).readline):
        is_variable = kind == tokenize.NAME and old.islower() and before != "."
        new = (
            None
            if is_variable and old not in ["and", "or", "not", "min", "max", "continue"]
            else _CHANGES.get(old)
        )
        if kind == tokenize.NUMBER and new is None:
            new = str(int(old) - 1)
        new, before = swaps.get((row, column), new), old
        if new is not None and row in places and (places[row][0] or kind == tokenize.NUMBER):
            yield Mutant(module, *places[row], row, column, old, new)


def mutants():
    return [m for name in MODULES for m in _of_module(name.removeprefix("mvmatch."))]
