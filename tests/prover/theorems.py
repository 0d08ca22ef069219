"""What the proof files say of the solver: which functions are proved, given which claims."""

import ast
import re
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple

from mvmatch._fast.link import STAND_INS
from prover.proof_files import PROOFS, Notes, Proof, read_proof
from prover.sources import Sources
from prover.translation import Translation
from tests.probes import FAULTS, MODULES, faulty_function, faulty_source, module_named
from tests.processes import ROOT

TEXTS = {file.name: file.read_text("utf-8") for file in sorted((ROOT / PROOFS).glob("*.proof"))}
PAPER = sorted(ROOT.glob("impl/mvmatch/_paper/**/*.py"))


class Proved(NamedTuple):
    file: str
    proof: Proof
    notes: Notes
    is_stated: bool
    """Whether its contract is in the statement at the top of the file."""


@cache
def translation(file):
    return Translation(read_proof(TEXTS[file], Sources(ROOT)))


def _functions(file):
    return [node for node in ast.parse(file.read_bytes()).body if isinstance(node, ast.FunctionDef)]


def paper_functions():
    return {function.name for file in PAPER for function in _functions(file)}


def stated(file):
    """The functions whose contracts are in the statement at the top of a file."""
    return re.findall(r"(?m)^%def (\w+)", TEXTS[file].partition("(* THE PROOF.")[0])


@cache
def proved():
    """The solver's proved functions, by name."""
    found = {}
    for file, text in TEXTS.items():
        proof, own = read_proof(text, Sources(ROOT)), translation(file)
        notes = {name: notes for (_, name), notes in proof.functions.items()}
        for name in (own.functions[one] for one in own.to_prove()):
            found.setdefault(
                name, Proved(file, proof, notes.get(name, Notes()), name in stated(file))
            )
    return {name: one for name, one in found.items() if one.file != "checker.proof"}


@cache
def is_proved(module, name):
    """Whether the function of this name in an imported module is. A stand-in may share the name."""
    path = Path(module.__file__).relative_to(ROOT).as_posix()
    known = proved()[name].proof.functions if name in proved() else []
    return (path, name) in {(source.path, own) for source, own in known}


IN_PROVED = {
    name: fault
    for name, fault in FAULTS.items()
    if faulty_function(fault) in proved()
    and is_proved(module_named(faulty_source(fault)[0]), faulty_function(fault))
}


@cache
def preconditions(function):
    """Each as the claims that it is labelled with, and its formula."""
    clauses = re.findall(r"requires \{([^}]*)\}", proved()[function].notes.contract)
    labels = (re.match(r"\s*(?:\[@expl:([^]]*)\])?", clause)[1] or "" for clause in clauses)
    return [(re.findall(r"\w+", names), one) for names, one in zip(labels, clauses, strict=True)]


@cache
def entries():
    """The functions with a precondition that some call does not have to meet in any proof.

    Those are the ones that no proved function calls, and those of a theorem that others call too.
    A stand-in that passes a call on to its own step is no caller of it.
    """
    callers, found = defaultdict(list), []
    for module in MODULES.values():
        stand_ins = STAND_INS.get(module.__name__, {})
        steps = {own.__name__: step.__name__ for step, own in stand_ins.items()}
        for function in _functions(Path(module.__file__)):
            nodes = (node for statement in function.body for node in ast.walk(statement))
            called = {ast.unparse(node.func) for node in nodes if isinstance(node, ast.Call)}
            for name in called - {steps.get(function.name)}:
                callers[name].append(is_proved(module, function.name))
    for name, one in proved().items():
        are_proved = callers[name]
        if preconditions(name) and (not any(are_proved) or (one.is_stated and not all(are_proved))):
            found.append(name)
    return found


def premises(file):
    """The claims that the theorems of a file are given."""
    own = (name for name in entries() if proved()[name].file == file)
    return sorted({claim for name in own for claims, _ in preconditions(name) for claim in claims})
