"""Why3 splits a module into obligations, and Z3 decides each.

Z3 is held to a count of its own steps and not to a time, so a verdict does not depend on the load.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

from prover.errors import ProverError

PRELUDE = Path(__file__).with_name("prelude.mlw")

STEP_LIMIT = 10_000_000

# Quantifiers are instantiated by their patterns alone. Guessing models makes the steps erratic.
_Z3_OPTIONS = "-st", f"rlimit={STEP_LIMIT}", "smt.auto_config=false", "smt.mbqi=false"

# Some loops of Z3 count no steps. This ends one with an error, which is never a verdict.
_HANG_SECONDS = 900


class Obligation(NamedTuple):
    """One formula to prove."""

    owner: str
    """The function or lemma that it comes from, by its WhyML name."""
    file: Path


class Verdict(NamedTuple):
    """What Z3 made of an obligation."""

    is_proved: bool
    steps: int


def find_tool(name: str) -> str | None:
    """The system's own first: an environment's z3 comes with CrossHair, in any version."""
    return shutil.which(name, path=os.defpath) or shutil.which(name)


def why3(command: str, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
    """Run Why3 with the prelude at hand, and none of the user's settings."""
    settings = "-C", os.devnull, "-L", PRELUDE.parent, "--debug=ignore_unused_vars"
    return _run("why3", command, *settings, *arguments)


def obligations(module: Path) -> list[Obligation]:
    """Write each obligation of a WhyML file into a folder beside it."""
    files = _split(module, "z3_471", ".smt2")
    goals = (re.findall(r"(?m)^;; Goal (\S+)$", file.read_text("utf-8"))[-1] for file in files)
    owners = (goal.removesuffix("'vc") for goal in goals)
    return [Obligation(*pair) for pair in zip(owners, files, strict=True)]


def decide(obligation: Obligation) -> Verdict:
    """Proved only if Z3 finds the negation unsatisfiable, and says nothing else."""
    output = _run("z3", *_Z3_OPTIONS, obligation.file).stdout
    found = re.fullmatch(r"(?s)(sat|unsat|unknown)\n\(:.*rlimit-count +(\d+).*", output)
    if found is None or "(error" in output:
        raise ProverError(f"Z3 failed on an obligation of {obligation.owner}: {output.strip()}")
    return Verdict(found[1] == "unsat", int(found[2]))


def describe(module: Path, wanted: list[Obligation]) -> list[str]:
    """What each of these obligations is for, with its line of Python if it has one."""
    files = _split(module, "why3", ".why", "print_attributes", "print_locs")
    printed = {file.stem: file for file in files}
    descriptions = []
    for obligation in wanted:
        goal = printed[obligation.file.stem].read_text("utf-8").rpartition("\ngoal ")[2]
        purpose = re.findall(r"\[@expl:([^]]*)\]", goal)[1:] or ["its statement"]
        line = re.search(r'#"([^"]+\.py)" (\d+)', goal)
        descriptions.append(purpose[0] + (f" ({line[1]}:{line[2]})" if line else ""))
    return descriptions


def _split(module: Path, driver: str, suffix: str, *flags: str) -> list[Path]:
    folder = module.with_suffix(f".{driver}")
    folder.mkdir(exist_ok=True)
    debug = [f"--debug={flag}" for flag in flags]
    run = why3("prove", *debug, "-a", "split_vc", "-D", driver, "-o", folder, module)
    # A warning can be that something was not shown to end.
    if run.returncode != 0 or run.stderr:
        raise ProverError(f"Why3 rejects it: {_with_line(module, run.stderr.strip())}")
    return sorted(folder.glob(f"*{suffix}"))


def _with_line(module: Path, message: str) -> str:
    place = re.search(rf'"{re.escape(str(module))}", line (\d+)', message)
    lines = module.read_text("utf-8").splitlines()
    return f"{message}\n  {lines[int(place[1]) - 1].strip()}" if place else message


def _run(tool: str, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
    path = find_tool(tool)
    if path is None:
        raise ProverError(f"{tool} is not installed: apt-get install why3 z3")
    try:
        return subprocess.run(
            [path, *arguments], capture_output=True, encoding="utf-8", timeout=_HANG_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise ProverError(f"{tool} hangs") from None
