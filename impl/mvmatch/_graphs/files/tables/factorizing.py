"""The distinct texts among millions of fields. Only those become Python strings."""

from collections.abc import Iterator

import numpy as np

from mvmatch._graphs.files.text.fields import NEWLINE, Fields, Places, Words

# Each 8 bytes of the longest field take a round.
LONGEST = 1_000


def factorize(fields: Fields) -> tuple[bytes, Places]:
    """The distinct fields in ascending order, a line each, and each field's place among them."""
    starts, lengths = fields.starts.ravel(), fields.lengths.ravel()
    delegate = _delegates(fields, starts, lengths, 1)
    distinct = np.flatnonzero(delegate == np.arange(len(starts), dtype=np.int32))
    distinct = distinct[_order(fields, starts[distinct], lengths[distinct])]
    place = np.empty(len(starts), np.int32)
    place[distinct] = np.arange(len(distinct))
    codes = place.take(delegate).astype(np.int64).reshape(fields.starts.shape)
    return _lines(fields, starts[distinct], lengths[distinct]), codes


def _rounds(
    fields: Fields, starts: Places, lengths: Places
) -> Iterator[tuple[Places | slice, Words]]:
    """For each 8 bytes, some fields that include all that are so long, and those bytes of each."""
    yield slice(None), fields.words(starts, lengths)
    for offset in range(8, int(lengths.max()), 8):
        is_long = lengths > offset
        if 2 * np.count_nonzero(is_long) > len(lengths):
            yield slice(None), fields.words((starts + offset) * is_long, lengths - offset)
        else:
            some = np.flatnonzero(is_long)
            yield some, fields.words(starts[some] + offset, lengths[some] - offset)


def _delegates(fields: Fields, starts: Places, lengths: Places, attempt: int) -> Places:
    """For each field, one of those that have its text, and the same one for all of them.

    Each is written to a hash table, and then compared with whichever stayed in its slot. Those that
    lost the slot to another text try again, with another hash. No text has a zero byte.
    """
    rounds = list(_rounds(fields, starts, lengths))
    hashes = np.zeros(len(starts), np.uint64)
    factor = np.uint64(pow(0x9E3779B97F4A7C15, attempt, 2**64))
    for some, words in rounds:
        mixed = (hashes[some] ^ words) * factor
        mixed ^= mixed >> 32
        hashes[some] = mixed
    bits = len(starts).bit_length()
    slots = (hashes * factor >> (64 - bits)).view(np.int64)
    table = np.empty(2**bits, np.int32)
    table[slots] = np.arange(len(starts), dtype=np.int32)
    delegate = table.take(slots).astype(np.int64)
    differs = np.zeros(len(starts), np.bool_)
    for some, words in rounds:
        if isinstance(some, slice):
            differs |= words.take(delegate) != words
        else:
            theirs = delegate[some]
            differs[some] |= words.take(some.searchsorted(theirs), mode="clip") != words
    if len(rounds) > 1:
        short = lengths.astype(np.uint16)
        differs |= short.take(delegate) != short
    if len(lost := np.flatnonzero(differs)):
        delegate[lost] = lost[_delegates(fields, starts[lost], lengths[lost], attempt + 1)]
    return delegate


def _order(fields: Fields, starts: Places, lengths: Places) -> Places:
    """The order of distinct texts. A round sorts by the rank so far and a few bytes more."""
    step = (64 - len(starts).bit_length()) // 8
    order, rank = np.arange(len(starts)), np.zeros(len(starts), np.uint64)
    for offset in range(0, int(lengths.max()), step):
        if rank[-1] == len(rank) - 1:
            break
        left = np.maximum(lengths[order] - offset, 0)
        words = fields.words((starts[order] + offset) * (left > 0), left)
        keys = rank << (8 * step) | words.byteswap() >> (64 - 8 * step)
        if (keys[1:] < keys[:-1]).any():
            moves = keys.argsort()
            order, keys = order[moves], keys[moves]
        rank[1:] = np.cumsum(keys[1:] != keys[:-1])
    return order


def _lines(fields: Fields, starts: Places, lengths: Places) -> bytes:
    ends = np.cumsum(lengths + 1)
    places = np.repeat(starts - (ends - lengths - 1), lengths + 1)
    places += np.arange(len(places))
    lines = fields.text.take(places)
    lines[ends - 1] = NEWLINE
    return lines[:-1].tobytes()
