"""Messages for a person, and on a terminal a line that shows long work going on."""

import logging
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

from mvmatch._cli.process import tell

# Work that is over by then shows no line at all.
DELAY = 1.0


class Status(logging.Handler):
    """While it is entered, it has standard error to itself, the library's warnings included."""

    def __init__(self) -> None:
        super().__init__()
        self.activity = "reading"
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

    def say(self, message: str) -> None:
        """Print a message that stays."""
        with self.cleared():
            tell(f"{message}\n")

    def emit(self, record: logging.LogRecord) -> None:
        self.say(record.getMessage())

    def _tick(self) -> None:
        start, pause = time.monotonic(), DELAY
        while not self._done.wait(pause):
            line, pause = f"{self.activity}: {time.monotonic() - start:.0f} s", 0.25
            with self.cleared():
                tell(line)
                self._shown = len(line)

    def __enter__(self) -> Self:
        logging.getLogger("mvmatch").addHandler(self)
        if sys.stderr is not None and sys.stderr.isatty():
            self._ticker.start()
        return self

    def __exit__(self, *_: object) -> None:
        logging.getLogger("mvmatch").removeHandler(self)
        self._done.set()
        if self._ticker.is_alive():
            self._ticker.join()
        with self.cleared():
            pass
