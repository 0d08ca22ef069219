"""What the translation covers: all of the core, and nothing whose meaning it does not know."""

import ast
import re
from graphlib import TopologicalSorter

import pytest

from prover import solvers
from prover.errors import ProverError, SubsetError
from prover.proof_files import read_proof
from prover.sources import Sources
from prover.translation import Translation
from tests.processes import ROOT
from tests.prover.support import needs_why3, translate
from tests.prover.theorems import PAPER, paper_functions

HEAD = "def f(state: State, items: list[int], x: int, w: Word, flag: bool) -> int:\n"
OUTSIDE, MISTYPED = "outside the subset", "of another type"

BODIES = {
    "x = x / 2": OUTSIDE,
    "x = x ** 2": OUTSIDE,
    "x = x >> 1": OUTSIDE,
    "x = x & 1": OUTSIDE,
    "x = ~x": OUTSIDE,
    "x = 1.0": "no integer constant",
    "x = None": "no integer constant",
    "x = unknown": "no integer constant",
    "x = 9223372036854775808": "does not fit 64 bits",
    "x = abs(x)": OUTSIDE,
    "x = min(x, x, x)": OUTSIDE,
    "x = sum(v for v in items)": OUTSIDE,
    "x = (y := 1)": OUTSIDE,
    "flag = x is x": OUTSIDE,
    "flag = x in items": "cannot be used as a value",
    # Python would give one of the operands, and Numba would take a sum of bools for a bool.
    "x = x or 1": MISTYPED,
    "x = flag + flag": OUTSIDE,
    "x = flag": MISTYPED,
    "x = x if flag else flag": "different types",
    # Bit 63 is 2^63 to the interpreter, and a sign to the compiled code.
    "x = 1 << x": MISTYPED,
    "w = 2 << x": OUTSIDE,
    "w = 1 << 63": "a constant shift",
    "w = 1 << -1 % 64": "a constant shift",
    "w = w - 1": MISTYPED,
    "w = ~w": OUTSIDE,
    "flag = w > 0": MISTYPED,
    "x = x.bit_length()": MISTYPED,
    "state.one.a = w": MISTYPED,
    # Each would share state behind the prover's back, or change its shape.
    "state.rows[0] = state.one": "only a new name",
    "items = state.items": "only a new name",
    "row = state.one\nrow = state.inner.one": "only a new name",
    "row = state.one if flag else state.inner.one": "cannot be used as a value",
    "pairs = [(x, x)]\nsame = pairs": "cannot be used as a value",
    "items.append(x)": OUTSIDE,
    "items[0:1] = items": "only a new name",
    "del items[0]": OUTSIDE,
    "state.size = 1": "cannot be assigned",
    "x = state.one.c": "no such field",
    "fresh = [1, 2]": "only a list of tuples",
    "if flag:\n    y = 1\nx = y": "may have no value",
    "while flag:\n    y = 1\nx = y": "may have no value",
    "if flag:\n    row = state.one\nx = row.a": "may have no value",
    "for i in range(3):\n    pass\nx = i": "may have no value",
    "for x in range(3):\n    pass": "may have no value",
    "for i in range(3):\n    i = 0": "cannot be assigned",
    "for i in items:\n    pass": "through a range",
    "for i in range(0, 3, x):\n    pass": "must be a constant",
    "for i in range(0, 3, 0):\n    pass": "must be a constant",
    "for i in range(3):\n    pass\nelse:\n    x = 0": OUTSIDE,
    "len = 3\nx = len(items)": OUTSIDE,
    "x, y = x, x, x": "number of targets",
    "x = (x, x)[x]": "constant index",
    "x = f(state, items, x, w, flag)": "recurses",
    "x = f(state, items, x, w, flag=flag)": OUTSIDE,
    "x = f(state)": "number of arguments",
    "x = f(state.inner, items, x, w, flag)": MISTYPED,
    "assert x": OUTSIDE,
    "raise ValueError": OUTSIDE,
    "try:\n    pass\nfinally:\n    x = 0": OUTSIDE,
    "yield x": OUTSIDE,
    "def g(): pass": OUTSIDE,
    "global y": "must not change",
    "return": "must be returned",
}

