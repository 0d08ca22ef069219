"""Claims about a whole phase, and about the result."""

import mvspec
from mvmatch._checker.witness import IN_BARRIER, MISSABLE, OTHER
from mvmatch._contracts import views
from mvmatch._contracts.account import current, phase, start
from mvmatch._contracts.comparisons import VACUOUS, Comparison, facts, for_all, only_if
from mvmatch._contracts.contract import BOOKKEEPING, PAPER, SPEC, claim
from mvmatch._paper.s0_state import NONE, Bucket, Levels, Outcome, Search


def _zones(search: Search) -> tuple[frozenset[int], ...]:
    return tuple(
        frozenset(v for v, own in enumerate(search.zone) if own == zone)
        for zone in (MISSABLE, IN_BARRIER, OTHER)
    )


@claim("§2.1", BOOKKEEPING, after="collect_unsettled_roots restart_levels collect_free_vertices")
def roots_are_free_vertices(search: Search) -> Comparison:
    """The roots of F are the free vertices that are not settled, and nothing else is reached."""
    free = {vertex for vertex, mate in enumerate(search.mate) if mate == NONE}
    roots = sorted(free - views.settled(search))
    return (roots, len(roots)), (sorted(views.entries(search.reached)), search.progress.roots)


@claim("§2", BOOKKEEPING, after="restart_levels")
def levels_start_afresh(search: Search) -> Comparison:
    """A phase starts with evenlevel 0 on the free vertices, and no other level."""

    def is_fresh(vertex: int) -> bool:
        fresh = Levels(evenlevel=0, live_props=1) if search.mate[vertex] == NONE else Levels()
        return search.vertex[vertex] == fresh

    return for_all(set(range(len(search.mate))) - views.settled(search), is_fresh)


@claim("§2", BOOKKEEPING, after="forget_petals")
def petals_start_afresh(search: Search) -> Comparison:
    """A phase starts with no vertex visited, and none the bud of a petal."""
    visit = search.visit
    return for_all(range(len(visit)), lambda v: not (visit[v].colour or visit[v].last_petal))


@claim("§2", BOOKKEEPING, after="forget_buckets")
def lists_start_afresh(search: Search) -> Comparison:
    """A phase starts with no bridge or vertex waiting in any list."""
    return facts(
        buckets=search.bucket.count(Bucket()) == len(search.bucket),
        vertices=not any(visit.bridges for visit in search.visit),
    )


@claim("§1", PAPER)
def shortest_length_grows() -> Comparison:
    """l_m grows from each of the paper's phases to the next."""
    before = current().before
    return (
        VACUOUS if before is None else (True, mvspec.claims.shortest_length_grows(before, start()))
    )


@claim("§1", SPEC)
def phase_augments_disjoint_paths(search: Search, result: Outcome) -> Comparison:
    """The new matching differs from the old by as many paths, of such length, as are reported."""
    length, paths, _ = result
    state = start()
    matching = frozenset(ends for ends in views.matching(search) if ends & state.graph.vertices)
    changes = mvspec.components(mvspec.Graph.of(state.matching ^ matching))
    lengths = {len(path) - 1 for path in changes}
    return facts(
        is_matching=mvspec.is_matching(state.graph, matching),
        count=len(changes) == paths == len(matching) - len(state.matching),
        length=max(lengths, default=0) == length and (len(lengths) < 2 or current().extends),
    )


@claim("§3", PAPER)
def paths_are_maximal() -> Comparison:
    """Every shortest augmenting path meets a path that the phase used."""
    return True, mvspec.claims.no_shortest_path_avoids(start(), current().used)


@claim("§1", PAPER)
def phases_are_few(search: Search, result: list[Outcome]) -> Comparison:
    """The phases' lengths rise, and a matching of s edges takes at most 2√s + 2 phases."""
    lengths = [length for length, _, _ in result[:-1]]
    are_few = mvspec.claims.phases_are_few(len(result), len(views.matching(search)))
    return only_if(lengths, facts(lengths_rise=lengths == sorted(set(lengths)), are_few=are_few))


@claim("certificate", SPEC)
def parts_are_gallai_edmonds(search: Search) -> Comparison:
    """D is what some maximum matching leaves free, A its other neighbours, and C the rest."""
    account = current()
    if account.options["warm_start"]:
        return VACUOUS
    try:
        return mvspec.gallai_edmonds(account.graph, account.budgets.matchings), _zones(search)
    except mvspec.BudgetExceededError:
        # A maximum matching can leave a vertex free exactly if an even path leads to it.
        state, account.form = phase(), "polynomial"
    even = {v for v in mvspec.reached(state) if mvspec.evenlevel(state, v) < mvspec.INFINITY}
    missed = even | (account.graph.vertices - state.graph.vertices)
    adjacent = frozenset[int]().union(*(account.graph.neighbours[v] for v in missed)) - missed
    return (missed, adjacent, account.graph.vertices - missed - adjacent), _zones(search)


@claim("certificate", SPEC)
def barrier_shows_maximum(search: Search) -> Comparison:
    """The matching is as large as the Tutte-Berge bound of the barrier A."""
    bound = mvspec.tutte_berge_bound(current().graph, _zones(search)[1])
    return bound, len(views.matching(search))
