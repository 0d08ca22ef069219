"""Three ways to run a generated program. Each gives its result and then all of the final state."""

import ast
import re
import sys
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
        is_number = isinstance(node.op, ast.USub)
        return ast.Call(ast.Name("fitted", ast.Load()), [node], []) if is_number else node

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
    module = load(Watched().visit(ast.parse(TYPES + source)), fitted=fitted, shift=shift)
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


def strict_prelude():
    """The prelude, with each precondition also as a test that stops the run.

    Why3's own checking at run time (--rac) takes minutes for one program. Each word's bits are
    also worked out at once, or `w |= w` in a loop would take exponential time.
    """

    def tested(declaration):
        conditions = re.findall(r"requires \{ (?:\[@[^]]*\] )?([^}]*)\}", declaration)
        tests = "".join(f"if not ({one}) then absurd; " for one in conditions).replace("/\\", "&&")
        return re.sub(r"(\}\s+= )", rf"\1{tests}", declaration, count=1)

    text = solvers.PRELUDE.read_text("utf-8")
    text = re.sub(r"(predicate fits_|function floor_div)", r"let \1", text)
    text = re.sub(r"has = (fun i -> a\.has.*) \}", r"has = settled (\1) }", text)
    text = text.replace("  let no_bits", f"{SETTLED}  let no_bits")
    return "".join(map(tested, re.split(r"(?m)^(?=  let )", text)))


def translated(source, data, folder):
    """By Why3's interpreter, which tests each obligation on the way. Or the kind that failed."""
    translation = translate(folder, source, variants(source))
    [entry] = [name for name, own in translation.functions.items() if own == "f"]
    kind = signature(*Sources(folder).at("sample.py").function("f"))[0]["state"]
    state, places = Place(("state",), kind), []
    for part, own in (state, data), (state.field("inner"), data["inner"]):
        places += [part.field("items").item(str(i)) for i in range(len(own["items"]))]
        rows = [part.field("rows").item(str(i)) for i in range(len(own["rows"]))]
        places += [row.field(name) for row in (*rows, part.field("one")) for name in FIELDS]
    assert all(isinstance(place.kind, Scalar) for place in places)
    reads = ["first", *(f"({'number ' * (p.kind == WORD)}{p.read()})" for p in places)]
    listed = "".join(f"(Cons {read} " for read in reads) + "Nil" + ")" * len(reads)
    file = folder / "sample.mlw"
    file.write_text(
        translation.text(MAIN.format(state=literal(kind, data), entry=entry, contents=listed))
    )
    prelude = folder / solvers.PRELUDE.name
    prelude.write_text(strict_prelude(), "utf-8")
    with mock.patch.object(solvers, "PRELUDE", prelude):
        run = solvers.why3("execute", file, "--use=Program", "main ()")
    if stop := re.search(r'Unreachable point failed at ".*prelude.mlw", line (\d+)', run.stderr):
        before = prelude.read_text("utf-8").splitlines()[: int(stop[1])]
        return OPERATIONS.get(re.findall(r"(?m)^  let (\w+)", "\n".join(before))[-1], "arithmetic")
    assert run.returncode == 0, run.stderr[-2000:]
    return [int(n.replace(" ", "")) for n in re.findall(r"(?:- ?)?\d+", run.stdout)]


def variants(source):
    """Each while loop counts down the variable that its test begins with."""
    proof = ""
    for function in re.split(r"(?m)^def ", source)[1:]:
        proof += f"%def {function.partition('(')[0]}\n"
        for number, (word, name) in enumerate(re.findall(r"\b(for|while) (\w+)", function), 1):
            proof += f"%loop {number}\nvariant {{ {name} }}\n" * (word == "while")
        proof += "%end\n"
    return proof
