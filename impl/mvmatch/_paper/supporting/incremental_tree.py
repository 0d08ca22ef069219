"""Incremental-tree set merging (Gabow and Tarjan 1985).

A forest grows by leaves, and a set only ever merges into its parent's, so each set is a subtree
and is named by its top node. The forest is cut into microsets of less than a word of nodes. Inside
one, a find is two word operations. Between them it uses an ordinary union-find, but on only
O(n / capacity) nodes, too few for its inverse-Ackermann factor to show. With a word of log n bits
or more, n grows and unions and m finds take O(n + m) time.
"""

from mvmatch._contracts import incremental_tree as claims
from mvmatch._contracts.contract import ensure, keeps, require
from mvmatch._paper.s0_state import NONE, WORD_BITS, IncrementalTree, Word
from mvmatch._paper.supporting.union_find import find_head, top_at, unite


def highest_bit(word: Word) -> int:
    """The index of the highest set bit. Compiled, this is one instruction."""
    return word.bit_length() - 1


def member(tree: IncrementalTree, microset: int, slot: int) -> int:
    """The node in a slot."""
    return tree.members[microset * WORD_BITS + slot]


@require(claims.node_is_in_range)
def is_grown(tree: IncrementalTree, node: int) -> bool:
    """Whether the node is in the forest."""
    return tree.node[node].microset != 0


@ensure(claims.tree_is_empty)
@keeps(claims.tree_is_sound)
def clear_tree(tree: IncrementalTree) -> None:
    """Empty the forest. O(its nodes)."""
    for microset in range(1, tree.usage.microsets + 1):
        for slot in range(tree.microset[microset].size):
            tree.node[member(tree, microset, slot)].microset = 0
        # A microset keeps its root, so these are all the nodes that a macroset can have.
        if tree.microset[microset].root != NONE:
            tree.macrosets.node[tree.microset[microset].root].others = 0
    tree.usage.microsets = 0
    tree.usage.work = 0
    tree.macrosets.usage.work = 0


@require(claims.leaf_is_new)
@ensure(claims.leaf_is_own_set, claims.mask_has_ancestors)
@keeps(claims.tree_is_sound)
def add_leaf(tree: IncrementalTree, node: int, parent: int) -> None:
    """Add a leaf as a set of its own. With NONE for a parent, this is `make_root`."""
    if tree.usage.microsets == 0:
        open_microset(tree, NONE)
    # A split leaves the root of the old microset as it was, so number 1 always takes new roots.
    microset = 1 if parent == NONE else tree.node[parent].microset
    tree.node[node].parent = parent
    place(tree, node, microset)
    if tree.microset[microset].size == tree.capacity:
        split(tree, microset)


@require(claims.node_tops_set_with_parent)
@ensure(claims.union_merges_one_node)
def merge_up(tree: IncrementalTree, node: int) -> None:
    """Merge the set that the node tops into its parent's."""
    tree.usage.work += 1
    tree.microset[tree.node[node].microset].unmerged &= ~(1 << tree.node[node].slot)


@require(claims.node_is_grown)
@ensure(claims.find_returns_top)
@keeps(claims.tree_is_sound)
def find_top(tree: IncrementalTree, node: int) -> int:
    """The top of the node's set: its nearest ancestor, or itself, that was not merged upward."""
    found = microfind(tree, node)
    below = NONE
    while found == NONE:
        # All from `node` up to its microset's root is one set. The macrosets remember that.
        head = find_head(tree.macrosets, tree.microset[tree.node[node].microset].root)
        below = head if below == NONE else unite(tree.macrosets, head, below)
        node = top_at(tree.macrosets, below)
        found = microfind(tree, node)
    return found


@ensure(claims.microfind_returns_top)
def microfind(tree: IncrementalTree, node: int) -> int:
    """The top of the node's set if that is in the same microset, else NONE."""
    tree.usage.work += 1
    microset = tree.node[node].microset
    candidates = tree.node[node].ancestors & tree.microset[microset].unmerged
    return NONE if candidates == 0 else member(tree, microset, highest_bit(candidates))


def open_microset(tree: IncrementalTree, root: int) -> int:
    """A new, empty microset that hangs from this node."""
    tree.usage.microsets += 1
    microset = tree.microset[tree.usage.microsets]
    microset.root = root
    microset.size = 0
    microset.unmerged = 0
    return tree.usage.microsets


@ensure(claims.mask_has_ancestors)
def place(tree: IncrementalTree, node: int, number: int) -> None:
    """Put a node, unmerged, in the next slot of a microset that has its parent or hangs from it."""
    tree.usage.work += 1
    microset = tree.microset[number]
    placed = tree.node[node]
    placed.microset = number
    placed.slot = microset.size
    placed.ancestors = 1 << placed.slot
    if placed.parent != microset.root:
        placed.ancestors |= tree.node[placed.parent].ancestors
    microset.unmerged |= 1 << placed.slot
    microset.size += 1
    tree.members[number * WORD_BITS + placed.slot] = node


@ensure(claims.split_keeps_sets, claims.pieces_are_large)
def split(tree: IncrementalTree, full: int) -> None:
    """Move between a third and two thirds of a full microset to a new one. O(capacity).

    Each piece then takes a third of the capacity in grows to fill, which pays for the next split.
    """
    cut = find_cut(tree, full)
    hook = tree.node[member(tree, full, cut)].parent
    piece = open_microset(tree, hook)
    old = tree.microset[full]
    unmerged = old.unmerged
    old.size = 0
    old.unmerged = 0
    for slot in range(tree.capacity):
        node = member(tree, full, slot)
        parent = tree.node[node].parent
        if parent == hook:
            moves = slot >= cut
        else:
            moves = parent != old.root and tree.node[parent].microset == piece
        place(tree, node, piece if moves else full)
        if unmerged & (1 << slot) == 0:
            merge_up(tree, node)


def find_cut(tree: IncrementalTree, full: int) -> int:
    """The last slot whose subtree, with those of its later siblings, has a third of the nodes.

    No later slot does, so that subtree and those siblings' each hold at most a third.
    """
    outside = tree.capacity
    for slot in range(outside + 1):
        tree.weight[slot] = 0
    slot = outside
    weight = 0
    while 3 * weight < tree.capacity:
        slot -= 1
        parent = tree.node[member(tree, full, slot)].parent
        above = outside if parent == tree.microset[full].root else tree.node[parent].slot
        tree.weight[above] += tree.weight[slot] + 1
        weight = tree.weight[above]
    return slot
