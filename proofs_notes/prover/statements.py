"""Blocks, branches and loops, with a proof's invariants and ghost code woven in."""

import ast

from prover import assignments, expressions, sequences
from prover.guards import clauses
from prover.hooks import Hooks
from prover.kinds import INT, NOTHING, Kind, Sequence
from prover.notation import rewrite
from prover.operators import as_kind
from prover.places import Place
from prover.scope import Scope


class Body:
    """The statements of one function."""

    def __init__(self, scope: Scope, result: Kind, hooks: Hooks, initial: dict[str, Place]) -> None:
        self._scope = scope
        self._result = result
        self._hooks = hooks
        self._initial = initial

    def whole(self, node: ast.FunctionDef) -> str:
        """The function's body. One that has a result must not run to its end."""
        scope = self._scope

        def translate() -> str:
            scope.probe(node.lineno)
            scope.do(node, self._block(node, node.body))
            if self._result == NOTHING and not _leaves(node.body):
                scope.probe((node.end_lineno or 0) + 1)
            return "()" if self._result == NOTHING else "absurd"

        return scope.deferred(translate)

    def _block(self, owner: ast.stmt, statements: list[ast.stmt]) -> str:
        """Names that the block binds end with it."""
        scope = self._scope

        def translate() -> str:
            self._ghost("inside", owner)
            for statement in statements:
                self._ghost("before", statement)
                self._statement(statement)
                self._ghost("after", statement)
            return "()"

        outer = dict(scope.bound)
        text = scope.deferred(translate)
        scope.bound = outer
        return text

    def _statement(self, node: ast.stmt) -> None:
        scope = self._scope
        match node:
            case ast.Pass() | ast.Expr(ast.Constant(str())):
                pass
            case ast.Expr(ast.Call() as call):
                self._call(call)
            case ast.Assign():
                assignments.assign(scope, node)
            case ast.AugAssign():
                assignments.update(scope, node)
            case ast.Return() | ast.Break() | ast.Continue():
                self._leave(node)
            case ast.If():
                self._branch(node)
            case ast.While(_, _, []) | ast.For(_, _, _, []):
                self._loop(node)
            case _:
                raise scope.refusal(node)

    def _call(self, node: ast.Call) -> None:
        match node:
            case ast.Call(ast.Attribute(ast.Name() as name, "append"), [argument], []):
                place = self._scope.local(name)
                if isinstance(place.kind, Sequence):
                    last = expressions.value(self._scope, argument)
                    sequences.append(self._scope, node, place, place.kind, last)
                    return
        expressions.value(self._scope, node)

    def _leave(self, node: ast.Return | ast.Break | ast.Continue) -> None:
        scope = self._scope
        if not isinstance(node, ast.Return):
            scope.do(node, "break" if isinstance(node, ast.Break) else "continue")
            return
        if node.value is not None:
            returned = as_kind(scope, node, expressions.value(scope, node.value), self._result)
        elif self._result == NOTHING:
            returned = "()"
        else:
            raise scope.refusal(node, "a value must be returned")
        scope.probe(node.lineno)
        scope.do(node, f"return {returned}")

    def _branch(self, node: ast.If) -> None:
        scope = self._scope
        condition, before = expressions.truth(scope, node.test), scope.assigned
        arms, after = [], []
        for statements in node.body, node.orelse:
            scope.assigned = set(before)
            arms.append(self._block(node, statements))
            if not _leaves(statements):
                after.append(scope.assigned)
        scope.assigned = set.intersection(*after) if after else before
        scope.do(node, f"if {condition} then {arms[0]} else {arms[1]}")

    def _loop(self, node: ast.While | ast.For) -> None:
        """A loop may run no turn. A `for` leaves in its variable what the translation does not."""
        scope = self._scope
        outer = dict(scope.bound)
        head = self._range(node) if isinstance(node, ast.For) else ""
        targets = [loop.target for loop in ast.walk(node) if isinstance(loop, ast.For)]
        scope.assigned -= set(map(ast.unparse, targets))
        before = set(scope.assigned)
        keywords = clauses(self._hooks.get(("loop", node), ""), "invariant", "variant")
        if isinstance(node, ast.While):
            head = f"while {scope.deferred(lambda: expressions.truth(scope, node.test))} do"
            # A constant never falls, so a loop with no variant is not proved to end.
            head += "" if "variant" in keywords else " variant { 0 }"
        scope.do(node, f"{head}\n{self._note('loop', node)}{self._block(node, node.body)} done")
        scope.bound, scope.assigned = outer, before

    def _range(self, node: ast.For) -> str:
        scope = self._scope
        match node.target, node.iter:
            case ast.Name(name), ast.Call(ast.Name(function), [_, *_] as arguments, []) if (
                scope.outer(function) == "builtins.range" and name not in scope.bound
            ):
                bounds = [expressions.number(scope, argument) for argument in arguments[:2]]
                steps = [expressions.value(scope, argument).constant for argument in arguments[2:]]
            case _:
                raise scope.refusal(node, "a for loop takes a new variable through a range")
        if len(steps) > 1 or not all(steps):
            raise scope.refusal(node, "a step must be a constant, and not 0")
        (first, end), turn = ["0", *bounds][-2:], scope.new_name()
        if not steps:
            scope.bound[name] = Place((turn,), INT, is_fixed=True)
            return f"for {turn} = {first} to Py.last {first} {end} do"
        scope.bound[name] = Place(
            (f"(Py.at_turn {first} ({steps[0]}) {turn})",), INT, is_fixed=True
        )
        return f"for {turn} = 0 to Py.last_turn {first} {end} ({steps[0]}) do"

    def _ghost(self, moment: str, node: ast.stmt) -> None:
        if (moment, node) in self._hooks:
            self._scope.do(node, f"ghost ({self._note(moment, node)})")

    def _note(self, moment: str, node: ast.stmt) -> str:
        variables = self._initial | self._scope.cells | self._scope.bound
        return rewrite(self._hooks.get((moment, node), ""), variables)


def _leaves(statements: list[ast.stmt]) -> bool:
    return bool(statements) and isinstance(statements[-1], ast.Return | ast.Break | ast.Continue)
