"""Reading a `.proof` file: WhyML, with directives that tie it to Python functions."""

import ast
import re
from dataclasses import dataclass, field
from typing import Any

from prover.errors import ProverError
from prover.sources import Module, Sources


@dataclass
class Notes:
    """What a proof says of one function."""

    contract: str = ""
    ghosts: str = ""
    """Further parameters. A caller passes its own of the same names."""
    is_assumed: bool = False
    examples: list[dict[str, Any]] = field(default_factory=list)
    """Arguments that meet the precondition."""
    inside: dict[str, str] = field(default_factory=dict)
    """The text under each `%loop`, `%before` and `%after`, by that line."""


@dataclass
class Proof:
    """A whole file."""

    logic: list[tuple[Module, str]] = field(default_factory=list)
    """Definitions and lemmas, each with the module whose types it may name."""
    functions: dict[tuple[Module, str], Notes] = field(default_factory=dict)


def read_proof(text: str, sources: Sources) -> Proof:
    """Parse the text of a proof file."""
    head, *chunks = re.split(r"(?m)^%", _without_comments(text))
    if head.strip() or not chunks or not chunks[0].startswith("source "):
        raise ProverError("a proof starts with %source")
    proof, notes = Proof(), None
    for chunk in chunks:
        line, _, body = chunk.partition("\n")
        word, _, rest = line.strip().partition(" ")
        if word == "source" and notes is None:
            module = sources.at(rest)
            proof.logic.append((module, body))
        elif word in ("def", "assume") and notes is None:
            name, _, ghosts = rest.partition(" ")
            key, notes = (module.function(name)[0], name), Notes(body, ghosts, word == "assume")
            if proof.functions.setdefault(key, notes) is not notes:
                raise ProverError(f"{name} has two contracts")
        elif word == "end" and notes is not None:
            proof.logic.append((module, body))
            notes = None
        elif word == "example" and notes is not None:
            notes.examples.append(_arguments(f"{rest}\n{body}"))
        elif word in ("loop", "before", "after") and notes and line.strip() not in notes.inside:
            notes.inside[line.strip()] = body
        else:
            raise ProverError(f"%{line} is unknown, repeated or out of place")
    if notes is not None:
        raise ProverError("the last %def has no %end")
    return proof


def _without_comments(text: str) -> str:
    kept, depth = [], 0
    for piece in re.split(r"(\(\*|\*\))", text):
        depth += piece == "(*"
        kept.append(piece if depth == 0 else " " + "\n" * piece.count("\n"))
        depth -= piece == "*)"
        if depth < 0:
            break
    if depth != 0:
        raise ProverError("a comment is not opened, or not closed")
    return "".join(kept)


def _arguments(text: str) -> dict[str, Any]:
    try:
        match ast.parse(f"example({text}\n)", mode="eval").body:
            case ast.Call(_, [], keywords):
                return {str(word.arg): ast.literal_eval(word.value) for word in keywords}
    except (SyntaxError, ValueError):
        pass
    raise ProverError(f"an example is name=literal, ...: {text.strip()}")
