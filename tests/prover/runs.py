"""Three ways to run a generated program. Each gives its result and then all of the final state."""

import ast
import re
import sys
from functools import cache
from types import ModuleType
from unittest import mock

import numpy as np

from prover import solvers
from prover.calls import signature
from prover.kinds import WORD, Scalar
from prover.literals import literal
from prover.places import Place
from prover.sources import Sources
from tests.prover.support import TYPES, translate

FIELDS = "a", "b", "big", "bits"


class UnsafeError(Exception):
    """The interpreter and the compiled code need not agree from here on."""


def require(holds, operation):
    if not holds:
        raise UnsafeError(operation)


def fitted(value, bits=64, operation="arithmetic"):
    require(-(2 ** (bits - 1)) <= value < 2 ** (bits - 1), operation)
    return value


def negated(value):
    require(value != -(2**31), "arithmetic")
    return fitted(-value)


def shift(place):
    require(0 <= place < 64, "shift")
    return place


class StrictList(list):
    def __getitem__(self, index):
        require(0 <= index < len(self), "index")
        return super().__getitem__(index)

    def __setitem__(self, index, value):
        require(0 <= index < len(self), "index")
        super().__setitem__(index, fitted(value, 32))


class StrictRow:
    def __init__(self, **fields):
        vars(self).update(fields)

    def __setattr__(self, name, value):
        vars(self)[name] = value if name == "bits" else fitted(value, 64 if name == "big" else 32)


class Watched(ast.NodeTransformer):
    def visit_BinOp(self, node):
        self.generic_visit(node)
        if isinstance(node.op, ast.LShift):
            node.right = ast.Call(ast.Name("shift", ast.Load()), [node.right], [])
        is_on_bits = isinstance(node.op, ast.LShift | ast.BitAnd | ast.BitOr)
        return node if is_on_bits else ast.Call(ast.Name("fitted", ast.Load()), [node], [])

    def visit_UnaryOp(self, node):
        self.generic_visit(node)
        is_computed = isinstance(node.op, ast.USub) and not isinstance(node.operand, ast.Constant)
        return (
            ast.Call(ast.Name("negated", ast.Load()), [node.operand], []) if is_computed else node
        )

    def visit_AugAssign(self, node):
        self.generic_visit(node)
        name = getattr(node.target, "id", None)
        return [node, *ast.parse(f"fitted({name})").body] if name in ("x", "y") else node


def load(tree, **names):
    module = ModuleType("generated.program")
    vars(module).update(names)
    with mock.patch.dict(sys.modules, {module.__name__: module}):
        exec(compile(ast.fix_missing_locations(tree), "<generated>", "exec"), vars(module))
    return module


def build(module, data, items, rows, one):
    def parts(data):
        return {"items": items(data["items"]), "rows": rows(data["rows"]), "one": one(data["one"])}

    return module.State(data["size"], **parts(data), inner=module.Inner(**parts(data["inner"])))


def contents(state, read=getattr):
    found = []
    for part in state, state.inner:
        found += map(int, part.items)
        for row in *part.rows, part.one:
            found += [int(read(row, name)) for name in FIELDS]
    return found


def first_unsafe_operation(source, data):
    """Its kind, or None if all stays within what the obligations demand."""
    module = load(
        Watched().visit(ast.parse(TYPES + source)), fitted=fitted, negated=negated, shift=shift
    )
    row = lambda fields: StrictRow(**fields)  # noqa: E731
    try:
        module.f(build(module, data, StrictList, lambda rows: StrictList(map(row, rows)), row))
    except UnsafeError as error:
        return str(error)
    except ZeroDivisionError:
        return "arithmetic"
    return None


def interpreted(source, data):
    module = load(ast.parse(TYPES + source))
    row = lambda fields: module.Row(**fields)  # noqa: E731
    state = build(module, data, list, lambda rows: list(map(row, rows)), row)
    return [module.f(state), *contents(state)]


def compiled(source, data):
    """By Numba, with the state lowered to pointers, as the core is."""
    import numba

    from mvmatch._fast.allocate import record_dtype
    from mvmatch._fast.compilation.handles import Handle
    from mvmatch._fast.compilation.lowering import as_callee
    from mvmatch._fast.compilation.pointers import Group
    from mvmatch._fast.link import linker

    def rows(rows):
        signed = [(r["a"], r["b"], r["big"], (r["bits"] + 2**63) % 2**64 - 2**63) for r in rows]
        return np.array(signed, record_dtype(module.Row))

    def read(row, name):
        value = row[name].item()
        return value % 2**64 if name == "bits" else value

    module = load(ast.parse(TYPES + source))
    # Numba tells our types apart by their names.
    for kind in module.Row, module.Inner, module.State:
        kind.__name__ += str(abs(hash(source)))
    state = build(module, data, lambda items: np.array(items, np.int32), rows, lambda r: rows([r]))
    with mock.patch.dict(sys.modules):
        sys.modules[module.__name__] = module
        entry = linker(lambda f: numba.njit(f) if f.__name__ == "f" else as_callee(f))(module.f)
    entry.compile((Group(module.State),))
    return [entry(Handle(state)), *contents(state, read)]


