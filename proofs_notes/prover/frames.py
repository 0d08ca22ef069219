"""A function's frame: all that it may write. With no `writes` clause, it may write nothing.

Why3 infers what a function writes, and refuses a `writes` clause that lists less, or more. A frame
may list more, so that it can name a whole record. So it is checked on a copy of the function that
first writes all of the frame. The copies stand in a module that no proof uses.
"""

import re
from collections.abc import Iterator, Mapping

from prover.errors import ProverError
from prover.kinds import Scalar, Struct
from prover.notation import place_named
from prover.places import Place

_CLAUSE = re.compile(r"\bwrites\s*\{([^{}]*)\}")


def without_frame(contract: str) -> str:
    """The other clauses of a contract."""
    return _CLAUSE.sub("", contract)


def frame(contract: str, parameters: Mapping[str, Place], ghosts: list[str]) -> list[str]:
    """In WhyML, each cell, column and ghost field that the contract lets the function write."""
    found: list[str] = []
    for item in re.findall(r"[^\s,]+", ",".join(_CLAUSE.findall(contract))):
        if re.fullmatch(r"\w+(\.\w+)?", item) and item.partition(".")[0] in ghosts:
            found.append(item)
            continue
        place = place_named(item, parameters)
        stores = [] if place is None or place.index else list(_stores(place))
        if not stores:
            raise ProverError(f"a frame lists records, fields and whole lists, not {item}")
        found += stores
    return list(dict.fromkeys(found))


def checked_copy(name: str, head: str, arguments: str, written: list[str], body: str) -> str:
    """WhyML that Why3 accepts only if the body writes nothing else. `head` has the parameters."""
    clause = f"writes {{ {', '.join(written)} }}"
    return (
        f"val all_of_{name} {head} {clause}\n"
        f"let frame_of_{name} {head} {clause} =\n"
        f"let _ = all_of_{name} () {arguments} in\n{body}"
    )


def _stores(place: Place) -> Iterator[str]:
    if place.is_list:
        place = place.item("")
    if isinstance(place.kind, Struct):
        for part in filter(None, (place.field(name) for name, _ in place.kind.fields)):
            yield from _stores(part)
    elif isinstance(place.kind, Scalar) and not place.is_fixed:
        yield str(place)
