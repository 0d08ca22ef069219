"""The audit's strategies, drawing the tests' own kind of case."""

from hypothesis import strategies as st

from mvmatch._tools.audit import strategies
from tests.cases import Case


def _converted(strategy):
    return strategy.map(lambda case: Case.of(case.vertices, case.unmatched(), case.matched()))


one_structure = _converted(st.one_of(strategies.STRUCTURES))
STRATEGIES = [_converted(strategy) for strategy in strategies.STRATEGIES]
