"""CrossHair harnesses. Each runs real function bodies on symbolic arguments, then asks the claims.

The bodies are unwrapped, since CrossHair cannot follow many nested icontract wrappers. Each harness
states its bounds as preconditions, and returns whether all was well.
"""

from itertools import combinations, compress, count
from types import SimpleNamespace

from crosshair.tracers import NoTracing

import mvmatch
import mvspec
from mvmatch._contracts import account, ddfs, phases
from mvmatch._contracts import incremental_tree as trees
from mvmatch._fast.allocate import Lists, allocate, allocate_tree
from mvmatch._fast.link import linker
from mvmatch._paper import s1a_levels as levels
from mvmatch._paper import s1b_phases as phase
from mvmatch._paper import s3a_anchor as anchor
from mvmatch._paper import s3c_anchored_ddfs as anchored_ddfs
from mvmatch._paper import solver
from mvmatch._paper.s0_state import NONE, Anchor, DoubleSearch
from mvmatch._paper.s2c_ddfs import run_ddfs
from mvmatch._paper.supporting import incremental_tree
from tests.cases import Case

core = SimpleNamespace()
for function in [
    incremental_tree.highest_bit,
    incremental_tree.grow,
    incremental_tree.union,
    incremental_tree.find,
    incremental_tree.microfind,
    anchor.is_in_last,
    anchored_ddfs.is_above_alpha,
    phase.collect_free_vertices,
    phase.restart_levels,
    levels.run_min,
    run_ddfs,
    solver.solve,
]:
    setattr(core, function.__name__, linker(lambda body: body)(function))


def holds(claim, **arguments):
    expected, actual = claim.predicate(**arguments)
    return expected == actual


def judged(search, verdict):
    """The verdict of some claims, with the spec's account of a phase that starts now."""

    def in_new_phase():
        account.begin_phase(search)
        return verdict()

    return account.Account(search, False).follow(in_new_phase)


def concrete(number):
    """The same number as a plain int, by one branch for each value, for use as an index."""
    return next(value for value in count() if number == value)


def search_of(vertices, unmatched, matched):
    case = Case.of(vertices, unmatched, matched)
    graph = case.graph()
    return allocate(Lists(), graph._start, graph._neighbours, case.mate(), capacity=2)


def highest_bit(word: int) -> bool:
    """
    pre: 0 < word < 2**64
    post: _
    """
    bit = concrete(core.highest_bit(word))
    return 2**bit <= word < 2 ** (bit + 1)


def one_microset(p2: int, p3: int, p4: int, m1: bool, m2: bool, m3: bool, m4: bool) -> bool:
    """Every tree of five nodes, with every choice of merged nodes.

    pre: 0 <= p2 < 2 and 0 <= p3 < 3 and 0 <= p4 < 4
    post: _
    """
    with NoTracing():
        tree = allocate_tree(Lists(), 5, 64)
    for node, parent in enumerate([NONE, 0, *map(concrete, (p2, p3, p4))]):
        core.grow(tree, node, parent)
    for node in compress(range(1, 5), [m1, m2, m3, m4]):
        core.union(tree, node)
    found = [core.microfind(tree, node) for node in range(5)]
    with NoTracing():
        return all(
            holds(trees.mask_has_ancestors, tree=tree, node=node)
            and holds(trees.microfind_returns_top, tree=tree, node=node, result=found[node])
            for node in range(5)
        )


def split_tree(
    size: int, p2: int, p3: int, p4: int, m1: bool, m2: bool, m3: bool, m4: bool
) -> bool:
    """The same trees in microsets that split, with unions and finds between the grows.

    pre: 2 <= size <= 3 and 0 <= p2 < 2 and 0 <= p3 < 3 and 0 <= p4 < 4
    post: _
    """
    capacity, parents = concrete(size), [NONE, 0, *map(concrete, (p2, p3, p4))]
    with NoTracing():
        tree = allocate_tree(Lists(), 5, capacity)
    tops, found = [], []
    for node, is_merged in enumerate([False, m1, m2, m3, m4]):
        core.grow(tree, node, parents[node])
        tops.append(tops[parents[node]] if is_merged else node)
        if is_merged:
            core.union(tree, node)
        found.append(core.find(tree, node))
    found += [core.find(tree, node) for node in range(5)]
    with NoTracing():
        return found == 2 * tops and all(
            holds(trees.mask_has_ancestors, tree=tree, node=node)
            and holds(trees.find_returns_top, tree=tree, node=node, result=tops[node])
            for node in range(5)
        )


