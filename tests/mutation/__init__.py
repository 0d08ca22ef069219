"""Measuring the contracts with one-token mutants of the core and the warm start."""
