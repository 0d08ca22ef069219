import json
import os
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from tests.probes import faulty_solver
from tests.processes import python

GRAPH = "1 2\n2 1\n1 2\n2 3\n3 4\n4 4\n3 5\n"
VERSION_1 = (
    '{"version": 1, "vertices": 5, "edges": 4, "size": 2, "matching": [[1, 2], [3, 4]], '
    '"barrier": [3], "phases": [{"path_length": null, "paths": 0, "work": 3}]}\n'
)


@pytest.fixture(autouse=True)
def _graph_file(cli):
    Path("g.txt").write_text(GRAPH)


def test_pairs_go_to_standard_output_and_the_summary_to_standard_error(cli):
    code, out, err = cli("solve g.txt --no-warm-start --initial " + os.devnull)
    assert (code, out) == (0, "# mvmatch matching, version 1\n1\t2\n3\t5\n")
    assert err.splitlines() == [
        "graph: 5 vertices, 4 edges",
        "dropped: 1 loop, 1 repeated edge, 1 reverse direction",
        "maximum matching: 2 edges, 1 vertex left free, a barrier of 1, 2 phases",
        "no perfect matching: without the barrier there are 2 components of odd size, "
        "which each need a partner in it, and it has only 1 vertex",
    ]


def test_json_is_one_line_that_verifies(cli):
    code, out, _ = cli("solve g.txt --json")
    assert (code, out.count("\n")) == (0, 1)
    assert json.loads(VERSION_1).keys() <= json.loads(out).keys()
    assert cli("solve g.txt -o r.json")[:2] == (0, "")
    assert Path("r.json").read_text() == out
    assert cli("verify g.txt r.json") == (0, "verified: the matching of 2 edges is maximum\n", "")


def test_stored_results_of_version_1_open(cli):
    Path("r.json").write_text(VERSION_1)
    Path("r.txt").write_text("# mvmatch matching, version 1\n1\t2\n3\t4\n")
    assert cli("verify g.txt r.json")[0] == 0
    for name in "r.json", "r.txt":
        assert cli(f"solve g.txt --initial {name}")[1] == Path("r.txt").read_text()


def test_text_with_awkward_labels_reads_back(cli):
    Path("g.csv").write_text('from,to\n"#1","a, b"\n"say ""x""",007\né,7\n', encoding="utf-8")
    assert cli("solve g.csv -o r.txt")[0] == 0
    again = json.loads(cli("solve g.csv --initial r.txt --json --no-warm-start")[1])
    assert again["matching"] == [["#1", "a, b"], ["007", 'say "x"'], ["7", "é"]]
    assert len(again["phases"]) == 1


@pytest.mark.parametrize(
    ("change", "code", "cause"),
    [
        ({"barrier": [1, 5, 4]}, 1, "the barrier allows 4"),
        ({"matching": [[1, 2], [4, 5]]}, 1, "(4, 5) is not an edge"),
        ({"size": 3}, 1, '"size" is 3, but should be 2'),
        ({"edges": 5}, 1, '"edges" is 5, but should be 4'),
        ({"version": 2}, 2, "up to version 1, not 2"),
        ({"matching": [[True, 2], [3, 4]]}, 2, '"matching" must be a list of pairs'),
        ({"barrier": None}, 2, '"barrier" must be a list'),
    ],
)
def test_verify_refuses_a_changed_result(cli, change, code, cause):
    Path("r.json").write_text(json.dumps(json.loads(VERSION_1) | change, indent=2))
    actual, out, err = cli("verify g.txt r.json")
    assert (actual, out) == (code, "")
    assert cause in err


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("solve absent.txt -o kept.txt", "absent.txt: No such file"),
        ("solve g.txt --initial g.txt -o kept.txt", "cannot start from the initial matching"),
        ("solve g.txt --check --compiled", "not both"),
        ("solve g.txt -o ./g.txt", "it is also an input"),
        ("solve g.txt -o alias.txt", "it is also an input"),
        ("solve g.txt --initial kept.txt -o kept.txt", "it is also an input"),
        ("solve g.txt -o no/r.txt", "there is no folder no"),
        ("solve g.txt -o .", "it is a folder"),
        ("verify g.txt g.txt", "g.txt, line 1: expected a JSON object"),
        ("verify - -", "only one file"),
    ],
)
def test_bad_input_exits_2_and_changes_no_file(cli, command, cause):
    Path("kept.txt").write_text("1 2\n")
    Path("alias.txt").symlink_to("g.txt")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    code, out, err = cli(command)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_broken_contract_exits_1(cli):
    assert "evaluations held" in cli("solve g.txt --check")[2]
    with faulty_solver("certificate", "zone_by_levels(search, vertex)", "0"):
        Path("star.txt").write_text("0 1\n0 2\n0 3\n")
        code, out, err = cli("solve star.txt --check --no-warm-start")
    assert (code, out) == (1, "")
    assert "mvmatch: the claim " in err


