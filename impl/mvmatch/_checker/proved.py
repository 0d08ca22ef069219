"""Whether a matching is maximum, by the easy half of the Tutte-Berge theorem.

The prover reads this very file, and proofs_notes/proofs/checker.proof states what it shows. That
holds for any arguments at all, so nothing here relies on the solver or on the labels being right.

The neighbours of v are `neighbours[start[v] : start[v + 1]]`, in ascending order. A label puts a
vertex in the barrier or in a numbered group. If no edge joins two groups, then a matching has at
most one edge for each vertex of the barrier and one for each two vertices of a group.
"""

FREE = 2**31 - 1
"""The mate of a vertex that has none."""

BARRIER = -1
REST = 0
"""The one group whose edges are not scanned. An edge that leaves it is met at its other end."""


def is_maximum(
    start: list[int], neighbours: list[int], mate: list[int], label: list[int], is_odd: list[int]
) -> bool:
    """Whether `mate` is a matching as large as the labels allow. O(n log n + edges not in REST).

    `is_odd` is scratch space, with a slot for each group.
    """
    return (
        is_matching(start, neighbours, mate)
        and len(label) == len(mate)
        and separates(start, neighbours, label, len(is_odd))
        and count_pairs(mate) == count_allowed(label, is_odd)
    )


def is_nearly_perfect(start: list[int], neighbours: list[int], mate: list[int]) -> bool:
    """Whether `mate` is a matching with at most one vertex free, and so is maximum. O(n log n)."""
    return is_matching(start, neighbours, mate) and count_pairs(mate) == len(mate) // 2


def is_matching(start: list[int], neighbours: list[int], mate: list[int]) -> bool:
    """Whether mates are mutual, and are neighbours. O(n log n)."""
    if len(mate) > FREE or not has_rows(start, len(mate), len(neighbours)):
        return False
    for vertex in range(len(mate)):
        other = mate[vertex]
        if other != FREE and not (
            0 <= other < len(mate)
            and other != vertex
            and mate[other] == vertex
            and is_listed(neighbours, start[vertex], start[vertex + 1], other)
        ):
            return False
    return True


def has_rows(start: list[int], vertices: int, length: int) -> bool:
    """Whether `start` gives each of so many vertices a slice of a list of this length. O(n)."""
    if len(start) != vertices + 1:
        return False
    fit = True
    for vertex in range(vertices):
        first, end = start[vertex], start[vertex + 1]
        fit &= (first >= 0) & (first <= end) & (end <= length)
    return fit


def is_listed(neighbours: list[int], first: int, end: int, vertex: int) -> bool:
    """Whether a binary search finds the vertex in `neighbours[first:end]`."""
    width = end - first
    while width > 1:
        half = width // 2
        first = first + half if neighbours[first + half] <= vertex else first
        width -= half
    return width > 0 and neighbours[first] == vertex


def separates(start: list[int], neighbours: list[int], label: list[int], groups: int) -> bool:
    """Whether every label is in range, and no edge joins two groups. O(n + edges not in REST)."""
    for vertex in range(len(label)):
        own = label[vertex]
        if not BARRIER <= own < groups:
            return False
        if own > REST:
            for edge in range(start[vertex], start[vertex + 1]):
                neighbour = neighbours[edge]
                if not 0 <= neighbour < len(label):
                    return False
                if (label[neighbour] != own) & (label[neighbour] != BARRIER):
                    return False
    return True


def count_pairs(mate: list[int]) -> int:
    """The size of a matching, each pair being counted at its lower vertex. O(n)."""
    pairs = 0
    for vertex in range(len(mate)):
        pairs += (vertex < mate[vertex]) & (mate[vertex] != FREE)
    return pairs


def count_allowed(label: list[int], is_odd: list[int]) -> int:
    """The size of the barrier, plus half that of each group, rounded down. O(n + groups)."""
    for group in range(len(is_odd)):
        is_odd[group] = 0
    allowed = 0
    for vertex in range(len(label)):
        group = label[vertex]
        if group == BARRIER:
            allowed += 1
        else:
            allowed += is_odd[group]
            is_odd[group] = 1 - is_odd[group]
    return allowed
