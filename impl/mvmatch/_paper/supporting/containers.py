"""Stacks and linked lists in space that was allocated beforehand. Each operation is O(1)."""

from mvmatch._contracts import storage as claims
from mvmatch._contracts.contract import keeps, require
from mvmatch._contracts.views import entries
from mvmatch._paper.s0_state import Search, Stack


def height(stack: Stack) -> int:
    """The number of entries, which is also the index of the top one."""
    return stack[0]


@require(claims.stack_has_entry)
@keeps(claims.stack_is_sound, gives=claims.newest_is_read, old=entries)
def top(stack: Stack) -> int:
    """The newest entry."""
    return stack[stack[0]]


@require(claims.stack_has_room)
@keeps(claims.stack_is_sound, gives=claims.entry_is_added, old=entries)
def push(stack: Stack, entry: int) -> None:
    """Add an entry."""
    stack[0] += 1
    stack[stack[0]] = entry


@require(claims.stack_has_entry)
@keeps(claims.stack_is_sound, gives=claims.newest_is_removed, old=entries)
def pop(stack: Stack) -> int:
    """Remove and return the newest entry."""
    stack[0] -= 1
    return stack[stack[0] + 1]


@require(claims.stack_is_cut_down)
@keeps(claims.stack_is_sound, gives=claims.oldest_stay, old=entries)
def cut_back(stack: Stack, new_height: int) -> None:
    """Drop every entry above this index."""
    stack[0] = new_height


def prepend(search: Search, rest: int, vertex: int, other: int) -> int:
    """The list that has a new cell in front of `rest`."""
    search.progress.links += 1
    link = search.link[search.progress.links]
    link.vertex = vertex
    link.other = other
    link.next = rest
    return search.progress.links


def next_cell(search: Search, link: int) -> int:
    """The list without its first cell."""
    return search.link[link].next
