"""`verify`: anyone's answer, in their labels, goes to the proved checker.

The checker gives the verdict. The slower code here only finds the words for a refusal.
"""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from mvmatch._api.checking import Checker
from mvmatch._checker.witness import IN_BARRIER, OTHER
from mvmatch._errors import InputError, VerificationError
from mvmatch._fast.allocate import Int32s
from mvmatch._graphs.graph import Graph, Pairs
from mvmatch._graphs.labels import ABSENT, Integers
from mvmatch._graphs.objects.adapters import GraphLike, as_graph, ends_of_matching
from mvmatch._paper.s0_state import NONE


def verify(
    graph: GraphLike, pairs: Pairs, barrier: Iterable[Hashable], *, bipartite: bool = False
) -> None:
    """Raise `VerificationError`, naming the fault, unless the barrier shows `pairs` is maximum.

    Every matched edge has an end in the barrier or lies inside one component of the other
    vertices. So no matching has more edges than the barrier has vertices, plus half of each
    component, rounded down. One that has as many is maximum (Tutte and Berge). O(n + m).
    `pairs` may also be a dict of mates. `graph` and `bipartite` are as for `as_graph`.

    >>> claw = [(0, 1), (0, 2), (0, 3)]
    >>> verify(claw, [(0, 1)], barrier=[0])
    >>> verify(claw, [(1, 2)], barrier=[0])
    Traceback (most recent call last):
    mvmatch.VerificationError: the pair (1, 2) is not an edge of the graph
    """
    checker = Checker.fastest(as_graph(graph, bipartite=bipartite))
    mate = mates(checker, pairs, "the pairs")
    zone = np.full(len(mate), OTHER, np.int32)
    zone[_barrier(checker.graph, barrier)] = IN_BARRIER
    groups = checker.groups(mate, zone)
    if not checker.is_maximum(mate, groups):
        raise VerificationError(
            f"{checker.shortfall(mate, groups)}: "
            "either the matching is not maximum or the barrier is wrong"
        )


def mates(checker: Checker, pairs: Pairs, what: str) -> Int32s:
    """Each vertex's mate by number, or NONE. Raises unless the pairs are a matching."""
    ends = ends_of_matching(pairs, checker.graph._labels, what)
    numbers = checker.graph._labels.numbers(ends)
    if (numbers != ABSENT).all():
        mate = np.full(checker.graph.vertex_count, NONE, np.int32)
        mate[numbers[0::2]], mate[numbers[1::2]] = numbers[1::2], numbers[0::2]
        if np.count_nonzero(mate != NONE) == len(ends) and checker.is_matching(mate):
            return mate
    raise _fault(checker.graph, ends, numbers.tolist(), what)


def _fault(graph: Graph, ends: list[Any], numbers: list[int], what: str) -> VerificationError:
    start, neighbours = graph._start.data, graph._neighbours.data
    matched: set[int] = set()
    for first in range(0, len(ends), 2):
        pair, (one, other) = tuple(ends[first : first + 2]), numbers[first : first + 2]
        if ABSENT in (one, other):
            return _no_vertex(pair[one != ABSENT], what)
        if other not in neighbours[start[one] : start[one + 1]]:
            return VerificationError(f"the pair {pair!r} is not an edge of the graph")
        if one in matched or other in matched:
            label = pair[one not in matched]
            return VerificationError(f"vertex {label!r} is in two pairs, the second being {pair!r}")
        matched.update((one, other))
    return VerificationError(f"the checker refuses {what} for no reason: a fault in mvmatch")


def _barrier(graph: Graph, barrier: Iterable[Hashable]) -> Integers:
    if isinstance(barrier, str | bytes) or not isinstance(barrier, Iterable):
        raise InputError(f"the barrier must be a collection of vertices, not {barrier!r}")
    labels = list(barrier)
    numbers = graph._labels.numbers(labels)
    if (numbers == ABSENT).any():
        raise _no_vertex(labels[numbers.argmin()], "the barrier")
    return numbers


def _no_vertex(label: Hashable, where: str) -> VerificationError:
    return VerificationError(f"{label!r}, in {where}, is not a vertex of the graph")
