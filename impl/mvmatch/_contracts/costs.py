"""O(m) as claims. The contracts count each step's cost apart from the solver, and bound the sums.

The charges are those of proofs_notes/argument.md. Each is to a vertex, or else to NONE.
"""

from collections import Counter
from typing import Any

from mvmatch._contracts import views
from mvmatch._contracts.account import current
from mvmatch._contracts.comparisons import VACUOUS, Comparison, facts, only_if
from mvmatch._contracts.contract import BOOKKEEPING, PAPER, claim
from mvmatch._contracts.ddfs import next_edge
from mvmatch._contracts.levels import props_height
from mvmatch._contracts.observers import observer
from mvmatch._contracts.union_find import way_to_head
from mvmatch._paper.s0_state import NONE, Outcome, Search, Stack, UnionFind

# The bounds below add up to less than this much work, for each vertex and edge that a phase meets.
MOST_WORK = 50


def charge(kind: str, vertex: int = NONE, times: int = 1, work: int = 0) -> None:
    """Count a cost, and what it should add to the work that the phase reports."""
    account = current()
    account.charges[kind][vertex] += times
    account.work += work


def charged(kind: str) -> Counter[int]:
    """The running phase's charges of one kind."""
    return current().charges[kind]


def most(kind: str) -> int:
    """The greatest charge of a kind to any one vertex."""
    return max(charged(kind).values(), default=0)


def total(kind: str) -> int:
    """All charges of a kind."""
    return charged(kind).total()


def charge_calls(step: str, kind: str, work: int = 0, to_vertex: bool = False) -> None:
    """Have each call of a step charged: to its argument `vertex`, or else to NONE."""
    if to_vertex:
        observer(step)(lambda vertex: charge(kind, vertex, work=work))
    else:
        observer(step)(lambda: charge(kind, work=work))


charge_calls("scan_matched_edge", "odd scans", work=1, to_vertex=True)
charge_calls("take_bridge", "bridges", work=1)
charge_calls("backtrack", "backtracks", work=1)
charge_calls("push_vertex", "pushes", work=1, to_vertex=True)
charge_calls("advance", "advances", work=1)
charge_calls("write", "writes", work=1)
charge_calls("union", "unions", to_vertex=True)
charge_calls("place", "placements", work=1)
charge_calls("merge_up", "marks", work=1)
charge_calls("split", "splits")
charge_calls("find_top", "finds")
charge_calls("microfind", "microfinds", work=1)
charge_calls("unite", "unites", work=1)
observer("add_leaf")(lambda node: charge("grows", node))


def _degree(search: Search, vertex: int) -> int:
    return search.start[vertex + 1] - search.start[vertex]


@observer("restart_levels")
def nothing_spent() -> None:
    """A phase starts."""
    account = current()
    account.charges.clear()
    account.work = 0


@observer("scan_unmatched_edges")
def edges_scanned(search: Search, vertex: int) -> None:
    """MIN has scanned the unmatched edges at a vertex."""
    charge("even scans", vertex, work=_degree(search, vertex))


@observer("give_maxlevel")
def maxlevel_given(search: Search, vertex: int) -> None:
    """A vertex has its maxlevel. An inner one has looked for bridges."""
    even, odd = views.levels(search, vertex)
    charge("maxlevels", vertex, work=_degree(search, vertex) * (odd < even))


@observer("list_props", old=[props_height])
def props_listed(search: Search, vertex: int, level: int, props: Stack, OLD: Any) -> None:
    """The props out of a vertex are listed. Erasure will take each one that it lists."""
    scanned = _degree(search, vertex) * (search.vertex[vertex].evenlevel < level)
    taken = (props[0] - OLD.props_height) // 2 * (props is search.lost_props)
    charge("listings", vertex, work=scanned + taken)


@observer("next_predecessor", old=[next_edge])
def predecessors_scanned(search: Search, vertex: int, OLD: Any) -> None:
    """A DDFS has gone on along a vertex's edges. An outer one needs only its mate."""
    even, odd = views.levels(search, vertex)
    scanned = search.visit[vertex].next_edge - OLD.next_edge
    charge("edges of searches", vertex, scanned, work=scanned * (odd < even))


@observer("mark_visited")
def vertex_visited(vertex: int, parent: int) -> None:
    """A DDFS has visited a vertex."""
    charge("visits", vertex, work=1)
    charge("starts", times=parent == NONE)


