"""A command's messages for a person, beside its line of progress."""

import logging
from typing import Self

from mvmatch._api.progress import Progress, tell


class Status(Progress, logging.Handler):
    """While it is entered, it has standard error to itself, the library's warnings included."""

    def __init__(self) -> None:
        Progress.__init__(self, "reading")
        logging.Handler.__init__(self)

    def say(self, message: str) -> None:
        """Print a message that stays."""
        with self.cleared():
            tell(f"{message}\n")

    def emit(self, record: logging.LogRecord) -> None:
        self.say(record.getMessage())

    def __enter__(self) -> Self:
        logging.getLogger("mvmatch").addHandler(self)
        return super().__enter__()

    def __exit__(self, *_: object) -> None:
        logging.getLogger("mvmatch").removeHandler(self)
        super().__exit__()
