"""`mvmatch audit` and `mvmatch explain` as commands, and the files that they store."""

import errno
import json
import shutil
from pathlib import Path

import pytest

import mvmatch
from mvmatch._tools.audit import hunt
from tests.probes import FAULTS, planted
from tests.processes import ROOT, python

STORED = ROOT / "tests" / "stored"
COUNTEREXAMPLE = json.loads((STORED / "counterexample-1.json").read_text(encoding="utf-8"))
TRACE = json.loads((STORED / "trace-1.json").read_text(encoding="utf-8"))
FAULT = FAULTS["prop into α rejected"]


@pytest.fixture(autouse=True)
def _examples(cli, monkeypatch):
    monkeypatch.syspath_prepend(".")  # So that sys.path is put back afterwards.
    shutil.copytree(ROOT / "impl/docs/examples", ".", dirs_exist_ok=True)


def test_the_report_as_one_json_object(cli):
    before = set(Path().iterdir())
    code, out, err = cli("audit --max-vertices 3 --json --jobs 1")
    report = json.loads(out)
    assert (code, out.count("\n"), err, set(Path().iterdir())) == (0, 1, "", before)
    assert report.pop("claims")["barrier_shows_maximum"] == {
        "evaluated": 56,
        "skipped": 0,
        "violated": 0,
    }
    assert report.pop("coverage")["kinds"]["paper"]["exercised"] > 0
    assert report == {
        "sparse": None,
        "format": "mvmatch-audit",
        "version": 1,
        "subject": "contracts",
        "seed": 0,
        "shard": [1, 1],
        "max_vertices": 3,
        "is_complete": True,
        "sources": {"exhaustive": {"graphs": 7, "cases": 14}},
        "runs": 56,
        "failed_runs": 0,
        "counterexample": None,
        "saved": None,
    }


def test_a_violation_is_saved_replayed_and_drawn_and_no_file_is_overwritten(cli):
    Path("counterexample.json").write_text("mine")
    with planted(FAULT):
        for _ in range(2):
            code, out, err = cli("audit --max-vertices 4 --jobs 1")
            assert (code, "VIOLATED in" in out) == (1, True)
            assert "mvmatch explain counterexample-2.json" in err
        assert cli("audit counterexample-2.json --jobs 1")[0] == 1
        code, _, err = cli("explain counterexample-2.json -o run.html")
        assert (code, "breaks the claim rejected_prop_is_visited" in err) == (1, True)
    assert Path("counterexample.json").read_text() == "mine"
    assert len(list(Path().glob("counterexample*"))) == 2
    assert "rejected_prop_is_visited" in Path("run.html").read_text(encoding="utf-8")
    assert cli("audit counterexample-2.json --jobs 1")[0] == 0
    code, out, _ = cli("explain counterexample-2.json --json")
    assert (code, "does not happen in this run" in json.loads(out)["note"]) == (0, True)


def test_the_report_is_written_even_if_the_counterexample_cannot_be(cli, monkeypatch):
    def full_disk(*_):
        raise OSError(errno.ENOSPC, "No space left")

    monkeypatch.setattr(Path, "replace", full_disk)
    with planted(FAULT):
        code, out, err = cli("audit --max-vertices 4 --jobs 1")
    assert (code, err) == (2, "mvmatch: cannot write to counterexample.json: No space left\n")
    assert "graph: " in out
    assert not Path("counterexample.json").exists()


def test_an_interrupt_reports_what_was_finished(cli, monkeypatch):
    real, calls = hunt.work, []

    def work(*arguments):
        calls.append(1)
        if len(calls) == 2:
            raise KeyboardInterrupt
        return real(*arguments)

    monkeypatch.setattr(hunt, "work", work)
    code, out, _ = cli("audit --jobs 1 --json")
    assert (code, json.loads(out)["is_complete"], json.loads(out)["runs"]) == (130, False, 32)


def test_workers_read_a_stream_and_load_a_conjecture_that_prints(tmp_path):
    Path("mine.py").write_text(
        "print('loading')\ndef few(graph):\n print('hi')\n return len(graph.edges) < 3"
    )
    arguments = "-m", "mvmatch", "audit", "-", "--json", "--conjecture", tmp_path / "mine.py:few"
    runs = [
        python(*arguments, "--jobs", jobs, "--save", tmp_path / "c.json", stdin="A_\nBw\n\n" * 20)
        for jobs in (1, 2)
    ]
    assert [run.returncode for run in runs] == [1, 1]
    assert runs[0].stdout == runs[1].stdout
    assert json.loads(runs[0].stdout)["claims"] == {
        "few": {"evaluated": 40, "skipped": 0, "violated": 20}
    }


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_stored_files_of_version_1_open_whole(cli, encoding):
    Path("c.json").write_text(json.dumps(COUNTEREXAMPLE, indent=1), encoding, newline="\r\n")
    Path("t.json").write_text(json.dumps(TRACE, ensure_ascii=False), encoding)
    with planted(FAULTS["printed index B̂[ε-1]"]):
        code, out, _ = cli("audit c.json --json --jobs 1")
    assert (code, json.loads(out)["counterexample"]) == (1, COUNTEREXAMPLE)
    code, out, _ = cli("explain t.json --json")
    assert (code, json.loads(out)) == (1, TRACE)


