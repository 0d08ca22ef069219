"""What a proof assumes, and whether its frames hold. Why3 tells us both, without Z3.

Our own reading of a proof's text could differ from Why3's: to Why3, `1.val` is a number and a
keyword. So we read the modules as Why3 prints them from its syntax tree. There, each keyword is a
word of its own, and there is no comment.
"""

import re
from collections import Counter

from prover import solvers
from prover.errors import ProverError
from prover.translation import Translation

# Each of these can give a fact that no obligation shows.
_ASSUMING = {"axiom", "val", "any", "assume"}
# These excuse code from ending, direct Why3, or give a name another meaning.
_REFUSED = {"diverges", "partial", "meta", "clone", "scope", "epsilon", "import", "theory"}

_ATTRIBUTE = re.compile(r"\[[@#][^]]*\]")
_WORD = re.compile(r"[\w']+")
_DECLARATION = re.compile(r"\n *\n")
_QUALIFIERS = {"let", "rec", "val", "ghost", "function", "predicate", "lemma", "axiom", "type"}


def inspect_proof(translation: Translation) -> tuple[list[str], list[str]]:
    """What the proof assumes, and as a failure the first write outside a frame, if there is one."""
    modules = _parsed(translation.text())
    if sorted(modules) != sorted(translation.uses):
        raise ProverError("a proof may not end its module")
    for name, text in modules.items():
        words = _WORD.findall(text)
        if refused := _REFUSED.intersection(words):
            raise ProverError(f"a proof may not use {min(refused)}")
        if re.findall(r"(?<![\w'])use\s+(?:export )?(\S+)", text) != translation.uses[name]:
            raise ProverError("a proof may not use another module")
    names = translation.functions
    assumptions = _assumptions(modules["Program"], names)
    assumptions += sorted({f"the contract of {names[name]}" for name in translation.assumed})
    assumptions += [f"that the counter {name} fits 64 bits" for name in translation.counters]
    return assumptions, _outside_frames(translation)


def inspect_prelude(text: str) -> list[str]:
    """What the prelude assumes."""
    return [found for module in _parsed(text).values() for found in _assumptions(module, {})]


def _outside_frames(translation: Translation) -> list[str]:
    try:
        with solvers.as_file(translation.text_with_frames()) as file:
            solvers.check_types(file)
    except ProverError as error:
        line = re.search(r'"(.+\.py)", line (\d+).*\n.*unlisted write effect', str(error))
        if line is None:
            raise
        return [f"a frame: a write is not listed in it ({line[1]}:{line[2]})"]
    return []


def _parsed(text: str) -> dict[str, str]:
    """Each module as Why3 prints it, by its name."""
    with solvers.as_file(text) as file:
        printed = _ATTRIBUTE.sub(" ", solvers.as_parsed(file))
    _, *parts = re.split(r"(?m)^module (\S+)", printed)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def _assumptions(module: str, python_names: dict[str, str]) -> list[str]:
    """One for each keyword that assumes, named by the declaration that it stands in."""
    found: Counter[str] = Counter()
    for words in map(_WORD.findall, _DECLARATION.split(module)):
        name = next((word for word in words if word not in _QUALIFIERS), "")
        for place, word in enumerate(words):
            if word in _ASSUMING:
                found[f"the {word} {'in ' * (place > 0)}{python_names.get(name, name)}"] += 1
    return [one + f" ({n + 1})" * (n > 0) for one, count in found.items() for n in range(count)]
