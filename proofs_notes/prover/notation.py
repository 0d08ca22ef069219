"""A proof names the state as Python does. This turns that into the WhyML of the translation.

`len(mate)`, `mate[v]` and `search.vertex[v].bud` are what they seem. `mate[:]` and
`search.vertex[:].bud` are all the items, as a map.
"""

import ast
import re
from collections import deque
from collections.abc import Callable, Mapping

from prover.errors import ProverError
from prover.guards import check_text
from prover.kinds import Kind, type_name
from prover.places import Place, variable

# Python variables with these names are written with an underscore after them.
_KEYWORD = re.compile(
    """abstract|absurd|alias|any|assume|at|axiom|begin|by|check|clone|constant|diverges|do|done
    |downto|end|ensures|epsilon|exception|exists|export|false|float|forall|fun|function|ghost|goal
    |inductive|invariant|label|lemma|let|match|meta|module|mutable|old|partial|predicate|private
    |pure|raises|range|reads|rec|ref|requires|result|returns|scope|so|then|theory|to|true|type|use
    |val|variant|writes""",
    re.VERBOSE,
)
_TOKEN = re.compile(r"\[@[^]]*\]|len\(|\.?\w+|.", re.DOTALL)
_BINDER = re.compile(r"(?:\(|forall |exists )((?:\w+ )*\w+): (list\[\w+\]|[A-Z]\w*)(?=\)|\. |\.\n)")
_DECLARATION = re.compile(r"(?m)^(?=(?:axiom|constant|function|lemma|let|predicate|type)\b)")


def rewrite_logic(text: str, kind_of: Callable[[ast.expr], Kind]) -> str:
    """Definitions and lemmas. Each binds its own names, as in `(mate: list[int])`."""
    check_text(text)
    rewritten = []
    for declaration in _DECLARATION.split(text):
        names: dict[str, Place] = {}
        types = {}
        for bound, annotation in _BINDER.findall(declaration):
            kind = kind_of(ast.parse(annotation, mode="eval").body)
            names |= {name: Place((variable(name),), kind, is_fixed=True) for name in bound.split()}
            types[f": {annotation}"] = f": {type_name(kind)}"
        declaration = _Rewriter(declaration, names).until(None)
        for annotation, name in types.items():
            declaration = re.sub(rf"{re.escape(annotation)}(?=[).])", name, declaration)
        rewritten.append(declaration)
    return "".join(rewritten)


def rewrite(text: str, variables: Mapping[str, Place]) -> str:
    """A contract, an invariant or ghost code, where these Python variables are in scope."""
    check_text(text)
    return _Rewriter(text, _as_written(variables)).until(None)


def place_named(text: str, variables: Mapping[str, Place]) -> Place | None:
    """The variable or the part of the state that the whole text names, or None if there is none."""
    return _Rewriter(text, _as_written(variables)).whole_place()


def _as_written(variables: Mapping[str, Place]) -> dict[str, Place]:
    return {n + "_" * bool(_KEYWORD.fullmatch(n)): place for n, place in variables.items()}


class _Rewriter:
    def __init__(self, text: str, names: Mapping[str, Place]) -> None:
        self._tokens = deque(_TOKEN.findall(text))
        self._names = names

    def until(self, closer: str | None) -> str:
        text = ""
        while self._tokens and (token := self._tokens.popleft()) != closer:
            if token == "len(":
                place = self._place(self._tokens.popleft())
                if not place.is_list or self._tokens.popleft() != ")":
                    raise ProverError("len takes one list of the state")
                text += f"{place.length()}.Py.count"
            elif token in self._names:
                text += self._place(token).read()
            else:
                text += f"[{self.until(']')}]" if token == "[" else token
        return text

    def whole_place(self) -> Place | None:
        place = self._place(self._tokens.popleft())
        return None if self._tokens else place

    def _place(self, name: str) -> Place:
        if name not in self._names:
            raise ProverError(f"{name} is no variable here")
        place = self._names[name]
        while self._tokens:
            if self._tokens[0] == "[" and place.is_list:
                self._tokens.popleft()
                index = self.until("]")
                place = place.item("" if index == ":" else f"({index})")
            elif self._tokens[0].startswith(".") and (part := place.field(self._tokens[0][1:])):
                self._tokens.popleft()
                place = part
            else:
                break
        return place
