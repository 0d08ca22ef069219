"""What an auditor relies on, beside the layers of imports that pyproject.toml states."""

import ast
import dataclasses
import re
from graphlib import TopologicalSorter

from mvmatch._contracts.contract import BOOKKEEPING, CONTRACTS
from mvmatch._contracts.observers import OBSERVERS
from mvmatch._fast.allocate import Lists, allocate, allocate_warm
from mvmatch._paper.s0_state import Search
from tests import families
from tests.probes import call_graph, solver_functions
from tests.processes import ROOT

PAPER = ROOT / "impl" / "mvmatch" / "_paper"
STEPS = sorted(PAPER.glob("s[123]*.py"))


def nodes(file, kind):
    return [node for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, kind)]


def test_the_paper_knows_nothing_of_what_makes_it_fast():
    files = sorted(PAPER.rglob("*.py"))
    assert len(STEPS) == 9 < len(files)
    for file in files:
        words = "warm|extends|extended.phase|review|open.root|credit|settle|prefetch|hint|lazy"
        assert not re.findall(f"(?i){words}", file.read_text("utf-8")), file


def test_no_step_counts_its_work():
    counting = [node for file in STEPS for node in nodes(file, ast.AugAssign)]
    assert counting
    assert not [line for line in map(ast.unparse, counting) if "work" in line]


def test_only_the_seam_touches_the_tree():
    assert "tree" in Search._fields
    users = {f.name for f in STEPS for node in nodes(f, ast.Attribute) if node.attr == "tree"}
    assert users == {"s2b_set_merging.py"}


def test_a_step_shows_only_the_claims_of_the_paper_and_the_spec():
    kinds = {claim.name: claim.kind for own in CONTRACTS.values() for _, claim in own}
    shown = {
        argument.attr
        for file in STEPS
        for function in nodes(file, ast.FunctionDef)
        for decorator in function.decorator_list
        if decorator.func.id != "keeps"
        for argument in decorator.args
    }
    assert len(shown) > 40
    assert [name for name in shown if kinds[name] == BOOKKEEPING] == []


def test_each_docstring_can_be_read_alone():
    kinds = ast.Module, ast.ClassDef, ast.FunctionDef
    files = [
        file for top in ("spec", "impl", "proofs_notes") for file in ROOT.glob(f"{top}/**/*.py")
    ]
    texts = (ast.get_docstring(node) or "" for file in files for node in nodes(file, kinds))
    assert [text for text in texts if re.match(r"The same\b|Those\b|That of\b|So do", text)] == []


def mutable_parts(state):
    if isinstance(state, list) or dataclasses.is_dataclass(state):
        yield id(state)
    if isinstance(state, list | tuple):
        for part in state:
            yield from mutable_parts(part)


def test_no_two_paths_of_the_state_lead_to_one_object():
    """The prover takes them to be distinct."""
    case = families.path(10)
    graph = case.graph()
    search = allocate(Lists(), graph._start, graph._neighbours, case.mate())
    parts = list(mutable_parts((search, allocate_warm(Lists(), case.vertices, graph.edge_count))))
    assert len(set(parts)) == len(parts) > 100


def test_the_core_never_recurses():
    calls = call_graph()
    order = list(TopologicalSorter(calls).static_order())  # Raises on a cycle.
    assert order.index("find") < order.index("run_ddfs") < order.index("solve")


def test_no_contract_names_a_step_that_is_gone():
    names = {function.name for function in solver_functions()}
    assert {name for name, own in (CONTRACTS | OBSERVERS).items() if own} - names == set()
