"""The benchmark's graphs, each made when it is asked for. All are seeded."""

from functools import partial

import numpy as np
from scipy.spatial import Delaunay, KDTree

import mvmatch
from mvmatch._tools.audit.families import pairs
from tests import families, hard_graphs
from tests.cases import Case
from tests.processes import GRAPHS

MILLION = 10**6
HARD_EDGES = 600_000


def numbered_edges(graph):
    """Each edge once, in the solver's numbers."""
    tails = np.repeat(np.arange(graph.vertex_count), np.diff(graph._start))
    return pairs(tails, graph._neighbours)[tails < graph._neighbours]


def unmatched(vertices, edges):
    return Case.of(vertices, edges, [])


def published(path):
    graph = mvmatch.read_graph(path)
    return unmatched(graph.vertex_count, numbered_edges(graph))


def uniform(n, degree):
    return unmatched(n, np.random.default_rng(1).integers(0, n, (n * degree // 2, 2)))


def bipartite(n, degree):
    edges = np.random.default_rng(1).integers(0, n // 2, (n * degree // 2, 2))
    return unmatched(n, edges + np.array([0, n // 2]))


def cubic(n, removed=0):
    """The configuration model, which loses a few edges as loops or repeats."""
    edges = np.random.default_rng(1).permutation(np.repeat(np.arange(n), 3)).reshape(-1, 2)
    return unmatched(n - removed, edges[edges.max(axis=1) < n - removed])


def grid(side, kept):
    name = np.arange(side * side).reshape(side, side)
    steps = [
        pairs(name[:, :-1].ravel(), name[:, 1:].ravel()),
        pairs(name[:-1].ravel(), name[1:].ravel()),
    ]
    edges = np.concatenate(steps)
    return unmatched(side * side, edges[np.random.default_rng(1).random(len(edges)) < kept])


def points(n):
    """Uniform in the unit square, in the order of a k-d tree's leaves."""
    found = np.random.default_rng(1).random((n, 2))
    return found[KDTree(found).indices]


def delaunay(n):
    corners = Delaunay(points(n)).simplices
    return unmatched(n, pairs(corners.ravel(), np.roll(corners, 1, axis=1).ravel()))


def geometric(n, degree):
    radius = np.sqrt(degree / (np.pi * n))
    return unmatched(n, KDTree(points(n)).query_pairs(radius, output_type="ndarray"))


def suite():
    real = {path.name: partial(published, path) for path in sorted(GRAPHS.glob("real/*"))}
    if not real:
        print("skipped the published graphs: ../shared/graphs is absent")
    others = families.triangle_chain, *families.HEAVY_IN_FINDS
    hard = [family for family in families.FAMILIES if family not in others]
    return {
        **real,
        **{f"random, degree {d}": partial(uniform, MILLION, d) for d in (3, 4, 8)},
        "random cubic": partial(cubic, MILLION),
        "random bipartite, degree 4": partial(bipartite, MILLION, 4),
        "grid, 80% of its edges": partial(grid, 700, 0.8),
        "Delaunay": partial(delaunay, 2**19),
        "geometric, degree 8": partial(geometric, 2**19, 8),
        "triangle chain": partial(families.triangle_chain, 300_000),
        **{family.__name__.replace("_", " "): partial(family, MILLION) for family in hard},
        **{name: partial(family, HARD_EDGES) for name, family in hard_graphs.FAMILIES.items()},
    }
