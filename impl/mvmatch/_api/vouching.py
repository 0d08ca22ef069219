"""Between the solver and the caller: no answer gets past without the proved checker's consent."""

from collections.abc import Mapping
from typing import NamedTuple, NoReturn

import numpy as np

from mvmatch._api.checking import Checker, Groups, one_group
from mvmatch._checker.witness import IN_BARRIER
from mvmatch._errors import LONGEST_RECIPE, VerificationError, recipe
from mvmatch._fast.allocate import Int32s
from mvmatch._paper.s0_state import NONE


class Answer(NamedTuple):
    """What a solve left, and what it takes to repeat that solve."""

    checker: Checker
    mate: Int32s
    zone: Int32s
    initial: Int32s
    options: Mapping[str, object]

    def vouch(self) -> bool:
        """Raise unless the matching is maximum. Returns whether that has checked the barrier too.

        With at most one vertex free it needs no barrier, and then no edge is scanned.
        """
        if np.count_nonzero(self.mate == NONE) > 1:
            self.vouch_for_barrier()
            return True
        if not self.checker.is_nearly_perfect(self.mate):
            self._refuse(one_group(self.checker.graph))
        return not np.count_nonzero(self.zone == IN_BARRIER)

    def vouch_for_barrier(self) -> None:
        """Raise unless the barrier shows that the matching is maximum."""
        self._require(self.checker.groups(self.mate, self.zone))

    def _require(self, groups: Groups) -> None:
        if not self.checker.is_maximum(self.mate, groups):
            self._refuse(groups)

    def _refuse(self, groups: Groups) -> NoReturn:
        graph = self.checker.graph
        fault = "its pairs are no matching of the graph"
        if self.checker.is_matching(self.mate):
            fault = self.checker.shortfall(self.mate, groups)
        steps = "To reproduce it, repeat the same call or command on the same input."
        if graph.edge_count <= LONGEST_RECIPE:
            initial = [
                (v, mate) for v, mate in enumerate(self.initial.tolist()) if v < mate != NONE
            ]
            steps = recipe(graph.vertex_count, graph._numbered().edges(), initial, self.options)
        raise VerificationError(
            f"the checker refused the solver's answer: {fault}.\n"
            "This is a fault in mvmatch, not in your input: please report it. Contracts "
            f"(check=True or --check) may name the step that goes wrong.\n{steps}"
        )
