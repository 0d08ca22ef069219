"""Proofs about the Python source that runs, by Why3 and Z3. See proofs_notes/prover.md.

It needs the standard library alone, and never imports the code that it reads.
"""
