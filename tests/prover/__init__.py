"""The prover is no installed package. This finds it, under pytest and for `python -m tests...`."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "proofs_notes"))
import tests.handles  # noqa: F401 (generated programs are given their state through Numba itself)
