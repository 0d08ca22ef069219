"""Reading a `.proof` file: WhyML, with directives that tie it to Python functions."""

import re
from dataclasses import dataclass, field
from typing import Any

from prover.errors import ProverError
from prover.examples import read_data
from prover.sources import Module, Sources

PROOFS = "proofs_notes/proofs"


@dataclass
class Notes:
    """What a proof says of one function."""

    contract: str = ""
    ghosts: str = ""
    """Further parameters. A caller passes its own of the same names."""
    is_assumed: bool = False
    examples: list[dict[str, Any]] = field(default_factory=list)
    """Arguments that meet the precondition."""
    shown: list[str] = field(default_factory=list)
    """The claims on the function that say no more than its contract. Only the docs use them."""
    inside: dict[str, str] = field(default_factory=dict)
    """The text under each `%loop`, `%before` and `%after`, by that line."""


@dataclass
class Proof:
    """A whole file."""

    logic: list[tuple[Module, str]] = field(default_factory=list)
    """Definitions and lemmas, each with the module whose types it may name."""
    functions: dict[tuple[Module, str], Notes] = field(default_factory=dict)
    counters: set[str] = field(default_factory=set)
    """The fields whose `+=` is not shown to fit 64 bits. Each is an assumption."""
    expands: bool = False
    """Whether definitions are expanded before Z3 sees them. An importer inherits it."""
    data: dict[str, Any] = field(default_factory=dict)
    """The values that examples may name."""
    imported: "Proof | None" = None
    """A proof whose definitions and contracts this one may use."""

    def notes(self, module: Module, name: str) -> Notes | None:
        """Of a function, here or in what is imported."""
        own = self.functions.get((module, name))
        return self.imported.notes(module, name) if own is None and self.imported else own


def imported_file(text: str) -> str | None:
    """The path of the proof that this one imports."""
    found = re.match(r"\s*%import (\w+\.proof)\n", text)
    return found and f"{PROOFS}/{found[1]}"


def read_proof(text: str, sources: Sources, importers: tuple[str, ...] = ()) -> Proof:
    """Parse the text of a proof file, and of those that it imports."""
    head, *chunks = re.split(r"(?m)^%", _without_comments(text))
    proof = Proof()
    if path := imported_file(text):
        if path in importers or chunks.pop(0).partition("\n")[2].strip():
            raise ProverError(f"the import of {path} is circular, or no %source follows it")
        proof.imported = read_proof(sources.text(path), sources, (*importers, path))
        proof.data |= proof.imported.data
        proof.expands = proof.imported.expands
    if head.strip() or not chunks or not chunks[0].startswith("source "):
        raise ProverError("a proof starts with %source")
    _read_directives(proof, chunks, sources)
    return proof


def _read_directives(proof: Proof, chunks: list[str], sources: Sources) -> None:
    notes: Notes | None = None
    for chunk in chunks:
        line, _, body = chunk.partition("\n")
        line = line.strip()
        if notes is None:
            notes = _read_outside(proof, line, body, sources)
        elif line == "end":
            proof.logic.append((proof.logic[-1][0], body))
            notes = None
        else:
            _read_inside(notes, line, body, proof.data)
    if notes is not None:
        raise ProverError("the last %def has no %end")


def _read_outside(proof: Proof, line: str, body: str, sources: Sources) -> Notes | None:
    """Returns the notes of the function that the directive opens, if it opens one."""
    word, _, rest = line.partition(" ")
    module = sources.at(rest) if word == "source" else proof.logic[-1][0]
    if word in ("def", "assume"):
        name, _, ghosts = rest.partition(" ")
        key = module.function(name)[0], name
        if proof.notes(*key) is not None:
            raise ProverError(f"{name} has two contracts")
        return proof.functions.setdefault(key, Notes(body, ghosts, word == "assume"))
    if word == "prove" and not body.strip():
        if (key := (module.function(rest)[0], rest)) not in proof.functions:
            raise ProverError(f"%prove {rest} follows no %def")
        return proof.functions[key]
    if word == "count":
        proof.counters.add(rest)
    elif word == "data":
        values, _, body = f"{rest}\n{body}".partition("\n\n")
        proof.data |= read_data(values, proof.data)
    elif line == "expand":
        proof.expands = True
    elif word != "source":
        raise _misplaced(line)
    proof.logic.append((module, body))
    return None


def _read_inside(notes: Notes, line: str, body: str, data: dict[str, Any]) -> None:
    word, _, rest = line.partition(" ")
    if word == "example":
        notes.examples.append(read_data(f"{rest}\n{body}", data))
    elif word == "shows":
        notes.shown += re.findall(r"\w+", f"{rest} {body}")
    elif word in ("loop", "before", "after") and line not in notes.inside:
        notes.inside[line] = body
    else:
        raise _misplaced(line)


def _misplaced(line: str) -> ProverError:
    return ProverError(f"%{line} is unknown, repeated or out of place")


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
