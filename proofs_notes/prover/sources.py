"""Reading the Python modules, and finding what each top-level name stands for.

A module may only import, and define constants, types and functions, each name once. So a name means
at run time what it means here.
"""

import ast
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from prover.errors import ProverError, SubsetError

# They attach contracts, which only read the state. Unchecked runs unwrap them.
_CONTRACTS = {f"mvmatch._contracts.contract.{name}" for name in ["ensure", "keeps", "require"]}

_ARITHMETIC: dict[type, Callable[[int, int], int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Pow: operator.pow,
}


@dataclass(frozen=True)
class Definition:
    """A function, a class, or the expression that a name was given."""

    module: "Module"
    node: ast.FunctionDef | ast.ClassDef | ast.expr


class Sources:
    """The modules under `root`. Packages are looked for in its folder `impl`."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._modules: dict[str, Module] = {}

    def at(self, path: str) -> "Module":
        """The module in this file."""
        if path not in self._modules:
            try:
                tree = ast.parse((self._root / path).read_bytes(), path)
            except (OSError, SyntaxError) as error:
                raise ProverError(f"cannot read {path}: {error}") from None
            self._modules[path] = Module(self, path, tree)
        return self._modules[path]

    def text(self, path: str) -> str:
        """Of any other file."""
        try:
            return (self._root / path).read_text("utf-8")
        except (OSError, UnicodeError) as error:
            raise ProverError(f"cannot read {path}: {error}") from None

    def named(self, name: str) -> "Module | None":
        """The module that an import finds, or None if it is a library's."""
        path = f"impl/{name.replace('.', '/')}.py"
        is_package = (self._root / path.removesuffix(".py") / "__init__.py").exists()
        return self.at(path) if (self._root / path).exists() and not is_package else None


class Module:
    """One file."""

    def __init__(self, sources: Sources, path: str, tree: ast.Module) -> None:
        self.path = path
        self._sources = sources
        self._names: dict[str, Definition | str] = {}
        for node in ast.walk(tree):
            if isinstance(node, ast.Global):
                raise self.refusal(node, "a module's names must not change")
        for statement in tree.body:
            for name, meaning in self._bindings(statement):
                if name in self._names:
                    raise self.refusal(statement, f"{name} is defined twice")
                self._names[name] = meaning

    def refusal(self, node: ast.AST, reason: str = "this is outside the subset") -> SubsetError:
        """An error that shows the place."""
        text = ast.unparse(node).partition("\n")[0]
        return SubsetError(f"{self.path}:{getattr(node, 'lineno', 1)}: {reason}: {text}")

    def functions(self) -> list[str]:
        """The names of the functions that it defines."""
        own = {name: found for name, found in self._names.items() if isinstance(found, Definition)}
        return [name for name, found in own.items() if isinstance(found.node, ast.FunctionDef)]

    def lookup(self, name: str) -> Definition | str:
        """What the name stands for. Of a library's or a built-in, the full name."""
        found = self._names.get(name, f"builtins.{name}")
        if isinstance(found, Definition):
            return found
        module, _, imported = found.rpartition(".")
        source = self._sources.named(module)
        return source.lookup(imported) if source and imported in source._names else found

    def function(self, name: str) -> tuple["Module", ast.FunctionDef]:
        """A function with its own module. Refused if a decorator could change it."""
        found = self.lookup(name)
        if isinstance(found, str) or not isinstance(found.node, ast.FunctionDef):
            raise ProverError(f"{self.path} has no function {name}")
        for decorator in found.node.decorator_list:
            match decorator:
                case ast.Call(ast.Name(contract)) if (
                    found.module._names.get(contract) in _CONTRACTS
                ):
                    continue
            raise found.module.refusal(decorator, "only contracts may decorate a function")
        return found.module, found.node

    def constant(self, node: ast.expr) -> int:
        """The value of an expression of integer constants."""
        match node:
            case ast.Constant(value) if type(value) is int:
                return value
            case ast.UnaryOp(ast.USub(), operand):
                return -self.constant(operand)
            case ast.BinOp(left, operation, right) if type(operation) in _ARITHMETIC:
                result = _ARITHMETIC[type(operation)](self.constant(left), self.constant(right))
                if type(result) is int:
                    return result
            case ast.Name(name):
                found = self.lookup(name)
                if isinstance(found, Definition) and isinstance(found.node, ast.expr):
                    return found.module.constant(found.node)
        raise self.refusal(node, "this is no integer constant")

    def _bindings(self, statement: ast.stmt) -> Iterator[tuple[str, Definition | str]]:
        match statement:
            case ast.Expr(ast.Constant(str())):
                pass
            case ast.ImportFrom(str(module), names, 0) if names[0].name != "*":
                yield from ((name.asname or name.name, f"{module}.{name.name}") for name in names)
            case ast.FunctionDef(name) | ast.ClassDef(name):
                yield name, Definition(self, statement)
            case ast.Assign([target], value) if not _acts(value):
                yield from self._assignments(target, value)
            case _:
                raise self.refusal(statement, "a module may only import and define")

    def _assignments(self, target: ast.expr, value: ast.expr) -> Iterator[tuple[str, Definition]]:
        match target, value:
            case ast.Name(name), _:
                yield name, Definition(self, value)
            case ast.Tuple(targets), ast.Tuple(values) if len(targets) == len(values):
                for pair in zip(targets, values, strict=True):
                    yield from self._assignments(*pair)
            case _:
                raise self.refusal(target, "a module may only import and define")


def _acts(expression: ast.expr) -> bool:
    return any(isinstance(node, ast.Call | ast.NamedExpr) for node in ast.walk(expression))
