"""A table's fields as labels: integers if all are whole numbers, and otherwise the text itself."""

import re
import unicodedata
from collections.abc import Collection
from typing import Any

from mvmatch._errors import InputError
from mvmatch._graphs.readers import spellings
from mvmatch._graphs.readers.named import GUESSED
from mvmatch._graphs.readers.source import Source

_AS_TEXT = "pass --text-labels (in Python, text_labels=True)"


def as_labels(source: Source, fields: list[str], is_text: bool) -> tuple[list[Any], list[str]]:
    """The label for each field, of which each edge has two, and notes on them."""
    names = sorted(set(fields))
    if not is_text:
        values = {name: spellings.as_integer(name) for name in names}
        if None in values.values():
            _refuse_missing(source, fields, names)
            values = _with_twins_joined(source, values)
        if None not in values.values():
            _refuse_rounded(source, values)
            return [values[field] for field in fields], []
    return fields, _notes(source, names, is_text)


def missing_end(source: Source, name: str, offset: int | None) -> InputError:
    """The exception for a field that stands for no value."""
    cause = (
        f"{name!r} looks like a missing end: mend or remove the row. If it is a name, {_AS_TEXT}"
    )
    return source.error_at(offset, cause)


def _find(source: Source, name: str) -> int | None:
    found = re.search(rf'(?<![^\s,;|"]){re.escape(name)}(?![^\s,;|"])', source.text)
    return found.start() if found else None


def _refuse_missing(source: Source, fields: list[str], names: list[str]) -> None:
    for name in filter(spellings.ERROR_CELL.fullmatch, names):
        raise missing_end(source, name, _find(source, name))
    blanks = set(filter(spellings.MISSING.fullmatch, names))
    for side in (set(fields[0::2]), set(fields[1::2])) if blanks else ():
        others = side - blanks or set(names) - blanks
        if side & blanks and others and all(map(spellings.is_numeric, others)):
            name = min(side & blanks)
            raise missing_end(source, name, _find(source, name))


def _with_twins_joined(source: Source, values: dict[str, int | None]) -> dict[str, int | None]:
    """Two spellings of one number are one vertex among numbers, and in doubt among names."""
    if all(map(spellings.is_numeric, values)):
        loose = {name: spellings.loosely(name) for name in values}
        if None not in loose.values():
            return values if len(set(loose.values())) == len(loose) else loose
    seen: dict[int, str] = {}
    for name, value in values.items():
        if value is not None and (twin := seen.setdefault(value, name)) != name:
            cause = (
                f"{twin!r} and {name!r} may be one vertex: spell it one way, or for two {_AS_TEXT}"
            )
            raise source.error_at(_find(source, name), cause)
    return values


def _refuse_rounded(source: Source, values: dict[str, int | None]) -> None:
    for name, value in values.items():
        if value is not None and spellings.is_rounded(name, value):
            cause = f"{name!r} looks rounded, so vertices may have merged: write all digits"
            raise source.error_at(_find(source, name), f"{cause}, or {_AS_TEXT}")


def _notes(source: Source, names: Collection[str], is_text: bool) -> list[str]:
    notes = [GUESSED] if source.is_guessed else []
    words = [name for name in names if not spellings.INTEGER.fullmatch(name)]
    if not is_text and 0 < 2 * len(words) < len(names):
        notes.append(f"{words[0][:50]!a} is no whole number, so all labels are text")
    if not is_text and (blank := next(filter(spellings.MISSING.fullmatch, words), None)):
        notes.append(f"{blank[:50]!a} is read as a name, and not as a missing end")
    seen: dict[str, str] = {}
    for name in names:
        key = unicodedata.normalize("NFKC", name).casefold()
        twin = seen.setdefault(key.lstrip("0") if key.isdecimal() else key, name)
        if twin != name:
            return [*notes, f"{twin!a} and {name!a} look alike, but are two vertices"]
    return notes
