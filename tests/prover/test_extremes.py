"""At extreme values, compiled code does what the translation does, wherever its obligations hold.

Each operation of the subset is run on each pair of values, by Why3's interpreter and as machine
code. The machine code gets each operand as the state stores it and as a 64-bit number. It is
compiled in both of the project's ways: on Numba's own arrays, as the checker is, and on pointers.
"""

import ast
import itertools
import re
import sys

import numpy as np
import pytest

from prover.kinds import INTS
from prover.literals import literal
from tests.prover import runs
from tests.prover.support import TYPES, attempt, needs_why3, translate

pytestmark = needs_why3

NARROW = [-(2**31), -(2**31) + 1, -(2**30) - 5, -1, 0, 1, 31, 63, 2**30 + 5, 2**31 - 1]
WIDE = [-(2**63), -(2**63) + 1, -(2**31) - 1, 2**31, 2**62, 2**63 - 1]

NUMBERS = """x + y, x - y, x * y, x // y, x % y, -x, x + 1, 1 - x, x * 2, x // -1, x % -1, x // 2,
x + 2147483648, x + (y > 0), (y > 0) - x, x * (y > 0), x // (y > 0), min(x,y), max(x,y), -min(x,y),
-int(x), -int(x > y), -same(x), -(x if y else y), (x,y)[1] - (x,y)[0], highest_bit(1 << x),
highest_bit((1 << x | 1 << y) & ~(1 << y))"""
TRUTHS = """x < y, x <= y, x == y, x != 2147483648, x > (y > 0), (x > 0) < (y > 0), not x, -x > 0,
x in (y,y), (1 << x) != 0"""
RANGES = "x, x,y, x,y,1, x,y,-1, x,y,2147483647, x,y,-2147483648, 1,x, x,2147483647, x,-2,-1"

# It tells no turn from one and from more, and negates the variable, which has the range's type.
LOOP = """turns = 0
for i in range({}):
    if turns:
        return -i
    turns = 7
return turns"""
BODIES = [f"return {one}" for one in re.split(r",\s", NUMBERS)]
BODIES += [f"return int({one})" for one in re.split(r",\s", TRUTHS)]
BODIES += [LOOP.format(one) for one in RANGES.split(", ")]
BODIES += ["x += y\nreturn x", "x, y = y, x\nreturn -x"]
BODIES += [f"items[5] {sign}= y\nreturn items[5]" for sign in ("", "+", "*")]

HELPERS = """
def highest_bit(word: Word) -> int:
    return word.bit_length() - 1
def same(x: int) -> int:
    return x
"""
PARAMETERS = "(items: list[int], x: int, y: int) -> int:\n"

# The items are which body to run, each operand's low and high half, scratch space, and whether each
# operand has 64 bits.
ENTRIES = """
def wide(low: int, high: int) -> int:
    return high * 4294967296 + (low + 2147483648)
def on_arrays(items: list[int]) -> int:
    is_x_wide, is_y_wide = items[6], items[7]
    if is_x_wide and is_y_wide:
        return run(items, wide(items[1], items[2]), wide(items[3], items[4]))
    if is_x_wide:
        return run(items, wide(items[1], items[2]), items[3])
    if is_y_wide:
        return run(items, items[1], wide(items[3], items[4]))
    return run(items, items[1], items[3])
class Items(NamedTuple):
    items: list[int]
def on_pointers(state: Items) -> int:
    items = state.items
    is_x_wide, is_y_wide = items[6], items[7]
    x = wide(items[1], items[2]) if is_x_wide else items[1]
    return run(items, x, wide(items[3], items[4]) if is_y_wide else items[3])
"""
SCRATCH = 2**30

# Why3's interpreter copies a list at each turn of a loop, so the results form a tree, with no loop.
MAIN = """type found = One int int | Two found found
let scratch () = {scratch}
let noted (value: int) =
  let fails = Py.unsafe.Py.is_set in
  Py.unsafe.Py.is_set <- false; One (if fails then 1 else 0) value
{rows}
let main () = {calls}
"""


def tree(leaves):
    half = len(leaves) // 2
    return f"(Two {tree(leaves[:half])} {tree(leaves[half:])})" if half else f"({leaves[0]})"


def indented(text, levels=1):
    return re.sub(r"(?m)^", "    " * levels, text) + "\n"


