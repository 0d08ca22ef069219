"""The NetworkX backend `mvmatch`. NetworkX loads this module through an entry point.

A call that mvmatch cannot answer exactly raises NotImplementedError with the reason. NetworkX then
reports it, or runs its own code if the backend was only preferred.
"""

import math
from collections.abc import Hashable, Iterable, Iterator
from itertools import chain
from numbers import Real
from typing import Any

import networkx

from mvmatch._api import maximum_matching
from mvmatch._errors import InputError
from mvmatch._graphs.adapters import from_nodes
from mvmatch._graphs.labels import is_missing
from mvmatch._result import Result


def convert_from_nx(graph: Any, **_: Any) -> Any:
    """The graph itself. It is read at each call, so nothing of it can go stale."""
    return graph


def convert_to_nx(result: Any, **_: Any) -> Any:
    """Results are plain sets and dicts already."""
    return result


def max_weight_matching(
    G: Any, maxcardinality: bool = False, weight: Hashable = "weight"
) -> set[tuple[Any, Any]]:
    """A maximum matching, where that is also one of greatest weight."""
    _admit(G)
    # A set tells nodes apart as NetworkX does. Comparing them could raise.
    edges = [edge for edge in G.edges(data=True) if len({edge[0], edge[1]}) == 2]
    weights = [data.get(weight, 1) for _, _, data in edges]
    if not all(map(_is_finite, weights)):
        raise NotImplementedError(
            f"mvmatch ignores weights, and some {weight!r} is no finite number"
        )
    if len(set(weights)) > 1:
        raise NotImplementedError(
            f"mvmatch ignores weights, and the edges differ in {weight!r}: "
            "pass weight=None for a matching with the most edges"
        )
    if weights and weights[0] <= 0 and not maxcardinality:
        raise NotImplementedError(
            "with no positive weight, more edges are no better: pass maxcardinality=True"
        )
    return set(_solve([(one, other) for one, other, _ in edges]).pairs)


def hopcroft_karp_matching(G: Any, top_nodes: Iterable[Any] | None = None) -> dict[Any, Any]:
    """Each matched node's partner, top nodes first. The edges are those out of the top nodes."""
    _admit(G)
    top, bottom = networkx.bipartite.sets(G, top_nodes)
    edges = [(node, other) for node in G if node in top for other in G[node]]
    if not all(node in G for node in top) or any(other in top for _, other in edges):
        # Once an iterator is used up, NetworkX could not run. It would raise a KeyError too.
        refusal = KeyError if isinstance(top_nodes, Iterator) else NotImplementedError
        raise refusal("top_nodes is not one side of the graph")
    mate = _solve(edges).mate
    return {node: mate[node] for node in chain(top, bottom) if node in mate}


def _admit(graph: Any) -> None:
    # NetworkX has just cached the graph as its own conversion, and would warn of it next time.
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("mvmatch", None)
    if not set(map(type, graph)) <= {int, str, tuple} and any(map(is_missing, graph)):
        raise NotImplementedError("a node is NaN, or another value that does not equal itself")


def _is_finite(value: object) -> bool:
    try:
        return isinstance(value, Real) and math.isfinite(value)
    except OverflowError:
        return False


def _solve(edges: list[tuple[Any, Any]]) -> Result:
    """Vertices are numbered as the edges reach them, so the answer follows the graph's order."""
    try:
        graph = from_nodes(list(dict.fromkeys(chain.from_iterable(edges))), edges)
    except InputError as error:
        raise NotImplementedError(str(error)) from None
    return maximum_matching(graph)
