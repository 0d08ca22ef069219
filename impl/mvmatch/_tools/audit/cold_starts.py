"""Graphs for the steps of the warm start that the other sources miss: the sweep, folding, repair.

Those need no matching to start from, or nearly a perfect one, and a few dozen vertices.
"""

from collections.abc import Iterator

import numpy as np

from mvmatch._fast.solvers import DEFAULT
from mvmatch._tools.audit import families
from mvmatch._tools.audit.cases import Way
from mvmatch._tools.audit.families import Member, Numbers, complete, pairs

WAYS = Way(True, set_merging=DEFAULT), Way(True, capacity=2, set_merging=DEFAULT)
"""In the second, detours are so short that folding has work to do."""


def _unmatched(vertices: int, *edges: Numbers) -> Member:
    return Member(vertices, np.concatenate(edges), np.zeros((0, 2), np.int64))


def _cycle_with_chords(side: int, random: np.random.Generator) -> Numbers:
    """Row i has the columns i, i + 1 and an earlier one. Folding empties it, and no search does."""
    row = np.arange(side)
    columns = np.concatenate([row, (row + 1) % side, random.integers(row + 1)])
    return pairs(np.tile(row, 3), side + columns)


def foldable(n: int, seed: int = 0) -> Member:
    """A cycle with chords, with some vertices that must stay free, and a clique where it stalls."""
    random = np.random.default_rng(seed)
    side, spare, size = n // 2, 2 + seed % 3, (0, 4, 5)[seed // 3 % 3]
    rows = 2 * side + np.arange(spare)
    clique = rows[-1] + 1 + np.arange(size)
    edges = [
        _cycle_with_chords(side, random),
        pairs(np.tile(rows, 2), side + random.integers(side, size=2 * spare)),
        complete(clique, clique),
        pairs(clique[:1], 0),
    ]
    names = random.permutation(2 * side + spare + size)
    return _unmatched(len(names), names[np.concatenate(edges)])


def misleading(n: int, seed: int = 0) -> Member:
    """A chain of triangles with cliques on it. One wrong guess leaves a path along all of it."""
    random = np.random.default_rng(seed)
    vertices, edges, _ = families.triangle_chain(n // 6 * 6)
    blocks = [edges]
    for size in (4, 6)[: seed % 3]:
        clique = vertices + np.arange(size)
        blocks += [complete(clique, clique), pairs(clique[:2], random.integers(n // 6 * 6))]
        vertices += size
    return _unmatched(vertices, random.permutation(vertices)[np.concatenate(blocks)])


def all_that_folds(n: int) -> Member:
    """Both kinds side by side, and an arrowhead, on which folding that scans hubs is quadratic."""
    one, other = np.arange(n // 8 * 2).reshape(2, -1)
    vertices, edges = 2 * len(one), [pairs(0, other), pairs(one, other[0]), pairs(one, other)]
    for part in foldable(n // 4), *(misleading(n // 8, 3 * seed) for seed in range(4)):
        edges.append(vertices + part.edges)
        vertices += part.vertices
    return _unmatched(vertices, *edges)


def banded(n: int, seed: int = 0) -> Member:
    """Random edges between near numbers, as in a mesh. A sweep does for some of them."""
    random = np.random.default_rng(seed)
    ends = np.repeat(np.arange(n), (1, 2, 3, 12)[seed % 4])
    steps = random.integers(1, (4, 20)[seed % 4 == 3], len(ends))
    return _unmatched(n, pairs(ends, ends + steps)[ends + steps < n])


def hubs(n: int, seed: int = 0) -> Member:
    """A few vertices with long rows, among many with short ones, as in a social network."""
    random = np.random.default_rng(seed)
    ends = (n * random.random((2 * n, 2)) ** (3, 1)).astype(np.int64)
    return _unmatched(n, ends)


def members() -> Iterator[Member]:
    """The graphs that the audit runs under the contracts."""
    yield from (foldable(26 + 2 * seed, seed) for seed in range(18))
    yield from (misleading(30 + 2 * seed, seed) for seed in range(18))
    yield from (banded(32 + seed, seed) for seed in range(12))
    yield from (hubs(40 + 20 * seed, seed) for seed in range(4))
    yield foldable(300)
    vertices, edges, matched = families.path(130)
    yield Member(vertices, edges, matched)
    # On either side of the sizes at which a repair and a sweep begin.
    yield from (families.path(126), families.path(128), banded(31), banded(32))
    yield Member(vertices, np.concatenate([edges, pairs(20, vertices - 1)]), matched)


GROWING = [all_that_folds, banded, families.path]
"""The families whose executed lines are compared at two sizes. Each takes like steps at both."""
