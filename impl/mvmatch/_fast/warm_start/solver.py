"""A solve with the warm start. It stays in Python when the rest is compiled."""

from mvmatch._contracts import phases
from mvmatch._contracts.contract import ensure
from mvmatch._fast.warm_start.claims import extension as claims
from mvmatch._fast.warm_start.extension import run_extended_phase
from mvmatch._fast.warm_start.first_matching import find_first_matching
from mvmatch._fast.warm_start.settling import collect_unsettled_roots
from mvmatch._fast.warm_start.state import Report, Warm
from mvmatch._paper.s0_state import Search
from mvmatch._paper.solver import run_phases
from mvmatch._paper.supporting.certificate import classify_vertices

# An extended phase need not raise l_m, so only a fixed number are allowed. Then O(√n m) holds.
EXTENDED_PHASES = 30


@ensure(claims.report_has_every_pair, phases.barrier_shows_maximum)
def solve_from_warm_start(search: Search, warm: Warm, has_union_find: bool) -> Report:
    """Make `search.mate` maximum and fill `search.part`. The paper's phases do what is left."""
    exact, guessed, open_roots = find_first_matching(search, warm)
    if open_roots < 2:
        # An augmenting path needs two. The last phase has nothing to do, and is not set up.
        idle = [(0, 0, 0)]
        return Report(exact, guessed, idle[:0], idle[:])
    collect_unsettled_roots(search)
    extended = [run_extended_phase(search, warm, has_union_find)]
    while extended[-1][1] > 0 and len(extended) < EXTENDED_PHASES:
        extended.append(run_extended_phase(search, warm, has_union_find))
    if extended[-1][1] > 0:
        return Report(exact, guessed, extended[:], run_phases(search, has_union_find))
    classify_vertices(search)
    # The last phase found no path, so it never went beyond the paper's Assignment Subphase.
    last = len(extended) - 1
    return Report(exact, guessed, extended[:last], extended[last:])
