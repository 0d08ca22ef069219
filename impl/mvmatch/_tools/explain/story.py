"""How each move of the core gets its sentence.

A narrator is a generator with the name and the arguments of a function of the core. It runs up to
its `yield` when the function is called, and on from there when it returns, with the result. It says
what the state shows, not what should have happened, so a faulty core is told as it is.
"""

from collections.abc import Callable, Generator, Iterable
from typing import Any

from mvmatch._paper.s0_state import RED, Search
from mvmatch._tools.explain.scenes import Notes

Told = Generator[None, Any, None]
Say = Callable[[str, str, Iterable[int], str | None], None]


class Story:
    """What the narrators share."""

    def __init__(self, labels: list[str], say: Say) -> None:
        self._labels = labels
        self._say = say
        self.steps = 0
        self.phase = 0
        self.level: int | None = None
        self.notes = Notes()

    def say(self, section: str, text: str, *focus: int, function: str | None = None) -> None:
        """Make this moment a step: of the function that is running, unless another is named."""
        self.steps += 1
        self._say(section, text, focus, function)

    def name(self, vertex: int) -> str:
        """A vertex's label."""
        return self._labels[vertex] if 0 <= vertex < len(self._labels) else "no vertex"

    def names(self, vertices: Iterable[int]) -> str:
        """The labels, as a list in words."""
        names = [self.name(vertex) for vertex in vertices]
        if len(names) > 9:
            names[8:] = [f"{len(names) - 8} more"]
        return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]])) or "nothing"

    def edge(self, *ends: int) -> str:
        """An edge or a path."""
        return "\N{EN DASH}".join(map(self.name, ends))

    def seeker(self, search: Search) -> str:
        """The words for the search that moves next."""
        colour = "red" if search.ddfs.seeker_colour == RED else "green"
        return f"The {colour} search" + " (u)" * self.notes.is_anchored

    @property
    def ddfs_section(self) -> str:
        """Where the paper has the running DDFS."""
        return "§3.2.2" if self.notes.is_anchored else "§2.2"


NARRATORS: dict[str, Callable[..., Told]] = {}


def narrator(function: Callable[..., Told]) -> Callable[..., Told]:
    """Tell the core's function of the same name."""
    NARRATORS[function.__name__] = function
    return function
