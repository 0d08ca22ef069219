"""However a proof spells an assumption, it is counted, or it is refused, or it is not proved."""

import re

import pytest

from prover import solvers
from prover.errors import ProverError
from prover.inspection import inspect_prelude, inspect_proof
from tests.prover.support import attempt, needs_why3, translate

pytestmark = needs_why3

SOURCE = "def f(x: int) -> int:\n    return x\n"
# To Why3 a word starts after this, though to a pattern it may not.
GLUED = "constant c: real = 1."


def proof(logic, ghost="()"):
    return f"{logic}\n%def f\nensures {{ result <> x }}\n%start\n{ghost}\n%end"


@pytest.mark.parametrize(
    ("logic", "ghost", "counted"),
    [
        (GLUED + "val ghost oops () : unit ensures { false }", "oops ()", "the val oops"),
        (f"constant k: int {GLUED}axiom wish: k <> k", "()", "the axiom wish"),
        ("val(* *)constant k: int ensures { false }", "()", "the val k"),
        ("let constant k: int = any int ensures { false }", "()", "the any in k"),
        (
            "type t = { a: int } invariant { false } by { a = (assume { false }; 0) }",
            "()",
            "the assume in t",
        ),
        ("", "val oops () : unit ensures { false } in oops ()", "the val in f"),
        ("", "begin ensures { false } assume { false } end", "the assume in f"),
        ("", "for i = (assume { false }; 0) to 0 do () done", "the assume in f"),
    ],
)
def test_an_assumption_is_counted(logic, ghost, counted, tmp_path):
    assert inspect_proof(translate(tmp_path, SOURCE, proof(logic, ghost))) == ([counted], [])


def test_an_assumption_in_an_example_is_counted(tmp_path):
    text = '%def f (ghost k: int)\nrequires { false }\n%example x=0, k="assume { false }; 0"\n%end'
    assert len(inspect_proof(translate(tmp_path, SOURCE, text))[0]) == 1


@pytest.mark.parametrize(
    ("logic", "reason"),
    [
        (GLUED + "use int.Power", "may not use another module"),
        (GLUED + "clone algebra.Field", "may not use clone"),
        (GLUED + "meta rewrite_def function c", "may not use meta"),
        (GLUED + "import Py", "may not use import"),
        (GLUED + "end module Other", "may not end its module"),
        ("scope Py let add (a b: int) = 0 end", "may not use scope"),
        ("let g () : unit diverges = while true do () done", "may not use diverges"),
        ("function div (a b: int) : int = 0", "div is already defined"),
    ],
)
def test_what_could_change_a_meaning_is_refused(logic, reason, tmp_path):
    with pytest.raises(ProverError, match=reason):
        inspect_proof(translate(tmp_path, SOURCE, proof(logic)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("logic", "ghost", "failure"),
    [
        ("type t = private { a: int } invariant { false }", "absurd", "t: type invariant"),
        ("let lemma wish () ensures { false } = absurd", "()", "wish: unreachable point"),
        (
            "predicate r (a b: int) = true",
            "while true do variant { 0 with r } () done",
            "f: loop variant decrease",
        ),
    ],
)
def test_what_is_no_assumption_has_to_be_proved(logic, ghost, failure, tmp_path):
    assert failure in attempt(tmp_path, SOURCE, proof(logic, ghost)).failures


def test_the_prelude_assumes_nothing_but_integers_and_maps():
    text = solvers.PRELUDE.read_text("utf-8")
    assert inspect_prelude(text) == []
    assert inspect_prelude(text.replace("lemma a_word", "axiom a_word")) == [
        "the axiom a_word_exists"
    ]
    parsed = solvers.as_parsed(solvers.PRELUDE)
    assert not re.findall(r"\b(?:clone|diverges|partial)\b|@vc:", parsed)
    libraries = {"int.Int", "int.Abs", "int.EuclideanDivision", "map.Map"}
    assert set(re.findall(r"\buse (\S+)", parsed)) == libraries
    assert set(re.findall(r'\bmeta "?([\w:]+)', parsed)) == {"remove_prop", "inline:no"}
