"""The README's walk from a fault in the core's own file to its step on the page."""

import re
import shutil

import pytest

from tests.processes import ROOT, python


@pytest.mark.slow
def test_a_planted_fault_is_found_shrunk_replayed_and_shown(tmp_path):
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    name, old, new = re.search(r"In `(impl/\S+)`, change `(.+?)` to `(.+?)`", readme).groups()
    shutil.copytree(ROOT / "impl", tmp_path / "impl", ignore=shutil.ignore_patterns("__pycache__"))
    source = (tmp_path / name).read_text(encoding="utf-8")
    assert source.count(old) == 1
    (tmp_path / name).write_text(source.replace(old, new), encoding="utf-8")
    found, page = tmp_path / "found.json", tmp_path / "run.html"

    def faulty(*arguments):
        return python("-m", "mvmatch", *arguments, PYTHONPATH=tmp_path / "impl")

    audit = faulty("audit", "--fail-fast", "--save", found)
    assert audit.returncode == 1
    assert "rejected_prop_is_visited (§3.2.2) fails after is_above_alpha" in audit.stdout
    assert faulty("audit", found).returncode == 1
    assert (
        "breaks the claim rejected_prop_is_visited" in faulty("explain", found, "-o", page).stderr
    )
    assert '"violation":{"claim":"rejected_prop_is_visited"' in page.read_text(encoding="utf-8")
    assert python("-m", "mvmatch", "audit", found).returncode == 0
