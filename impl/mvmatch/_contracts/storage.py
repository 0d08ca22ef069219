"""The lengths of the arrays, room on the stacks, and what each operation does to a stack."""

from itertools import pairwise
from typing import Any

from mvmatch._contracts.comparisons import Comparison, facts
from mvmatch._contracts.contract import BOOKKEEPING, claim
from mvmatch._contracts.views import entries
from mvmatch._paper import s0_state as state
from mvmatch._paper.s0_state import NONE, WORD_BITS, IncrementalTree, Search, Stack


def _has_space(tree: IncrementalTree) -> bool:
    nodes, microsets = len(tree.node), len(tree.microset)
    return (
        state.SMALLEST_CAPACITY <= tree.capacity <= min(WORD_BITS, len(tree.weight) - 1)
        and len(tree.macrosets.node) == nodes
        and nodes // ((tree.capacity + 1) // 3) + 2 <= microsets <= len(tree.members) // WORD_BITS
    )


@claim("storage", BOOKKEEPING, before="start_phase")
def state_is_allocated(search: Search) -> Comparison:
    """The graph's indexes are in range, and each array is as long as the proofs ask."""
    anchor, vertices, arcs = search.anchor, len(search.mate), len(search.neighbours)
    tables = search.vertex, search.visit, search.tree.node, anchor.position
    stacks = search.start, search.visited, anchor.vertices, anchor.buds, anchor.entries
    lists = anchor.props, anchor.bridges, search.lost_props
    return facts(
        rows=all(first <= end for first, end in pairwise([0, *search.start, arcs])),
        neighbours=all(0 <= neighbour < vertices for neighbour in search.neighbours),
        tables={len(table) for table in (*tables, search.path)} == {vertices},
        stacks={len(stack) for stack in stacks} == {vertices + 1},
        lists=all(arcs < len(stack) <= NONE for stack in lists),
        tree=_has_space(search.tree),
    )


@claim("storage", BOOKKEEPING)
def stack_has_room(stack: Stack, entry: int) -> Comparison:
    """A push has a slot to fill, and its entry fits 32 bits."""
    return True, 0 <= stack[0] < len(stack) - 1 and -NONE - 1 <= entry <= NONE


@claim("storage", BOOKKEEPING)
def stack_has_entry(stack: Stack) -> Comparison:
    """Nothing is read or popped from an empty stack."""
    return True, 0 < stack[0] < len(stack)


@claim("storage", BOOKKEEPING)
def stack_is_cut_down(stack: Stack, new_height: int) -> Comparison:
    """Cutting a stack back never raises it."""
    return True, 0 <= new_height <= stack[0] < len(stack)


def stack_is_sound(stack: Stack) -> bool:
    """The height is within the stack's space."""
    return 0 <= stack[0] < len(stack)


def newest_is_read(stack: Stack, result: int, OLD: Any) -> bool:
    """The result is the newest entry, and the entries stay."""
    return entries(stack) == [*OLD.entries[:-1], result] == OLD.entries


def entry_is_added(stack: Stack, entry: int, OLD: Any) -> bool:
    """The entry follows the old ones."""
    return entries(stack) == [*OLD.entries, entry]


def newest_is_removed(stack: Stack, result: int, OLD: Any) -> bool:
    """The result was the newest entry, and just the others stay."""
    return bool([*entries(stack), result] == OLD.entries)


def oldest_stay(stack: Stack, new_height: int, OLD: Any) -> bool:
    """Just the entries up to the new height stay."""
    return stack[0] == new_height and entries(stack) == OLD.entries[:new_height]
