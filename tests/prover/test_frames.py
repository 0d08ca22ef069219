"""A function writes nothing but what its contract lists, and a theorem lists no more than that."""

import re
from pathlib import Path

import pytest

from prover import solvers
from prover.errors import ProverError
from prover.inspection import inspect_proof
from prover.proof_files import read_proof
from prover.sources import Sources
from prover.translation import Translation
from tests.prover.support import copy_of_project, needs_why3, translate
from tests.prover.theorems import TEXTS, stated, translation

pytestmark = needs_why3

SOURCE = """
def clear(row: Row) -> None:
    row.b = 0
def f(state: State, items: list[int]) -> None:
    {}
"""


@pytest.mark.parametrize(
    ("statement", "enough", "too_little"),
    [
        ("items[0] = 0", "items", "state"),
        ("state.inner.items[0] = 0", "state.inner", "items, state.items, state.inner.rows"),
        ("row = state.rows[0]; row.bits |= 1 << 3", "state.rows[:].bits", "state.rows[:].a"),
        ("state.one.a, state.one.b = 0, 0", "state.one", "state.one.a"),
        ("state.one.big += 1", "state.one.big", "state.one.a"),
        ("clear(state.one)", "state.one.b", "state.inner.one"),
        ("if 0 > 1: items[0] = items[0]", "items", None),
    ],
)
def test_a_write_must_be_listed(statement, enough, too_little, tmp_path):
    def failures(listed):
        proof = "%count big\n%def f\n" + f"writes {{ {listed} }}" * bool(listed) + "\n%end"
        return inspect_proof(translate(tmp_path, SOURCE.format(statement), proof))[1]

    assert failures(enough) == []
    [failure] = failures(too_little)
    assert re.fullmatch(r"a frame: a write is not listed in it \(sample.py:\d+\)", failure)


def test_the_frame_of_an_assumed_function_is_checked_too(tmp_path):
    own = translate(tmp_path, SOURCE.format("pass"), "%assume clear\nwrites { row.a }\n%end")
    assert len(inspect_proof(own)[1]) == 1


@pytest.mark.parametrize("item", ["items[0]", "state.size", "state.one.c", "unknown"])
def test_a_frame_lists_only_parts_of_the_state(item, tmp_path):
    with pytest.raises(ProverError, match=r"a frame lists|is no variable"):
        translate(tmp_path, SOURCE.format("pass"), f"%def f\nwrites {{ {item} }}\n%end")


@pytest.mark.parametrize(
    ("file", "function", "statement"),
    [
        ("checker.proof", "is_maximum", "for v in range(len(start)): start[v] = 0"),
        ("checker.proof", "is_nearly_perfect", "for v in range(len(mate)): mate[v] = FREE"),
        *(
            pytest.param(*case, marks=pytest.mark.slow)
            for case in [
                ("checker.proof", "count_allowed", "if len(label): label[0] = label[0]"),
                ("union_find.proof", "unite", "sets.usage.microsets = 0"),
                ("incremental_tree.proof", "find_top", "tree.weight[0] = 0"),
                ("erasure.proof", "flip_path", "search.progress.roots = 0"),
                ("ddfs.proof", "mark_visited", "search.visit[vertex].petal = 0"),
            ]
        ),
    ],
)
def test_a_write_that_is_added_to_a_proved_function_fails(file, function, statement, tmp_path):
    proof = read_proof(TEXTS[file], Sources(copy_of_project(tmp_path)))
    [module] = [module for module, name in proof.functions if name == function]
    path, row = Path(tmp_path, module.path), module.function(function)[1].body[0].end_lineno
    lines = path.read_text("utf-8").splitlines()
    path.write_text("\n".join([*lines[:row], f"    {statement}", *lines[row:]]), "utf-8")
    [failure] = inspect_proof(Translation(read_proof(TEXTS[file], Sources(tmp_path))))[1]
    assert failure.startswith("a frame")


def test_each_function_that_a_theorem_names_has_its_frame_written_out():
    heads = [re.search(rf"%def {name}\b.*\n(.*)", TEXTS[f]) for f in TEXTS for name in stated(f)]
    assert heads
    assert [head[0] for head in heads if not head[1].startswith("  writes {")] == []


@pytest.mark.slow
@pytest.mark.parametrize("file", [file for file in TEXTS if stated(file)])
def test_a_theorem_lists_only_the_state_that_its_function_does_write(file):
    """Why3 refuses a longer list, once the copy no longer starts by writing all of it."""

    def without_state(found):
        ghosts = [item for item in found[2].split(",") if "'" not in item]
        return f"{found[1]}{{{','.join(ghosts)}}}"

    writing_all = rf"(val all_of_f_(?:{'|'.join(stated(file))})'\d+ .*writes )\{{(.*)\}}"
    text, count = re.subn(writing_all, without_state, translation(file).text_with_frames())
    assert count >= len(stated(file))
    with solvers.as_file(text) as module:
        solvers.check_types(module)
