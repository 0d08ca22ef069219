"""Compilation and its cache. A small function stands in for the core, to keep each run short."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest

from mvmatch._runtime import compiled
from mvmatch._runtime.allocate import Arrays, allocate_tree
from mvmatch._runtime.pointers import Group, Handle
from mvmatch._state import Search
from tests.cases import random_case, solve
from tests.processes import python

SCRIPT = """
from mvmatch._core.phase import collect_free_vertices
from mvmatch._runtime import allocate, compiled, link
from tests.cases import Case
compiled.link = lambda finish: link.linker(finish)(collect_free_vertices)
case = Case.parse("0-1=2-3")
graph = case.graph()
search = allocate.allocate(allocate.Arrays(), graph._start, graph._neighbours, case.mate())
compiled.compiled_solver()(compiled.Handle(search))
print(search.progress["roots"])
"""


def notices(cache, **environment):
    run = python("-c", SCRIPT, NUMBA_CACHE_DIR=cache, **environment)
    assert run.stdout == "2\n", run
    return run.stderr.splitlines()


def test_compiles_once_and_again_only_for_other_flags_or_a_damaged_cache(tmp_path):
    [notice] = notices(tmp_path)
    assert "compiling the solver" in notice
    assert notices(tmp_path) == []
    assert notices(tmp_path, NUMBA_BOUNDSCHECK=1) == [notice]
    for pattern in ("*.nbc", "*.nbi"):
        for file in tmp_path.rglob(pattern):
            file.write_bytes(file.read_bytes()[:40])
        assert notices(tmp_path) == [notice]
    assert notices(tmp_path) == []


def test_runs_uncached_where_no_folder_is_writable(tmp_path):
    (tmp_path / "file").touch()
    only_ours = {"NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator"}
    [notice] = notices(tmp_path / "file" / "cache", **only_ours)
    assert "no cache folder is writable" in notice


@pytest.mark.parametrize(
    "source",
    [
        "_state.py",
        "_core/containers.py",
        "_warm_start/state.py",
        "_checker/proved.py",
        "_runtime/pointers.py",
    ],
)
def test_cache_key_follows_every_source(source, tmp_path, monkeypatch):
    key = compiled.cache_key()
    ignored = shutil.ignore_patterns("__pycache__")
    copy = shutil.copytree(compiled._PACKAGE, tmp_path / "mvmatch", ignore=ignored)
    monkeypatch.setattr(compiled, "_PACKAGE", copy)
    assert compiled.cache_key() == key
    (copy / source).write_bytes((copy / source).read_bytes() + b"\n")
    assert compiled.cache_key() != key


def test_compiled_code_releases_the_interpreter_lock():
    paper, warm_start = compiled.compiled_solver()
    entries = paper.__globals__ | warm_start.__globals__
    assert all(entries[name].targetoptions["nogil"] for name in compiled.ENTRIES)


def test_compiled_code_is_given_only_arrays_that_it_can_read():
    tree = allocate_tree(Arrays(), 10, 8)
    for members in np.zeros(99, np.int64), np.zeros(99, np.int32)[::2]:
        with pytest.raises(TypeError, match="contiguous arrays of int32"):
            Handle(tree._replace(members=members))


def _overwrite_a_neighbour(search):
    search.neighbours[0] = 1


def _overwrite_a_mate(search):
    search.mate[0] = 1


def test_a_store_into_the_graph_does_not_compile():
    numba.njit((Group(Search),))(_overwrite_a_mate)
    with pytest.raises(numba.TypingError, match="setitem"):
        numba.njit((Group(Search),))(_overwrite_a_neighbour)


def test_solves_in_several_threads_do_not_disturb_each_other():
    cases = [random_case(seed, most_vertices=20_000) for seed in range(1, 25, 2)]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda case: solve(case, "compiled").pairs, cases))
    assert together == [solve(case, "compiled").pairs for case in cases]


def test_ctrl_c_stops_a_solve_between_phases():
    script = """
import signal
from unittest import mock
from mvmatch._cli.main import main
from mvmatch._runtime import compiled
from tests import cases, families

def interrupted(*_, **__):
    signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.2)
    return cases.run(graph, case.mate(), False, "compiled")

case = families.staircase(10**6)  # A thousand phases.
graph = case.graph()
compiled.compiled_solver()
with mock.patch("mvmatch._cli.commands.maximum_matching", interrupted):
    print(main(["solve", "impl/docs/examples/petersen.txt"]))
"""
    run = python("-c", script)
    assert (run.stdout, "Traceback" in run.stderr) == ("130\n", False)


def test_a_small_graph_never_imports_numba():
    script = """
import sys
from mvmatch._cli.main import main
for extra in [], ["--check"]:
    assert main(["solve", "impl/docs/examples/petersen.txt", *extra]) == 0
heavy = {"numba", "llvmlite", "networkx", "scipy", "hypothesis", "joblib", "msgspec"}
assert not heavy & set(sys.modules)
"""
    run = python("-c", script)
    assert run.returncode == 0, run


def test_with_the_jit_disabled_a_large_graph_is_interpreted():
    script = """
import mvmatch
edges = [(v, v + 1) for v in range(9999)]
print(mvmatch.maximum_matching(edges).size)
mvmatch.maximum_matching(edges, compiled=True)
"""
    run = python("-c", script, NUMBA_DISABLE_JIT=1)
    assert run.stdout == "5000\n"
    assert "InputError: cannot compile: NUMBA_DISABLE_JIT is set" in run.stderr
