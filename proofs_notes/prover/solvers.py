"""Why3 splits a module into obligations, and Z3 decides each.

Z3 is held to a count of its own steps and not to a time, so a verdict does not depend on the load.
"""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from prover.errors import ProverError

PRELUDE = Path(__file__).with_name("prelude.mlw")

STEP_LIMIT = 10_000_000

# Quantifiers are instantiated by their patterns alone. Guessing models makes the steps erratic.
_Z3_OPTIONS = "-st", "smt.auto_config=false", "smt.mbqi=false"

# For large invariants, whose definitions are expanded: Z3 keeps to the cases that bear on the goal,
# does not compare every two arrays, and is slow to instantiate what comes of other instances.
_FOR_EXPANDED = (
    "smt.case_split=3",
    "smt.delay_units=true",
    "smt.arith.solver=2",
    "smt.array.extensional=false",
    "smt.qi.eager_threshold=4",
)

# Some loops of Z3 count no steps. This ends one with an error, which is never a verdict.
_HANG_SECONDS = 900


class Selection(NamedTuple):
    """Which obligations of a module are wanted, and in what form."""

    expands: bool = False
    only: Sequence[str] = ()
    """The functions that they are to come from, unless that is all."""
    skipped: Collection[str] = ()
    purpose: str = ""
    """The `[@expl:...]` that they are to have, unless any will do."""


class Obligation(NamedTuple):
    """One formula to prove."""

    owner: str
    """The function or lemma that it comes from, by its WhyML name."""
    file: Path
    is_expanded: bool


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


@contextmanager
def as_file(text: str) -> Iterator[Path]:
    """Some WhyML in a file, in a folder of its own that goes afterwards."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "proof.mlw")
        file.write_text(text, "utf-8")
        yield file


def as_parsed(module: Path) -> str:
    """A WhyML file as Why3 prints it from its syntax tree."""
    return _accepted(module, why3("pp", "--output=mlw", module))


def check_types(module: Path) -> None:
    """Raise unless Why3 accepts the types and the effects of a WhyML file."""
    _accepted(module, why3("prove", "--type-only", module))


def obligations(module: Path, selection: Selection | None = None) -> list[Obligation]:
    """Write the obligations of a WhyML file into a folder beside it."""
    selection = selection or Selection()
    expands = selection.expands
    files = _split(module, "z3_471", ".smt2", ["-a", "inline_all"] * expands, selection)
    goals = (re.findall(r"(?m)^;; Goal (\S+)$", file.read_text("utf-8"))[-1] for file in files)
    pairs = zip((goal.removesuffix("'vc") for goal in goals), files, strict=True)
    return [Obligation(one, file, expands) for one, file in pairs if one not in selection.skipped]


def decide(obligation: Obligation, steps: int = STEP_LIMIT) -> Verdict:
    """Proved only if Z3 finds the negation unsatisfiable, and says nothing else."""
    options = _Z3_OPTIONS + _FOR_EXPANDED * obligation.is_expanded
    output = _run("z3", *options, f"rlimit={steps}", obligation.file).stdout
    found = re.fullmatch(r"(?s)(sat|unsat|unknown)\n\(:.*rlimit-count +(\d+).*", output)
    if found is None or "(error" in output:
        raise ProverError(f"Z3 failed on an obligation of {obligation.owner}: {output.strip()}")
    return Verdict(found[1] == "unsat", int(found[2]))


def describe(module: Path, wanted: list[Obligation], selection: Selection) -> list[str]:
    """What each of these obligations is for, with its line of Python if it has one."""
    flags = ["--debug=print_attributes", "--debug=print_locs"]
    files = _split(module, "why3", ".why", flags, selection)
    printed = {file.stem: file for file in files}
    descriptions = []
    for obligation in wanted:
        goal = printed[obligation.file.stem].read_text("utf-8").rpartition("\ngoal ")[2]
        purpose = re.findall(r"\[@expl:([^]]*)\]", goal)[1:] or ["its statement"]
        line = re.search(r'#"([^"]+\.py)" (\d+)', goal)
        descriptions.append(purpose[0] + (f" ({line[1]}:{line[2]})" if line else ""))
    return descriptions


def _split(
    module: Path, driver: str, suffix: str, flags: list[str], selection: Selection
) -> list[Path]:
    folder = module.with_suffix(f".{driver}")
    folder.mkdir(exist_ok=True)
    # The modules before `Program` are imported proofs, which have attempts of their own.
    own = ["-T", "Program"] * ("module Program" in module.read_text("utf-8").splitlines())
    own += [word for name in selection.only for word in ("-G", f"{name}'vc")]
    own += ["-g", f"@{selection.purpose}"] * bool(selection.purpose)
    _accepted(
        module, why3("prove", "-a", "split_vc", *flags, "-D", driver, "-o", folder, module, *own)
    )
    return sorted(folder.glob(f"*{suffix}"))


def _accepted(module: Path, run: subprocess.CompletedProcess[str]) -> str:
    # A warning can be that something was not shown to end.
    if run.returncode != 0 or run.stderr:
        raise ProverError(f"Why3 rejects it: {_with_line(module, run.stderr.strip())}")
    return run.stdout


def _with_line(module: Path, message: str) -> str:
    place = re.search(rf'"(?:{re.escape(str(module))})?", line (\d+)', message)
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
