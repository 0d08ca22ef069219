"""The domains that need only a graph: vertices, edges, paths and numbers, and their spellings.

The first argument of a fault is a `Graph`, a `MatchedGraph` or a `Stage`. A spelling leaves what it
cannot read as it is, for the fault to name. Domains that need levels or petals stand beside those.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Set
from itertools import chain, pairwise
from numbers import Integral
from typing import Any

from mvspec._contracts import Domain


def shown(value: object) -> str:
    """A value for a message, with an edge as the list of its ends."""
    if isinstance(value, frozenset):
        value = sorted(value, key=lambda vertex: (len(str(vertex)), str(vertex)))
    return repr(value)


def first_fault(domain: Domain, first: object, values: Iterable[object]) -> str | None:
    """The fault of the first of these values that is outside the domain."""
    return next(filter(None, (domain.fault(first, value) for value in values)), None)


def _as_set(value: Any) -> Any:
    try:
        return frozenset(value)
    except TypeError:
        return value


def _as_sequence(value: Any) -> Any:
    if type(value) is tuple or isinstance(value, Set | Mapping) or not isinstance(value, Iterable):
        return value
    return tuple(value)


def _as_edge(value: Any) -> Any:
    if isinstance(value, frozenset) or not isinstance(value, Iterable):
        return value
    ends = tuple(value)
    return ends if len(ends) > 2 else _as_set(ends)  # As a set, (1, 2, 1) would pass for an edge.


def _each(spell: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda values: tuple(map(spell, values)) if isinstance(values, Iterable) else values


def _as_edges(value: Any) -> Any:
    if isinstance(value, frozenset) and {*map(type, value)} <= {frozenset}:
        return value
    return _as_set(_each(_as_edge)(value))


def _kind(kind: type, words: str, spell: Callable[[Any], Any] | None = None) -> Domain:
    return Domain(lambda _, v: None if isinstance(v, kind) else f"{shown(v)} is not {words}", spell)


def _label(_: object, value: object) -> str | None:
    try:
        hash(value)
    except TypeError:
        return f"{value!r} cannot be a vertex"
    return "None cannot be a vertex" if value is None else None


def _vertex(first: Any, value: object) -> str | None:
    try:
        if value in first._graph.vertices:
            return None
    except TypeError:
        pass
    return f"{shown(value)} is no vertex of the graph"


def unknown_vertex(first: Any, values: Any) -> str | None:
    """Which of these values is no vertex of the graph, or None if all are."""
    try:
        if first._graph.vertices.issuperset(values):
            return None
    except TypeError:
        pass
    return first_fault(VERTEX, first, values)


def _orderable(_: object, values: Iterable[Any]) -> str | None:
    try:
        sorted(values)
    except TypeError as error:
        return f"the vertices cannot be put in order ({error})"
    return None


def _collections(_: object, values: frozenset[object]) -> str | None:
    if {*map(type, values)} <= {frozenset, tuple}:
        return None
    return first_fault(_kind(Iterable, "a pair of vertices"), None, values)


def _between(vertices: frozenset[object], edges: frozenset[Any]) -> str | None:
    if {*map(len, edges)} <= {2} and vertices.issuperset(chain.from_iterable(edges)):
        return None
    wrong = next(ends for ends in edges if len(ends) != 2 or not vertices.issuperset(ends))
    return f"{shown(wrong)} is not an edge between two of the vertices"


def _edge(first: Any, value: object) -> str | None:
    if isinstance(value, frozenset) and value in first._graph.edges:
        return None
    return f"{shown(value)} is no edge of the graph"


def _matching(first: Any, edges: frozenset[Any]) -> str | None:
    if not edges <= first._graph.edges:
        return f"this is no matching of the graph, as {first_fault(EDGE, first, edges)}"
    if len(frozenset().union(*edges)) < 2 * len(edges):
        [(vertex, _)] = Counter(chain.from_iterable(edges)).most_common(1)
        return f"this is no matching of the graph, as two of its edges share the vertex {vertex!r}"
    return None


def _walk(_: object, path: tuple[object, ...]) -> str | None:
    loops = (f"{one!r} follows itself" for one, other in pairwise(path) if one == other)
    return next(loops, None)


def _has_vertex(_: object, path: tuple[object, ...]) -> str | None:
    return None if path else "a path has at least one vertex"


def _simple(first: Any, path: tuple[object, ...]) -> str | None:
    if len(set(path)) < len(path):
        return f"{path} repeats a vertex"
    return first_fault(EDGE, first, map(frozenset, pairwise(path)))


def _count(_: object, value: Any) -> str | None:
    return f"{value!r} is negative" if value < 0 else None


def _or(special: object, domain: Domain) -> Domain:
    """A domain with one more value."""
    return Domain(lambda first, value: None if value == special else domain.fault(first, value))


LABEL = Domain(_label)
"""What could be a vertex of some graph."""
OTHER_LABEL = LABEL.where(lambda one, other: f"both ends are {one!r}" if one == other else None)
LABELS = _kind(frozenset, "a collection of vertices", _as_set)
ORDERABLE_LABELS = LABELS.where(_orderable)
SEQUENCE = _kind(tuple, "a sequence of vertices", _as_sequence).where(_label)
WALK = SEQUENCE.where(_walk)
NONEMPTY_WALK = WALK.where(_has_vertex)
PAIRS = _kind(frozenset, "a collection of pairs", _as_edges).where(_collections)
EDGES_BETWEEN = PAIRS.where(_between)
"""The edges of a new graph, whose vertices are the first argument."""
MAPPING = _kind(Mapping, "a mapping")

VERTEX = Domain(_vertex)
VERTICES = LABELS.where(unknown_vertex)
EDGE = Domain(_edge, _as_edge)
MATCHING = PAIRS.where(_matching)
PATH = SEQUENCE.where(_has_vertex).where(unknown_vertex).where(_simple)
VERTEX_MAP = MAPPING.where(lambda first, both: unknown_vertex(first, [*both, *both.values()]))

INTEGER = Domain(
    lambda _, v: None if type(v) is int or isinstance(v, Integral) else f"{v!r} is not an integer"
)
COUNT = INTEGER.where(_count)
LEVEL = _or(math.inf, INTEGER)
BUDGET = _or(None, _or(math.inf, COUNT))
FLAG = Domain(lambda _, v: None if v in (True, False) else f"{v!r} is not True or False")


def each(domain: Domain) -> Domain:
    """Collections of a domain's values, kept in their order."""
    collections = _kind(tuple, "a collection", _each(domain.spell or (lambda value: value)))
    return collections.where(lambda first, values: first_fault(domain, first, values))
