"""On a terminal, a line on standard error that shows long work going on."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Self

# Work that is over by then shows no line at all.
DELAY = 1.0


def tell(text: str) -> None:
    """Write to standard error. If that is closed or full, there is nobody left to tell."""
    if sys.stderr is not None:
        with suppress(OSError, ValueError):
            sys.stderr.write(text)
            sys.stderr.flush()


class Progress:
    """While it is entered, the line has `activity` and the time so far."""

    def __init__(self, activity: str) -> None:
        self.activity = activity
        self._shown = 0
        self._guard = threading.Lock()
        self._done = threading.Event()
        # Compiled code releases the interpreter, so this thread runs during a phase too.
        self._ticker = threading.Thread(target=self._tick, daemon=True)

    @contextmanager
    def cleared(self) -> Iterator[None]:
        """Take the line off the terminal, and keep it off during the block."""
        with self._guard:
            if self._shown:
                tell("\r" + " " * self._shown + "\r")
                self._shown = 0
            yield

    def _tick(self) -> None:
        start, pause = time.monotonic(), DELAY
        while not self._done.wait(pause):
            line, pause = f"{self.activity}: {time.monotonic() - start:.0f} s", 0.25
            with self.cleared():
                tell(line)
                self._shown = len(line)

    def __enter__(self) -> Self:
        with suppress(AttributeError, ValueError):  # There is no such stream, or it is closed.
            if sys.stderr.isatty():
                self._ticker.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        if self._ticker.is_alive():
            self._ticker.join()
        with self.cleared():
            pass
