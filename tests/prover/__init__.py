"""The prover is no installed package. This finds it, under pytest and for `python -m tests...`."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "proofs_notes"))
