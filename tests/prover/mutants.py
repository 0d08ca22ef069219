"""A source with one token changed: each operator, constant, keyword and variable that is read."""

import ast
import io
import random
import tokenize
from typing import NamedTuple

_OPPOSITES = "< <=, > >=, == !=, + -, += -=, & |, and or, True False, 0 1, BARRIER REST"
_CHANGES = {a: b for pair in _OPPOSITES.split(", ") for a, b in (pair.split(), pair.split()[::-1])}
_CHANGES |= {"2": "1", "31": "30", "//": "%", "**": "*", "not": "", "FREE": "REST"}


class Mutant(NamedTuple):
    name: str
    function: str | None
    source: str


def _swaps(function, chance):
    """For each variable that is read, another one that is in use there: a list for a list."""
    lists = {one.arg for one in function.args.args if isinstance(one.annotation, ast.Subscript)}
    names = [node for node in ast.walk(function) if isinstance(node, ast.Name)]
    for node in (node for node in names if isinstance(node.ctx, ast.Load)):
        known = {one.arg for one in function.args.args}
        known |= {n.id for n in names if isinstance(n.ctx, ast.Store) and n.lineno < node.lineno}
        others = sorted(n for n in known - {node.id} if (n in lists) == (node.id in lists))
        if node.id in known and others:
            yield (node.lineno, node.col_offset), chance.choice(others)


def mutants(source):
    functions = [node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)]
    chance, lines, found = random.Random(0), source.splitlines(keepends=True), []
    swaps = dict(swap for function in functions for swap in _swaps(function, chance))
    for _, old, (row, column), _, line in tokenize.generate_tokens(io.StringIO(source).readline):
        new = swaps.get((row, column), _CHANGES.get(old))
        owner = next((f.name for f in functions if f.lineno <= row <= f.end_lineno), None)
        if new is not None and (owner or column > 0):
            changed = line[:column] + new + line[column + len(old) :]
            text = "".join([*lines[: row - 1], changed, *lines[row:]])
            found.append(Mutant(f"{row}:{column} {old} to {new}", owner, text))
    return found
