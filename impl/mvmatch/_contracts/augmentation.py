"""Claims about recovering, erasing and using an augmenting path."""

import mvspec
from mvmatch._contracts import views
from mvmatch._contracts.account import current, in_view, needs_paths, stage, start
from mvmatch._contracts.comparisons import Comparison, facts, for_all
from mvmatch._contracts.contract import BOOKKEEPING, PAPER, SPEC, claim
from mvmatch._paper.s0_state import Search


@claim("recovery", SPEC)
def path_is_augmenting(search: Search) -> Comparison:
    """The recovered path is an augmenting path of length l_m, with no deleted vertex."""
    return for_all(
        [views.path(search)],
        lambda path: (
            mvspec.is_augmenting_path(start(), path)
            and all(search.vertex[vertex].live_props > 0 for vertex in path)
        ),
    )


@claim("recovery", SPEC)
def segment_lies_in_petal_star(search: Search, vertex: int, bud: int) -> Comparison:
    """A jump is opened from a live vertex with an evenlevel, towards a bud of it."""
    buds, chain = stage().bud, [vertex]
    while chain[-1] in buds:
        chain.append(buds[chain[-1]])
    return facts(
        has_evenlevel=views.levels(search, vertex)[0] != mvspec.INFINITY,
        is_live=search.vertex[vertex].live_props > 0,
        reaches_bud=bud in chain,
    )


@claim("recovery", BOOKKEEPING, after="pass_pair")
def descent_is_live(search: Search, vertex: int, result: int) -> Comparison:
    """Inside a petal, the path goes on from a matched pair to a predecessor that is not deleted."""
    return facts(is_live_prop=views.is_live_prop(search, result, search.mate[vertex]))


@claim("recovery", SPEC)
def crossing_ends_at_bud(vertex: int, result: int) -> Comparison:
    """An inner vertex's way across its petal ends at that petal's bud."""
    return stage().bud.get(vertex), result


@claim("recovery", BOOKKEEPING, before="write")
def vertex_is_written_once(search: Search, position: int, vertex: int) -> Comparison:
    """In a phase, recovery writes a vertex at most once, and between the ends of its path."""
    return facts(
        is_new=vertex not in current().written,
        is_inside=0 <= position <= 2 * search.progress.level + 1,
    )


@claim("§3.2.3", BOOKKEEPING, before="delete")
def vertex_is_live(search: Search, vertex: int) -> Comparison:
    """No vertex is deleted twice."""
    return facts(is_live=search.vertex[vertex].live_props > 0)


@claim("§3.2.3", BOOKKEEPING, before="erase_path")
def no_prop_is_lost_yet(search: Search) -> Comparison:
    """Erasure starts with no prop left over from the last."""
    return [], views.entries(search.lost_props)


@claim("§3.2.3", SPEC)
def deletion_is_exact(search: Search) -> Comparison:
    """Up to level i, just what has no way down is deleted, and the rest count their live props."""
    now, level = stage(), search.progress.level + current().extends
    deleted = current().touched
    near = deleted.union(*(now.state.graph.neighbours[vertex] for vertex in deleted))
    vertices = [
        v for v in in_view(mvspec.reached(now.state), near) if views.minlevel(search, v) <= level
    ]

    def live_props(vertex: int) -> int:
        return len(mvspec.predecessors(now.state, vertex) - now.deleted) or 1

    return (
        {v: 0 if v in now.deleted else live_props(v) for v in vertices},
        {v: search.vertex[v].live_props for v in vertices},
    )


@claim("§3.2.3", BOOKKEEPING, after="erase_path")
def anchor_is_erased(search: Search) -> Comparison:
    """Erasing the path that an anchored DDFS found deletes all of V(A)."""
    return for_all(views.entries(search.anchor.vertices), lambda v: not search.vertex[v].live_props)


@claim("§3.2.3", PAPER)
def anchor_has_no_way_down(search: Search) -> Comparison:
    """By the spec's erasure too, an anchored DDFS's path takes all of V(A) with it."""
    now = stage()
    anchors = [] if current().extends else [views.anchor(search)]
    return for_all(anchors, lambda anchor: mvspec.claims.anchor_is_gone(now, anchor))


@claim("§3", PAPER)
def deleted_are_useless() -> Comparison:
    """A deleted vertex lies on no shortest augmenting path that is disjoint from those used."""
    now, used = stage(), stage().state.graph.vertices & current().used
    needs_paths()
    others = (v for v in in_view(now.deleted, current().touched) if v not in used)
    return for_all(others, lambda v: mvspec.claims.deleted_are_useless(now, used, [v]))


@claim("§1", BOOKKEEPING, after="flip_path")
def path_is_flipped(search: Search) -> Comparison:
    """Augmenting matches every other edge of the path, from the first."""
    path = views.path(search)
    return [path[index ^ 1] for index in range(len(path))], [search.mate[v] for v in path]
