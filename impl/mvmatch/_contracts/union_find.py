"""Structural claims about the ordinary union-find."""

from typing import Any

from mvmatch._contracts.comparisons import Comparison, facts
from mvmatch._contracts.contract import BOOKKEEPING, claim
from mvmatch._paper.s0_state import LINKED, UnionFind
from mvspec.budgets import grouped


def way_to_head(sets: UnionFind, node: int) -> list[int]:
    """Follow the links, without shortening them. By size, they are at most log n."""
    way = [node]
    while sets.node[way[-1]].others == LINKED:
        if len(way) > len(sets.node):
            raise ValueError(f"the links through {node} run in a cycle")
        way.append(sets.node[way[-1]].link)
    return way


def head_of(sets: UnionFind, node: int) -> int:
    """The node at which the links from this one end."""
    return way_to_head(sets, node)[-1]


def top_in(sets: UnionFind, node: int) -> int:
    """The top node of this one's set."""
    head = head_of(sets, node)
    return sets.node[head].top if sets.node[head].others else head


def sets_are_sound(sets: UnionFind) -> bool:
    """At most log(size) links lead to a head, which has its set's size and a top node in it."""
    count = len({id(own) for own in sets.node})  # No two nodes may be one object.
    links = (own.link for own in sets.node if own.others == LINKED)
    if count < len(sets.node) or not all(0 <= link < count for link in links):
        return False
    ways = [way_to_head(sets, node) for node in range(count)]
    members = grouped(range(count), lambda node: ways[node][-1])
    return all(2 ** (len(way) - 1) <= len(members[way[-1]]) for way in ways) and all(
        sets.node[head].others + 1 == len(own) and any(top_in(sets, head) == v for v in own)
        for head, own in members.items()
    )


def top_is_read(sets: UnionFind, head: int, result: int) -> bool:
    """The result is the top node of the head's set."""
    return result == top_in(sets, head)


@claim("§2.2, find", BOOKKEEPING)
def node_is_member(sets: UnionFind, node: int) -> Comparison:
    """A find in a union-find starts from one of its nodes."""
    return True, 0 <= node < len(sets.node)


@claim("§2.2, find", BOOKKEEPING)
def node_is_head(sets: UnionFind, head: int) -> Comparison:
    """A set's top node is read at its head."""
    return True, 0 <= head < len(sets.node) and sets.node[head].others != LINKED


@claim("§2.2, find", BOOKKEEPING)
def head_is_found(sets: UnionFind, node: int, result: int) -> Comparison:
    """A find ends where the node's links do."""
    return head_of(sets, node), result


@claim("§2.2, union", BOOKKEEPING)
def heads_differ(sets: UnionFind, upper: int, lower: int) -> Comparison:
    """A union is of the heads of two sets."""
    if not 0 <= min(upper, lower) < max(upper, lower) < len(sets.node):
        return facts(are_two_nodes=False)
    return (upper, lower), (head_of(sets, upper), head_of(sets, lower))


def two_sets(sets: UnionFind, upper: int, lower: int) -> tuple[int, int, int]:
    """The upper set's top node, and the size of each set."""
    return top_in(sets, upper), sets.node[upper].others + 1, sets.node[lower].others + 1


@claim("§2.3", BOOKKEEPING, old=[two_sets])
def sets_unite_by_size(
    sets: UnionFind, upper: int, lower: int, result: int, OLD: Any
) -> Comparison:
    """The larger set's head leads both, and has the upper one's top node."""
    top, upper_size, lower_size = OLD.two_sets
    head = upper if upper_size >= lower_size else lower
    heads = result, head_of(sets, upper), head_of(sets, lower)
    return (
        ((head, head, head), top, upper_size + lower_size),
        (heads, top_in(sets, result), sets.node[result].others + 1),
    )
