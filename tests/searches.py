"""The long searches of the solver are seeded, so on the same files they repeat the same cases.

`searches.passed` has a digest of the files on which they last passed, none skipped. While it is
current they are skipped, and `.ci/fuzz` tries new cases in their place. After a change they run
again, until `python -m tests.searches` has seen them pass and has written the new digest.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
RECORD = Path(__file__).with_name("searches.passed")

FOLDERS = "audit", "checker", "claims", "core", "fuzz", "mutation", "structure", "warm_start"
"""The slow tests in these folders of `tests` are the searches."""
_PACKAGES = "_api", "_checker", "_contracts", "_fast", "_paper", "_tools"
_READ = [
    "spec/**/*.py",
    *(f"impl/mvmatch/{name}/**/*.py" for name in _PACKAGES),
    "impl/mvmatch/_graphs/*.py",
    *(f"tests/{folder}/**/*.py" for folder in FOLDERS),
    *(f"tests/{name}.py" for name in ("cases", "families", "hard_graphs", "probes", "shapes")),
    "tests/faults.toml",
    ".ci/fuzz",
]


def digest(root=ROOT):
    files = sorted(file for pattern in _READ for file in root.glob(pattern))
    named = [(file.relative_to(root).as_posix(), file.read_text("utf-8")) for file in files]
    return hashlib.sha256(repr(named).encode()).hexdigest()


def mark(items):
    """Put the searches in their group, and skip them if they have passed on these files."""
    is_current = RECORD.exists() and RECORD.read_text("utf-8").strip() == digest()
    reason = f"the searches have passed on these very files: see {RECORD.name}"
    for item in items:
        if item.get_closest_marker("slow") and item.path.parent.name in FOLDERS:
            item.add_marker(pytest.mark.slow(group="searches"))
            item.add_marker(pytest.mark.skipif(is_current, reason=reason))


def main():
    """Returns what went wrong, or None."""
    before = digest()
    RECORD.unlink(missing_ok=True)
    command = [sys.executable, "-m", "pytest", "-q", "-m", "slow(group='searches')", "tests"]
    settings = os.environ | {"PYTEST_ADDOPTS": ""}
    run = subprocess.run(command, cwd=ROOT, env=settings, stdout=subprocess.PIPE, text=True)
    print(run.stdout)
    if run.returncode or "skipped" in run.stdout.splitlines()[-1] or digest() != before:
        return "a search failed or was skipped, or its files changed while it ran"
    RECORD.write_text(before + "\n", "utf-8")
    return None


if __name__ == "__main__":
    sys.exit(main())
