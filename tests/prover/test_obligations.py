"""On small functions: what is true is proved, and what is false or unsafe is not."""

import re

import pytest

from prover.errors import ProverError
from tests.prover.records import when_changed
from tests.prover.support import attempt, needs_why3

pytestmark = needs_why3

SMALL, ANY = "requires { -9 <= x <= 9 }\n", "requires { Py.fits_64 x }\n"

# The body of `f(state, x)`, its notes, and the failure. Each unsafe one follows a safe twin.
CASES = [
    ("return x // 2", SMALL + "ensures { x = -7 -> result = -4 }", None),
    ("return x // 2", SMALL + "ensures { x = -7 -> result = -3 }", "postcondition"),
    ("return x % -2", SMALL + "ensures { x = 7 -> result = -1 }", None),
    ("return x % -2", SMALL + "ensures { x = 7 -> result = 1 }", "postcondition"),
    ("return x // -1", SMALL, None),
    ("return x // -1", ANY, "a quotient fits 64 bits"),
    ("return 1 % x", SMALL, "a divisor is not 0"),
    ("return x + 1", SMALL, None),
    ("return x + 1", ANY, "a sum fits 64 bits"),
    ("return x * 2", ANY, "a product fits 64 bits"),
    ("return -x", "requires { Py.fits_64 x /\\ x <> -2147483648 }", "a negation fits 64 bits"),
    ("state.one.big = state.one.a + 1\nreturn 0", "", None),
    ("state.one.b = state.one.a + 1\nreturn 0", "", "a stored value fits 32 bits"),
    ("return state.one.big + 1", "", "a sum fits 64 bits"),
    ("return int(0 <= x < len(state.items) and state.items[x] > 0)", "", None),
    ("return int((0 <= x < len(state.items)) & (state.items[x] > 0))", "", "an index is within"),
    ("return state.items[x] if -1 <= x < len(state.items) else 0", "", "an index is within"),
    ("return state.rows[x].a if 0 <= x <= len(state.rows) else 0", "", "an index is within"),
    ("return (1 << x % 64).bit_length()", SMALL + "ensures { x = -1 -> result = 64 }", None),
    ("return (1 << x % 65).bit_length()", SMALL, "a shift is from 0 to 63"),
    ("p = [(1, 2)]\np.append((3, 4))\nreturn p[-1][0]", "ensures { result = 3 }", None),
    ("p = [(1, 2)]\nreturn p[1][0]", "", "an index is within"),
    ("p = [(1, 2), (3, 4)]\nreturn (p[2:], 0)[1]", "", None),
    ("p = [(1, 2), (3, 4)]\nreturn (p[3:], 0)[1]", "", "a slice is within"),
    ("while x > 0:\n    x = 0\nreturn 0", "%loop that sets x\nvariant { x }", None),
    ("while x > 0:\n    x = 0\nreturn 0", "", "variant"),
    (
        "while min(x, 1) > 0:\n    continue\nreturn 0",
        "%loop that calls min\nvariant { x }",
        "variant",
    ),
    ("for i in range(3):\n    x = i\nreturn x", "%loop over i\ninvariant { i <= 3 }", None),
    (
        "for i in range(3):\n    x = i\nreturn x",
        "%loop over i\ninvariant { i <= 2 }",
        "preservation",
    ),
    ("if x <= 0:\n    return 0", "", "unreachable"),
    ("return 0", "%before return\nassert { x = 0 }", "assertion"),
    ("return 0", "requires { x < 0 < x }\nensures { false }", "example_of_f: precondition"),
]

ROWS = """if not (0 <= x < len(state.rows)):
    return 1
one, other = state.rows[0], state.rows[x]
one.a = 1
other.a = 2
return one.a"""
CASES += [
    (ROWS, "ensures { x <> 0 -> result = 1 }", None),
    (ROWS, "ensures { result = 1 }", "postcondition"),
]


def function(body):
    return "def f(state: State, x: int) -> int:\n" + re.sub(r"(?m)^", "    ", body) + "\n"


