"""The predicates behind the core's contracts. They read the solver's state and never call the core.

Most put a question to `mvspec`. The rest are structural: they take time in proportion to their
step, so they still run on graphs that are too large for the spec.
"""
