"""A planted fault is tied to the structure of a function, and not to its text."""

import ast
from types import CodeType

import pytest

from tests.probes import FAULTS, faulty_function, faulty_source, source_of
from tests.shapes import ShapeError, changed

SOURCE = """
def other(a):
    return a.x + 1

def f(a, b):
    if b:
        g("α", a.x + 1)
    a.y, b = b, a.y
    return 2 * h(a, a) * h(a, b)
"""


@pytest.mark.parametrize(
    ("shape", "becomes", "old", "new"),
    [
        ("A.x + 1", "A.x - 1", '"α", a.x + 1', '"α", a.x - 1'),
        ("h(A, A)", "IT + A", "h(a, a)", "(h(a, a) + a)"),
        ("A, B = B, A", "pass", "a.y, b = b, a.y", "pass"),
        ("g(_, _)", "IT; IT", '"α", a.x + 1)', '"α", a.x + 1); g("α", a.x + 1)'),
        ("return _", "pass; IT", "return 2", "pass; return 2"),
    ],
)
def test_the_one_place_is_changed(shape, becomes, old, new):
    found, expected = changed(SOURCE, "f", shape, becomes), SOURCE.replace(old, new)
    assert ast.dump(ast.parse(found)) == ast.dump(ast.parse(expected))


@pytest.mark.parametrize(
    ("shape", "becomes", "cause"),
    [
        ("_.x + True", "0", "f has 0 places"),
        ("h(_)", "0", "f has 0 places"),
        ("h(_, _)", "0", r"f has 2 places.*\n.*line 9.*\n.*line 9"),
        ("_.x", "B", "the shape has no B"),
    ],
)
def test_a_change_that_is_not_exact_is_refused(shape, becomes, cause):
    with pytest.raises(ShapeError, match=cause):
        changed(SOURCE, "f", shape, becomes)


@pytest.mark.parametrize(("function", "count"), [("absent", 0), ("find", 3)])
def test_a_fault_names_exactly_one_function(function, count):
    with pytest.raises(ShapeError, match=f"{count} functions"):
        faulty_source({"function": function, "shape": "_", "becomes": "0"})


def renamed(source, name):
    """One function alone, laid out anew, with other names for its local variables."""
    [function] = [f for f in ast.parse(source).body if getattr(f, "name", None) == name]
    own = compile(ast.Module([function], []), name, "exec").co_consts
    [variables] = [one.co_varnames[one.co_argcount :] for one in own if isinstance(one, CodeType)]
    for node in ast.walk(function):
        if isinstance(node, ast.Name) and node.id in variables:
            node.id += "_renamed"
    return ast.unparse(function)


@pytest.mark.parametrize("fault", FAULTS.values(), ids=FAULTS)
def test_a_fault_survives_renaming_and_reformatting(fault):
    (module, faulty), name = faulty_source(fault), faulty_function(fault)
    right = renamed(source_of(module), name)
    planted_later = ast.unparse(ast.parse(changed(right, name, fault["shape"], fault["becomes"])))
    assert right != planted_later == renamed(faulty, name)
