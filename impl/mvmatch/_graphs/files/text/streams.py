"""A file's bytes: opened, unpacked, and read under the limit, whole or line by line."""

import bz2
import gzip
import lzma
import os
import re
import reprlib
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from mvmatch._errors import InputError
from mvmatch._graphs.files.text.limits import EdgeMeter, excess, limit

_UNPACKERS: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_HEAD, _CHUNK = 2**16, 2**22


class Stream:
    """The unpacked bytes of a buffered binary file."""

    def __init__(self, name: str, file: Any) -> None:
        self.name = name
        self._file = file
        self._ahead: list[bytes] = []
        self._most = limit("bytes")
        start = self._guarded(file.peek, 10)
        for magic, unpack in _UNPACKERS.items():
            if re.match(magic, start):
                self._file = unpack(file)

    def look_ahead(self, count: int) -> list[bytes]:
        """The first lines, which are still there to be read afterwards."""
        while len(self._ahead) < count and (line := self._line()):
            self._ahead.append(line)
        return self._ahead

    def head(self) -> bytes:
        """The first bytes, which `whole` still has."""
        if sum(map(len, self._ahead)) < _HEAD:
            self._ahead.append(self._guarded(self._file.read, _HEAD))
        return b"".join(chunk[:_HEAD] for chunk in self._ahead)[:_HEAD]

    def lines(self) -> Iterator[bytes]:
        """Each line as it comes. The limit applies to a line, so a stream can be endless."""
        yield from self._ahead
        yield from iter(self._line, b"")

    def whole(self, meter: EdgeMeter | None = None) -> bytes:
        """All the bytes, once."""
        self.look_at_all(meter)
        chunks, self._ahead = self._ahead, []
        return b"".join(chunks)

    def look_at_all(self, meter: EdgeMeter | None = None) -> list[bytes]:
        """All the bytes in chunks, which `whole` still has. The limits bite after each chunk."""
        size = sum(map(len, self._ahead))
        while True:
            self._check(size)
            if cause := meter and meter.excess(self._ahead, size):
                raise InputError(f"{self.name}: {cause}")
            if not (chunk := self._guarded(self._file.read, _CHUNK)):
                return self._ahead
            self._ahead.append(chunk)
            size += len(chunk)

    def _line(self) -> bytes:
        line = self._guarded(self._file.readline, self._most + 1)
        self._check(len(line))
        return line

    def _check(self, size: int) -> None:
        if size > self._most:
            raise InputError(f"{self.name}: {excess(size, 'bytes')}")

    def _guarded(self, read: Callable[[int], bytes], size: int) -> bytes:
        try:
            return read(size)
        except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
            cause = getattr(error, "strerror", None) or f"the compressed data is damaged: {error}"
            raise InputError(f"{self.name}: {cause}") from None


@contextmanager
def open_path(path: str | os.PathLike[str]) -> Iterator[Stream]:
    """The stream of a file on disk."""
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InputError(f"expected a file's path, not {reprlib.repr(path)}")
    try:
        file = Path(path).open("rb")  # noqa: SIM115 (errors in the caller's block are not ours)
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: {error.strerror}") from None
    with file:
        yield Stream(os.fspath(path), file)
