"""An edge list's text as rows of fields, and its fields as labels."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from mvmatch._graphs.readers.source import Source

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,999}")
"""An integer as it would be printed. 007 is a name, since 7 may be another vertex."""

NUMERAL = re.compile(r"-?(0|[1-9][0-9]{0,999})(\.[0-9]*)?([eE][-+]?[0-9]{1,2})?")

PADDING = " \t\xa0"
"""Round a label, these are no part of it."""

_LINE = re.compile(r"^[ \t]*+(?![#%]|//|```|[,;\s]*?$).*", re.MULTILINE)
_ANY_LINE = re.compile(r"^.*", re.MULTILINE)
_BLANKS = re.compile(r"[ \t]+")


class Row(NamedTuple):
    """A line that is neither empty nor a comment."""

    offset: int
    fields: list[str]


def find_delimiter(source: Source) -> str | None:
    """What parts the fields of most of the first rows. None: any run of spaces and tabs."""
    votes: Counter[str | None] = Counter()
    # Later rows win a tie, since a title may have anything in it.
    for match in reversed(list(islice(_LINE.finditer(source.text), 30))):
        # What is in quotes, and the dictionary of attributes that NetworkX writes, do not count.
        line = re.sub(r'"[^"]*"|\s\{.*', "x", match[0][:2000].strip())
        if re.match(r"-?[0-9]+[ \t]+-?[0-9]+(\s|$)", line):
            votes[None] += 1
        elif found := [delimiter for delimiter in "\t;,| " if delimiter in line]:
            votes[None if found[0] == " " else found[0]] += 1
    return votes.most_common(1)[0][0] if votes else None


def read_rows(source: Source, delimiter: str | None, offset: int = 0) -> Iterator[Row]:
    """Each row from an offset on."""
    for match in _LINE.finditer(source.text, offset):
        if match.start() < offset:  # Inside the quotes of the row before.
            continue
        if '"' in match[0]:
            fields, offset = _unquote(source, match.start(), delimiter)
        elif delimiter is None:
            fields = _BLANKS.split(match[0].strip(" \t"))
        else:
            fields = match[0].split(delimiter)
        yield Row(match.start(), [field.strip(PADDING) for field in fields])


def _unquote(source: Source, start: int, delimiter: str | None) -> tuple[list[str], int]:
    """The fields of a row that has quotes, and where it ends, which may be on a later line."""
    end = start

    def lines() -> Iterator[str]:
        nonlocal end
        for match in _ANY_LINE.finditer(source.text, start):
            end = match.end()
            yield (match[0].replace("\t", " ") if delimiter is None else match[0]).strip(" ") + "\n"

    reader = csv.reader(lines(), delimiter=delimiter or " ", skipinitialspace=True, strict=True)
    try:
        return next(reader), end
    except csv.Error:
        raise source.unexpected(start, "quotes around whole fields") from None


def as_integer(field: str) -> int | None:
    """The field's value if it is a whole number, such as 12, 12.0 or 1.2e+01."""
    if INTEGER.fullmatch(field):
        return int(field)
    if NUMERAL.fullmatch(field) and "." in field and (value := Decimal(field)) == int(value):
        return int(value)
    return None
