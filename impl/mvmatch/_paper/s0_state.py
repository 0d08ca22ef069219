"""Everything that the paper's algorithm keeps. Skim it now, and look a field up when you meet it.

The steps write this state and the contracts read it. Interpreted, it is lists of ints and of the
dataclasses below. Compiled, it is arrays of ints and of records with the same fields, so that
`search.vertex[v].evenlevel` reads the same in both. No two fields lead to one object: the proofs
rely on that.
"""

from dataclasses import dataclass
from typing import Annotated, NamedTuple

# Not -1: a negative index wraps round silently, while this one trips a bounds check.
NONE = 2**31 - 1
INFINITY = NONE

# The pool of links, the longest array, has 3m + n entries and is indexed in 32 bits.
MAX_SIZE = 500_000_000

WORD_BITS = 64
SMALLEST_CAPACITY = 2

UNVISITED, RED, GREEN = 0, 1, 2
DISJOINT, MEET, FOUND_PATH, FOUND_BOTTLENECK = 0, 1, 2, 3

LINKED = -1
"""In `SetNode.others`: the node is not its set's head."""

Long = Annotated[int, "long"]
"""A signed field of 64 bits. A plain `int` field has 32."""

Word = Annotated[int, "word"]
"""A set of the bits 0 to 63. Compiled, the last is a sign, so a word is never used as a number."""

ReadOnly = Annotated[list[int], "read only"]
"""The checker's graph. Code that could write to it does not compile."""

Stack = list[int]
"""Slot 0 holds the height, so that entries are numbered from 1 as in the paper."""


@dataclass(slots=True)
class Levels:
    """What MIN reads at every edge, kept small for the cache's sake."""

    evenlevel: int = INFINITY
    oddlevel: int = INFINITY
    first_predecessor: int = NONE
    """The parent in the search forest F."""
    live_props: int = 0
    """Props from undeleted predecessors, and 1 for a free vertex. At 0 the vertex is deleted."""
    bud: int = NONE
    """The bud of the petal of the Assignment Subphase that took the vertex in."""


@dataclass(slots=True)
class Visit:
    """What the double depth-first searches know of a vertex."""

    colour: int = UNVISITED
    """The search that holds the vertex. It stays on the members of a petal."""
    parent: int = 0
    """The vertex that the search came from, or NONE if it began here."""
    entry: int = 0
    """The parent's predecessor (or the bridge's end) whose bud* was this vertex."""
    next_edge: int = 0
    """Where the scan for predecessors goes on."""
    descent: int = 0
    """The last live predecessor scanned: a way down that stays inside the vertex's petal*."""
    petal: int = 0
    """If the vertex has a `bud`, the number of its petal."""
    last_petal: int = 0
    """The newest petal of the Assignment Subphase whose bud is this vertex, or 0."""
    bridges: int = 0
    """In the Augmentation Subphase, the list of its bridges of tenacity l_m."""


@dataclass(slots=True)
class Petal:
    """A petal of the Assignment Subphase."""

    bud: int = 0
    first: int = 0
    end: int = 0
    """The members are `visited[first:end]`."""
    previous: int = 0
    """The petal before it with the same bud, or 0."""
    red_parent: int = 0
    red_entry: int = 0
    green_parent: int = 0
    green_entry: int = 0
    """Each search's last step, into the bud. The bud's own `Visit` is left free for later use."""


@dataclass(slots=True)
class DoubleSearch:
    """The running DDFS. One search, the seeker, moves while the other, the holder, waits.

    The two change roles as they go, so each keeps its colour, red or green, apart from its role.
    """

    seeker: int = 0
    """The active vertex of the search that moves. In the anchored DDFS it is the paper's u."""
    holder: int = 0
    """The active vertex of the search that waits. In the anchored DDFS it is the paper's α."""
    seeker_limit: int = 0
    holder_limit: int = 0
    """Backtracking stops here: at the search's root, or at the last vertex that it took over."""
    seeker_colour: int = 0
    meeting_parent: int = 0
    meeting_entry: int = 0
    """The step by which the seeker reached the holder's vertex."""
    first: int = 0
    """This DDFS has visited `visited[first:]`."""
    epsilon: int = 0
    """Anchored DDFS only: α is B̂[ε]."""


@dataclass(slots=True)
class Link:
    """A cell of a linked list. A list is the number of its first cell, and 0 is the empty one."""

    vertex: int = 0
    other: int = 0
    """In a list of bridges, the far end."""
    next: int = 0


@dataclass(slots=True)
class Bucket:
    """What waits for search level i."""

    inner: int = 0
    """The list of inner vertices of evenlevel i."""
    bridges: int = 0
    """The list of bridges of tenacity 2i + 1."""


