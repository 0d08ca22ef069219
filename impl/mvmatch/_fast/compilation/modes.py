"""Whether a solve is interpreted or compiled. The matching is the same either way."""

import time
from functools import cache
from types import FunctionType
from typing import Any

from mvmatch._fast.compilation.compiled import PROGRAMS, is_enabled
from mvmatch._fast.solvers import SetMerging, Solver, link
from mvmatch._graphs.graph import Graph

# Sizes are vertices and edges together. Up to this one, for all of a process's graphs, interpreting
# is over before machine code could be loaded.
SMALL = 10_000
# With no machine code in the cache, a larger graph is compiled at once.
NOT_WORTH_COMPILING = 100_000
# Otherwise a process interprets for so many seconds in all: a third of the time to compile.
PATIENCE = 10.0

_size_so_far, _seconds_so_far = 0, 0.0


class OutOfPatienceError(Exception):
    """An interpreted solve has shown that compiling pays."""


def should_compile(graph: Graph, set_merging: SetMerging) -> bool:
    """Whether machine code pays, for a caller who leaves that open."""
    global _size_so_far
    program = PROGRAMS[set_merging]
    if program.is_loaded:
        return True
    size = graph.vertex_count + graph.edge_count
    _size_so_far += size
    if _size_so_far <= SMALL or not is_enabled():
        return False
    return program.is_at_hand() or size > NOT_WORTH_COMPILING or _seconds_so_far > PATIENCE


@cache
def impatient_solver(set_merging: SetMerging, warm_start: bool) -> Solver:
    """Interpreted and timed. Past the patience, it raises instead of starting a phase."""

    def finish(function: FunctionType) -> Any:
        def timed(*arguments: Any) -> Any:
            global _seconds_so_far
            if _seconds_so_far > PATIENCE and is_enabled():
                raise OutOfPatienceError
            start = time.thread_time()
            outcome = function(*arguments)
            _seconds_so_far += time.thread_time() - start
            return outcome

        return timed if function.__name__ in PROGRAMS[set_merging].names else function

    return link(set_merging, warm_start, finish)
