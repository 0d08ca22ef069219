"""The loop of phases. It stays in Python when the rest is compiled, so that Ctrl-C is heard."""

from mvmatch._contracts import phases as claims
from mvmatch._contracts.contract import ensure
from mvmatch._paper.s0_state import Outcome, Search
from mvmatch._paper.s1b_phases import collect_free_vertices, run_phase
from mvmatch._paper.supporting.certificate import classify_vertices


def solve(search: Search, has_union_find: bool) -> list[Outcome]:
    """Make `search.mate` maximum and fill `search.part`, by the paper alone. O(√n m)."""
    collect_free_vertices(search)
    return run_phases(search, has_union_find)


@ensure(claims.phases_are_few)
def run_phases(search: Search, has_union_find: bool) -> list[Outcome]:
    """Run phases from the listed roots until one finds no path, which takes O(√n) of them."""
    phases = [run_phase(search, has_union_find)]
    while phases[-1][1] > 0:
        phases.append(run_phase(search, has_union_find))
    classify_vertices(search)
    return phases[:]  # The prover's subset passes a list on only as a slice.