@dataclass(slots=True)
class Segment:
    """A piece of the augmenting path still to be written: `top`'s evenlevel path down to `bud`."""

    top: int = 0
    bud: int = 0
    origin: int = 0
    direction: int = 0
    """The vertex at level k of that path belongs at position `origin + direction * k`."""


@dataclass(slots=True)
class Progress:
    """The phase's counters."""

    level: int = 0
    """The search level i."""
    last_level: int = 0
    """No bucket above this one holds anything."""
    roots: int = 0
    """The free vertices are `reached[1 : roots + 1]`."""
    scanned: int = 0
    """MIN is done with `reached[1 : scanned + 1]`."""
    links: int = 0
    petals: int = 0
    segments: int = 0
    """How many of each are in use. All three are numbered from 1."""
    paths: int = 0
    longest: int = 0
    """The length of the newest path."""
    work: Long = 0
    """The phase's cost. No step counts it: `_fast.work` does, from outside."""


@dataclass(slots=True)
class Node:
    """A node of the incremental tree."""

    ancestors: Word = 0
    """The slots of the node itself and of its ancestors in its microset."""
    microset: int = 0
    """0 until the node is grown."""
    slot: int = 0
    """Its place in the microset, after all its ancestors there."""
    parent: int = 0


@dataclass(slots=True)
class Microset:
    """Whole-word view of some subtrees that all hang from one node outside them."""

    unmerged: Word = 0
    """The slots of the nodes that were not merged into their parents' sets."""
    root: int = 0
    """That outside node, or NONE if the subtrees start at roots of the forest."""
    size: int = 0


@dataclass(slots=True)
class SetNode:
    """A node of a union-find. It starts as a set of its own."""

    others: int = 0
    """At a set's head, how many other nodes the set has. Elsewhere LINKED."""
    link: int = 0
    """Elsewhere, the next node towards the head."""
    top: int = 0
    """At the head of a set of several nodes, the one that names it."""


@dataclass(slots=True)
class Usage:
    """The counters of a set-merging structure."""

    microsets: int = 0
    """How many are in use. They are numbered from 1."""
    work: Long = 0
    """Nodes placed, unions, and steps of finds."""


class UnionFind(NamedTuple):
    """An ordinary union-find."""

    node: list[SetNode]
    usage: Usage


class IncrementalTree(NamedTuple):
    """Gabow and Tarjan's set-merging structure for a forest that grows by leaves."""

    capacity: int
    """A microset splits when it has this many nodes."""
    node: list[Node]
    microset: list[Microset]
    members: list[int]
    """The node in slot s of microset k is `members[k * WORD_BITS + s]`."""
    weight: list[int]
    """Scratch space for a split."""
    macrosets: UnionFind
    """Microset roots that are known to be in one set."""
    usage: Usage


class Anchor(NamedTuple):
    """The path A of the Augmentation Subphase: A_1, ..., A_l, each a petal* or an inner vertex."""

    vertices: Stack
    """Â: the vertices of each A_i in turn, its bud first."""
    buds: Stack
    """B̂."""
    position: list[int]
    """a[·]: the vertex's index in Â, or 0."""
    entries: Stack
    """Beside B̂[i], its predecessor in A_{i-1}."""
    props: Stack
    """The unscanned props out of V(A), as a predecessor and then its successor, in Â's order."""
    bridges: Stack
    """The unprocessed bridges at V(A), as links, in Â's order."""


class Search(NamedTuple):
    """A graph, a matching, and the state of the current phase."""

    start: ReadOnly
    neighbours: ReadOnly
    """The neighbours of v are `neighbours[start[v] : start[v + 1]]`."""
    mate: list[int]
    """NONE for a free vertex."""
    vertex: list[Levels]
    reached: Stack
    """The vertices of finite minlevel, in its order. It is MIN's queue and the list to reset."""
    bucket: list[Bucket]
    link: list[Link]
    visit: list[Visit]
    visited: Stack
    """The members of each petal in turn, then what the running DDFS has visited."""
    ddfs: DoubleSearch
    petal: list[Petal]
    tree: IncrementalTree
    """The paper's D. Its F is in `Levels.first_predecessor`."""
    anchor: Anchor
    path: list[int]
    """The newest augmenting path is `path[: l_m + 1]`."""
    segment: list[Segment]
    lost_props: Stack
    """During erasure, the props out of deleted vertices, laid out like `Anchor.props`."""
    zone: list[int]
    """At the end, each vertex's set in the Gallai-Edmonds decomposition, for the checker."""
    progress: Progress


Outcome = tuple[int, int, int]
"""Of a phase: the length of its longest path, the number of its paths, and its work."""
