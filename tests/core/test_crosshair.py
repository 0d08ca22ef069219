"""CrossHair must confirm each harness over all paths. Its exit code alone would not say so."""

import inspect
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.core import harnesses
from tests.processes import python

HARNESSES = [
    name
    for name, function in inspect.getmembers(harnesses, inspect.isfunction)
    if "post: _" in (function.__doc__ or "")
]
OPTIONS = ["--report_all", "--analysis_kind=PEP316", "--per_condition_timeout=400"]


def check(name):
    return python("-m", "crosshair", "check", *OPTIONS, f"tests.core.harnesses.{name}").stdout


@pytest.mark.slow
def test_all_seven_harnesses_are_confirmed():
    with ThreadPoolExecutor(2) as pool:
        reports = dict(zip(HARNESSES, pool.map(check, HARNESSES), strict=True))
    assert sum("Confirmed over all paths" in text for text in reports.values()) == 7, reports


@pytest.mark.parametrize(
    ("harness", "fault"),
    [
        ("anchor_stack", "prop into α rejected"),
        pytest.param("split_tree", "split forgets unions", marks=pytest.mark.slow),
        pytest.param("layered_ddfs", "scan skips an edge", marks=pytest.mark.slow),
    ],
)
def test_a_planted_fault_is_refuted(harness, fault):
    script = f"""
from crosshair.main import main
from tests.probes import FAULTS, planted
with planted(FAULTS[{fault!r}]):
    from tests.core import harnesses
main(["check", *{OPTIONS!r}, "tests.core.harnesses.{harness}"])
"""
    run = python("-c", script)
    assert run.returncode == 1, run
    assert f"when calling {harness}(" in run.stdout