MAIN = """
use list.List
let number (word: Py.word) : int =
  let ref sum = 0 in
  for i = 63 downto 0 do sum <- 2 * sum + (if word.Py.has i then 1 else 0) done; sum
let main () = let state = {state} in let first = {entry} () state in {contents}
"""
OPERATIONS = {"check_index": "index", "get": "index", "bit": "shift"}

SETTLED = """  let settled (has: int -> bool) : int -> bool =
    let ref kept = fun (_: int) -> false in
    for i = 0 to 63 do
      if has i then let before = kept in kept <- fun j -> j = i || before j
    done; kept
"""


# A precondition that fails is noted, and the run goes on, so a divisor of 0 must not end it.
NOTING = """  type flag = { mutable is_set: bool }
  let unsafe = { is_set = false }
  let function div (a b: int) : int = if b = 0 then 0 else EuclideanDivision.div a b
"""


@cache
def strict_prelude(goes_on):
    """The prelude, with each precondition also as a test that stops the run, or else is noted.

    Why3's own checking at run time (--rac) takes minutes for one program. Each word's bits are
    also worked out at once, or `w |= w` in a loop would take exponential time.
    """
    failed = "unsafe.is_set <- true" if goes_on else "absurd"

    def tested(declaration):
        conditions = re.findall(r"requires \{ (?:\[@[^]]*\]\s+)?([^}]*)\}", declaration)
        tests = "".join(f"if not ({' '.join(one.split())}) then {failed}; " for one in conditions)
        tests = tests.replace("/\\", "&&").replace("\\/", "||")
        return re.sub(r"(\}\s+= )", rf"\1{tests}", declaration, count=1)

    text = solvers.PRELUDE.read_text("utf-8")
    if goes_on:
        text = text.replace("  (* Integers *)", NOTING).partition("module Sequence")[0]
    else:
        text = re.sub(r"has = (fun i -> a\.has.*) \}", r"has = settled (\1) }", text)
        text = text.replace("  let no_bits", f"{SETTLED}  let no_bits")
    text = re.sub(r"(predicate fits_|function floor_div)", r"let \1", text)
    return "".join(map(tested, re.split(r"(?m)^(?=  let )", text)))


def execute(text, folder, goes_on=False):
    """Run `main ()` in Why3's interpreter."""
    file, prelude = folder / "sample.mlw", folder / solvers.PRELUDE.name
    file.write_text(text, "utf-8")
    prelude.write_text(strict_prelude(goes_on), "utf-8")
    with mock.patch.object(solvers, "PRELUDE", prelude):
        return solvers.why3("execute", file, "--use=Program", "main ()")


def numbers(run):
    assert run.returncode == 0, run.stderr[-2000:]
    return [int(n.replace(" ", "")) for n in re.findall(r"(?:- ?)?\d+", run.stdout)]


def listed(items):
    return "".join(f"(Cons ({item}) " for item in items) + "Nil" + ")" * len(items)


def translated(source, data, folder):
    """By Why3's interpreter, which tests each obligation on the way. Or the kind that failed."""
    translation = translate(folder, source)
    [entry] = [name for name, own in translation.functions.items() if own == "f"]
    kind = signature(*Sources(folder).at("sample.py").function("f"))[0]["state"]
    state, places = Place(("state",), kind), []
    for part, own in (state, data), (state.field("inner"), data["inner"]):
        places += [part.field("items").item(str(i)) for i in range(len(own["items"]))]
        rows = [part.field("rows").item(str(i)) for i in range(len(own["rows"]))]
        places += [row.field(name) for row in (*rows, part.field("one")) for name in FIELDS]
    assert all(isinstance(place.kind, Scalar) for place in places)
    reads = ["first", *(f"({'number ' * (p.kind == WORD)}{p.read()})" for p in places)]
    main = MAIN.format(state=literal(kind, data), entry=entry, contents=listed(reads))
    run = execute(translation.text(main), folder)
    if stop := re.search(r'Unreachable point failed at ".*prelude.mlw", line (\d+)', run.stderr):
        before = strict_prelude(False).splitlines()[: int(stop[1])]
        return OPERATIONS.get(re.findall(r"(?m)^  let (\w+)", "\n".join(before))[-1], "arithmetic")
    return numbers(run)
