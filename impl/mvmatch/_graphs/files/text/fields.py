"""Even rows of text, cut into fields by NumPy, with no loop over the rows in Python.

Whatever is unusual gives None. The caller then reads row by row, which can name the line.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Places = NDArray[np.int64]
Words = NDArray[np.uint64]

NEWLINE, QUOTE = ord("\n"), ord('"')
_EACH_BYTE = 0x0101010101010101
# By a field's length up to 8, the bits of a word that belong to it.
_FIRST_BYTES = np.array([2 ** (8 * count) - 1 for count in range(9)], np.uint64)


class Fields(NamedTuple):
    """Where the fields of some rows stand in a text. Each array has a row for each row."""

    data: bytes
    """UTF-8, with a line end in front and zeros behind, which fill it up to whole words."""
    starts: Places
    lengths: Places

    @property
    def text(self) -> NDArray[np.uint8]:
        """The data, byte by byte."""
        return np.frombuffer(self.data, np.uint8)

    def of_columns(self, columns: tuple[int, int]) -> "Fields":
        """The fields in the columns of the two ends."""
        if self.starts.shape[1] == 2 and columns == (0, 1):
            return self
        return Fields(self.data, self.starts.take(columns, 1), self.lengths.take(columns, 1))

    def words(self, starts: Places, lengths: Places) -> Words:
        """Up to 8 bytes from each place, the first being the lowest."""
        return self._eight_bytes(starts) & _FIRST_BYTES.take(lengths, mode="clip")

    def unquoted(self) -> "Fields":
        """The fields without the quotes round them. Quotes inside a field stay doubled."""
        is_quoted = self.text.take(self.starts) == QUOTE
        return Fields(self.data, self.starts + is_quoted, self.lengths - 2 * is_quoted)

    def integers(self, may_pad: bool) -> Places | None:
        """The values, if each field is up to 8 digits, with a 0 in front only if it `may_pad`."""
        if not 1 <= self.lengths.min() <= self.lengths.max() <= 8:
            return None
        digits = self._eight_bytes(self.starts)
        digits ^= ord("0") * _EACH_BYTE
        if not may_pad and ((digits.astype(np.uint8) == 0) & (self.lengths > 1)).any():
            return None
        digits <<= (64 - 8 * self.lengths).view(np.uint64)
        if np.bitwise_or.reduce(digits | (digits + 6 * _EACH_BYTE), None) & (0xF0 * _EACH_BYTE):
            return None
        # Neighbouring digits join into twos, those into fours, and those into the value.
        for bits, mask in (8, 0x00FF00FF00FF00FF), (16, 0x0000FFFF0000FFFF), (32, 0xFFFFFFFF):
            digits *= (10 ** (bits // 8) << bits) + 1
            digits >>= bits
            digits &= mask
        return digits.view(np.int64)

    def _eight_bytes(self, starts: Places) -> Words:
        everywhere: Words = np.ndarray(len(self.data) - 7, "<u8", self.data, strides=(1,))
        return everywhere[starts]


def cut_fields(text: str, delimiter: str | None, width: int, has_quotes: bool) -> Fields | None:
    """The fields, if each line has `width` of them. No delimiter stands for one space or tab."""
    lines = text.encode(errors="surrogatepass")
    end = len(lines) - (len(tail := lines[-64:]) - len(tail.rstrip(b"\n")))
    data = b"".join([b"\n", memoryview(lines)[:end], b"\n", bytes(14 - end % 8 + 8)])
    every = np.frombuffer(data, np.uint8)
    is_cut = every == NEWLINE
    rows = int(np.count_nonzero(is_cut)) - 1
    for gap in delimiter or [gap for gap in " \t" if gap in text]:
        is_cut |= every == ord(gap)
    if has_quotes and not _keep_quoted_whole(every, is_cut):
        return None
    cuts = np.flatnonzero(is_cut)
    if len(cuts) != rows * width + 1 or (every.take(cuts[::width]) != NEWLINE).any():
        return None
    starts = cuts[:-1] + 1
    lengths = cuts[1:] - starts
    if delimiter is None and not lengths.all():
        return None
    return Fields(data, starts.reshape(rows, width), lengths.reshape(rows, width))


def _keep_quoted_whole(every: NDArray[np.uint8], is_cut: NDArray[np.bool_]) -> bool:
    """Take back the cuts inside quotes. False unless each quote is round a field, or is doubled."""
    is_quote = every == QUOTE
    is_open = _is_odd_so_far(is_quote)
    is_inside = ~(is_cut | is_quote)
    opens_late = is_quote[1:] & is_open[1:] & is_inside[:-1]
    closes_early = is_quote[:-1] & ~is_open[:-1] & is_inside[1:]
    is_cut &= ~is_open
    return not (opens_late.any() or closes_early.any() or is_open[-1])


def _is_odd_so_far(marks: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """A running parity. One multiplication adds up the 8 bytes of a word."""
    sums: Words = marks.view("<u8") * np.uint64(_EACH_BYTE)
    sums[1:] += (np.cumsum(sums[:-1] >> 56) & 1) * np.uint64(_EACH_BYTE)
    sums &= _EACH_BYTE
    return sums.astype("<u8", copy=False).view(np.bool_)
