"""Files of machine code. One that is damaged, misnamed or unreadable counts as absent."""

import hashlib
import os
import stat
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

_LARGEST = 2**26


def folders() -> Iterator[Path]:
    """Where entries are looked for, and saved in the first that can be written."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen, "mvmatch")
        return
    yield Path(__file__).with_name("__pycache__")
    import platformdirs

    yield platformdirs.user_cache_path("mvmatch", appauthor=False)


def read(key: str) -> bytes | None:
    """What was saved under this key, if it is still exactly that."""
    for folder in folders():
        with suppress(OSError):
            status = (path := folder / _name(key)).stat()
            if stat.S_ISREG(status.st_mode) and status.st_size <= _LARGEST:
                data = path.read_bytes()
                if data[:32] == _checksum(key, data[32:]):
                    return data[32:]
    return None


def write(key: str, data: bytes) -> OSError | None:
    """Save it, whole or not at all. Returns the last error if no folder would take it."""
    failure = None
    for folder in folders():
        draft = folder / f".{os.urandom(8).hex()}"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(_checksum(key, data) + data)
            draft.replace(folder / _name(key))
        except OSError as error:
            failure = error
        else:
            return None
        finally:
            with suppress(OSError):
                draft.unlink()
    return failure


def _name(key: str) -> str:
    return f"{key[:32]}.code"


def _checksum(key: str, data: bytes) -> bytes:
    return hashlib.sha256(key.encode() + data).digest()
