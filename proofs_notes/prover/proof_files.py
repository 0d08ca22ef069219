"""Reading a `.proof` file: WhyML, with directives that tie it to Python functions."""

import re
from dataclasses import dataclass, field
from typing import Any

from prover.errors import ProverError
from prover.examples import read_data
from prover.hooks import DIRECTIVES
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
    """The text under each hook, such as `%loop over vertex`, by that line."""


@dataclass(eq=False)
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
    imports: "list[Proof]" = field(default_factory=list)
    """The proofs whose definitions and contracts this one may use."""

    def with_imports(self) -> "list[Proof]":
        """All that it stands on, each after its own imports, and then itself."""
        return [*dict.fromkeys(one for own in self.imports for one in own.with_imports()), self]

    def notes(self, module: Module, name: str) -> Notes | None:
        """Of a function, here or in what is imported."""
        found = (one.functions.get((module, name)) for one in self.with_imports())
        return next(filter(None, found), None)


def imported_files(text: str) -> list[str]:
    """The paths of the proofs that this one imports."""
    found = re.match(r"\s*%import((?: \w+\.proof)+)\n", text)
    return [f"{PROOFS}/{name}" for name in found[1].split()] if found else []


def read_proof(text: str, sources: Sources, read: dict[str, Proof | None] | None = None) -> Proof:
    """Parse a proof file and its imports. `read` has them by path, and None for an open one."""
    head, *chunks = re.split(r"(?m)^%", _without_comments(text))
    proof, paths, read = Proof(), imported_files(text), {} if read is None else read
    if paths and chunks.pop(0).partition("\n")[2].strip():
        raise ProverError("no %source follows the %import")
    for path in paths:
        if path not in read:
            read[path] = None
            read[path] = read_proof(sources.text(path), sources, read)
        if (imported := read[path]) is None:
            raise ProverError(f"the import of {path} is circular")
        proof.imports.append(imported)
        proof.data |= imported.data
        proof.expands |= imported.expands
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
    elif word in DIRECTIVES and line not in notes.inside:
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
