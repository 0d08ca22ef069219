"""What the name of a column says about it, in a file or in a data frame."""

import re
from collections.abc import Sequence

_END = (
    r"(?:{})[ _.-]?(?:node|vertex)?[ _.-]?(?:id|name)?|(?:node|vertex|id)[ _.-]?(?:id)?[ _.-]?[{}]"
)
_FROM, _TO = "from|source|src|tail|start|left", "to|target|tgt|dest|dst|destination|head|end|right"
FROM = re.compile(_END.format(_FROM, "1a"), re.IGNORECASE | re.ASCII)
TO = re.compile(_END.format(_TO, "2b"), re.IGNORECASE | re.ASCII)
END_STARTS = {word[:3] for word in f"{_FROM}|{_TO}|node|vertex|id".split("|")}
"""A name that matches FROM or TO begins with one of these."""
WEIGHT = re.compile(r"(?:edge[ _.-]?)?(?:weights?|cost)", re.IGNORECASE)
UNNAMED = re.compile(r"|Unnamed: 0|\.\.\.1|level_0|index", re.IGNORECASE)
"""What pandas and R call a column of row numbers."""
NO_END = re.compile(
    rf"{WEIGHT.pattern}|(?:edge|link|row)(?:[ _.-]?(?:id|no|nr|number))?|idx|time(?:stamp)?|date",
    re.IGNORECASE,
)


def is_usual_name(name: str) -> bool:
    """Whether a column of this name would be a source or a target."""
    return bool(FROM.fullmatch(name) or TO.fullmatch(name))


def usual_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """The places of the one column named like a source and the one named like a target."""
    tails, heads = ([i for i, n in enumerate(names) if kind.fullmatch(n)] for kind in (FROM, TO))
    if len(tails) == len(heads) == 1:
        return tails[0], heads[0]
    return (0, 1) if tails[:1] == [0] and heads[:1] == [1] else None