def proof(notes):
    notes = f"writes {{ state }}\n{notes}"
    return f"%def f\n{notes}\n" + "%example state={}, x=1\n" * ("requires" in notes) + "%end\n"


def every_fourth_by_default(cases):
    marks = when_changed("programs")
    return [pytest.param(*case, marks=marks * (i % 4 != 1)) for i, case in enumerate(cases)]


@pytest.mark.parametrize(("body", "notes", "failure"), every_fourth_by_default(CASES))
def test_exactly_the_wrong_obligation_fails(body, notes, failure, tmp_path):
    found = attempt(tmp_path, function(body), proof(notes))
    assert found.obligations > 0
    assert len(found.failures) == bool(failure), found.failures
    assert all(failure in one for one in found.failures), found.failures


TWO_RECORDS = """
def g(one: Row, other: Row) -> int:
    one.a = 1
    other.a = 2
    return one.a
"""


@pytest.mark.parametrize(
    ("other", "failures"), [("state.inner.one", []), ("state.one", ["g: postcondition"])]
)
def test_a_contract_is_proved_again_where_arguments_are_the_same(other, failures, tmp_path):
    source = TWO_RECORDS + function(f"return g(state.one, {other})")
    notes = "ensures { result = 1 }"
    found = attempt(
        tmp_path, source, f"%def g\nwrites {{ one.a, other.a }}\n{notes}\n%end\n{proof(notes)}"
    )
    assert [failure.partition(" (")[0] for failure in found.failures] == failures


@pytest.mark.parametrize(("returned", "failures"), [("x", 0), ("7", 1)])
def test_a_tuple_can_be_passed(returned, failures, tmp_path):
    source = "def g(pair: tuple[int, int]) -> int:\n    return pair[1]\n"
    notes = "%def g\nensures { let _, second = pair in result = second }\n%end\n"
    notes += proof(f"ensures {{ result = {returned} }}")
    assert len(attempt(tmp_path, source + function("return g((7, x))"), notes).failures) == failures


def test_a_callee_without_notes_is_proved_too_and_named_with_its_line(tmp_path):
    source = "def g(x: int) -> int:\n    return x + 1\n" + function("return g(x)")
    [failure] = attempt(tmp_path, source, proof("")).failures
    line = (tmp_path / "sample.py").read_text().splitlines().index("    return x + 1") + 1
    assert failure == f"g: a sum fits 64 bits (sample.py:{line})"


def test_axioms_and_assumed_contracts_are_listed(tmp_path):
    source = "def g(x: int) -> int:\n    return x + 1\n" + function("return g(x)")
    text = "constant k: int\naxiom wish: k = 0\n%assume g\nensures { result = 5 }\n%end\n"
    found = attempt(tmp_path, source, text + proof("ensures { result = 5 }"))
    assert (found.functions, found.failures) == (["f"], [])
    assert found.assumptions == ["the axiom wish", "the contract of g"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (proof("%before return\nlet r = state.one in ()"), None),
        (proof("%before return\nreturn 0"), "ghost"),
        (proof("%before return\nwhile true do () done"), "terminat"),
        ("let rec ghost g () : unit ensures { false } = g ()\n" + proof(""), "terminat"),
        ("function g (n: int) : int = g n + 1\n" + proof(""), "termination"),
    ],
)
def test_ghost_code_must_end_and_must_not_leave(text, reason, tmp_path):
    source = function("return state.one.a")
    text = text.replace("%def f\n", "%def f\nensures { result = state.one.a }\n")
    if reason is None:
        assert attempt(tmp_path, source, text).failures == []
        return
    with pytest.raises(ProverError, match=reason):
        attempt(tmp_path, source, text)


def test_ghost_code_cannot_write_the_state(tmp_path):
    source = "def f(items: list[int]) -> int:\n    return items[0] if len(items) else 0\n"
    ghost = "%before return\nPy.store_int32 items.Py.ints_column 0 0"
    with pytest.raises(ProverError, match="ghost"):
        attempt(tmp_path, source, f"%def f\nensures {{ result = 0 }}\n{ghost}\n%end")
