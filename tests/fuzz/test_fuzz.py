"""The fuzzer itself: its seeds, its measures, and that nothing that goes wrong passes silently."""

import json
import os
import shlex
import shutil
import subprocess
from dataclasses import replace
from statistics import mean
from unittest import mock

import pytest

from tests.cases import Case
from tests.fuzz import internals, trials
from tests.fuzz.__main__ import CORPUS, main, read
from tests.fuzz.towers import tower
from tests.probes import FAULTS
from tests.processes import ROOT, python

# A compile that never ends, which the other half must not wait for.
COMPILING = "internals.SUBJECTS['compiled'].prepare = lambda: time.sleep(5000)"
MISPRINT = "fault = planted(FAULTS['printed index B̂[ε-1]']); fault.__enter__()"
CONTRACTS_ALONE = "del internals.SUBJECTS['compiled']"


def fuzz(*arguments, first=(), **environment):
    """Run the fuzzer after some lines that sabotage it or the solver."""
    lines = [
        "import ctypes, os, sys, time",
        "from tests.fuzz import __main__, internals, trials, worker",
        "from tests.probes import FAULTS, planted",
        *first,
        "sys.exit(__main__.main(*sys.argv[1:]))",
    ]
    return python("-c", "\n".join(lines), *arguments, **environment)


def printed_case(run):
    [line] = [line for line in run.stdout.splitlines() if line.startswith(".ci/fuzz")]
    _, flag, text = shlex.split(line)
    assert (run.returncode, flag) == (1, "--replay"), run
    return text


