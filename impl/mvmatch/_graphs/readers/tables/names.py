"""The distinct fields in the two columns of ends."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np

from mvmatch._graphs.labels import Integers, number_labels


class Names:
    """They ascend, so that a search takes the place of a set, and of a test of each one."""

    def __init__(self, ascending: list[str]) -> None:
        self.all = ascending

    def __len__(self) -> int:
        return len(self.all)

    def __iter__(self) -> Iterator[str]:
        return iter(self.all)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self.all[self.place(name) : self.place(name) + 1] == [name]

    def place(self, name: str) -> int:
        """Where it stands, or would stand."""
        return bisect_left(self.all, name)

    def starting(self, starts: Iterable[str]) -> list[str]:
        """Those that have one of these ASCII beginnings in either case, or another one as it is."""
        cases = (product(*({letter.lower(), letter.upper()} for letter in own)) for own in starts)
        found = []
        for start in sorted({"".join(letters) for own in cases for letters in own}):
            found += self.all[self.place(start) : self.place(start[:-1] + chr(ord(start[-1]) + 1))]
        return found

    def add(self, names: Iterable[str], places: Integers) -> Integers:
        """Take in those that are new. Returns where the names at `places` stand afterwards."""
        new = sorted({name for name in names if name not in self})
        if not new:
            return places
        moves = np.bincount([*map(self.place, new)], minlength=len(self)).cumsum()
        self.all = sorted(self.all + new)
        moved: Integers = places + moves[places]
        return moved


def coded(fields: list[str], width: int = 2) -> tuple[Integers, Names]:
    """Each field's place among the distinct ones, in rows of this width, and those."""
    labels, places = number_labels(fields, width=width)
    return places, Names(labels.every())
