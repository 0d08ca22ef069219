"""What the text of a proof may not have, so that it cannot change the code it is woven into.

Which words it may use is decided by `inspection`, on what Why3 has parsed. Why3 itself sees to it
that ghost code ends, and neither writes the state nor leaves a function.
"""

import re

from prover.errors import ProverError

_FORBIDDEN = re.compile(
    r"""
    ' | " | \[@ | \[\#                          # Generated names, strings, attributes, positions.
    | \( (?: \s* [^A-Za-z0-9\s()] )* \s* [^\w\s()] [\s_]* \)      # An operator, to be redefined.
    """,
    re.VERBOSE,
)
_CLOSERS = {"(": ")", "{": "}", "[": "]"}


def check_text(text: str) -> None:
    """Refuse forbidden signs, and brackets that would reach into the generated code."""
    text = re.sub(r"\[@expl:[\w ,-]*\]", " ", text)
    if found := _FORBIDDEN.search(text):
        raise ProverError(f"a proof may not use {found[0]}")
    expected = []
    for token in re.findall(r"[][(){}]", text):
        if token in _CLOSERS:
            expected.append(_CLOSERS[token])
        elif not expected or expected.pop() != token:
            raise ProverError(f"{token} closes nothing in: {text.strip()}")
    if expected:
        raise ProverError(f"{expected[-1]} is missing in: {text.strip()}")


def clauses(text: str, *allowed: str) -> list[str]:
    """The keywords of a contract or of a loop's notes. Anything but such clauses is refused."""
    outline, count = text, 1
    while count:
        outline, count = re.subn(r"\{[^{}]*\}", "\0", outline)
    if not re.fullmatch(rf"(?:\s*(?:{'|'.join(allowed)})\s*\0)*\s*", outline):
        raise ProverError(f"expected only {', '.join(allowed)} in: {text.strip()}")
    return re.findall(r"\w+", outline)


def ghost_names(parameters: str) -> list[str]:
    """The names in `(ghost name: type) ...`. Anything else is refused."""
    one = r"\(ghost (\w+): [\w .>-]+\) *"
    if not re.fullmatch(f"(?:{one})*", parameters):
        raise ProverError(f"expected (ghost name: type), not {parameters}")
    return re.findall(one, parameters)
