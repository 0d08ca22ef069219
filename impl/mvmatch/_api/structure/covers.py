"""What a maximum matching and its barrier give directly: odd components, and two least covers."""

from typing import Any

import numpy as np

from mvmatch._api.structure.arcs import Mask, components, edges_of, labelled_pairs, search_forest
from mvmatch._errors import InputError
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Integers
from mvmatch._paper.s0_state import NONE

_LONGEST_SHOWN = 101


def odd_components(graph: Graph, in_barrier: Mask) -> list[list[Any]]:
    """The odd components of the graph without the barrier, in the order of their first vertices."""
    component = _beside(edges_of(graph), in_barrier)
    _, first, sizes = np.unique(component, return_index=True, return_counts=True)
    members = np.flatnonzero((sizes[component] % 2 == 1) & ~in_barrier)
    members = members[first[component[members]].argsort(kind="stable")]
    labels = graph._labels.of(members)
    starts = np.flatnonzero(np.diff(component[members], prepend=-1)).tolist()
    return [labels[one:end] for one, end in zip(starts, [*starts[1:], None], strict=False)]


def _beside(edges: Integers, in_barrier: Mask) -> Integers:
    """The components' numbers. Each vertex of the barrier is left on its own."""
    return components(len(in_barrier), edges[~in_barrier[edges].any(axis=1)])


def refuse_isolated(graph: Graph) -> None:
    """No set of edges touches an isolated vertex."""
    isolated = np.flatnonzero(graph._start[1:] == graph._start[:-1])
    if len(isolated):
        more = f" (the first of {len(isolated):,} such)" * (len(isolated) > 1)
        loops = " (loops are dropped)" * bool(graph.dropped.loops)
        [label] = graph._labels.of(isolated[:1])
        raise InputError(f"there is no edge cover: vertex {label!r} has no edge{more}{loops}")


def edges_to_free(graph: Graph, mate: Integers) -> list[tuple[Any, Any]]:
    """One for each free vertex. With a maximum matching they are a least edge cover (Gallai)."""
    free = np.flatnonzero(mate == NONE)
    ends = np.column_stack([free, graph._neighbours[graph._start[free]]])
    return labelled_pairs(graph, np.sort(ends, axis=1))


def vertex_cover(graph: Graph, in_barrier: Mask) -> list[Any]:
    """The barrier, and the smaller side of each component that it leaves.

    That is within the barrier's bound, which a matching meets, and no cover is below a matching.
    """
    if graph.edge_count == 0:
        return []
    edges = edges_of(graph)
    is_odd, component = _two_sides(graph, edges), _beside(edges, in_barrier)
    is_odd_smaller = 2 * np.bincount(component, is_odd) <= np.bincount(component)
    return graph._labels.of(np.flatnonzero(in_barrier | (is_odd == is_odd_smaller[component])))


def _two_sides(graph: Graph, edges: Integers) -> Mask:
    depth, parent = search_forest(graph.vertex_count, edges)
    level = np.flatnonzero(depth[edges[:, 0]] == depth[edges[:, 1]])
    if len(level) == 0:
        return np.asarray(depth % 2 == 1)
    one, other = ([end] for end in edges[level[depth[edges[level, 0]].argmin()]])
    while one[-1] != other[-1]:
        one.append(parent[one[-1]])
        other.append(parent[other[-1]])
    cycle = np.array(one[::-1] + other[:-1])
    shown = [*map(repr, graph._labels.of(cycle[:_LONGEST_SHOWN]))]
    shown += ["..."] * (len(cycle) > _LONGEST_SHOWN)
    raise InputError(
        "a least vertex cover follows from a matching only in a bipartite graph, and this one has "
        f"an odd cycle of {len(cycle):,} vertices: {', '.join(shown)}"
    )
