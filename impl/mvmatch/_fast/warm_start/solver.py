"""A solve with the warm start. It stays in Python when the rest is compiled."""

from mvmatch._contracts import phases
from mvmatch._contracts.contract import ensure
from mvmatch._fast.state import FastSearch
from mvmatch._fast.warm_start.extension import run_extended_phase
from mvmatch._fast.warm_start.first_matching import find_first_matching
from mvmatch._fast.warm_start.settling import collect_unsettled_roots
from mvmatch._fast.warm_start.state import Report, Warm
from mvmatch._paper.s1b_phases import has_augmented, run_phases
from mvmatch._paper.supporting.certificate import classify_vertices

# An extended phase need not raise l_m, so only a fixed number are allowed. Then O(√n m) holds.
EXTENDED_PHASES = 30


@ensure(phases.barrier_shows_maximum)
def solve_from_warm_start(search: FastSearch, warm: Warm) -> Report:
    """Make `search.mate` maximum and fill `search.zone`. The paper's phases do what is left."""
    exact, guessed, open_roots = find_first_matching(search, warm)
    if open_roots < 2:
        # An augmenting path needs two. The last phase has nothing to do, and is not set up.
        idle = [(0, 0, 0)]
        return Report(exact, guessed, idle[:0], idle[:])
    collect_unsettled_roots(search)
    extended = [run_extended_phase(search, warm)]
    while has_augmented(extended[-1]) and len(extended) < EXTENDED_PHASES:
        extended.append(run_extended_phase(search, warm))
    if has_augmented(extended[-1]):
        return Report(exact, guessed, extended[:], run_phases(search))
    classify_vertices(search)
    # The last phase found no path, so it never went beyond the paper's Assignment Subphase.
    last = len(extended) - 1
    return Report(exact, guessed, extended[:last], extended[last:])
