"""The theorems on the solver's parts: what they assume, and that wrong code does not get through.

`.ci/run` proves them, and holds the totals to those in the notes.
"""

import re
from pathlib import Path

import pytest

from prover.attempts import attempt_proof
from prover.inspection import inspect_proof
from prover.proof_files import read_proof
from prover.solvers import Selection, as_file, decide, obligations
from prover.sources import Sources
from prover.translation import Translation
from tests.probes import FAULTS, faulty_function, faulty_source, module_named
from tests.processes import ROOT
from tests.prover.records import only_when_changed
from tests.prover.support import copy_of_project, needs_why3
from tests.prover.theorems import IN_PROVED, TEXTS, paper_functions, proved, translation

NOTES = (ROOT / "proofs_notes/proved.md").read_text("utf-8")


@needs_why3
@only_when_changed("theorems")
def test_nothing_is_assumed_but_what_the_notes_list():
    assumed = {file: inspect_proof(translation(file))[0] for file in TEXTS}
    counter = ["that the counter work fits 64 bits"]
    expected = {"incremental_tree.proof": counter, "union_find.proof": counter}
    assert {file: found for file, found in assumed.items() if found} == expected


def test_the_notes_count_the_proved_functions_and_name_each_file():
    paper = paper_functions()
    assert proved().keys() - paper == {"push_if"}
    counts = f"Of the {len(paper)} functions in `_paper`, {len(proved().keys() & paper)} are proved"
    assert counts in " ".join(NOTES.split())
    assert [file for file in TEXTS if f"(proofs/{file})" not in NOTES] == []


def planted_in(project, fault):
    """Returns the proof of the faulty function."""
    module, changed = faulty_source(fault)
    path = Path(module_named(module).__file__).relative_to(ROOT)
    (project / path).write_text(changed, "utf-8")
    return TEXTS[proved()[faulty_function(fault)].file]


def is_function_proved(project, text, function):
    """Stops at the first failure."""
    own, module = Translation(read_proof(text, Sources(project))), project / "proof.mlw"
    module.write_text(own.text(), "utf-8")
    wanted = [name for name in own.to_prove() if own.functions[name] == function]
    found = obligations(module, Selection(own.expands, wanted))
    assert wanted
    assert found
    return all(decide(one).is_proved for one in found)


def test_only_a_fault_in_a_proved_function_is_listed_as_outside_its_theorem():
    outside = [name for name, fault in FAULTS.items() if "outside_theorem" in fault]
    assert set(outside) <= IN_PROVED.keys()
    counts = f"Of the {len(IN_PROVED)} planted faults in proved functions, "
    assert f"{counts}{len(IN_PROVED) - len(outside)} fail their proof" in " ".join(NOTES.split())


@needs_why3
@only_when_changed("theorems")
@pytest.mark.parametrize("fault", IN_PROVED.values(), ids=IN_PROVED)
def test_a_planted_fault_fails_its_proof_or_is_outside_the_theorem(fault, tmp_path):
    text = planted_in(copy_of_project(tmp_path), fault)
    is_proved = is_function_proved(tmp_path, text, faulty_function(fault))
    assert is_proved == ("outside_theorem" in fault)


@needs_why3
@only_when_changed("theorems")
def test_the_printed_index_fails_the_proof_by_what_it_rejects(tmp_path):
    """The rule keeps within B̂, so nothing but its meaning can fail."""
    text = planted_in(copy_of_project(tmp_path), FAULTS["printed index B̂[ε-1]"])
    failures = attempt_proof(text, Sources(tmp_path), "is_above_alpha").failures
    assert {failure.partition(" (")[0] for failure in failures} == {"is_above_alpha: postcondition"}


@needs_why3
@only_when_changed("theorems")
def test_with_a_contract_that_fits_the_printed_index_the_search_fails_instead(tmp_path):
    text = planted_in(copy_of_project(tmp_path), FAULTS["printed index B̂[ε-1]"])
    right = "ensures { result <-> search.ddfs.epsilon < a.part vertex }"
    printed = "ensures { result <-> 1 <= search.ddfs.epsilon - 1 <= a.part vertex }"
    text = text.replace(
        right, f"requires {{ search.ddfs.epsilon <= search.anchor.buds[0] }} {printed}"
    )
    assert is_function_proved(tmp_path, text, "is_above_alpha")
    assert attempt_proof(text, Sources(tmp_path), "scan_prop").failures


@needs_why3
@only_when_changed("theorems")
@pytest.mark.parametrize(
    "function", ["pop", "unite", "add_leaf", "erase_path", "merge_on_anchor", "run_anchored_ddfs"]
)
def test_false_follows_from_no_theorem(function, tmp_path):
    text = TEXTS[proved()[function].file]
    text = re.sub(rf"(?m)^%def {function}\b.*\n", r"\g<0>ensures { false }\n", text)
    assert not is_function_proved(copy_of_project(tmp_path), text, function)


@needs_why3
@only_when_changed("theorems")
def test_bud_star_is_known_only_of_a_state_that_has_it():
    """An empty state cannot have -5 for bud* of -5, so it fails the precondition of `find`."""
    old = 'search=triangle | grown, vertex=0, g="triangle_layers"'
    new = 'search={}, vertex=-5, g="{ triangle_layers with is_found = fun _ -> true }"'
    assert TEXTS["ddfs.proof"].count(old) == 1
    own = Translation(read_proof(TEXTS["ddfs.proof"].replace(old, new), Sources(ROOT)))
    [example] = re.findall(r"let (example_of_find'\d+)", own.text())
    with as_file(own.text()) as module:
        found = obligations(module, Selection(own.expands, [example]))
        assert not all(decide(one).is_proved for one in found)
