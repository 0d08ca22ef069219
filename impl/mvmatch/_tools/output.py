"""Writing results so that nothing is lost: a file whole or not at all, and never over an input."""

import errno
import os
import re
import select
import shutil
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from mvmatch._errors import InputError

_DESCRIPTOR = re.compile(
    r"/(?:dev|proc/(?:self|thread-self|([0-9]+))(?:/task/[0-9]+)?)/fd/([0-9]+)"
)
_MOST_LINKS = 40


def check_destination(output: str | None, inputs: list[str]) -> None:
    """Refuse, before any work is done, a destination that cannot or must not be written."""
    place = "standard output" if output is None else output
    with _reported(place):
        target = _status(output)
        if target is None:
            folder = Path(os.path.realpath(place)).parent
            if not folder.is_dir():
                named = folder if Path(place).is_symlink() else Path(place).parent
                raise InputError(f"cannot write to {place}: there is no folder {named}")
            return
    if stat.S_ISDIR(target.st_mode):
        raise InputError(f"cannot write to {place}: it is a folder")
    if not stat.S_ISREG(target.st_mode):
        return
    if output is not None and _descriptor(output) is None and not os.access(output, os.W_OK):
        raise InputError(f"cannot write to {output}: it is read-only")
    for name in inputs:
        try:
            status = os.fstat(0) if name == "-" else Path(name).stat()
        except (OSError, ValueError):  # The reader reports a missing input.
            continue
        if os.path.samestat(status, target):
            raise InputError(f"cannot write to {place}: it is also an input")


def _status(output: str | None) -> os.stat_result | None:
    """The destination's status, or None if it does not exist yet. A loop of links is an error."""
    if output is None:
        with suppress(OSError, ValueError):  # A notebook's stream has no descriptor.
            return os.fstat(_standard_output().fileno())
        _standard_output()
        return Path(os.devnull).stat()
    try:
        return Path(output).stat()
    except (FileNotFoundError, NotADirectoryError):
        return None
    except ValueError as error:
        raise OSError(errno.EINVAL, str(error)) from None


def _standard_output() -> Any:
    if sys.stdout is None or sys.stdout.closed:
        raise OSError(errno.EBADF, "it is closed")
    return sys.stdout


@contextmanager
def writing(output: str | None) -> Iterator[Callable[[str], None]]:
    """A function that writes UTF-8. A file takes its name only if the block ends without error."""
    place = output or "standard output"
    with _reported(place):
        destination = _destination(output)
        file = destination.__enter__()

    def write(text: str) -> None:
        with _reported(place):
            _write_all(file, text.encode())

    # An OSError from the block itself is none of the destination's.
    try:
        yield write
    except BaseException as error:
        with suppress(OSError):
            destination.__exit__(type(error), error, error.__traceback__)
        raise
    with _reported(place):
        destination.__exit__(None, None, None)


def _write_all(file: Any, data: bytes) -> None:
    """A write may take a part only, as on a disk that fills. The next one then has the error."""
    rest = memoryview(data)
    while rest:
        written = file.write(rest)
        if written is None:  # Someone has set the descriptor not to block.
            select.select([], [file], [])
        rest = rest[written or 0 :]


@contextmanager
def _destination(output: str | None) -> Iterator[Any]:
    """A file without a buffer, so that nothing is left to fail at the exit."""
    if output is None:
        stream = _standard_output()
        stream.flush()
        yield getattr(stream.buffer, "raw", stream.buffer)
    elif (descriptor := _descriptor(output)) is not None:
        # Opened by its name, it would start at the top of a file that is being appended to.
        with os.fdopen(os.dup(descriptor), "wb", 0) as file:
            yield file
    elif (status := _status(output)) and not stat.S_ISREG(status.st_mode):
        with Path(output).open("wb", 0) as file:
            yield file
    else:
        with _replacing(Path(os.path.realpath(output)), status) as file:
            yield file


def _descriptor(output: str) -> int | None:
    """The descriptor of ours that a name such as /dev/stdout stands for."""
    path = Path(output)
    for _ in range(_MOST_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if (match := _DESCRIPTOR.fullmatch(str(path))) and match[1] in (None, str(os.getpid())):
            return int(match[2])
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


@contextmanager
def _replacing(path: Path, old: os.stat_result | None) -> Iterator[Any]:
    draft = path.with_name(f".mvmatch-{os.urandom(8).hex()}")
    try:
        with draft.open("xb", 0) as file:
            can_replace = old is None or _take_over(draft, path, old)
            yield file
            _sync(file.fileno())
        if can_replace:
            draft.replace(path)
        else:
            _copy_into(path, draft)
    finally:
        draft.unlink(missing_ok=True)
    with suppress(OSError):  # Not every system can open a folder, and the file is whole by now.
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _take_over(draft: Path, path: Path, old: os.stat_result) -> bool:
    """Give the draft the old file's permissions, attributes and owner. False if we may not."""
    shutil.copystat(path, draft)
    new = draft.stat()
    if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
        try:
            os.chown(draft, old.st_uid, old.st_gid)
        except OSError:
            return False
    return True


def _copy_into(path: Path, draft: Path) -> None:
    """Keep the file itself. Its new tail is written first, so a full disk leaves it as it was."""
    data = draft.read_bytes()
    with path.open("r+b", 0) as file:
        size = file.seek(0, os.SEEK_END)
        try:
            _write_all(file, data[size:])
            _sync(file.fileno())
        except BaseException:
            file.truncate(size)
            raise
        file.seek(0)
        _write_all(file, data[:size])
        file.truncate(len(data))
        _sync(file.fileno())


def _sync(descriptor: int) -> None:
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # Some file systems cannot.
            raise


@contextmanager
def _reported(place: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write to {place}: {error.strerror}") from None


def create(path: Path, text: str) -> bool:
    """Make a file of this text, unless the name is taken. True if the file has the text now."""
    data = text.encode()
    with _reported(str(path)):
        try:
            path.touch(exist_ok=False)
        except FileExistsError:
            is_alike = path.is_file() and path.stat().st_size == len(data)
            return is_alike and path.read_bytes() == data
    try:
        with writing(str(path)) as write:
            write(text)
    except BaseException:
        path.unlink(missing_ok=True)
        raise
    return True
