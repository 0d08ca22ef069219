"""The cache of machine code. A small function stands in for the core, to keep each run short."""

import os
import shutil
from pathlib import Path

import pytest

import mvmatch
from mvmatch._fast.compilation import cache, compiled
from mvmatch._fast.compilation.compiled_checker import CHECKER
from mvmatch._fast.solvers import DEFAULT
from tests.probes import FAULTS, faulty_solver, planted
from tests.processes import python

SCRIPT = """
from mvmatch._paper.s1b_phases import collect_free_vertices
import numpy
from mvmatch._fast.compilation import spaces
from mvmatch._fast.compilation import machine_code
from mvmatch._fast.state import FastSearch
from tests.cases import Case
{meanwhile}
[entry] = machine_code.Program({{collect_free_vertices: [FastSearch]}}, "a step").entries().values()
case = Case.parse("0-1=2-3 4-1")
arrays = case.graph(), case.mate(), numpy.zeros(case.vertices, numpy.int32)
space = spaces.take_space(arrays[0], 3).load(*arrays).for_phases()
entry(space)
print(space.state.progress["roots"][0])
"""
COMPILING = "mvmatch: compiling a step; later runs will load it from a cache"


def run(folder, meanwhile="", **environment):
    """The number of free vertices that it found, and the notices."""
    done = python("-c", SCRIPT.format(meanwhile=meanwhile), NUMBA_CACHE_DIR=folder, **environment)
    assert done.returncode == 0, done
    return int(done.stdout), done.stderr.splitlines()


@pytest.fixture
def package(tmp_path):
    ignored = shutil.ignore_patterns("__pycache__")
    return shutil.copytree(Path(mvmatch.__file__).parent, tmp_path / "mvmatch", ignore=ignored)


def test_compiles_once_and_again_only_for_other_flags_or_damage(tmp_path):
    assert run(tmp_path) == (3, [COMPILING])
    [entry] = tmp_path.rglob("*.code")
    assert run(tmp_path) == (3, [])
    assert run(tmp_path, NUMBA_BOUNDSCHECK=1) == (3, [COMPILING])
    data = entry.read_bytes()
    entry.write_bytes(data[:150] + bytes(300) + data[450:])
    assert run(tmp_path) == (3, [COMPILING])
    assert run(tmp_path) == (3, [])


def test_any_doubt_about_an_entry_makes_it_absent(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    key = "a" * 64
    assert cache.write(key, b"machine code") is None
    [entry] = tmp_path.rglob("*.code")
    data = entry.read_bytes()
    assert cache.read(key) == b"machine code"
    assert cache.read(key[:-1] + "b") is None
    for place in range(len(data)):
        for damaged in data[:place], data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :]:
            entry.write_bytes(damaged)
            assert cache.read(key) is None
    entry.unlink()
    for make in Path.mkdir, os.mkfifo, lambda path: path.symlink_to(path):
        make(entry)
        assert cache.read(key) is None
        (entry.rmdir if entry.is_dir() else entry.unlink)()


def test_runs_uncached_where_no_folder_is_writable(tmp_path):
    (tmp_path / "file").touch()
    roots, [_, notice] = run(tmp_path / "file" / "cache")
    assert roots == 3
    assert "no cache folder is writable" in notice


def test_a_fault_that_was_loaded_is_not_cached_for_the_restored_file(tmp_path, package):
    file, right = (
        package / "_paper/s1b_phases.py",
        (package / "_paper/s1b_phases.py").read_text("utf-8"),
    )
    (tmp_path / "right").write_text(right, "utf-8")
    file.write_text(
        right.replace("search.mate[vertex] == NONE", "not NONE == search.mate[vertex]", 1), "utf-8"
    )
    restore = f"import shutil; shutil.copy({str(tmp_path / 'right')!r}, {str(file)!r})"
    assert run(tmp_path, restore, PYTHONPATH=tmp_path) == (2, [COMPILING])
    assert run(tmp_path, PYTHONPATH=tmp_path) == (3, [COMPILING])


@pytest.mark.parametrize("name", FAULTS)
def test_the_key_follows_each_planted_fault_that_is_compiled(name):
    program = compiled.PROGRAMS[FAULTS[name].get("set_merging", DEFAULT)]
    key = program.key()
    with planted(FAULTS[name]):
        assert program.key() != key
    assert program.key() == key


def test_each_set_merging_has_its_own_key():
    assert len({program.key() for program in compiled.PROGRAMS.values()}) == 3


def test_the_key_follows_a_constant_and_no_comment():
    key = compiled.PROGRAMS[DEFAULT].key()
    with faulty_solver("greedy", "\ndef match_greedily", "\n# A remark.\ndef match_greedily"):
        assert compiled.PROGRAMS[DEFAULT].key() == key
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("mvmatch._paper.s1b_phases.NONE", -2)
        assert compiled.PROGRAMS[DEFAULT].key() != key


@pytest.mark.parametrize(
    ("source", "old", "new"),
    [
        ("_paper/s0_state.py", "    roots: int", "    roots: Long"),
        ("_fast/compilation/pointers.py", "size = 4 if", "size = 8 if"),
        ("_fast/compilation/instructions.py", "int64, 63", "int64, 62"),
        ("_fast/compilation/lowering.py", "_WORD(4), None", "_WORD(8), None"),
        ("_fast/compilation/handles.py", "(value, 0)", "(0, value)"),
        ("_checker/proved.py", "FREE = 2**31 - 1", "FREE = 2**31 - 2"),
    ],
)
def test_the_key_follows_the_layout_the_lowering_and_the_checker(source, old, new, package):
    script = """
from mvmatch._fast.compilation import compiled, compiled_checker
print(compiled.PROGRAMS["incremental-tree"].key(), compiled_checker.CHECKER.key())
"""
    keys = f"{compiled.PROGRAMS[DEFAULT].key()} {CHECKER.key()}\n"
    settings = {"PYTHONPATH": package.parent, "PYTHONDONTWRITEBYTECODE": 1}
    if source == "_paper/s0_state.py":
        assert python("-c", script, **settings).stdout == keys
    text = (package / source).read_text("utf-8")
    assert old in text
    (package / source).write_text(text.replace(old, new), "utf-8")
    done = python("-c", script, **settings)
    assert (done.returncode, done.stdout == keys) == (0, False)
