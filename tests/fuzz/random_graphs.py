"""Solve seeded random graphs, compiled with bounds checks, and verify each certificate.

python -m tests.fuzz.random_graphs --count 200000
"""

import argparse
import os

from tests.cases import random_case, solve
from tests.fuzz.internals import CAPACITIES, SET_MERGINGS, are_bounds_checked, whole


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, required=True)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--compare", type=int, default=0, help="also interpret so many of them")
    options = parser.parse_args()
    os.environ["NUMBA_BOUNDSCHECK"] = "1"
    if not are_bounds_checked():
        raise SystemExit("bounds checking is off")
    compared = 0
    for seed in range(options.first_seed, options.first_seed + options.count):
        case, capacity = random_case(seed), (max(CAPACITIES), min(CAPACITIES), 7)[seed % 3]
        # The paper alone; then the warm start, from part of the same matching or from nothing.
        warm = case._replace(
            matched=case.matched[: (0, len(case.matched), seed % 50)[seed // 3 % 3]]
        )
        set_merging = "union-find" if seed % 5 == 0 else SET_MERGINGS[0]
        runs = [(case, False), (warm, True, set_merging)]
        try:
            results = [solve(start, "compiled", capacity, *flags) for start, *flags in runs]
            if compared < options.compare:
                plain = [solve(start, "plain", capacity, *flags) for start, *flags in runs]
                assert list(map(whole, plain)) == list(map(whole, results))
                compared += 1
        except Exception as error:
            error.add_note(f"seed {seed}")
            raise
    print(f"{options.count} graphs verified, {compared} of them the same when interpreted")


if __name__ == "__main__":
    main()
