"""A proof with its Python functions, and all that they call, as one WhyML module."""

import ast
from functools import partial
from typing import Any

from prover import frames, hooks
from prover.annotations import kind_of
from prover.calls import signature
from prover.errors import ProverError
from prover.guards import clauses, ghost_names
from prover.kinds import Kind, Struct, declaration, is_state, structs_in, type_name
from prover.literals import cell, literal
from prover.notation import rewrite, rewrite_logic
from prover.places import Place, variable
from prover.proof_files import Notes, Proof
from prover.scope import Callee, Scope, stored_names
from prover.sources import Module
from prover.statements import Body

_LIBRARIES = ["int.Int", "int.EuclideanDivision", "map.Map"]
_CLAUSES = "requires", "ensures", "writes"


class Translation:
    """A function that the proof does not mention gets an empty contract, and is proved too.

    A probed translation also asks for a proof of false at each function's entry and at each exit.
    """

    def __init__(self, proof: Proof, is_probed: bool = False) -> None:
        self._is_probed = is_probed
        self.functions: dict[str, str] = {}
        """For each WhyML function that stands for a Python one, the name of that."""
        self.assumed: set[str] = set()
        """The WhyML functions whose obligations are left out."""
        self.uses: dict[str, list[str]] = {}
        """For each module that has been written, those that it uses."""
        self.counters, self.expands = sorted(proof.counters), proof.expands
        self._structs: dict[Struct, None] = {}
        self._names: dict[Callee, str] = {}
        self._modules: dict[Proof, str] = {}
        self._imports: list[str] = []
        self._imported: set[str] = set()
        self._decided: set[str] = set()
        self._calls: dict[str, set[str]] = {}
        self._callers = [""]
        for imported in proof.with_imports()[:-1]:
            self._add_proof(imported)
            self._modules[imported] = name = f"Imported{len(self._modules)}"
            self._imports.append(self._own_module(name, ""))
            self._imported = set(self.functions)
            self._decided = {*self._decided, *self.to_prove()}
        self._add_proof(proof)

    def to_prove(self) -> list[str]:
        """The WhyML functions of this proof, but for what runs only inside an assumed one."""
        reached, waiting = set[str](), [""]
        while waiting:
            called = self._calls.get(waiting.pop(), set()) - reached - self.assumed
            reached |= called
            waiting += called
        return [name for name in self.functions if name in reached - self._decided]

    def text(self, more: str = "") -> str:
        """The module `Program`, with any more declarations at its end, after those it imports."""
        declarations = list(map(declaration, self._structs))
        types, self.uses["State"] = _module("State", declarations, _LIBRARIES)
        return "".join([types, *self._imports, self._own_module("Program", more)])

    def text_with_frames(self) -> str:
        """The modules of `text`, and a last one that Why3 accepts only if each frame holds."""
        return self.text() + _module("Frames", self._copies, ["Program"])[0]

    def _add_proof(self, proof: Proof) -> None:
        self._proof = proof
        self._code: list[str] = []
        self._copies: list[str] = []
        self._logic = [rewrite_logic(text, partial(self._kind, at)) for at, text in proof.logic]
        for (module, name), notes in proof.functions.items():
            callee = Callee(*module.function(name))
            if self._name_callee(callee)[0] in self._imported:
                raise ProverError(f"{name} has two contracts: the imported one is empty")
            self._add_examples(callee, notes)
        if hidden := self._imported.intersection(self.to_prove()):
            raise ProverError(f"the import did not prove {self.functions[min(hidden)]}")

    def _own_module(self, name: str, more: str) -> str:
        used = [self._modules[one] for one in self._proof.imports] or ["State"]
        text, self.uses[name] = _module(name, [*self._logic, *self._code, more], used)
        return text

    def _kind(self, module: Module, annotation: ast.expr) -> Kind:
        kind = kind_of(module, annotation)
        self._structs |= dict.fromkeys(structs_in(kind))
        return kind

    def _name_callee(self, callee: Callee) -> tuple[str, str]:
        notes = self._proof.notes(callee.module, callee.node.name) or Notes()
        if callee not in self._names:
            name = self._names[callee] = f"f_{callee.node.name}'{len(self._names)}"
            self._callers.append(name)
            self._code.append(self._function(name, callee, notes))
            self._callers.pop()
            self.functions[name] = callee.node.name
            self.assumed |= {name} if notes.is_assumed else set()
        if self._names[callee] not in self.functions:
            raise callee.module.refusal(ast.Name(callee.node.name), "this function recurses")
        self._calls.setdefault(self._callers[-1], set()).add(self._names[callee])
        return self._names[callee], " ".join(ghost_names(notes.ghosts))

    def _function(self, name: str, callee: Callee, notes: Notes) -> str:
        kinds, result = signature(callee.module, callee.node)
        self._structs |= {struct: None for kind in kinds.values() for struct in structs_in(kind)}
        own = {p: Place((variable(p),), kind, is_fixed=True) for p, kind in kinds.items()}
        parameters = own | dict(callee.parts)
        changed = {p for p in stored_names(callee.node) & kinds.keys() if not is_state(kinds[p])}
        scope = Scope(callee, self._name_callee)
        scope.bound = {p: place for p, place in parameters.items() if p not in changed}
        scope.cells = {p: Place((variable(p),), kinds[p]) for p in sorted(changed)}
        scope.assigned, scope.counters = set(changed), self._proof.counters
        scope.is_probed = self._is_probed
        initial = {f"{p}_0": Place((f"{variable(p)}0",), kinds[p], is_fixed=True) for p in changed}
        body = Body(scope, result, hooks.attach(callee.node, notes.inside), initial)
        code = body.whole(callee.node)
        clauses(notes.contract, *_CLAUSES)
        passed = [p for p in kinds if p not in dict(callee.parts)]
        lines = [f"let {variable(p)}0 = {variable(p)} in" for p in sorted(changed)]
        for local, place in scope.cells.items():
            first = variable(local) if local in changed else literal(place.kind)
            lines.append(f"let {place} = {cell(place.kind, first)} in")
        code = "\n".join([*lines, code])
        typed = " ".join(f"({variable(p)}: {type_name(kinds[p])})" for p in passed)
        head = f"() {typed} {rewrite(notes.ghosts, {})} : {type_name(result)}"
        if self._proof.notes(callee.module, callee.node.name):
            ghosts = ghost_names(notes.ghosts)
            arguments = " ".join([*map(variable, passed), *ghosts])
            written = frames.frame(notes.contract, parameters, ghosts)
            self._copies.append(frames.checked_copy(name, head, arguments, written, code))
        contract = rewrite(frames.without_frame(notes.contract), parameters)
        return f"let {name} {head}\n{contract} =\n{code}"

    def _add_examples(self, callee: Callee, notes: Notes) -> None:
        """A call of the function, whose obligations show that its precondition can be met."""
        name = callee.node.name
        if "requires" in clauses(notes.contract, *_CLAUSES) and not notes.examples:
            raise ProverError(f"{name} has a precondition, so it needs an %example")
        for number, example in enumerate(notes.examples):
            arguments = self._arguments(callee, notes, example)
            call = f"let _ = {self._names[callee]} () {arguments} in ()"
            self._code.append(f"let example_of_{name}'{number} () = {call}")

    def _arguments(self, callee: Callee, notes: Notes, example: dict[str, Any]) -> str:
        kinds, ghosts = signature(callee.module, callee.node)[0], ghost_names(notes.ghosts)
        if example.keys() != {*kinds, *ghosts}:
            raise ProverError(f"an example of {callee.node.name} gives {[*kinds, *ghosts]}")
        texts = [literal(kind, example[name]) for name, kind in kinds.items()]
        return " ".join(texts + [f"(ghost ({rewrite(example[name], {})}))" for name in ghosts])


def _module(name: str, declarations: list[str], exported: list[str]) -> tuple[str, list[str]]:
    """A module's text, and the modules that it uses."""
    code = "\n".join(declarations)
    # Polymorphic types make Z3's input harder, so they come only where they are needed.
    prefixed = ["Py", *["Sequence"] * ("Sequence." in code)]
    # Why3 lets no module define a name that it exports already, so none gets a second meaning.
    head = [f"use export {one}" for one in exported]
    head += [f"use prelude.{one} as {one}" for one in prefixed]
    used = [*exported, *(f"prelude.{one}" for one in prefixed)]
    return f"module {name}\n{' '.join(head)}\n{code}\nend\n", used
