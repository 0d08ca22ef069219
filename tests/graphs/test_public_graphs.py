"""Published graph files against sizes from LEMON. They are in a folder beside the checkout."""

import csv
import json

import pytest

from mvmatch._cli.main import main
from tests.processes import GRAPHS


def rows():
    if not GRAPHS.is_dir():
        return [pytest.param(None, marks=pytest.mark.skip(reason="../shared/graphs is absent"))]
    with (GRAPHS / "EXPECTED.tsv").open(encoding="utf-8") as file:
        return [pytest.param(row, id=row["file"]) for row in csv.DictReader(file, delimiter="\t")]


@pytest.mark.parametrize("flags", [[], pytest.param(["--no-warm-start"], marks=pytest.mark.slow)])
@pytest.mark.parametrize("row", rows())
def test_size_is_as_expected_and_the_result_verifies(row, flags, tmp_path):
    graph, stored = str(GRAPHS / row["file"]), tmp_path / "result.json"
    assert main(["solve", graph, "--compiled", "-o", str(stored), *flags]) == 0
    results = [json.loads(line) for line in stored.read_text().splitlines()]
    found = [len(results), *(sum(result[key] for result in results) for key in ("edges", "size"))]
    assert found == [int(row[key]) for key in ("graphs", "edges", "size")]
    assert main(["verify", graph, str(stored)]) == 0
