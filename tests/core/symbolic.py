"""A plugin with which CrossHair searches the contracts of the spec and of the data structures.

It states no property. It says how to make each argument, within bounds, and the preconditions
decide which count. The command is in proofs_notes/evidence.md.
"""

import copy
import importlib
import inspect
import operator
from contextlib import suppress
from functools import cache
from itertools import combinations

import icontract
from crosshair import IgnoreAttempt, ResumedTracing, register_type
from crosshair.enforce import EnforcedConditions
from crosshair.libimpl.builtinslib import SymbolicInt

import mvspec
from mvmatch._contracts.contract import BOOKKEEPING, CLAIMS, CONTRACTS, enforced
from mvmatch._fast.allocate import Lists, allocate, allocate_tree
from mvmatch._fast.link import linker
from mvmatch._paper import s3a_anchor
from mvmatch._paper.s0_state import LINKED, NONE, SetNode, UnionFind, Usage
from mvmatch._paper.s1b_phases import solve
from mvmatch._paper.supporting import containers, incremental_tree, union_find
from tests.cases import Case

VERTICES = 3
"""Of the spec's graphs."""
STRUCTURES = containers, union_find, incremental_tree, s3a_anchor
INNER = "top_at", "microfind", "place", "split", "push_vertex"
"""Parts of operations. Their contracts are evaluated when an operation calls them."""

plain = linker()


def integer(factory, *bounds):
    """A symbolic integer, from a least value and up to a greatest one if those are given."""
    value = SymbolicInt(factory.get_suffixed_varname("_integer"))
    with ResumedTracing():
        for compare, bound in zip((operator.ge, operator.le), bounds, strict=False):
            factory.space.add(compare(value, bound))
    return value


def one_of(factory, options):
    """CrossHair's path forks here, once for each option."""
    *others, last = options
    return next((option for option in others if factory.space.smt_fork()), last)


def some_of(factory, options):
    return [option for option in options if factory.space.smt_fork()]


def stack(factory):
    """Up to 4 slots, with any integers as the height and the entries."""
    return [integer(factory) for _ in range(1 + one_of(factory, range(5)))]


def sets(factory):
    """Each forest of links on 4 nodes, up to symmetry, with any sizes and top nodes."""
    links = one_of(
        factory, ["----", "-0--", "-0-2", "-00-", "-01-", "-000", "-001", "-011", "-012"]
    )
    nodes = [
        SetNode(integer(factory, 0), integer(factory), integer(factory))
        if link == "-"
        else SetNode(LINKED, int(link), integer(factory))
        for link in links
    ]
    return UnionFind(nodes, Usage())


def tree(factory):
    """A path of up to 3 nodes, any of them merged, before or after a find. One more node fits."""
    parents = [NONE, 0, 1][: one_of(factory, range(4))]
    made = allocate_tree(Lists(), len(parents) + 1, one_of(factory, [2, 3]))
    with suppress(LookupError):  # A faulty operation shows in a smaller tree.
        for node, parent in enumerate(parents):
            plain(incremental_tree.add_leaf)(made, node, parent)
        for node in (merged := some_of(factory, range(1, len(parents)))):
            plain(incremental_tree.merge_up)(made, node)
        for node in some_of(factory, merged[1:]):  # No other find changes the macrosets.
            plain(incremental_tree.find_top)(made, node)
        return made
    raise IgnoreAttempt


@cache
def solved():
    """The state in which a solve ends that has formed the petal {0, 2}, with the bud 4."""
    case = Case.parse("3-1=4-0=2-4")
    made = allocate(Lists(), case.graph()._start, case.graph()._neighbours, case.mate())
    plain(solve)(made)
    return made


def search(factory):
    """Â has the start of one path of props. B̂, ε and all unused space are any integers."""
    made, path = copy.deepcopy(solved()), [3, 1, 4, 0, 2]
    height, own = one_of(factory, [0, 1, 2, 5]), made.anchor
    own.vertices[:] = [height, *path[:height], *(integer(factory) for _ in path[height:])]
    own.position[:] = [path.index(v) + 1 if v in path[:height] else 0 for v in range(5)]
    own.buds[0] = own.entries[0] = one_of(factory, range(min(height, 3) + 1))
    own.buds[1:] = [integer(factory) for _ in path]
    made.ddfs.epsilon, made.ddfs.holder = integer(factory), path[0]
    made.ddfs.first = made.visited[0] + 1
    for vertex in path[: min(height + 1, 3)]:
        plain(containers.push)(made.visited, vertex)
    return made


