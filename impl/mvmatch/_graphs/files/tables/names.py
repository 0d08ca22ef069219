"""The distinct fields that name vertices, and their labels: integers if all are whole numbers."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable
from itertools import product

import numpy as np

from mvmatch._errors import InputError
from mvmatch._graphs.files.text import spellings
from mvmatch._graphs.files.text.source import GUESSED, Source
from mvmatch._graphs.files.text.spellings import ERROR_STARTS, MISSING_STARTS, NUMERAL_STARTS
from mvmatch._graphs.labels import Integers, Labels, number_labels

_AS_TEXT = "pass --text-labels (in Python, text_labels=True)"


class Names(list[str]):
    """Distinct names in ascending order, so a search replaces a set and a test of each name."""

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self[self.place(name) : self.place(name) + 1] == [name]

    def place(self, name: str) -> int:
        """Where a name stands, or would stand."""
        return bisect_left(self, name)

    def starting(self, starts: Iterable[str]) -> list[str]:
        """The names that have one of these beginnings, in upper or lower case."""
        cases = (product(*({letter.lower(), letter.upper()} for letter in own)) for own in starts)
        found = []
        for start in sorted({"".join(letters) for own in cases for letters in own}):
            found += self[self.place(start) : self.place(start[:-1] + chr(ord(start[-1]) + 1))]
        return found

    def add(self, names: Iterable[str], places: Integers) -> Integers:
        """Take in the new names. Returns where the names at `places` stand afterwards."""
        new = sorted({name for name in names if name not in self})
        if not new:
            return places
        moves = np.bincount([*map(self.place, new)], minlength=len(self)).cumsum()
        self[:] = sorted(self + new)
        moved: Integers = places + moves[places]
        return moved


def coded(fields: list[str]) -> tuple[Integers, Names]:
    """Each field's place among the distinct fields, and the distinct fields."""
    labels, places = number_labels(fields)
    return places, Names(labels.every())


def as_labels(source: Source, places: Integers, names: Names) -> tuple[Labels, Integers, list[str]]:
    """The labels for some names, the vertex at each of these places among the names, and notes."""
    is_text = source.options.text_labels
    if not is_text:
        values = {name: spellings.as_integer(name) for name in names.starting(NUMERAL_STARTS)}
        if len(values) < len(names) or None in values.values():
            _refuse_missing(source, names, places)
            values = _with_twins_joined(source, names, values)
        if len(values) == len(names) and None not in values.values():
            _refuse_rounded(source, values)
            labels, numbers = number_labels([*map(values.__getitem__, names)])
            return labels, numbers[places], []
    return Labels([*names]), places, _notes(source, names, is_text)


def missing_end(source: Source, name: str, offset: int | None) -> InputError:
    """The exception for a field that stands for no value."""
    cause = f"{name!r} looks like a missing end: mend or remove the row"
    return source.error_at(offset, f"{cause}. If it is a name, {_AS_TEXT}")


def _find(source: Source, name: str) -> int | None:
    found = re.search(rf'(?<![^\s,;|"]){re.escape(name)}(?![^\s,;|"])', source.text)
    return found.start() if found else None


def _refuse_missing(source: Source, names: Names, places: Integers) -> None:
    for name in filter(spellings.ERROR_CELL.fullmatch, names.starting(ERROR_STARTS)):
        raise missing_end(source, name, _find(source, name))
    blanks = set(_blanks(names))
    for column in (places.ravel()[0::2], places.ravel()[1::2]) if blanks else ():
        side = {names[place] for place in np.flatnonzero(np.bincount(column)).tolist()}
        others = side - blanks or set(names) - blanks
        if side & blanks and others and all(map(spellings.is_numeric, others)):
            name = min(side & blanks)
            raise missing_end(source, name, _find(source, name))


def _blanks(names: Names) -> list[str]:
    return [*filter(spellings.MISSING.fullmatch, names.starting(MISSING_STARTS))]


def _with_twins_joined(
    source: Source, names: Names, values: dict[str, int | None]
) -> dict[str, int | None]:
    """Two spellings of one number are one vertex among numbers, and in doubt among names."""
    if all(map(spellings.is_numeric, names)):
        loose = {name: spellings.loosely(name) for name in names}
        if None not in loose.values():
            return values if len(set(loose.values())) == len(loose) else loose
    seen: dict[int, str] = {}
    for name, value in values.items():
        if value is not None and (twin := seen.setdefault(value, name)) != name:
            cause = f"{twin!r} and {name!r} may be one vertex: spell it one way"
            raise source.error_at(_find(source, name), f"{cause}, or for two {_AS_TEXT}")
    return values


def _refuse_rounded(source: Source, values: dict[str, int | None]) -> None:
    for name, value in values.items():
        if value is not None and spellings.is_rounded(name, value):
            cause = f"{name!r} looks rounded, so vertices may have merged: write all digits"
            raise source.error_at(_find(source, name), f"{cause}, or {_AS_TEXT}")


def _notes(source: Source, names: Names, is_text: bool) -> list[str]:
    notes = [GUESSED] if source.is_guessed else []
    integers = set(filter(spellings.INTEGER.fullmatch, names.starting(NUMERAL_STARTS)))
    if not is_text and len(names) / 2 < len(integers) < len(names):
        word = next(name for name in names if name not in integers)
        notes.append(f"{word[:50]!a} is no whole number, so all labels are text")
    if not is_text and (blanks := _blanks(names)):
        notes.append(f"{blanks[0][:50]!a} is read as a name, and not as a missing end")
    return notes + _notes_on_lookalikes(names)


def _notes_on_lookalikes(names: Names) -> list[str]:
    lines = "\n".join(["", *names])
    keys = unicodedata.normalize("NFKC", lines).casefold()
    if "\n0" not in keys and (keys == lines or len({*keys.split("\n")}) > len(names)):
        return []
    seen: dict[str, str] = {}
    for name in names:
        key = unicodedata.normalize("NFKC", name).casefold()
        twin = seen.setdefault(key.lstrip("0") if key.isdecimal() else key, name)
        if twin != name:
            return [f"{twin!a} and {name!a} look alike, but are two vertices"]
    return []
