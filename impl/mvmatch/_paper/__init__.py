"""The algorithm, one module for each idea of the paper. It knows integers only.

These functions run three ways: as they stand, with their contracts; unwrapped; and compiled by
Numba (see `mvmatch._fast.link`). So they allocate nothing, never recurse, and refer to each
other by plain name, never through a module.
"""
