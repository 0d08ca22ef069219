"""Solve seeded random graphs, compiled with bounds checks, and verify each certificate.

python -m tests.fuzz --count 200000
"""

import argparse
import os

import numpy as np

from mvmatch._fast.compilation.compiled import compiled_solver
from mvmatch._fast.compilation.spaces import take_space
from mvmatch._paper.s0_state import SMALLEST_CAPACITY, WORD_BITS
from tests.cases import random_case, solve


def assert_bounds_are_checked():
    case = random_case(1)
    graph, mate, part = case.graph(), case.mate(), np.zeros(case.vertices, np.int32)
    try:
        # A view, so that an unchecked write would still land in memory that is ours.
        space = take_space(graph, WORD_BITS).load(graph, mate, part[:1])
        compiled_solver("incremental-tree", False)(space, None)
    except IndexError:
        return
    raise SystemExit("bounds checking is off")


def whole(result):
    return result.pairs, result.barrier, result.phases, result.warm_start


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, required=True)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--compare", type=int, default=0, help="also interpret so many of them")
    options = parser.parse_args()
    os.environ["NUMBA_BOUNDSCHECK"] = "1"
    assert_bounds_are_checked()
    compared = 0
    for seed in range(options.first_seed, options.first_seed + options.count):
        case, capacity = random_case(seed), (WORD_BITS, SMALLEST_CAPACITY, 7)[seed % 3]
        # The paper alone; then the warm start, from part of the same matching or from nothing.
        warm = case._replace(
            matched=case.matched[: (0, len(case.matched), seed % 50)[seed // 3 % 3]]
        )
        runs = [(case, False, False), (warm, True, seed % 5 == 0)]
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