@observer("find_head", old=[way_to_head])
def head_found(OLD: Any) -> None:
    """A union-find has followed some links, two at a step."""
    charge("heads", work=len(OLD.way_to_head) // 2)


def finds() -> tuple[int, int]:
    """The finds of this phase so far, in the incremental tree and in a union-find."""
    return total("finds"), total("heads")


@claim("§2.3", PAPER, after="find", old=[finds])
def bud_star_takes_one_find(search: Search, vertex: int, OLD: Any) -> Comparison:
    """bud* takes one find for a vertex of a nested petal, however deep, and else at most one."""
    bud = search.vertex[vertex].bud
    is_nested = bud != NONE and search.vertex[bud].bud != NONE
    in_tree, in_union_find = (now - old for now, old in zip(finds(), OLD.finds, strict=True))
    taken = in_tree or in_union_find
    return only_if(is_nested, (1, taken if is_nested else max(taken, 1)))


@claim("§2.3", BOOKKEEPING, after="find_head", old=[way_to_head])
def way_to_head_is_halved(sets: UnionFind, node: int, OLD: Any) -> Comparison:
    """In a union-find, a find follows at most log n links, and leaves half as many."""
    before, after = len(OLD.way_to_head) - 1, len(way_to_head(sets, node)) - 1
    size = sets.node[OLD.way_to_head[-1]].others + 1
    return only_if(
        before > 1, facts(is_short=2**before <= size, is_halved=after == -(-before // 2))
    )


@claim("§2.3", PAPER, after="run_phase run_extended_phase")
def edges_are_scanned_few_times(search: Search) -> Comparison:
    """An edge is scanned from an end once by MIN and by MAX, and twice by DDFSs and for props."""
    searched = charged("edges of searches")
    return only_if(
        total("even scans"),
        facts(
            by_min=most("even scans") <= 1 and most("odd scans") <= 1,
            by_max=most("maxlevels") <= 1,
            # The DDFS that is undone scans them too.
            by_searches=all(searched[v] <= 2 * _degree(search, v) for v in searched),
            for_props=most("listings") <= 2,
        ),
    )


@claim("§2.3", PAPER, after="run_phase run_extended_phase")
def searches_make_few_moves(search: Search) -> Comparison:
    """DDFSs visit a vertex twice, and again as a bottleneck, and back off once for each visit."""
    searches, ends = total("starts") // 2, sum(_degree(search, v) for v in charged("even scans"))
    return only_if(
        searches,
        facts(
            bridges=total("bridges") <= ends + total("odd scans"),
            visits=total("visits") <= 2 * len(charged("visits")) + searches,
            backtracks=total("backtracks") <= total("visits"),
        ),
    )


@claim("§3.3", PAPER, after="run_phase run_extended_phase")
def anchor_takes_each_vertex_once(search: Search) -> Comparison:
    """A vertex is pushed onto Â once, and the search that extends A takes its edges once."""
    allowed = sum(1 + _degree(search, vertex) for vertex in charged("pushes"))
    return only_if(allowed, facts(pushes=most("pushes") <= 1, steps=total("advances") <= allowed))


@claim("§2.3", PAPER, after="run_phase run_extended_phase")
def grows_and_unions_are_few() -> Comparison:
    """A phase grows a node of D once, and merges it once."""
    return only_if(total("grows"), facts(grows=most("grows") <= 1, unions=most("unions") <= 1))


@claim("§2.3", PAPER, after="run_phase run_extended_phase")
def splits_are_paid_by_grows(search: Search) -> Comparison:
    """Each split comes after a third of the capacity in grows, and moves one microset's nodes."""
    capacity, splits = search.tree.capacity, total("splits")
    merged = len(charged("unions").keys() & charged("grows").keys())
    return only_if(
        splits,
        facts(
            splits=splits * max(capacity // 3, 1) <= total("grows"),
            placements=total("placements") <= total("grows") + splits * capacity,
            marks=total("marks") <= merged + splits * capacity,
        ),
    )


@claim("§2.3", PAPER, after="run_phase run_extended_phase")
def finds_take_few_steps(search: Search) -> Comparison:
    """A find looks in two microsets, and in one more for each two macrosets that it unites."""
    united = sum(node.others for node in search.tree.macrosets.node if node.others > 0)
    return only_if(
        total("finds"),
        facts(
            microfinds=total("microfinds") <= 2 * total("finds") + united,
            unions=united <= search.tree.usage.microsets,
        ),
    )


@claim("§1", PAPER, after="run_phase run_extended_phase")
def phase_is_linear(search: Search, result: Outcome) -> Comparison:
    """A phase's work is at most 50 for each vertex that it reaches and each edge at one."""
    met = {*charged("even scans"), *charged("odd scans"), *views.entries(search.reached)}
    if not met:
        return VACUOUS
    size = sum(1 + _degree(search, vertex) / 2 for vertex in met)
    return facts(is_linear=result[2] <= MOST_WORK * size)


@claim("§1", BOOKKEEPING, after="run_phase run_extended_phase")
def work_is_counted(result: Outcome) -> Comparison:
    """The work that a phase reports is what the contracts have charged."""
    return only_if(current().work, (current().work, result[2]))