@pytest.fixture
def script(tmp_path):
    """Runs a copy of `.ci/fuzz` in a tree with no git and no .venv, and a Python that fails."""
    (tmp_path / ".ci").mkdir()
    copy = shutil.copy(ROOT / ".ci/fuzz", tmp_path / ".ci")
    (tmp_path / "python3").symlink_to(shutil.which("false"))

    def run(*arguments, seed=""):
        own = {"MVMATCH_SEED": seed, "PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
        done = subprocess.run([copy, *arguments], env=os.environ | own, check=False, **streams)
        return done.returncode, done.stdout

    return run


@pytest.mark.parametrize(
    ("arguments", "seed", "cause"),
    [
        *(([text], "1", "SECONDS must be") for text in ("0", "0.0", "-5", "", "2m", "nan")),
        *(([], text, "MVMATCH_SEED must be") for text in ("-1", "1.5", "abc", "1 2")),
        (["1", "2"], "1", "usage"),
        (["--replay"], "1", "usage"),
        ([], "", "there is no commit"),
    ],
)
def test_bad_input_is_refused_with_its_cause(script, arguments, seed, cause):
    code, output = script(*arguments, seed=seed)
    assert (code, output.startswith(f"fuzz: {cause}")) == (2, True), output


def test_the_seed_comes_first_and_is_the_commits_unless_it_is_set(script, tmp_path):
    setup = "fuzz: setting up .venv\nfuzz: cannot set up .venv\n"
    assert script(seed="007") == (2, f"seed 7\n{setup}")
    for folder in "objects", "refs":
        (tmp_path / ".git" / folder).mkdir(parents=True)
    (tmp_path / ".git/HEAD").write_text(f"000001ff{'a' * 32}\n")
    assert script("0.5") == (2, f"seed 511\n{setup}")


def test_the_measures_on_known_graphs():
    def reach(case, set_merging="incremental-tree"):
        return internals.judge(internals.trial_of("contracts", case, False, set_merging, 2)).reach

    pairs = [(v, v + 1) for v in range(11)]
    assert reach(internals.case_of(12, pairs, pairs[1::2])) == (0, 0, 0, 6)
    nest = reach(tower(0, chords=0, strays=0, longest_ear=2, ways_out=0, stretch=0, height=4))
    assert (nest.nesting, nest.finds, nest.splits > 0, nest.anchor) == (5, 0, True, 0)
    nested = Case.parse(FAULTS["bud for bud*"]["graph"])
    for set_merging in internals.SET_MERGINGS:
        assert reach(internals.case_of(*nested), set_merging).finds > 0


@pytest.mark.slow
@pytest.mark.parametrize("subject", internals.SUBJECTS)
def test_each_half_hunts_in_each_set_merging_with_the_warm_start_and_without(subject):
    ways = set()

    def attempt(trial):
        ways.add((trial.set_merging, trial.warm_start))
        return internals.Reach()

    with mock.patch.object(
        trials, "itertools", mock.Mock(cycle=iter)
    ):  # One round for each measure.
        trials.hunt(subject, 1, attempt)
    assert len(ways) == 2 * len(internals.SET_MERGINGS) == 6


def test_a_failure_that_needs_a_full_microset_is_shrunk_with_a_small_one():
    failures = []

    def fails(trial):
        is_full = trial.vertices >= trial.capacity >= 3
        failures.extend([trial] * is_full)
        return is_full

    path = internals.case_of(70, [(v, v + 1) for v in range(69)])
    internals.shrink(internals.trial_of("contracts", path, False, "eager-tree", 64), fails)
    assert (failures[-1].vertices, failures[-1].capacity) == (3, 3)


def test_the_corpus_passes_under_the_contracts():
    paths = sorted(CORPUS.iterdir())
    assert paths
    for path in paths:
        trial = replace(read(path), subject="contracts")
        assert internals.judge(trial).failure is None, path


def test_a_damaged_or_missing_case_is_refused(tmp_path, monkeypatch, capsys):
    (tmp_path / "cut.txt").write_text('{"format":')
    for folder, cause in (tmp_path, "cut.txt"), (tmp_path / "absent", "absent"):
        monkeypatch.setenv("MVMATCH_CORPUS", str(folder))
        assert (main("hunt", "1", "1"), cause in capsys.readouterr().err) == (2, True)
    assert (main("replay", '{"format":'), "damaged" in capsys.readouterr().err) == (2, True)


@pytest.mark.slow
@pytest.mark.parametrize("measure", internals.Reach._fields)
def test_a_climb_gets_further_than_chance(measure):
    def mean_of_later_halves():
        seen = []

        def attempt(trial):
            seen.append(internals.measure(trial)[1])
            return seen[-1]

        later = []
        for salt in "abc":
            trials.climb("contracts", salt, ["incremental-tree"], measure, attempt)
            later += seen[-trials.IN_A_CLIMB // 2 :]
        return mean(getattr(reach, measure) for reach in later)

    with mock.patch("hypothesis.target"):
        by_chance = mean_of_later_halves()
    assert mean_of_later_halves() > 1.5 * by_chance


@pytest.mark.slow
def test_the_cases_depend_on_the_seed_alone(tmp_path):
    (tmp_path / "constants.py").write_text(f"NUMBERS = {list(range(-200, 5_000))}")
    listing = """
import sys
from tests.fuzz import internals, trials
if len(sys.argv) > 2:
    sys.path.append(sys.argv[2])
    import constants
seen = []
def attempt(trial):
    seen.append(print(internals.as_json(trial)))
    if len(seen) == 170:
        raise KeyboardInterrupt
    return internals.Reach(*[len(trial.edges)] * 4)
trials.hunt("contracts", int(sys.argv[1]), attempt)
"""
    one = python("-c", listing, 1, PYTHONHASHSEED=1).stdout.splitlines()
    assert len(one) == 170
    assert python("-c", listing, 1, tmp_path, PYTHONHASHSEED=2, CI=1).stdout.splitlines() == one
    assert len(set(one) & set(python("-c", listing, 2).stdout.splitlines())) < 10


@pytest.mark.slow
def test_the_misprint_is_hunted_down_replayed_and_kept(tmp_path):
    hunt = fuzz("hunt", 1, 400, first=[COMPILING, MISPRINT], MVMATCH_CORPUS=tmp_path)
    text = printed_case(hunt)
    assert json.loads(text)["claim"] == "rejected_prop_is_visited"
    for command in "replay", "keep":
        again = fuzz(command, text, first=[COMPILING, MISPRINT], MVMATCH_CORPUS=tmp_path)
        assert (printed_case(again), list(tmp_path.iterdir())) == (text, [])
    assert fuzz("keep", text, first=[CONTRACTS_ALONE], MVMATCH_CORPUS=tmp_path).returncode == 0
    [kept] = tmp_path.iterdir()
    relapse = fuzz("hunt", 2, 400, first=[COMPILING, MISPRINT], MVMATCH_CORPUS=tmp_path)
    assert (printed_case(relapse), f"{kept} fails" in relapse.stderr) == (text, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "words"),
    [("ctypes.string_at(0)", "it crashes"), ("sum(range(10**15))", "it hangs"), ("1 / 0", "Zero")],
)
def test_a_crash_or_a_hang_is_shrunk_and_replayed(fault, words):
    lines = [
        COMPILING,
        "worker.PATIENCE['contracts'] = 0.2, 0",
        f"internals.SUBJECTS['contracts'].test = lambda c, *_: {fault} if c.size[1] > 1 else None",
    ]
    hunt = fuzz("hunt", 1, 400, first=lines)
    text = printed_case(hunt)
    assert (len(json.loads(text)["edges"]), words in hunt.stdout) == (2, True), hunt
    assert printed_case(fuzz("replay", text, first=lines)) == text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("first", "environment", "cause"),
    [
        ([], {"NUMBA_DISABLE_JIT": 1}, "compiled half did not run"),
        ([COMPILING], {"PYTHONOPTIMIZE": 1}, "contracts half did not run"),
        (["internals.SUBJECTS['compiled'].prepare = lambda: os._exit(0)"], {}, "was lost"),
        ([COMPILING, "trials.hunt = lambda *_: None"], {}, "ran out of cases"),
        (["internals.are_bounds_checked = str.isdigit"], {}, "has no bounds checks"),
    ],
)
def test_a_half_that_does_not_run_does_not_pass(first, environment, cause):
    run = fuzz("hunt", 1, 400, first=first, **environment)
    assert (run.returncode, cause in run.stderr) == (2, True), run


