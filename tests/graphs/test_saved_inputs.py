"""Small files as people save them. In EXPECTED.tsv, - means that only a refusal is right."""

import csv
import json
import sys
from pathlib import Path

import pytest

from tests.processes import CAPPED, python

FOLDER = Path(__file__).with_name("inputs")
with (FOLDER / "EXPECTED.tsv").open(encoding="utf-8") as table:
    ROWS = list(csv.DictReader(table, delimiter="\t"))

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on address space")


def solve(name, *flags, **environment):
    arguments = "solve", FOLDER / name, "--json", *flags
    return python("-c", CAPPED, *arguments, OPENBLAS_NUM_THREADS=1, **environment)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_right_or_where_allowed_refused(row):
    run = solve(row["file"], *row["flags"].split())
    if run.returncode == 0:
        result = json.loads(run.stdout)
        assert "{vertices}/{edges}/{size}".format(**result) == row["vertices/edges/size"]
    else:
        assert (row["may_refuse"], run.returncode, run.stdout) == ("yes", 2, ""), run
        assert run.stderr.startswith(f"mvmatch: {FOLDER / row['file']}")


def test_an_archive_of_one_repeated_line_stops_at_the_limit():
    run = solve("one_line_repeated.bz2", MVMATCH_MAX_EDGES=1000)
    assert (run.returncode, "set MVMATCH_MAX_EDGES" in run.stderr) == (2, True)
