"""The claims that contracts enforce on the steps. They read the state, and never call a step.

Most put a question to `mvspec`. The rest are structural: they take time in proportion to their
step, so they still run on graphs that are too large for the spec.
"""

from mvmatch._contracts import anchor_lists, anchors, augmentation, costs, petals, phases, storage

__all__ = ["anchor_lists", "anchors", "augmentation", "costs", "petals", "phases", "storage"]