def uses_y(body):
    return bool(re.search(r"\by\b", body))


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    """For each body and its operands, what the translation returns. None if an obligation fails."""
    folder, values = tmp_path_factory.mktemp("extremes"), NARROW + WIDE
    names = [f"body_{number}" for number in range(len(BODIES))]
    source = "".join(
        f"def {n}{PARAMETERS}{indented(b)}" for n, b in zip(names, BODIES, strict=True)
    )
    own = translate(folder, HELPERS + source, "".join(f"%def {name}\n%end\n" for name in names))
    whyml = {name: translated for translated, name in own.functions.items()}
    cases, rows = [], []
    for number, (name, body) in enumerate(zip(names, BODIES, strict=True)):
        others = values if uses_y(body) else [0]
        cases += [(number, x, y) for x in values for y in others]
        calls = [f"noted ({whyml[name]} () (scratch ()) x ({y}))" for y in others]
        rows.append(f"let row_{number} (x: int) = {tree(calls)}\n")
    calls = tree([f"row_{number} ({x})" for number in range(len(rows)) for x in values])
    main = MAIN.format(scratch=literal(INTS, [0] * 5 + [SCRATCH]), rows="".join(rows), calls=calls)
    found = runs.numbers(runs.execute(own.text(main), folder, goes_on=True))
    results = [None if fails else one for fails, one in zip(found[::2], found[1::2], strict=True)]
    return dict(zip(cases, results, strict=True))


def machine_code(is_on_pointers):
    from mvmatch._fast.compilation.handles import Handle
    from mvmatch._fast.compilation.lowering import object_code
    from mvmatch._fast.compilation.machine_code import Entry

    branches = (f"    if items[0] == {n}:\n{indented(body, 2)}" for n, body in enumerate(BODIES))
    source = f"{TYPES}{HELPERS}def run{PARAMETERS}{''.join(branches)}    return 0\n{ENTRIES}"
    module = runs.load(ast.parse(source))
    function = module.on_pointers if is_on_pointers else module.on_arrays
    kinds = [module.Items if is_on_pointers else "write"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, module.__name__, module)
        entry = Entry(function, kinds, *object_code([(function, kinds)], [])[0])

    def halves(value, is_wide):
        return (value % 2**32 - 2**31, value // 2**32) if is_wide else (value, 0)

    def run(body, x, y, widths):
        items = np.array(
            [body, *halves(x, widths[0]), *halves(y, widths[1]), SCRATCH, *widths], np.int32
        )
        return entry(Handle(module.Items(items)) if is_on_pointers else items)

    return run, module


def widths_for(x, y):
    return itertools.product(*([True] if value in WIDE else [False, True] for value in (x, y)))


@pytest.mark.slow
def test_python_and_both_kinds_of_machine_code_agree_with_the_translation(expected):
    safe = {case: result for case, result in expected.items() if result is not None}
    assert {body for body, _, _ in safe} == set(range(len(BODIES)))
    assert len(safe) > len(expected) / 2
    (on_arrays, module), (on_pointers, _) = machine_code(False), machine_code(True)
    wrong = []
    for (body, x, y), result in safe.items():
        found = {module.run([body, 0, 0, 0, 0, SCRATCH], x, y)}
        found |= {run(body, x, y, w) for run in (on_arrays, on_pointers) for w in widths_for(x, y)}
        wrong += [(BODIES[body], x, y, result, found)] * (found != {result})
    assert wrong == []

    # The obligations on 32 bits are needed: without them the translation would say 1 and not 0.
    for body, x, y in (
        ("return int(-x > 0)", -(2**31), 0),
        (LOOP.format("x,y"), -(2**30) - 5, 2**30 + 5),
    ):
        case = BODIES.index(body), x, y
        assert expected[case] is None
        assert on_arrays(*case, (False, False)) == 0 != on_pointers(*case, (False, False))


@pytest.mark.parametrize(
    ("body", "given", "enough", "failure"),
    [
        ("return -a[0] > 0", "a[0] < 0", "-2147483648 < a[0]", "the negation of a 32-bit value"),
        (
            "for i in range(a[0], a[1]):\n    return True\nreturn False",
            "a[0] < a[1]",
            "0 <= a[0]",
            "the length of a range with 32-bit ends",
        ),
    ],
)
def test_what_is_false_of_a_compiled_array_is_not_proved(body, given, enough, failure, tmp_path):
    source = f"def f(a: list[int]) -> bool:\n{indented(body)}"
    loop = "%loop over i\ninvariant { i = a[0] }\n" * ("range" in body)
    example = "[0, 1]" if loop else "[-1, 0]"
    proof = f"%def f\nrequires {{ len(a) = 2 /\\ {given} }}\nensures {{ result }}\n"
    proof += f"%example a={example}\n{loop}%end"
    [found] = attempt(tmp_path, source, proof).failures
    assert failure in found
    assert attempt(tmp_path, source, proof.replace(given, f"{given} /\\ {enough}")).failures == []
