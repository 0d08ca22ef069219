"""The formulas of the proof files, evaluated as they are written on the state of a real run."""

import functools
import itertools
import operator
import re

from mvmatch._paper.s0_state import NONE

_TOKEN = re.compile(r"\[@expl:[^]]*\]|(?<=\S)\[:?|<->|->|/\\|\\/|<=|>=|<>|Py\.\w+|\w+|\S")
_DEFINITION = re.compile(r"(?ms)^(?:predicate|function|constant) (\w+)([^=]*)=(.*?)(?=^\S|\Z)")
_ORDERS = {"=": operator.eq, "<>": operator.ne, "<": operator.lt, "<=": operator.le}
_ORDERS |= {">": operator.gt, ">=": operator.ge}
_SUMS = {"+": operator.add, "-": operator.sub}
_NARROW = set("uvwjks")
_KEYWORDS = {"in", "then", "else"}

# What the proofs define by ghost code, or take from the prelude.
_KNOWN = {
    "len": len,
    "div": lambda a: lambda b: a // b,
    "Py.fits_32": lambda value: -(2**31) <= value < 2**31,
    "holds": lambda word: lambda place: place >= 0 and word >> place & 1 == 1,
    "count": lambda labels: lambda n: lambda wanted: sum(labels(v) == wanted for v in range(n)),
    "cell": lambda microset: lambda slot: 64 * microset + slot,
    "pieces": lambda count: lambda capacity: count * ((capacity + 1) // 3),
    "across": lambda position: position ^ 1,
    "along": lambda position: 2 * position - (position ^ 1),
}


class _Outside(int):
    """What a list has beyond its ends. A theorem holds whatever that is."""

    def __getattr__(self, _):
        return self


def _item(items, index):
    return items[index] if 0 <= index < len(items) else _Outside()


def _field(value, name):
    if callable(value):  # A whole column, as in `search.visit[:].colour`.
        return lambda index: getattr(value(index), name)
    return getattr(value, name)


class _Parser:
    """Each method reads one level of precedence, and returns a function of the variables."""

    def __init__(self, text, logic):
        self.tokens = [token for token in _TOKEN.findall(text) if not token.startswith("[@")]
        self.tokens, self.logic = ["", *reversed(self.tokens)], logic

    def take(self, *wanted):
        return self.tokens[-1] in wanted and self.tokens.pop()

    def until(self, end):
        found = self.formula()
        assert self.tokens.pop() == end, self.tokens[::-1]
        return found

    def formula(self):
        left = self.disjunction()
        if not (arrow := self.take("->", "<->")):
            return left
        right = self.formula()
        if arrow == "<->":
            return _applied(operator.eq, left, right)
        return lambda env: not left(env) or right(env)

    def disjunction(self):
        left = self.conjunction()
        right = self.take("\\/") and self.disjunction()
        return (lambda env: left(env) or right(env)) if right else left

    def conjunction(self):
        left = self.negation()
        right = self.take("/\\") and self.conjunction()
        return (lambda env: left(env) and right(env)) if right else left

    def negation(self):
        if self.take("not"):
            inner = self.negation()
            return lambda env: not inner(env)
        terms, orders = [self.sum()], []
        while order := self.take(*_ORDERS):
            orders.append(_ORDERS[order])
            terms.append(self.sum())

        def chain(env):
            return all(map(operator.call, orders, values := [t(env) for t in terms], values[1:]))

        return chain if orders else terms[0]

    def sum(self):
        found = self.product()
        while sign := self.take(*_SUMS):
            found = _applied(_SUMS[sign], found, self.product())
        return found

    def product(self):
        found = self.application()
        while self.take("*"):
            found = _applied(operator.mul, found, self.application())
        return found

    def application(self):
        if self.take("-"):
            return _applied(operator.neg, self.application())
        if word := self.take("forall", "exists"):
            return self.quantified(all if word == "forall" else any)
        if self.take("let"):
            name, _ = self.tokens.pop(), self.tokens.pop()
            value, body = self.until("in"), self.formula()
            return lambda env: body(env | {name: value(env)})
        if self.take("if"):
            condition, one, other = self.until("then"), self.until("else"), self.formula()
            return lambda env: one(env) if condition(env) else other(env)
        found = self.selection()
        while re.match(r"[\w(]", self.tokens[-1]) and self.tokens[-1] not in _KEYWORDS:
            found = _applied(operator.call, found, self.selection())
        return found

    def quantified(self, combine):
        names = []
        while self.tokens[-1] not in ("[", "."):
            names.append(self.tokens.pop())
        depth = 0
        while (token := self.tokens.pop()) != "." or depth:  # The triggers are only for Z3.
            depth += token.count("[") - token.count("]")
        body = self.formula()

        def over_all(env):
            choices = itertools.product(*(self.logic.domains[name in _NARROW] for name in names))
            return combine(body(env | dict(zip(names, one, strict=True))) for one in choices)

        return over_all

    def selection(self):
        found = self.atom()
        while mark := self.take(".", "[", "[:"):
            if mark == ".":
                name = self.tokens.pop()
                found = _applied(_field, found, lambda _, name=name: name)
            elif mark == "[":
                found = _applied(_item, found, self.until("]"))
            else:
                self.take("]")
                found = _applied(lambda items: functools.partial(_item, items), found)
        return found

    def atom(self):
        token = self.tokens.pop()
        if token == "(":
            return self.until(")")
        if token.isdigit():
            return lambda _: int(token)
        if token == "len":
            return _applied(len, self.atom())
        return lambda env: env[token] if token in env else self.logic.named(token)


def _applied(function, *arguments):
    return lambda env: function(*[argument(env) for argument in arguments])


class Logic:
    """The definitions of a proof and of those that it imports."""

    def __init__(self, proof):
        self.domains, self._known, self._texts = [], dict(_KNOWN), {}
        text = "\n".join(text for one in proof.with_imports() for _, text in one.logic)
        for name, head, body in _DEFINITION.findall(text):
            self._texts[name] = " ".join(re.findall(r"\(([\w ]+):", head)).split(), body
        self._parsed = functools.cache(lambda text: _Parser(text, self).until(""))

    def named(self, name):
        if name not in self._known:
            parameters, body = self._texts[name]
            self._known[name] = _curried(self._parsed(body), parameters, {})
        return self._known[name]

    def holds(self, formula, variables, vertices, links):
        """A quantifier tries NONE, and from -1 to the number of links, or for some of vertices."""
        self.domains = [[*range(-1, most + 1), NONE] for most in (max(links, vertices), vertices)]
        return self._parsed(formula)(variables)


def _curried(body, parameters, env):
    if not parameters:
        return body(env)
    return lambda value: _curried(body, parameters[1:], env | {parameters[0]: value})
