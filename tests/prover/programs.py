"""Seeded random programs of the subset, on the types of `support.TYPES`.

Most operands are kept in range. A few are not, so that some programs break an obligation.
"""

import random

EDGES = [2**31 - 1, 2**31, -(2**31), -(2**31) - 1, 2**62, 2**63 - 1, -(2**63)]
PARAMETERS = "state: State, items: list[int], others: list[int], one: Row, x: int, w: Word"
HIGHEST_BIT = "def highest_bit(word: Word) -> int:\n    return word.bit_length() - 1\n"


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.functions = {"int": [], "bool": [], "tuple[int, int]": []}
        self.names = 0

    def pick(self, *choices):
        choice = self.random.choice(choices)
        return choice() if callable(choice) else choice

    def is_rare(self):
        return self.random.random() < 0.012

    def name(self, prefix):
        self.names += 1
        return f"{prefix}{self.names}"

    def program(self):
        """Its function `f` takes a `State` and returns an int."""
        texts = [HIGHEST_BIT]
        for result in self.random.sample(list(self.functions), 3):
            name = self.name("g")
            texts.append(self.function(name, PARAMETERS, result, []))
            self.functions[result].append(name)
        start = ["items, others = state.items, state.inner.items", "one = state.one"]
        start += ["x, w = state.size, state.one.bits", "pairs = [(x, 1), (2, x)]"]
        return "\n".join([*texts, self.function("f", "state: State", "int", start)])

    def function(self, name, parameters, result, start):
        self.result, self.calls = result, 3
        self.numbers, self.fixed = ["x", "y"], []
        self.lists = ["items", "others", "state.items", "state.inner.items"]
        self.records = ["one", "state.one", "state.inner.one"]
        self.rows, self.has_pairs = [], bool(start)
        lines = [*start, "y = x - 3", "flag = x > 0", *self.block(2, False, 4), self.returning()]
        return f"def {name}({parameters}) -> {result}:\n" + "".join(f"    {x}\n" for x in lines)

    def returning(self):
        pair = lambda: f"{self.number(1)}, {self.number(1)}"  # noqa: E731
        made = {"int": lambda: self.number(2), "bool": lambda: self.boolean(2)}
        return f"return {made.get(self.result, pair)()}"

    def block(self, depth, in_loop, length=2):
        outer = list(self.lists), list(self.records), list(self.rows)
        lines = [line for _ in range(length) for line in self.statement(depth, in_loop)]
        self.lists, self.records, self.rows = outer
        return lines

    def nested(self, head, depth, in_loop, first=()):
        lines = [*first, *self.block(depth - 1, in_loop)]
        if head.startswith(("if", "el")) and self.random.random() < 0.35:
            lines.append(self.pick(self.returning, *["break", "continue"] * 2 * in_loop))
        return [head, *(f"    {line}" for line in lines)]

    def statement(self, depth, in_loop):
        if depth == 0 or self.random.random() < 0.55:
            return [self.simple()]
        kind = self.pick("if", "if", "for", "for", "while")
        if kind == "if":
            lines = self.nested(f"if {self.condition(2)}:", depth, in_loop)
            return lines + self.pick([], lambda: self.nested("else:", depth, in_loop))
        name = self.name("i")
        if kind == "while":
            head = f"while {name} > 0 and {self.condition(1)}:"
            return [f"{name} = 3", *self.nested(head, depth, True, [f"{name} -= 1"])]
        first, end = (self.pick(self.small, f"{self.number(1)} % 7 - 3") for _ in range(2))
        step = self.pick(1, 2, 3, -1, -2)
        head = (
            f"for {name} in range({self.pick(end, f'{first}, {end}', f'{first}, {end}, {step}')}):"
        )
        self.fixed.append(name)
        lines = self.nested(head, depth, True, [f"state.one.big += {name} + 5"])
        self.fixed.pop()
        return lines

    def simple(self):
        target, number = self.target, lambda: self.number(2)
        return self.pick(
            lambda: f"{target()} = {number()}",
            lambda: f"{target()} = {target()} = {number()}",
            lambda: f"{target()} {self.pick('+=', '-=', '*=')} {number()}",
            lambda: f"{target()} {self.pick('//=', '%=')} {self.divisor(1)}",
            lambda: f"{target()}, {target()} = {number()}, {number()}",
            lambda: f"{target()}, {target()} = {self.call('tuple[int, int]', '(y, x)')}",
            lambda: f"x, items[x % len(items)], y = y, {number()}, x",
            lambda: f"flag {self.pick('=', '&=', '|=')} {self.boolean(2)}",
            lambda: f"{self.word_place()} {self.pick('=', '|=', '&=', '&= ~')}{self.word(1)}",
            lambda: f"{self.record()}.bits = 0",
            self.alias,
            self.alias,
            *[self.on_pairs] * 2 * self.has_pairs,
        )

    def on_pairs(self):
        return self.pick(
            lambda: f"pairs.append(({self.number(1)}, len(pairs)))",
            lambda: f"x, y = pairs[{self.pick(0, 1, -1, -2, 'y % len(pairs)')}]",
        )

    def alias(self):
        name = self.name("part")
        names, made = self.pick(
            (self.rows, self.row),
            (self.rows, self.row),
            (self.lists, lambda: self.pick(*self.lists)),
            (self.records, lambda: self.pick(*self.records)),
        )
        line = f"{name} = {made()}"
        names.append(name)
        return line

    def small(self):
        return str(self.random.randint(-4, 5))

    def item(self, items):
        index = self.number(self.pick(0, 0, 0, 1))
        return f"{items}[{index}]" if self.is_rare() else f"{items}[{index} % len({items})]"

    def row(self):
        return self.item(self.pick("state.rows", "state.inner.rows"))

    def record(self):
        return self.pick(self.row, *self.records, *self.rows * 4)

    def stored(self):
        field = lambda: f"{self.record()}.{self.pick('a', 'b', 'big')}"  # noqa: E731
        return self.pick(field, lambda: self.item(self.pick(*self.lists)))

    def target(self):
        return self.pick(self.stored, self.stored, *self.numbers)

    def divisor(self, depth):
        if self.is_rare():
            return "(x - x)"
        return self.pick("2", "3", "7", "-1", "-2", "-5", f"({self.number(depth)} * 2 + 1)")

    def call(self, result, instead):
        if not self.functions[result] or self.calls == 0:
            return instead
        self.calls -= 1
        state = ["state", self.pick(*self.lists), self.pick(*self.lists), self.pick(*self.records)]
        arguments = ", ".join([*state, self.number(1), self.word(0)])
        return f"{self.pick(*self.functions[result])}({arguments})"

    def number(self, depth):
        if self.is_rare() and self.random.random() < 0.3:
            return f"({self.pick(*EDGES)})"
        if depth == 0:
            plain = [
                *self.numbers,
                *self.fixed * 2,
                "state.size",
                "len(items)",
                "one.a",
                "others[0]",
            ]
            return self.pick(self.small, self.small, *plain)
        below = lambda: self.number(depth - 1)  # noqa: E731
        return self.pick(
            self.stored,
            lambda: f"({below()} {self.pick('+', '-', '*')} {below()})",
            lambda: f"({below()} {self.pick('//', '%')} {self.divisor(depth - 1)})",
            lambda: f"({below()} {self.pick('+', '-', '*')} {self.boolean(depth - 1)})",
            lambda: f"(-{below()})",
            lambda: f"{self.pick('min', 'max')}({below()}, {below()})",
            lambda: f"({below()} if {self.condition(depth - 1)} else {below()})",
            lambda: f"int({self.boolean(depth - 1)})",
            lambda: f"highest_bit({self.word(depth - 1)})",
            lambda: f"({below()} + {self.call('int', 'y')} - {below()})",
            lambda: f"{self.call('tuple[int, int]', '(x, y)')}[{self.pick(0, 1)}]",
        )

    def boolean(self, depth):
        order = lambda: self.pick("<", "<=", ">", ">=", "==", "!=")  # noqa: E731
        if depth == 0:
            return self.pick("flag", "True", "False", f"(x {order()} {self.number(0)})")
        below, number = lambda: self.boolean(depth - 1), lambda: self.number(depth - 1)
        return self.pick(
            lambda: f"({number()} {order()} {number()})",
            lambda: f"({number()} {order()} {self.call('int', 'y')} {order()} {number()})",
            lambda: f"({number()} {order()} {number()} {order()} {self.call('int', 'x')})",
            lambda: f"({below()} {self.pick('and', 'or', '&', '|')} {self.call('bool', below())})",
            lambda: f"(not {self.condition(depth - 1)})",
            lambda: f"({number()} {self.pick('in', 'not in')} ({number()}, {number()}, 1))",
            lambda: f"({self.word(depth)} {self.pick('==', '!=')} 0)",
        )

    def condition(self, depth):
        if depth == 0:
            return self.pick(self.boolean(0), self.number(0), self.word(0))
        below = lambda: self.condition(depth - 1)  # noqa: E731
        return self.pick(
            lambda: self.boolean(depth),
            lambda: self.number(depth),
            lambda: f"({below()} {self.pick('and', 'or')} {below()})",
        )

    def word_place(self):
        return self.pick("w", lambda: f"{self.record()}.bits")

    def word(self, depth):
        if depth == 0:
            sign = "(1 << 63 + 0 * x)"
            return self.pick("w", "one.bits", sign, sign, "(1 << 0)", "(1 << 31)")
        below = lambda: self.word(depth - 1)  # noqa: E731
        return self.pick(
            self.word_place,
            lambda: f"(1 << 0 * x + {self.number(0)} % {self.pick(*[64] * 12, 65, -2)})",
            lambda: f"({below()} {self.pick('&', '|', '& ~')}{below()})",
        )

    def state(self):
        """Data for `prover.literals.literal`."""
        number = lambda: self.random.randint(-9, 9)  # noqa: E731

        def row():
            bits = sum(1 << place for place in {self.pick(0, 1, 31, 32, 62, 63) for _ in range(3)})
            return {"a": number(), "b": number(), "big": number(), "bits": bits}

        def inner():
            items = [number() for _ in range(self.random.randint(1, 4))]
            return {
                "items": items,
                "rows": [row() for _ in range(self.pick(1, 2, 3))],
                "one": row(),
            }

        return {"size": number(), **inner(), "inner": inner()}