def graph(factory):
    return mvspec.Graph.of(some_of(factory, combinations(range(VERTICES), 2)), range(VERTICES))


def state(factory):
    whole = graph(factory)
    return mvspec.MatchedGraph(whole, one_of(factory, mvspec.matchings(whole)))


def stage(factory):
    start = state(factory)
    return one_of(factory, mvspec.stages(start) + mvspec.late_stages(start))


def label(factory):
    """A vertex, or the first integer that is none."""
    return integer(factory, 0, VERTICES)


def pair(factory):
    return frozenset(one_of(factory, combinations(range(VERTICES), 2)))


def few(factory):
    """No vertex, or one."""
    return frozenset(one_of(factory, [(), *combinations(range(VERTICES), 1)]))


def path(factory):
    return tuple(label(factory) for _ in range(one_of(factory, [1, 2, 3])))


def arrays(factory):
    """The spec's anchor of two vertices, at any positions."""
    buds = one_of(factory, [(0,), (0, 1)])
    return mvspec.Anchor((0, 1), buds, {vertex: integer(factory, 1) for vertex in (0, 1)})


OF_STEPS = {
    "entry new_height node head upper lower parent vertex bud predecessor": integer,
    "stack": stack,
    "sets": sets,
    "tree": tree,
    "search": search,
    "anchor": lambda factory: search(factory).anchor,
}
OF_DEFINITIONS = {
    "graph": graph,
    "state before after": state,
    "stage": stage,
    "anchor": arrays,
    "ends bridge matched": pair,
    "order": lambda factory: (pair(factory),),
    "edges matching": lambda factory: frozenset([pair(factory)]),
    "deleted vertices barrier removed used among part visited": few,
    "path": path,
    "paths": lambda factory: (path(factory),),
    "first": lambda factory: dict.fromkeys(few(factory) - {0}, 0),
    "vertex bud root node avoided alpha bottleneck one other": label,
    "wanted bound epsilon phases size": lambda factory: integer(factory, -1, 2 * VERTICES),
    "budget": lambda _: None,
}
"""By the names of the parameters."""


def definitions():
    public = (getattr(one, name) for one in (mvspec, mvspec.claims) for name in one.__all__)
    return list(filter(inspect.isfunction, public))


def give_types(functions, makers):
    """Annotate each parameter that has a maker with a type which CrossHair makes by it."""
    for names, make in makers.items():
        register_type(kind := type(make.__name__, (), {}), make)
        for function in functions:
            named = function.__annotations__.keys() & names.split()
            function.__annotations__.update(dict.fromkeys(named, kind))


def steps_of(module):
    functions = inspect.getmembers(module, inspect.isfunction)
    own = (name for name, step in functions if inspect.getmodule(inspect.unwrap(step)) is module)
    return [name for name in own if CONTRACTS.get(name)]


def with_own_claims(step):
    """The step with the claims that name it, and without those that need a running phase."""
    shown = sum(getattr(step, "__preconditions__", []), getattr(step, "__postconditions__", []))
    names = {contract.condition.__name__ for contract in shown}
    step = enforced(step, [one for one in CONTRACTS[step.__name__] if one[1].name not in names])
    for contracts in *step.__preconditions__, step.__postconditions__:
        contracts[:] = [one for one in contracts if not needs_phase(one.condition.__name__)]
    if step.__name__ in INNER:
        step.__module__ = __name__  # CrossHair starts only from a module's own functions.
    return step


def needs_phase(name):
    return name in CLAIMS and CLAIMS[name].kind != BOOKKEEPING


def install():
    # CrossHair enforces a callee's contracts in icontract's place, and silently drops each path on
    # which a postcondition fails. Here icontract enforces them again, so that path is a failure.
    importlib.reload(icontract._checkers)
    EnforcedConditions.trace_call = lambda *_: None
    icontract._checkers._IN_PROGRESS.set(set())  # Made under tracing, it would be symbolic.
    for module in STRUCTURES:
        for name in steps_of(module):
            setattr(module, name, with_own_claims(getattr(module, name)))
    give_types([getattr(one, name) for one in STRUCTURES for name in steps_of(one)], OF_STEPS)
    give_types(definitions(), OF_DEFINITIONS)


if __name__ == "crosshair.main":  # It runs a plugin's text where functions cannot see each other.
    importlib.import_module("tests.core.symbolic").install()
