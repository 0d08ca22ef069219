"""Watching the solver and planting faults in it, with no switch in the product."""

import ast
import inspect
import re
import sys
import tomllib
from collections import defaultdict
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from types import CodeType
from unittest import mock

from mvmatch._fast.solvers import DEFAULT, has_steps, interpreted, link
from mvmatch._paper.s0_state import WORD_BITS
from tests.cases import solve
from tests.shapes import ShapeError, changed

MODULES = {name: module for name, module in sorted(sys.modules.items()) if has_steps(name)}
"""Those of the core and of the warm start that have steps."""
FUNCTIONS = {name: value for module in MODULES.values() for name, value in vars(module).items()}
SOURCES = [Path(module.__file__) for module in MODULES.values()]
FAULTS = tomllib.loads(Path(__file__).with_name("faults.toml").read_text(encoding="utf-8"))


def planted(fault):
    """A context in which interpreted solves have a fault, written as in faults.toml."""
    return with_source(*faulty_source(fault))


def watch(case, warm_start=False, set_merging=DEFAULT, capacity=WORD_BITS, **observers):
    """Solve a case. Before each named function, its observer gets the same arguments.

    Returns what the observers returned, but for None.
    """
    seen = []

    def finish(function):
        observer = observers.pop(function.__name__, None)

        def observed(*arguments):
            seen.append(observer(*arguments))
            return function(*arguments)

        return observed if observer else function

    watched = link(set_merging, warm_start, finish)
    assert not observers, f"the solver has no {list(observers)}"
    with mock.patch("mvmatch._api.solving.interpreted", return_value=watched):
        solve(case, "plain", capacity, warm_start, set_merging)
    return [value for value in seen if value is not None]


@contextmanager
def tuned(name, **values):
    """While it is entered, interpreted solves see these values in a module of the solver."""
    with ExitStack() as stack:
        stack.callback(interpreted.cache_clear)
        stack.enter_context(mock.patch.multiple(module_named(name), **values))
        interpreted.cache_clear()  # A solver keeps the values that it was linked with.
        yield


def module_named(name):
    """By the end of its name, such as "anchor" or "s1b_phases"."""
    [module] = [
        module for full, module in MODULES.items() if re.search(rf"\.(s\d[a-z]_)?{name}$", full)
    ]
    return module


def source_of(name):
    return Path(module_named(name).__file__).read_text(encoding="utf-8")


def faulty_function(fault):
    return fault["function"].rpartition(".")[2]


def faulty_source(fault):
    """The name of the module that has the faulty function, and its source with the fault."""
    within, _, name = fault["function"].rpartition(".")
    homes = [
        module.__name__.removeprefix("mvmatch.")
        for module in ([module_named(within)] if within else MODULES.values())
        if getattr(vars(module).get(name), "__module__", None) == module.__name__
    ]
    if len(homes) != 1:
        raise ShapeError(f"{len(homes)} functions are called {fault['function']}: {homes}")
    return homes[0], changed(source_of(homes[0]), name, fault["shape"], fault["becomes"])


@contextmanager
def with_source(name, source):
    """While it is entered, a module's functions and numbers are these. The contracts stay."""
    module = module_named(name)
    with ExitStack() as stack:
        stack.callback(interpreted.cache_clear)
        # Machine code that an earlier test has loaded would not have the change.
        stack.enter_context(mock.patch("mvmatch._api.solving.should_compile", return_value=False))
        plain = partial(interpreted, is_checked=False)
        stack.enter_context(mock.patch("mvmatch._api.solving.impatient_solver", plain))
        for code in compile(source, f"<faulty {name}>", "exec").co_consts:
            if isinstance(code, CodeType):
                body = inspect.unwrap(getattr(module, code.co_name))
                stack.callback(setattr, body, "__code__", body.__code__)
                body.__code__ = code
        for node in ast.parse(source).body:
            if isinstance(node, ast.Assign):
                value = ast.literal_eval(node.value)
                stack.enter_context(mock.patch.object(module, node.targets[0].id, value))
        interpreted.cache_clear()
        yield


def faulty_solver(name, old, new):
    """A context in which interpreted solves have a piece of a module's source replaced."""
    source = source_of(name)
    assert source.count(old) == 1, f"{name} has {old!r} {source.count(old)} times"
    return with_source(name, source.replace(old, new))


def solver_functions():
    trees = [ast.parse(source.read_bytes()) for source in SOURCES]
    return [node for tree in trees for node in tree.body if isinstance(node, ast.FunctionDef)]


def call_graph():
    """For each name of a function of the solver, the names that functions of that name call."""
    calls = defaultdict(set)
    for function in solver_functions():
        nodes = (node for statement in function.body for node in ast.walk(statement))
        called = (node.func for node in nodes if isinstance(node, ast.Call))
        calls[function.name] |= {getattr(callee, "id", None) for callee in called}
    return dict(calls)
