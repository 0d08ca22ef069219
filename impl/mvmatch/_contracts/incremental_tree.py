"""Structural claims about the incremental tree, against plain walks along its parent pointers."""

from collections.abc import Iterator
from itertools import chain, takewhile
from typing import Any

import mvspec
from mvmatch._contracts.account import CURRENT
from mvmatch._contracts.comparisons import Comparison, facts, for_all
from mvmatch._contracts.contract import BOOKKEEPING, claim
from mvmatch._contracts.union_find import sets_are_sound, top_in
from mvmatch._paper.s0_state import NONE, WORD_BITS, IncrementalTree


def ancestors(tree: IncrementalTree, node: int) -> Iterator[int]:
    """The node, its parent, and so on to a root. Without a budget, a nest would be quadratic."""
    account, most = CURRENT.get(None), len(tree.node) + 1
    for _ in range(min(account.budgets.depth, most) if account else most):
        if node == NONE:
            return
        yield node
        node = tree.node[node].parent
    raise mvspec.BudgetExceededError("the set is too deep")


def is_unmerged(tree: IncrementalTree, node: int) -> bool:
    """Whether the node tops a set."""
    return tree.microset[tree.node[node].microset].unmerged >> tree.node[node].slot & 1 == 1


def top_of(tree: IncrementalTree, node: int) -> int:
    """The top of a node's set, by a walk along the parents."""
    return next((v for v in ancestors(tree, node) if is_unmerged(tree, v)), NONE)


def _within_microset(tree: IncrementalTree, node: int) -> list[int]:
    own = tree.node[node].microset
    return list(takewhile(lambda v: tree.node[v].microset == own, ancestors(tree, node)))


def _members(tree: IncrementalTree, microset: int) -> list[int]:
    first = microset * WORD_BITS
    return tree.members[first : first + tree.microset[microset].size]


def _is_placed_soundly(tree: IncrementalTree, node: int) -> bool:
    placed, way = tree.node[node], _within_microset(tree, node)
    return (
        _members(tree, placed.microset)[placed.slot : placed.slot + 1] == [node]
        and placed.ancestors == sum(1 << tree.node[v].slot for v in way)
        and all(tree.node[v].slot < placed.slot for v in way[1:])
        and tree.node[way[-1]].parent == tree.microset[placed.microset].root
    )


def is_in_forest(tree: IncrementalTree, node: int) -> bool:
    """The node has been grown."""
    return 0 <= node < len(tree.node) and tree.node[node].microset != 0


def tree_is_sound(tree: IncrementalTree) -> bool:
    """The microsets have room, and the grown nodes with their masks. No macroset spans two sets."""
    grown = [node for node, own in enumerate(tree.node) if own.microset != 0]
    microsets = [_members(tree, number) for number in range(1, tree.usage.microsets + 1)]
    return (
        sorted(chain(*microsets)) == grown
        and all(len(members) < tree.capacity for members in microsets)
        and all(_is_placed_soundly(tree, node) for node in grown)
        and sets_are_sound(tree.macrosets)
        and all(top_of(tree, v) == top_of(tree, top_in(tree.macrosets, v)) for v in grown)
    )


@claim("§2.2, grow", BOOKKEEPING)
def node_is_in_range(tree: IncrementalTree, node: int) -> Comparison:
    """D is asked only about nodes that it was allocated for."""
    return True, 0 <= node < len(tree.node)


@claim("§2.2, find", BOOKKEEPING)
def node_is_grown(tree: IncrementalTree, node: int) -> Comparison:
    """A find in D starts from a node that was grown."""
    return True, is_in_forest(tree, node)


@claim("§2.2, grow", BOOKKEEPING)
def leaf_is_new(tree: IncrementalTree, node: int, parent: int) -> Comparison:
    """A node is grown once, and after its parent."""
    is_new = 0 <= node < len(tree.node) and tree.node[node].microset == 0
    return True, is_new and (parent == NONE or is_in_forest(tree, parent))


@claim("§2.2, grow", BOOKKEEPING)
def leaf_is_own_set(tree: IncrementalTree, node: int, parent: int) -> Comparison:
    """A new leaf is a set of its own under its parent, in a microset that has room for another."""
    return facts(
        has_parent=tree.node[node].parent == parent,
        is_own_set=is_unmerged(tree, node),
        has_room=tree.microset[tree.node[node].microset].size < tree.capacity,
    )


@claim("§2.2, grow", BOOKKEEPING)
def mask_has_ancestors(tree: IncrementalTree, node: int) -> Comparison:
    """A node's mask is its ancestors in its microset, in order, hanging from its root."""
    return facts(is_placed_soundly=_is_placed_soundly(tree, node))


def merge_marks(tree: IncrementalTree, full: int) -> dict[int, bool]:
    """For each node of a microset, whether it tops a set."""
    return {node: is_unmerged(tree, node) for node in _members(tree, full)}


@claim("§2.2, grow", BOOKKEEPING, old=[merge_marks])
def split_keeps_sets(tree: IncrementalTree, full: int, OLD: Any) -> Comparison:
    """The two pieces of a split have the same nodes, merged as they were."""
    return OLD.merge_marks, merge_marks(tree, full) | merge_marks(tree, tree.usage.microsets)


@claim("§2.3", BOOKKEEPING)
def pieces_are_large(tree: IncrementalTree, full: int) -> Comparison:
    """Each piece of a split has a third of the capacity, rounded down, and at least one node."""
    sizes = [tree.microset[piece].size for piece in (full, tree.usage.microsets)]
    return for_all(sizes, lambda size: size >= max(tree.capacity // 3, 1))


@claim("§2.2, union", BOOKKEEPING)
def node_tops_set_with_parent(tree: IncrementalTree, node: int) -> Comparison:
    """Only the top of a set is merged, and never a root."""
    is_top = is_in_forest(tree, node) and is_unmerged(tree, node)
    return True, is_top and tree.node[node].parent != NONE


def unmerged_mask(tree: IncrementalTree, node: int) -> int:
    """The slots in a node's microset whose nodes top a set."""
    return tree.microset[tree.node[node].microset].unmerged


@claim("§2.2, union", BOOKKEEPING, old=[unmerged_mask])
def union_merges_one_node(tree: IncrementalTree, node: int, OLD: Any) -> Comparison:
    """A union marks its own node as merged, and no other."""
    return OLD.unmerged_mask - 2 ** tree.node[node].slot, unmerged_mask(tree, node)


@claim("§2.2, find", BOOKKEEPING)
def find_returns_top(tree: IncrementalTree, node: int, result: int) -> Comparison:
    """A find returns the nearest ancestor that was not merged upward."""
    return top_of(tree, node), result


@claim("§2.2, find", BOOKKEEPING)
def microfind_returns_top(tree: IncrementalTree, node: int, result: int) -> Comparison:
    """`microfind` returns the top of a node's set if that is in its microset, and else nothing."""
    return next((v for v in _within_microset(tree, node) if is_unmerged(tree, v)), NONE), result


@claim("§2.2", BOOKKEEPING)
def tree_is_empty(tree: IncrementalTree) -> Comparison:
    """Each phase starts with no node in D."""
    grown = [number for number, node in enumerate(tree.node) if node.microset != 0]
    united = [number for number, node in enumerate(tree.macrosets.node) if node.others != 0]
    return (0, [], []), (tree.usage.microsets, grown, united)
