"""The loop of phases. It stays in Python when the rest is compiled, so that Ctrl-C is heard."""

from mvmatch._claims import phases as claims
from mvmatch._claims.contract import ensure
from mvmatch._core.certificate import classify_vertices
from mvmatch._core.phase import collect_free_vertices, run_phase
from mvmatch._state import Outcome, Search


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
