"""The edges that are in every maximum matching, in some, and in none.

By the Gallai-Edmonds theorem, an edge with an end in D is in some but not in all, and any other
edge at A is in none. That leaves C, where the matching is perfect. There an unmatched edge can be
used exactly if it lies on an alternating cycle, and a matched one is forced if it lies on none.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from mvmatch._api.structure.arcs import Mask, components, edges_of, labelled_pairs, numbered_graph
from mvmatch._api.structure.cycle_search import MATCHED, POSSIBLE, UNDECIDED, decide_some
from mvmatch._checker.witness import MISSABLE, OTHER
from mvmatch._fast.allocate import Int32s, Lists, allocate
from mvmatch._fast.compilation.compiled import is_enabled
from mvmatch._fast.compilation.machine_code import Program
from mvmatch._fast.compilation.spaces import take_space
from mvmatch._fast.link import linker
from mvmatch._fast.solvers import layers
from mvmatch._fast.state import FastSearch
from mvmatch._graphs.graph import Graph
from mvmatch._graphs.labels import Integers
from mvmatch._paper.s0_state import WORD_BITS

_LAYERS = layers("union-find", warm_start=False, hints=True)
SEARCH = Program(
    {decide_some: [FastSearch, "write", "read", "write"]}, "a search, for about 10 s", _LAYERS
)

# The most that the searches could take is the vertices times the edges. Up to the first figure,
# interpreting is over before machine code could be loaded, and up to the second, compiled.
_SMALL, _NOT_WORTH_COMPILING = 20_000, 5_000_000

Report = Callable[[int, int], None]
"""It is told how many vertices have been searched from, and of how many."""


class EdgeClasses(NamedTuple):
    """What `Result.edge_classes` returns: three lists of pairs, which share out the edges.

    Those in `always` are in every maximum matching, those in `sometimes` are in some but not every
    one, and those in `never` are in none.
    """

    always: list[tuple[Any, Any]]
    sometimes: list[tuple[Any, Any]]
    never: list[tuple[Any, Any]]


def edge_classes(
    graph: Graph, mate: Int32s, zone: Int32s, compiled: bool | None, report: Report
) -> EdgeClasses:
    """Classify the edges, given a maximum matching and each vertex's Gallai-Edmonds set."""
    edges = edges_of(graph)
    is_matched, ends = mate[edges[:, 0]] == edges[:, 1], zone[edges]
    is_on_cycle = (ends == OTHER).all(axis=1) & ~is_matched
    is_on_cycle[is_on_cycle] = _lie_on_cycles(edges[is_on_cycle], mate, compiled, report)
    can_change = zone == MISSABLE
    is_sometimes = can_change[edges].any(axis=1) | is_on_cycle
    can_change[edges[is_on_cycle]] = True
    is_sometimes |= is_matched & can_change[edges[:, 0]]
    classes = is_matched & ~is_sometimes, is_sometimes, ~is_matched & ~is_sometimes
    return EdgeClasses(*(labelled_pairs(graph, edges[is_in]) for is_in in classes))


def _lie_on_cycles(edges: Integers, mate: Int32s, compiled: bool | None, report: Report) -> Mask:
    """Which of these unmatched edges between matched vertices lie on an alternating cycle.

    Draw an arc from each end to the other's mate. An alternating cycle is a cycle of arcs. The
    converse holds in a strong component that has no matched pair, and so in any bipartite graph.
    """
    if len(edges) == 0:
        return np.zeros(0, np.bool_)
    arcs = np.column_stack([edges.ravel(), mate[edges[:, ::-1].ravel()]])
    component = components(len(mate), arcs, "strong")
    own = component[edges[:, 0]]
    is_on_cycle: Mask = own == component[mate[edges[:, 1]]]
    is_doubtful = is_on_cycle & (own == component[mate[edges[:, 0]]])
    if is_doubtful.any():
        is_on_cycle[is_doubtful] = _search(edges[is_doubtful], mate, compiled, report)
    return is_on_cycle


def _search(edges: Integers, mate: Int32s, compiled: bool | None, report: Report) -> Mask:
    """Which edges lie on an alternating cycle of just them and the matched edges at them."""
    kept = np.unique(edges)
    edges, mate = kept.searchsorted(edges), kept.searchsorted(mate[kept]).astype(np.int32)
    lower = np.flatnonzero(np.arange(len(kept)) < mate)
    every = np.concatenate([edges, np.column_stack([lower, mate[lower]])])
    graph = numbered_graph(len(kept), every)
    edge_of = (np.lexsort([every[:, ::-1].ravel(), every.ravel()]) // 2).astype(np.int32)
    verdict = np.repeat(np.array([UNDECIDED, MATCHED], np.int32), [len(edges), len(lower)])
    done = np.zeros(1, np.int32)
    is_compiled = _should_compile(graph) if compiled is None else compiled
    with _searching(graph, mate, is_compiled) as go_on:
        while done[0] < len(kept):
            report(int(done[0]), len(kept))
            go_on(verdict, edge_of, done)
    return np.asarray(verdict[: len(edges)] == POSSIBLE)


@contextmanager
def _searching(graph: Graph, mate: Int32s, is_compiled: bool) -> Iterator[Callable[..., None]]:
    """`decide_some`, with its first argument supplied."""
    if is_compiled:
        zone = np.zeros(len(mate), np.int32)
        space = take_space(graph, WORD_BITS).load(graph, mate, zone).for_phases()
        yield partial(SEARCH.entries()[decide_some], space)
        space.release()
    else:
        search = allocate(Lists(), graph._start, graph._neighbours, mate)
        plain = linker(layers=_LAYERS)(decide_some)
        yield lambda *arrays: plain(search, *(array.data for array in arrays))


def _should_compile(graph: Graph) -> bool:
    most = graph.vertex_count * graph.edge_count
    if SEARCH.is_loaded or most <= _SMALL or not is_enabled():
        return SEARCH.is_loaded
    return most > _NOT_WORTH_COMPILING or SEARCH.is_at_hand()