MODULES = {
    "def f(x) -> int: return 0": "plain and typed",
    "def f(x: int): return 0": "plain and typed",
    "def f(x: int = 0) -> int: return 0": "plain and typed",
    "def f(*x: int) -> int: return 0": "plain and typed",
    "def f(x: Row) -> Row: return x": "plain and typed",
    "def f(x: float) -> int: return 0": OUTSIDE,
    "def f(x: list[list[int]]) -> int: return 0": OUTSIDE,
    "def f(x: list[Any]) -> int: return x[0]": "no list of integers",
    "@staticmethod\ndef f() -> int: return 0": "only contracts",
    "def ensure(): pass\n@ensure()\ndef f() -> int: return 0": "only contracts",
    "def f() -> int: return 0\ndef f() -> int: return 1": "defined twice",
    "def f() -> int: return 0\nf.__code__ = None": "only import and define",
    "N = 1\nN += 1\ndef f() -> int: return N": "only import and define",
    "N = int('1')\ndef f() -> int: return N": "only import and define",
    "N = 2 ** -1\ndef f() -> int: return N": "no integer constant",
    "from math import *\ndef f() -> int: return 0": "only import and define",
    "from math import gcd as min\ndef f() -> int: return min(4, 6)": OUTSIDE,
    "class C: a: int\ndef f(c: C) -> int: return c.a": OUTSIDE,
    "@dataclass\nclass C:\n a: int\n def __setattr__(*_): pass\ndef f(c: C) -> None: pass": (
        "only declare fields"
    ),
    "def g(r: Row) -> None: pass\ndef f(s: State) -> None: g(s.rows[0])": "a list's row",
}


def function(body):
    return HEAD + "".join(f"    {line}\n" for line in [*body.split("\n"), "return x"])


def test_the_frame_of_the_refused_bodies_is_accepted(tmp_path):
    assert list(translate(tmp_path, function("pass")).functions.values()) == ["f"]


@pytest.mark.parametrize("source", [*BODIES, *MODULES])
def test_what_is_outside_the_subset_is_refused_with_its_line(source, tmp_path):
    with pytest.raises(SubsetError, match=rf"^sample\.py:\d+: .*{(BODIES | MODULES)[source]}"):
        translate(tmp_path, function(source) if source in BODIES else source)


@pytest.mark.parametrize(
    ("proof", "reason"),
    [
        ("%def f", "has no %end"),
        ("%def g\n%end", "has no function g"),
        ("%def f\n%end\n%def f\n%end", "two contracts"),
        ("%def f\nrequires { x > 0 }\n%end", "needs an %example"),
        ("%def f\nrequires { x > 0 }\n%example x=1\n%end", "an example of f gives"),
        ("%def f (y: int)\n%end", "expected (ghost name: type)"),
        ("%def f\nensures { true } = 0 let g () : int\n%end", "expected only"),
        ("%def f\ndiverges\n%end", "expected only"),
        ("%def f\n%before return\n()); (return 0\n%end", ") closes nothing"),
        ("%def f\n%before return\nPy.set_int v_x' 0\n%end", "may not use '"),
        ("let [@vc:trusted_wf] g () = ()", "may not use [@"),
        ("predicate (<=) (a b: int) = true", "may not use (<=)"),
        ("(* %def f", "not closed"),
    ],
)
def test_a_proof_cannot_assume_unseen_or_change_the_program(proof, reason, tmp_path):
    with pytest.raises(ProverError, match=re.escape(reason)):
        translate(tmp_path, function("pass"), proof)


def all_that_runs():
    sources, proof = Sources(ROOT), ""
    for file in *PAPER, *sorted(ROOT.glob("impl/mvmatch/_checker/*.py")):
        path = file.relative_to(ROOT).as_posix()
        proof += f"%source {path}\n"
        proof += "".join(f"%def {name}\n%end\n" for name in sources.at(path).functions())
    return Translation(read_proof(proof, sources))


def test_the_subset_covers_the_core_and_the_checker():
    wanted = paper_functions() | {"is_maximum", "flood"}
    assert wanted <= set(all_that_runs().functions.values())


@needs_why3
def test_why3_accepts_their_types_and_their_aliases(tmp_path):
    file = tmp_path / "core.mlw"
    file.write_text(all_that_runs().text(), "utf-8")
    run = solvers.why3("prove", "--type-only", file)
    assert (run.returncode, run.stderr) == (0, "")


def test_no_module_of_the_prover_imports_itself_through_others():
    imports = {}
    for file in ROOT.glob("proofs_notes/prover/*.py"):
        nodes = ast.walk(ast.parse(file.read_bytes()))
        lines = (ast.unparse(n) for n in nodes if isinstance(n, ast.Import | ast.ImportFrom))
        found = re.findall(r"prover\.(\w+)|from prover import (.*)", "\n".join(lines))
        imports[file.stem] = [name for pair in found for name in "".join(pair).split(", ")]
    assert {"calls", "scope"} <= set(imports["expressions"])
    TopologicalSorter(imports).prepare()