def anchor_stack(a2: int, a3: int, a4: int, a_v: int, epsilon: int) -> bool:
    """Four buds and a fifth vertex, at any indexes of Â whatever.

    pre: 1 < a2 < a3 < a4 and 1 <= a_v and 1 <= epsilon <= 4
    post: _
    """
    position = [1, a2, a3, a4, a_v]
    stacks = Anchor([], [4, 0, 1, 2, 3], position, [], [], [])
    search = SimpleNamespace(anchor=stacks, ddfs=DoubleSearch(epsilon=epsilon))
    index = 1 + mvspec.bud_on_stack(mvspec.Anchor((), (0, 1, 2, 3), dict(enumerate(position))), 4)
    return core.is_above_alpha(search, 4) == (index > epsilon) and (
        core.is_in_last(stacks, 4) == (index == 4)
    )


def layered_ddfs(a: int, b: int, c: int, d: int, e: int) -> bool:
    """Two free vertices, three matched pairs above them, and two more with a bridge on top.

    Each argument picks the predecessors of one inner vertex, as a mask over the layer below.

    pre: 1 <= a <= b <= c <= 3 and 1 <= d <= e <= 7
    post: _
    """
    masks = [concrete(mask) for mask in (a, b, c, d, e)]
    with NoTracing():
        below = [[0, 1]] * 3 + [[3, 5, 7]] * 2
        props = [
            (lower, 2 + 2 * pair)
            for pair, mask in enumerate(masks)
            for bit, lower in enumerate(below[pair])
            if mask >> bit & 1
        ]
        search = search_of(12, [*props, (9, 11)], [(v, v + 1) for v in range(2, 12, 2)])
        core.collect_free_vertices(search)
        core.restart_levels(search)
        for search.progress.level in range(5):
            core.run_min(search)
    bridge = {"red_end": 9, "green_end": 11, "result": core.run_ddfs(search, 9, 11)}
    with NoTracing():
        return judged(
            search,
            lambda: (
                holds(ddfs.ddfs_ends_at_highest_bottleneck, **bridge)
                and holds(ddfs.ddfs_visits_petal, search=search, **bridge)
                and holds(ddfs.searches_are_disjoint, search=search)
            ),
        )


def verifier(e1: bool, e2: bool, e3: bool, one: int, other: int, removed: int) -> bool:
    """Graphs on a triangle with one pendant edge; any one pair; a barrier of one vertex or none.

    pre: 0 <= one <= other <= 4 and -1 <= removed <= 3
    post: _
    """
    edges = [*compress([(0, 1), (0, 2), (1, 2)], [e1, e2, e3]), (2, 3)]
    pair, barrier = (concrete(one), concrete(other)), [concrete(removed)] if removed >= 0 else []
    with NoTracing():
        graph, spec = mvmatch.Graph.from_edges(edges, 4), mvspec.Graph.of(edges, range(4))
        is_right = pair in edges and mvspec.tutte_berge_bound(spec, barrier) == 1
    try:
        mvmatch.verify(graph, [pair], barrier)
    except mvmatch.VerificationError:
        return not is_right
    return is_right


def whole_solve(e1: bool, e2: bool, e3: bool, e4: bool, e5: bool, e6: bool, start: int) -> bool:
    """Every labelled graph on four vertices, from no matching or from any one edge.

    pre: 0 <= start <= 6
    post: _
    """
    edges = list(compress(combinations(range(4), 2), [e1, e2, e3, e4, e5, e6]))
    matched = [edges[concrete(start)]] if start < len(edges) else []
    with NoTracing():
        search = search_of(4, edges, matched)
    outcomes = core.solve(search, False)
    with NoTracing():
        return judged(
            search,
            lambda: (
                holds(phases.barrier_shows_maximum, search=search)
                and holds(phases.parts_are_gallai_edmonds, search=search)
                and holds(phases.phases_are_few, search=search, result=outcomes)
            ),
        )
