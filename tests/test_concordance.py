"""From each statement of the paper, the code, the evidence and the step can be reached."""

import os
import re
import subprocess
import sys
from pathlib import Path

from mvmatch._contracts.contract import CLAIMS, PAPER
from tests import concordance
from tests.concordance import PAGE, ROWS, SECTIONS
from tests.explain.test_explain import example
from tests.processes import ROOT


def test_the_page_is_as_the_code_has_it():
    assert PAGE.read_text("utf-8") == concordance.page(), "run: python -m tests.concordance"


def test_it_has_each_section_in_order_and_each_claim_and_erratum_about_the_paper():
    numbers = [title.split()[0] for title in SECTIONS]
    assert " ".join(numbers) == "§1 §2 §2.1 §2.2 §2.3 §3 §3.1 §3.2 §3.2.1 §3.2.2 §3.2.3 §3.3"
    named = {name for row in ROWS for name in row.get("claims", "").split()}
    stated = {n for n, claim in CLAIMS.items() if claim.kind == PAPER and claim.section[0] == "§"}
    assert stated <= named
    errata = re.findall(r"(?m)^### (\d+)\. ", PAGE.with_name("errata.md").read_text("utf-8"))
    assert sorted(row["erratum"] for row in ROWS if "erratum" in row) == sorted(map(int, errata))
    assert all(row.keys() & {"claims", "argued", "note", "erratum"} for row in ROWS)


def test_each_label_says_how_much_of_its_statement_it_covers():
    for row in ROWS:
        assert row.keys() & {"checked", "proved"} == concordance.labels(row).keys(), row["says"]


def test_the_support_and_the_time_bound_are_not_called_proved():
    rows = [row for row in ROWS if re.search(r"bridge's support|O\(n \+ m\)", row["says"])]
    known = [concordance.how_known(row) for row in rows]
    assert [("Proved in part" in text, "**Proved**" in text) for text in known] == [
        (True, False)
    ] * 2


def test_no_link_has_a_line_number():
    assert not re.findall(r"#L\d", PAGE.read_text("utf-8"))


def test_each_step_is_on_its_page():
    wanted = {tuple(row["step"].split("#")) for row in ROWS if "step" in row}
    found = {
        (name, place)
        for name in {name for name, _ in wanted}
        for step in example(name).trace["steps"]
        for place in (step["function"], *step["held"])
    }
    assert wanted - found == set()


def test_its_command_writes_those_pages(tmp_path):
    [command] = re.findall(r"(?s)```sh\n(.*?)```", PAGE.read_text("utf-8"))
    (tmp_path / "impl").symlink_to(ROOT / "impl")
    (tmp_path / ".venv").symlink_to(Path(sys.executable).parents[1])
    subprocess.run(["sh", "-ec", command], cwd=tmp_path, env=os.environ, check=True)
    for name in {row["step"].partition("#")[0] for row in ROWS if "step" in row}:
        page = (tmp_path / f"{name}.html").read_text("utf-8")
        assert '"function":"split"' in page
