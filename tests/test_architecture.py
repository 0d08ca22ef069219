"""What an auditor relies on: who may import whom, and a core without recursion."""

import ast
import dataclasses
import re
from graphlib import TopologicalSorter

import pytest

from mvmatch._fast.allocate import Lists, allocate, allocate_warm
from tests import families
from tests.probes import call_graph, solver_functions
from tests.processes import ROOT

PACKAGE = ROOT / "impl" / "mvmatch"


def nodes(files, kind):
    assert files
    trees = [ast.parse(file.read_text(encoding="utf-8")) for file in files]
    return [node for tree in trees for node in ast.walk(tree) if isinstance(node, kind)]


def imports(files):
    names = [node.module for node in nodes(files, ast.ImportFrom)]
    names += [alias.name for node in nodes(files, ast.Import) for alias in node.names]
    return {".".join(name.split(".")[: 2 if name.startswith("mvmatch") else 1]) for name in names}


def test_the_spec_stands_alone():
    found = imports(list(ROOT.glob("spec/mvspec/**/*.py")))
    assert not {name for name in found if name.startswith(("mvmatch", "numpy", "numba"))}


@pytest.mark.parametrize(
    ("pattern", "allowed"),
    [
        ("_core/*.py", "_core _claims _state"),
        ("_warm_start/**/*.py", "_warm_start _core _claims _state"),
        ("_claims/*.py", "_claims _state _errors"),
        ("_checker/proved.py", ""),
        ("_checker/*.py", "_checker _state"),
        ("_verify.py", "_graphs _errors _runtime _state"),
        ("_structure/*.py", "_structure _runtime _core _state _graphs _errors"),
        ("_graphs/**/*.py", "_graphs _errors _state _words"),
        ("_runtime/*.py", "_runtime _warm_start _core _checker _state _graphs _errors"),
    ],
)
def test_imports_run_one_way(pattern, allowed):
    ours = {name for name in imports(list(PACKAGE.glob(pattern))) if name.startswith("mvmatch")}
    assert ours <= {f"mvmatch.{name}" for name in allowed.split()}


def test_the_core_knows_nothing_of_the_warm_start():
    for file in PACKAGE.glob("_core/*.py"):
        text = file.read_text(encoding="utf-8")
        words = "warm|extends|extended.phase|review|open.root|credit|settle"
        assert not re.findall(f"(?i){words}", text), file


def test_only_the_command_line_imports_the_auditors_tools():
    tools = {"_audit", "_explain", "_cli", "__init__.py", "__main__.py"}
    files = [f for f in PACKAGE.rglob("*.py") if f.relative_to(PACKAGE).parts[0] not in tools]
    assert not imports(files) & {f"mvmatch.{name}" for name in tools}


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
    assert len(calls) == len(solver_functions()), "two functions share a name"
    order = list(TopologicalSorter(calls).static_order())  # Raises on a cycle.
    assert order.index("find") < order.index("run_ddfs") < order.index("solve")


def test_every_step_of_the_core_has_a_contract():
    bare = {function.name for function in solver_functions() if not function.decorator_list}
    containers = "height prefetch prepend"
    readers = "minlevel is_inner is_live member highest_bit other_colour"
    readers += " own_bud parent_in_forest has_unsettled_neighbour has_too_few_roots"
    readers += " zone_by_levels has_levels_left"
    # Each of these is a part of one or two steps, whose contracts cover it.
    parts = "list_prop open_microset find_cut begin_red note_meeting push_petal_star climb"
    parts += " defer_segment unite_buds is_closed"
    parts += " explore solve shut_out match_swept undo_sweep count_open_roots"
    parts += " wake next_waiting place_in_ring group_of keep_edge"
    # These decide how fast a solve is, and nothing that a contract could hold them to.
    parts += " longest_reach is_affordable prefetch_neighbours choose_hints"
    parts += " prefetch_edges prefetch_mate prefetch_levels prefetch_cells prefetch_way_down"
    parts += " prefetch_vertex"
    assert bare == set(f"{containers} {readers} {parts}".split())
