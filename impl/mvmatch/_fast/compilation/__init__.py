"""Compiling the steps with Numba, and caching, loading and calling the machine code."""
