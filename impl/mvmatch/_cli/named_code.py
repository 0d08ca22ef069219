"""A function that the command line names, as FILE.py:NAME or MODULE:NAME."""

import importlib
import importlib.util
import inspect
import sys
from collections.abc import Callable
from contextlib import redirect_stdout, suppress
from functools import cache
from pathlib import Path
from typing import Any, cast

from mvmatch._errors import InputError


class NamedFunction:
    """A function that is pickled as its name. Each worker loads it, so it may hold anything."""

    def __init__(self, name: str) -> None:
        self._name, self._folder = name, Path.cwd()
        self.__name__ = name.rpartition(":")[2]
        _load(name, self._folder)

    @property
    def __signature__(self) -> inspect.Signature | None:
        with suppress(ValueError):  # A built-in function need not have one.
            return inspect.signature(_load(self._name, self._folder))
        return None

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        with redirect_stdout(sys.stderr):  # What it prints must not get into the report.
            return _load(self._name, self._folder)(*arguments, **keywords)


@cache
def _load(name: str, folder: Path) -> Callable[..., Any]:
    place, _, attribute = name.rpartition(":")
    if not place or not attribute:
        raise InputError(f"expected FILE.py:FUNCTION or MODULE:FUNCTION, not {name!r}")
    try:
        with redirect_stdout(sys.stderr):
            found = _import(place, folder)
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot load {place}: {type(error).__name__}: {error}") from None
    for part in attribute.split("."):
        found = getattr(found, part, None)
    if not callable(found):
        raise InputError(f"{place} has no function {attribute}")
    return cast(Callable[..., Any], found)


def _import(place: str, folder: Path) -> Any:
    """As for a script, the modules beside it can be imported."""
    if not place.endswith(".py"):
        sys.path.append(str(folder))
        return importlib.import_module(place)
    path = folder / place
    sys.path.append(str(path.parent))
    spec: Any = importlib.util.spec_from_file_location(f"_mvmatch_user_{path.stem}", path)
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