def first_step(**changes):
    step = TRACE["steps"][0]
    return {"steps": [step | {"changes": step["changes"] | changes}]}


@pytest.mark.parametrize(
    ("record", "cause"),
    [
        (COUNTEREXAMPLE | {"version": 2}, "up to version 1, not 2"),
        (COUNTEREXAMPLE | {"format": None}, '"format" is'),
        (COUNTEREXAMPLE | {"vertices": 3}, "outside 0 to 2"),
        (COUNTEREXAMPLE | {"vertices": 2 * 10**9}, "limit"),
        (COUNTEREXAMPLE | {"initial": COUNTEREXAMPLE["edges"]}, "no matching"),
        (COUNTEREXAMPLE | {"initial": [[0, 99]]}, "no matching"),
        (COUNTEREXAMPLE | {"edges": [[0, "1"]]}, "$.edges[0][1]"),
        (COUNTEREXAMPLE | {"capacity": 65}, "capacity"),
        (TRACE | {"version": "1"}, "up to version 2"),
        (TRACE | {"steps": TRACE["steps"][1:]}, "whole scene"),
        (TRACE | {"labels": ["a"]}, "no label"),
        (TRACE | {"claims": {}}, "no statement"),
        (TRACE | first_step(path=[-1]), "step 1 has a vertex with no label"),
        (TRACE | first_step(evenlevel=[]), "a level for each vertex"),
        (TRACE | first_step(petals=[{"bud": 0}]), "missing required field"),
    ],
)
def test_a_damaged_file_is_refused(cli, record, cause):
    Path("f.json").write_text(json.dumps(record))
    code, out, err = cli("explain f.json -o out.html")
    assert (code, out, Path("out.html").exists()) == (2, "", False)
    assert err.startswith("mvmatch: f.json")
    assert cause in err


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("audit cut.json", "cut.json, line 1: this JSON is damaged"),
        ("audit theirs.json", "to a conjecture: name that again"),
        ("audit theirs.json --initial nested.initial.txt", "says itself"),
        ("audit bad.g6 --jobs 1", "bad.g6, line 22"),
        ("audit --initial nested.initial.txt", "needs a FILE"),
        ("audit --format gml", "need a FILE"),
        ("audit --save no/where.json", "no folder no"),
        ("audit --conjecture conjectures.py", "FILE.py:FUNCTION"),
        ("audit --conjecture conjectures.py:missing", "no function missing"),
        ("audit --solver missing.py:solve", "cannot load missing.py"),
        ("explain nested.txt -o nested.txt", "also an input"),
        ("explain nested.txt --initial stack.initial.txt", "initial matching"),
        ("explain theirs.json --warm-start", "says itself"),
        ("explain bad.g6", "several graphs"),
        ("explain long.txt", "101 vertices and 100 edges is too large to draw"),
    ],
)
def test_bad_input_exits_2(cli, command, cause):
    Path("cut.json").write_text(json.dumps(COUNTEREXAMPLE)[:-9])
    Path("theirs.json").write_text(json.dumps(COUNTEREXAMPLE | {"subject": "conjecture"}))
    Path("bad.g6").write_text("A_\n" * 21 + "B\n")
    Path("long.txt").write_text("".join(f"{v} {v + 1}\n" for v in range(100)))
    code, out, err = cli(command)
    assert (code, out) == (2, "")
    assert cause in err


def test_contracts_that_are_switched_off_are_not_reported_as_held(tmp_path):
    for command in ["audit"], ["explain", tmp_path / "nested.txt"]:
        run = python("-O", "-m", "mvmatch", *command)
        assert (run.returncode, run.stdout, "python -O" in run.stderr) == (2, "", True)


def test_the_public_names_all_load():
    assert all(getattr(mvmatch, name) for name in mvmatch.__all__)
    assert set(mvmatch.__all__) <= set(dir(mvmatch))
    assert not hasattr(mvmatch, "missing")