def test_a_hunt_in_which_no_contract_was_evaluated_does_not_pass(capsys):
    def run(both, *_):
        for half in both:
            half.take("hunted", ("union-find", False, internals.Outcome(None)))

    with mock.patch("tests.fuzz.halves.run", run):
        assert (main("hunt", "1", "1"), "no contract" in capsys.readouterr().err) == (2, True)


def test_a_hunt_ends_on_time_in_mid_case_and_mid_compile_and_says_so():
    """If either half or its worker lived on, it would keep the output open, and this would hang."""
    stuck = "internals.SUBJECTS['contracts'].test = lambda *_: time.sleep(5000)"
    run = fuzz("hunt", 1, 0.5, first=[COMPILING, stuck])
    assert (run.returncode, run.stdout.count("the time ran out before")) == (0, 2), run


@pytest.mark.slow
def test_the_probe_notices_code_without_bounds_checks():
    probe = "from tests.fuzz import internals; print(internals.are_bounds_checked())"
    assert python("-c", probe, NUMBA_BOUNDSCHECK=0).stdout == "False\n"


@pytest.mark.slow
def test_pytest_is_seeded_and_takes_another_seed(tmp_path):
    (tmp_path / "test_draws.py").write_text(
        "from hypothesis import given, strategies as st\n"
        "@given(st.lists(st.integers(0, 99)))\n"
        "def test_draws(numbers): print('drew', numbers)\n"
    )

    def draws(*options):
        plugins = "-p", "tests.conftest", "-p", "no:cacheprovider"
        run = python("-m", "pytest", "-s", "-W", "error", *plugins, tmp_path, *options)
        assert run.returncode == 0, run
        return tuple(line for line in run.stdout.splitlines() if "drew" in line)

    seeded = [draws(*options) for options in 2 * [[], ["--hypothesis-seed=5"]]]
    assert (seeded[:2], len({*seeded, draws("--hypothesis-seed=6")})) == (seeded[2:], 3)
