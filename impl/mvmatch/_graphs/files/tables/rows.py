"""A table's text as rows of fields."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from mvmatch._graphs.files.text.source import PADDING, Source

COMMENT = r"[#%]|//"
RULE = r"```|[-+=|: ]*[-=]{3}[-+=|: ]*$"
"""The fence round a block of code, or the line under a printed table's header."""

_LINES = {
    True: re.compile(rf"^[ \t]*+(?!{COMMENT}|(?=[-+=|:`])(?:{RULE})|[,;\s]*?$).*", re.MULTILINE),
    False: re.compile(rf"^[ \t]*+(?!{RULE}|[,;\s]*?$).*", re.MULTILINE),
}
_ANY_LINE = re.compile(r"^.*", re.MULTILINE)
_BLANKS = re.compile(r"[ \t]+")
_TUPLE = re.compile(r"(?<![^\s,;|])\((?:[^()]++|\((?:[^()]++|\([^()]*+\))*+\))*+\)")

# A sample ends at so many rows, or once it has so many fields.
_SAMPLE_ROWS, _SAMPLE_FIELDS = 1_000, 200_000


class Row(NamedTuple):
    """A line that is neither empty nor a comment."""

    offset: int
    fields: list[str]

    @property
    def cells(self) -> list[str]:
        """The fields before NetworkX's dictionary or a comment, less empty ones at the end."""
        stop = len(self.fields)
        if stop > 2:
            marks = (
                i for i in range(2, stop) if self.fields[i][:1] == "{" or self.fields[i] == "#"
            )
            stop = next(marks, stop)
        while stop and not self.fields[stop - 1]:
            stop -= 1
        return self.fields[:stop]


def _has_cells_between_tabs(lines: list[str]) -> bool:
    """Whether single tabs part the cells. Then a cell may be empty, and two tabs are two gaps."""
    tabs = {line.count("\t") for line in lines}
    is_tight = any(re.match(r"[^\t ,;|]+\t[^\t ]+\t", line) for line in lines)
    return len(tabs) == 1 and is_tight


class Table:
    """The rows of a text. Its format is judged on a sample of the first."""

    def __init__(self, source: Source) -> None:
        self.source, self.options = source, source.options
        self.has_comments = source.options.comments is not False
        self.delimiter = self._find_delimiter()
        """What parts the fields. None: any run of spaces and tabs."""
        self.sample: list[Row] = []
        self.is_whole = True
        """Whether the sample has every row."""
        fields = 0
        for row in self.rows():
            if len(self.sample) == _SAMPLE_ROWS or (fields > _SAMPLE_FIELDS and self.sample[2:]):
                self.is_whole = False
                break
            self.sample.append(row)
            fields += len(row.fields)

    def lines(self, offset: int = 0) -> Iterator[re.Match[str]]:
        """The lines that are rows, or parts of rows."""
        return _LINES[self.has_comments].finditer(self.source.text, offset)

    def rows(self, offset: int = 0) -> Iterator[Row]:
        """Each row from an offset on."""
        for match in self.lines(offset):
            if match.start() < offset:  # Inside the quotes of the row before.
                continue
            if '"' in match[0]:
                fields, offset = self._unquote(match.start())
                yield Row(match.start(), [field.strip(PADDING) for field in fields])
            else:
                yield Row(match.start(), self.split(match[0]))

    def split(self, line: str) -> list[str]:
        """The fields of a line without quotes. A tuple in parentheses is one field."""
        delimiter = self.delimiter
        if "(" in line and delimiter in (None, ","):
            inner = delimiter or " "  # No text has a NUL, so one can stand for it meanwhile.
            line = _TUPLE.sub(lambda group: group[0].replace(inner, "\0"), line)
            return [field.replace("\0", inner) for field in self._cut(line)]
        return self._cut(line)

    def is_quoted(self, row: Row) -> bool:
        """Whether the row's first field is in quotes."""
        return self.source.text[row.offset : row.offset + 100].lstrip().startswith('"')

    def line_of(self, row: Row) -> str:
        """The row as it is written, or its first line."""
        match = _ANY_LINE.match(self.source.text, row.offset)
        return match[0] if match else ""

    def _cut(self, line: str) -> list[str]:
        fields = line.split(self.delimiter) if self.delimiter else _BLANKS.split(line.strip(" \t"))
        return [field.strip(PADDING) for field in fields]

    def _find_delimiter(self) -> str | None:
        votes: Counter[str | None] = Counter()
        lines = [match[0] for match in islice(self.lines(), 30)]
        if _has_cells_between_tabs(lines):
            return "\t"
        # Later rows win a tie, since a title may have anything in it.
        for whole in reversed(lines):
            # Quotes, tuples, and the dictionary of attributes that NetworkX writes do not count.
            line = re.sub(r'"[^"]*"|(?<=[\s,;|])\{.*', "x", whole[:2000].strip())
            line = _TUPLE.sub("x", line)
            if re.match(r"-?[0-9]+[ \t]+-?[0-9]+(\s|$)", line):
                votes[None] += 1
            elif found := [delimiter for delimiter in "\t;,| " if delimiter in line]:
                votes[None if found[0] == " " else found[0]] += 1
        return votes.most_common(1)[0][0] if votes else None

    def _unquote(self, start: int) -> tuple[list[str], int]:
        """The fields of a row that has quotes, and where it ends, which may be on a later line."""
        end, delimiter = start, self.delimiter

        def lines() -> Iterator[str]:
            nonlocal end
            for match in _ANY_LINE.finditer(self.source.text, start):
                end = match.end()
                yield (match[0] if delimiter else match[0].replace("\t", " ")).strip(" ") + "\n"

        reader = csv.reader(lines(), delimiter=delimiter or " ", skipinitialspace=True, strict=True)
        try:
            return next(reader), end
        except csv.Error:
            raise self.source.unexpected(start, "quotes around whole fields") from None