def test_standard_input_through_a_real_process():
    run = python("-m", "mvmatch", "solve", "-", "--json", stdin=GRAPH)
    assert (run.returncode, json.loads(run.stdout)["size"]) == (0, 2)
    assert python("-m", "mvmatch").returncode == 2


def test_many_graphs_in_each_form(cli):
    Path("many.g6").write_text("A_\nA?\nBw\n")
    code, out, err = cli("solve many.g6 --csv")
    assert (code, out) == (0, "source,target,graph,version\n0,1,1,1\n0,1,3,1\n")
    assert err.startswith("3 graphs, in all: 7 vertices, 4 edges\nmaximum matching: 2 edges")
    assert cli("solve many.g6")[1].count("# mvmatch matching") == 3
    assert cli("solve many.g6 -o r.json")[0] == 0
    assert cli("verify many.g6 r.json")[1] == "verified: all 3 matchings are maximum\n"
    assert "--initial is for one" in cli("solve many.g6 --initial r.json")[2]
    for text, cause in ("A_\nA?\n", "more results than graphs"), ("A_\nA?\nBw\n?\n", "more graphs"):
        Path("other.g6").write_text(text)
        code, _, err = cli("verify other.g6 r.json")
        assert (code, cause in err) == (1, True)


def test_a_late_fault_leaves_no_output_file_and_no_summary(cli):
    Path("many.g6").write_text("A_\nA_\nD?\n")
    code, _, err = cli("solve many.g6 -o r.json")
    assert (code, err.count("\n")) == (2, 1)
    assert sorted(path.name for path in Path().iterdir()) == ["g.txt", "many.g6"]


def test_csv_keeps_formulas_as_text_and_reads_back(cli):
    Path("g.csv").write_text("from,to\n=1+1,@x\n'a,-2\n")
    assert cli("solve g.csv -o r.csv")[0] == 0
    assert Path("r.csv").read_text() == (
        'source,target,graph,version\n"\'\'a","\'-2",1,1\n"\'=1+1","\'@x",1,1\n'
    )
    again = json.loads(cli("solve g.csv --initial r.csv --json")[1])
    assert again["warm_start"] == {"exact": 0, "guessed": 0, "phases": []}
    Path("r.csv").write_text("source,target,graph,version\n1,2,1,2\n")
    assert "up to version 1, not 2" in cli("solve g.txt --initial r.csv")[2]


def test_columns_from_the_command_line(cli):
    Path("g.csv").write_text("id,a,b\n7,1,2\n")
    assert cli("solve g.csv --columns a,3")[1].endswith("\n1\t2\n")


def started(**streams):
    command = [sys.executable, "-m", "mvmatch", "solve", "-", "--json"]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **streams)


def test_graphs_are_answered_as_they_come_and_a_closed_pipe_is_quiet():
    with started(stderr=subprocess.PIPE) as process:
        process.stdin.write(b"A_\nBw\n")
        process.stdin.flush()
        assert [json.loads(process.stdout.readline())["vertices"] for _ in range(2)] == [2, 3]
        process.stdout.close()
        process.stdin.write(b"A_\n")
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_a_terminal_shows_long_work_and_then_clears_the_line():
    ours, theirs = pytest.importorskip("pty").openpty()
    with started(stderr=theirs) as process:
        os.close(theirs)
        shown = os.read(ours, 100)  # The command waits for its input until we have seen this.
        process.communicate(b"A_\n")
    with suppress(OSError):  # Linux reports the end of a terminal as an error.
        while more := os.read(ours, 1000):
            shown += more
    os.close(ours)
    assert re.match(rb"(reading: \d+ s\r +\r|solving: \d+ s\r +\r)+graph: 2 vertices", shown), shown
