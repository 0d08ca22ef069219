"""False is not proved at the entry of any proved function, nor at any of its exits.

If it were, the function's preconditions, its invariants, its callees' contracts or the lemmas would
contradict each other. Z3 gets few steps, so this finds a plain contradiction and not a deep one.
"""

import re

import pytest

from prover.proof_files import read_proof
from prover.scope import PROBE
from prover.solvers import Selection, decide, obligations
from prover.sources import Sources
from prover.translation import Translation
from tests.processes import ROOT
from tests.prover.records import only_when_changed
from tests.prover.support import TYPES, needs_why3, with_source
from tests.prover.theorems import TEXTS, translation

pytestmark = needs_why3

STEPS = 100_000


def contradictions(text, sources, folder):
    """Each function and line at which false is proved, on every way that leads there."""
    own, module = Translation(read_proof(text, sources), is_probed=True), folder / "proof.mlw"
    module.write_text(own.text(), "utf-8")
    ways = {}
    for one in obligations(module, Selection(own.expands, purpose=PROBE)):
        goal = one.file.read_text("utf-8").rpartition(";; Goal")[2]
        ways.setdefault((one.owner, int(re.search(r"\(< (\d+) 0\)", goal)[1])), []).append(one)
    # Why3 drops an obligation that it finds true by itself, and that is a contradiction too.
    found = []
    for name, code in re.findall(
        r"(?ms)^let (f_\w+'\d+) (.*?)(?=^let (?:f|example_of)_|\Z)", own.text()
    ):
        lines = map(int, re.findall(rf"{PROBE}\] (\d+) < 0", code))
        if name in own.to_prove():
            asked = {line: ways.get((name, line), []) for line in lines}
            assert len(asked) >= 2, name
            found += [
                (own.functions[name], line)
                for line, tasks in asked.items()
                if all(decide(task, STEPS).is_proved for task in tasks)
            ]
    return found


@only_when_changed("theorems")
@pytest.mark.parametrize("file", [file for file in TEXTS if translation(file).to_prove()])
def test_false_is_proved_at_no_entry_and_no_exit(file, tmp_path):
    assert contradictions(TEXTS[file], Sources(ROOT), tmp_path) == []


SOURCE = """\
def g(x: int) -> int:
    return x
def f(row: Row, x: int) -> None:
    if x > 0:
        row.a = g(x)
        return
    while x < 0:
        x = 0
"""
ENTRY, RETURN, END = (("f", TYPES.count("\n") + line) for line in (3, 6, 9))
EXAMPLE = "%example row={}, x=0\n"


@pytest.mark.parametrize(
    ("head", "notes", "expected"),
    [
        ("", "", []),
        ("", f"requires {{ x < 0 < x }}\n{EXAMPLE}", [ENTRY, RETURN, END]),
        ("", f"requires {{ false }}\n{EXAMPLE}", [ENTRY, RETURN, END]),
        ("lemma wish: forall n [Py.fits_32 n]. Py.fits_32 n /\\ n < n", "", [ENTRY, RETURN, END]),
        # No example shows either of these two, since the precondition can be met.
        ("%assume g\nensures { result < x < result }\n%end", "", [RETURN]),
        ("", "%loop that sets x\ninvariant { x < 0 }\n", [END]),
    ],
)
def test_a_contradiction_is_found_where_it_holds(head, notes, expected, tmp_path):
    proof = with_source(tmp_path, SOURCE, f"{head}\n%def f\nwrites {{ row.a }}\n{notes}%end\n")
    assert [one for one in contradictions(*proof, tmp_path) if one[0] == "f"] == expected


@only_when_changed("theorems")
@pytest.mark.parametrize(
    ("file", "old", "new", "function"),
    [
        ("checker.proof", "0 <= first <= end_ <= len", "end_ < first <= end_ <= len", "is_listed"),
        (
            "union_find.proof",
            "%data pair",
            "lemma wish: forall labels n c [count labels n c]. count labels n c < 0\n%data pair",
            "unite",
        ),
    ],
)
def test_a_contradiction_is_found_in_a_real_proof(file, old, new, function, tmp_path):
    assert TEXTS[file].count(old) == 1
    assert function in dict(contradictions(TEXTS[file].replace(old, new), Sources(ROOT), tmp_path))
