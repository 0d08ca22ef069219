"""The docs name only what exists. Their shell examples run here, and the others as doctests."""

import keyword
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from mvmatch._contracts.contract import CLAIMS
from tests import claim_table
from tests.concordance import anchor
from tests.processes import ROOT

FOLDERS = "spec", "impl", "proofs_notes", "tests"
NOTES = sorted(ROOT.glob("proofs_notes/*.md"))
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("impl/docs/*.md")), *NOTES]


def test_the_table_has_every_claim_as_the_code_has_it():
    text = claim_table.PAGE.read_text(encoding="utf-8")
    assert text == claim_table.page(), "run: python -m tests.claim_table"
    assert all(claim.steps for claim in CLAIMS.values())


@pytest.mark.parametrize("page", NOTES, ids=lambda page: page.name)
def test_the_notes_name_only_what_exists(page):
    sources = [file for top in FOLDERS for file in ROOT.glob(f"{top}/**/*.py")]
    code = "".join(file.read_text(encoding="utf-8") for file in sources)
    defined = {*re.findall(r"(?m)(?:def |class |^ *(?=\w+(?::| =)))(\w+)", code)}
    defined |= {file.stem for file in sources} | {file.parent.name for file in sources}
    defined |= {*keyword.kwlist}
    text = page.read_text(encoding="utf-8")
    for name in re.findall(r"`([A-Za-z_][\w./]*)`", text):
        assert (ROOT / name).exists() or set(name.split(".")) <= defined, name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
    for file, place in re.findall(r"\]\(([\w./]+\.md)?#([^)]+)\)", page.read_text("utf-8")):
        text = (page.parent / file if file else page).read_text("utf-8")
        assert place in map(anchor, re.findall(r"(?m)^#+ (.*)$", text)), (file, place)


def transcripts():
    for page in PAGES:
        for block in re.findall(r"(?s)```console\n(.*?)```", page.read_text(encoding="utf-8")):
            yield pytest.param(block, id=page.name)


@pytest.mark.parametrize("transcript", list(transcripts()))
def test_shell_examples_print_what_they_show(transcript, tmp_path):
    shutil.copytree(ROOT / "impl/docs/examples", tmp_path, dirs_exist_ok=True)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for command, expected in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", transcript):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
        run = subprocess.run(
            ["sh", "-c", command], cwd=tmp_path, env={**os.environ, "PATH": path}, **streams
        )
        assert run.stdout == expected


def test_every_page_links_to_the_glossary():
    unlinked = [page.name for page in PAGES if "glossary.md)" not in page.read_text("utf-8")]
    assert unlinked == ["glossary.md"]
