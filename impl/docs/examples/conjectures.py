"""Conjectures for `mvmatch audit --conjecture conjectures.py:NAME`."""

import mvspec


def bud_star_is_base(stage: mvspec.Stage, vertex: mvspec.Vertex) -> bool:
    """bud* always equals the iterated base, taken up to the tenacity that MAX has reached."""
    reached = max((mvspec.edge_tenacity(stage.state, b) for b in stage.processed), default=0)
    return mvspec.bud_star(stage, vertex) == mvspec.iterated_base(stage.state, vertex, reached)


def bud_star_is_base_between_levels(stage: mvspec.Stage, vertex: mvspec.Vertex) -> bool:
    """A vertex's bud* is its iterated base, once all bridges of a tenacity are processed."""
    reached = max((mvspec.edge_tenacity(stage.state, b) for b in stage.processed), default=0)
    is_level_done = mvspec.bridges_of_tenacity(stage.state, reached) <= stage.processed
    return not is_level_done or bud_star_is_base(stage, vertex)
