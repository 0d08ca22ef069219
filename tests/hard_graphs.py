"""Families that are known to be hard for matching codes, each of about `size` edges.

The order of vertices and edges is part of several constructions, so it is kept.
"""

from math import isqrt, sqrt

import numpy as np
from numpy import arange

from tests.cases import Case


def pairs(ones, others):
    return np.stack(np.broadcast_arrays(ones, others), -1).reshape(-1, 2)


def interleaved(*lists):
    return np.stack(lists, 1).reshape(-1, 2)


def clique(count):
    return pairs(*np.triu_indices(count, 1))


def simple(count, edges):
    """Without loops and repeats, in the order of first appearance."""
    edges = edges[edges[:, 0] != edges[:, 1]].astype(np.int64)
    first = np.unique(edges.min(1) * count + edges.max(1), return_index=True)[1]
    return Case.of(count, edges[np.sort(first)], [])


def bipartite(side, *parts):
    return simple(2 * side, np.concatenate(parts) + np.array([0, side]))


def shuffled(case):
    order = np.random.default_rng(2).permutation(len(case.edges))
    return case._replace(edges=case.edges[order]).shuffled(1)


def chains_on_a_clique(size, has_long_chains):
    """Ansaripour, Danaei and Mehlhorn (arXiv:2409.14849): paths whose vertices all see one hub."""
    scale = max(8, int(size / (7.75 if has_long_chains else 5.75)))
    count = 2 * int(sqrt(2 * scale))
    long_chains = [(2 * k, 1) for k in range(5, isqrt(scale - 1) + 1) if has_long_chains]
    parts = [clique(count)]
    for length, copies in [(8, scale // 8), *long_chains]:
        inner, hub = arange(1, length - 1), -1
        middle = interleaved(pairs(inner, inner + 1), pairs(inner, hub))
        chain = np.concatenate([[[0, hub]], middle, [[0, 1]]])
        firsts = count + length * arange(copies)[:, None, None]
        parts.append(np.where(chain == hub, 0, chain + firsts).reshape(-1, 2))
        count += length * copies
    return simple(count, np.concatenate(parts))


def clique_with_leaves(size):
    """Gabow's worst case of 1976, the DIMACS challenge's `hardcard`."""
    k = max(1, round(sqrt(size / 8)))
    edges = np.concatenate([clique(4 * k), pairs(2 * arange(2 * k), 4 * k + arange(2 * k))])
    return simple(6 * k, edges[np.argsort(edges[:, 0], kind="stable")])


def triangles(size, links):
    """The DIMACS challenge's `t` and `tt`: a row of triangles, joined at one corner or at all."""
    k = max(2, size // (3 + links))
    x = 3 * arange(k)
    ends = x[:-1] + arange(k - 1) % 3 if links == 1 else arange(3 * k - 3)
    sides = interleaved(pairs(x, x + 1), pairs(x, x + 2), pairs(x + 1, x + 2))
    return simple(3 * k, np.concatenate([sides, pairs(ends, ends + 3)]))


def blocks(size, thick=2):
    """Against the pendant rule: the matrix [[full, I], [I, 0]], with some rows and columns full."""
    half = max(thick + 1, isqrt(size + thick * thick) - thick)
    i, wide = arange(half), arange(half - thick, half)[:, None]
    parts = pairs(i[:, None], i), pairs(i, half + i), pairs(half + i, i)
    case = bipartite(2 * half, *parts, pairs(wide, half + i), pairs(half + i, wide))
    return case._replace(edges=case.edges[np.lexsort(case.edges.T[::-1])])


def arrowhead(size):
    """A full first row, first column and diagonal. Naive folding at degree 2 is quadratic on it."""
    i = arange(max(2, size // 3))
    return bipartite(len(i), pairs(0, i), pairs(i, 0), pairs(i, i))


def dense(size):
    """Half of all the edges."""
    count = 2 * isqrt(size) + 2
    return simple(count, np.random.default_rng(1).permutation(clique(count))[:size])


def cycle_with_chords(size, near, far):
    """Row i has the columns i, i + 1 and one more, between `near` and `far` places back."""
    i = arange(max(3, size // 3))
    back = np.random.default_rng(1).integers(np.maximum(0, i - far), np.maximum(0, i - near) + 1)
    return shuffled(bipartite(len(i), pairs(i, i), pairs(i, (i + 1) % len(i)), pairs(i, back)))


def butterfly(size):
    """Layers of matched pairs with butterfly links, and free vertices at both ends."""
    bits = min(range(1, 28), key=lambda b: abs(np.log((3 * b + 3) * 2**b / size)))
    width = 1 << bits
    cell, j, top = arange(bits * width), arange(width), (bits + 1) * width
    across = (cell ^ 1 << (cell >> bits)) + width
    links = interleaved(pairs(cell + width, cell), pairs(across, cell))
    ends = pairs(top + j, bits * width + j), pairs(j, top + j)
    return bipartite(top + width, pairs(arange(top), arange(top)), links, *ends)


FAMILIES = {
    "short chains on a clique": lambda size: chains_on_a_clique(size, False),
    "long chains on a clique": lambda size: chains_on_a_clique(size, True),
    "clique with leaves": clique_with_leaves,
    "triangles t, shuffled": lambda size: shuffled(triangles(size, 1)),
    "triangles tt": lambda size: triangles(size, 3),
    "triangles tt, shuffled": lambda size: shuffled(triangles(size, 3)),
    "blocks": blocks,
    "arrowhead": arrowhead,
    "dense": dense,
    "cycle with far chords": lambda size: cycle_with_chords(size, 0, size),
    "cycle with near chords": lambda size: cycle_with_chords(size, 250, 500),
    "butterfly": butterfly,
}
