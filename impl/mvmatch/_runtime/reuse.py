"""Solving tiny graphs by the million. For them, allocating takes far longer than the search."""

import threading
from functools import lru_cache
from typing import Any

import numpy as np

from mvmatch._graphs.graph import Graph
from mvmatch._runtime.allocate import Arrays, Int32s, allocate, allocate_warm
from mvmatch._runtime.compiled import compiled_solver, solve_compiled
from mvmatch._runtime.handles import Handle

# The most vertices and edges together for which the space is kept.
_TINY = 500


class _Space(Arrays):
    """A `Search` for graphs of one size, with a copy of each array as it was when new."""

    def __init__(self, vertices: int, edges: int, capacity: int) -> None:
        self._arrays: list[Any] = []
        given = (np.zeros(count, np.int32) for count in (vertices + 1, 2 * edges, vertices))
        self.search = allocate(self, next(given), next(given), next(given), capacity)
        self.handle = Handle(self.search)
        self.warm = Handle(allocate_warm(self, vertices))
        self.solve = compiled_solver()
        self._new = [(a.view(np.uint8).data, a.tobytes()) for a in self._arrays]

    def fresh(self, kind: type, count: int) -> Any:
        self._arrays.append(super().fresh(kind, count))
        return self._arrays[-1]

    def scratch(self, kind: type, count: int) -> Any:
        self._arrays.append(super().scratch(kind, count))
        return self._arrays[-1]

    def load(self, graph: Graph, mate: Int32s) -> None:
        for data, new in self._new:
            data[:] = new
        search: Any = self.search
        search.start[:], search.neighbours[:] = graph._start, graph._neighbours
        search.mate[:] = mate


@lru_cache(256)
def _kept_space(_thread: int, vertices: int, edges: int, capacity: int) -> _Space:
    return _Space(vertices, edges, capacity)


def solve_in_used_space(
    graph: Graph, mate: Int32s, warm_start: bool, capacity: int, has_union_find: bool
) -> tuple[list[int], list[int]]:
    """Each vertex's mate and part after a compiled solve, which starts from the usual state."""
    size = len(mate), graph.edge_count
    search: Any
    if sum(size) <= _TINY:
        space = _kept_space(threading.get_ident(), *size, capacity)
        space.load(graph, mate)
        search = space.search
        space.solve(space.handle, space.warm if warm_start else None, has_union_find)
    else:
        search = allocate(Arrays(), graph._start, graph._neighbours, mate, capacity)
        warm = allocate_warm(Arrays(), len(mate)) if warm_start else None
        solve_compiled(search, warm, has_union_find)
    return search.mate.tolist(), search.part.tolist()
