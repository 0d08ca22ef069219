"""The theorems on the solver's parts: what they assume, and that wrong code does not get through.

`.ci/run` proves them, and holds the totals to those in the notes.
"""

import ast
import re
from pathlib import Path

import pytest

from prover.attempts import attempt_proof
from prover.proof_files import read_proof
from prover.solvers import Selection, decide, obligations
from prover.sources import Sources
from prover.translation import Translation
from tests.probes import FAULTS, SOURCES, faulty_function, faulty_source, module_named
from tests.processes import ROOT
from tests.prover.support import copy_of_project, needs_why3
from tests.prover.theorems import TEXTS, proved, translation

NOTES = (ROOT / "proofs_notes/proved.md").read_text("utf-8")
IN_PROVED = {name: fault for name, fault in FAULTS.items() if faulty_function(fault) in proved()}


def test_nothing_is_assumed_but_what_the_notes_list():
    assumed = {}
    for file in TEXTS:
        own = translation(file)
        for name in (*own.axioms, *own.counters, *(own.functions[one] for one in own.assumed)):
            assumed.setdefault(name, set()).add(file.removesuffix(".proof"))
    assert assumed.keys() == {"bud_star", "work"}
    assert assumed["bud_star"] == {"ddfs", "anchored_ddfs"}
    assert "checker" not in assumed["work"]


def test_the_notes_count_the_proved_functions_and_name_each_file():
    trees = [ast.parse(file.read_bytes()) for file in SOURCES if "_paper" in file.parts]
    core = {node.name for tree in trees for node in tree.body if isinstance(node, ast.FunctionDef)}
    assert proved().keys() <= core
    assert f"{len(proved())} of the core's {len(core)} functions" in " ".join(NOTES.split())
    assert [file for file in TEXTS if f"(proofs/{file})" not in NOTES] == []


def planted_in(project, fault):
    """The proof of the faulty function, with its ghost code still at the changed line."""
    module, changed = faulty_source(fault)
    path = Path(module_named(module).__file__).relative_to(ROOT)
    source = (project / path).read_text("utf-8")
    (project / path).write_text(changed, "utf-8")
    text = TEXTS[proved()[faulty_function(fault)].file]
    for before, after in zip(source.splitlines(), changed.splitlines(), strict=True):
        own = rf"(?m)^(%before|%after) {re.escape(before.strip())}$"
        text = re.sub(own, lambda found, after=after: f"{found[1]} {after.strip()}", text)
    return text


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
@pytest.mark.slow
@pytest.mark.parametrize("fault", IN_PROVED.values(), ids=IN_PROVED)
def test_a_planted_fault_fails_its_proof_or_is_outside_the_theorem(fault, tmp_path):
    text = planted_in(copy_of_project(tmp_path), fault)
    is_proved = is_function_proved(tmp_path, text, faulty_function(fault))
    assert is_proved == ("outside_theorem" in fault)


@needs_why3
@pytest.mark.slow
def test_the_printed_index_fails_the_proof_by_what_it_rejects(tmp_path):
    """The rule keeps within B̂, so nothing but its meaning can fail."""
    text = planted_in(copy_of_project(tmp_path), FAULTS["printed index B̂[ε-1]"])
    failures = attempt_proof(text, Sources(tmp_path), "is_above_alpha").failures
    assert {failure.partition(" (")[0] for failure in failures} == {"is_above_alpha: postcondition"}


@needs_why3
@pytest.mark.slow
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
@pytest.mark.slow
@pytest.mark.parametrize(
    "function", ["pop", "unite", "grow", "erase_path", "merge_on_anchor", "run_anchored_ddfs"]
)
def test_false_follows_from_no_theorem(function, tmp_path):
    text = TEXTS[proved()[function].file]
    text = re.sub(rf"(?m)^%def {function}\b.*\n", r"\g<0>ensures { false }\n", text)
    assert not is_function_proved(copy_of_project(tmp_path), text, function)
