"""What a caller can say about a file that the file does not say itself."""

from collections.abc import Callable, Sequence
from typing import NamedTuple


class Options(NamedTuple):
    """The arguments of `read_graph`."""

    format: str | None = None
    header: bool | None = None
    columns: Sequence[int | str] | None = None
    bipartite: bool = False
    encoding: str | None = None
    comments: bool | None = None
    text_labels: bool = False
    is_vertex: Callable[[str], bool] | None = None
    """For the pairs of a known graph. That graph settles the doubts, and refuses a misreading."""
