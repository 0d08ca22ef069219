"""For a real state, the ghost values that the theorems' preconditions speak of."""

from types import SimpleNamespace as Ghost

from mvmatch._contracts import incremental_tree, union_find, views
from mvmatch._paper.s0_state import LINKED, NONE


def _map(items, default=0):
    table = items if isinstance(items, dict) else dict(enumerate(items))
    return lambda key: table.get(key, default)


def _inverse(items, first=0, default=0):
    return _map({item: index for index, item in enumerate(items, first)}, default)


def partition(sets):
    ways = [union_find.way_to_head(sets, node) for node in range(len(sets.node))]
    assert all(sets.node[way[-1]].others != LINKED for way in ways)
    return Ghost(
        name=_map([union_find.top_in(sets, way[0]) for way in ways]),
        head=_map([way[-1] for way in ways]),
        rank=_map([len(way) for way in ways]),
    )


def forest(tree):
    grown = [node for node, own in enumerate(tree.node) if own.microset]
    return Ghost(
        grown=grown.__contains__,
        top=_map({node: incremental_tree.top_of(tree, node) for node in grown}),
        depth=_map({node: len([*incremental_tree.ancestors(tree, node)]) for node in grown}),
        hung=_inverse([one.root for one in tree.microset[1 : tree.usage.microsets + 1]], 1),
    )


def _live(search):
    return [vertex for vertex, own in enumerate(search.vertex) if own.live_props > 0]


def _props(search, level):
    """As (tail, tip, edge), from the live vertices."""
    found = []
    for tail in _live(search):
        own, edges = search.vertex[tail], range(search.start[tail], search.start[tail + 1])
        steps = [(own.evenlevel, search.neighbours[edge], edge) for edge in edges]
        steps += [(own.oddlevel, search.mate[tail], -1)] * (search.mate[tail] != NONE)
        for below, tip, edge in steps:
            if below + 1 == views.minlevel(search, tip) <= level:
                found.append((tail, tip, edge))
    return found


def _numbered(search, props):
    tails, tips, edges = ([prop[part] for prop in props] for part in range(3))
    return Ghost(
        total=len(props),
        tail=_map(tails),
        tip=_map(tips),
        edge=_map(edges),
        covers=_live(search).__contains__,
        at_mate=_inverse([tail if edge == -1 else None for tail, _, edge in props]),
        at_edge=_inverse(edges),
    )


def _pile(held):
    return Ghost(slot=_inverse(held, 1), held=_map([0, *held]), filled=len(held))


def _pile_of_props(stack, props):
    number, listed = _inverse([prop[:2] for prop in props], default=-1), views.entries(stack)
    return _pile([number(pair) for pair in zip(listed[::2], listed[1::2], strict=True)])


def _buds(search, vertex):
    return views.chain(vertex, lambda v: search.vertex[v].bud, NONE, len(search.mate))


def parts(anchor):
    firsts = [anchor.position[bud] for bud in views.entries(anchor.buds)]
    return Ghost(part=_map([sum(first <= own for first in firsts) for own in anchor.position]))


def on_anchor(search):
    vertices, props = range(len(search.mate)), _props(search, search.progress.level)
    links = [
        link
        for own in search.visit
        for link in views.chain(own.bridges, lambda n: search.link[n].next, 0, len(search.link))
    ]
    petals = search.petal[1 : search.progress.petals + 1]
    limit = max((petal.end for petal in petals), default=1)
    stars = Ghost(
        star=_map([_buds(search, vertex)[-1] for vertex in vertices]),
        nesting=_map([len(_buds(search, vertex)) for vertex in vertices]),
        index=_inverse(search.visited[1:limit], 1),
        limit=limit,
        cell_of=_inverse(links, default=-1),
        cells=len(links),
        link_of=_map(links),
    )
    return {
        "a": parts(search.anchor),
        "s": stars,
        "d": _numbered(search, props),
        "l": _pile_of_props(search.anchor.props, props),
        "b": _pile([stars.cell_of(link) for link in views.entries(search.anchor.bridges)]),
    }


def on_path(search, level):
    props, path = _props(search, level), views.path(search)
    return {
        "d": _numbered(search, props),
        "l": _pile_of_props(search.lost_props, props),
        "e": Ghost(into=_map([tip for _, tip, _ in props])),
        "spot": _inverse(path),
        "levels": _map([views.minlevel(search, vertex) for vertex in range(len(search.mate))]),
        "allowed": (set(_live(search)) - set(path)).__contains__,
        "adjacent": lambda one: views.neighbours(search, one).__contains__,
    }


def layers(search):
    anchor, part, live = search.anchor, parts(search.anchor).part, _live(search)
    stars = {vertex: _buds(search, vertex)[-1] for vertex in live}
    stars |= {vertex: anchor.buds[part(vertex)] for vertex in views.entries(anchor.vertices)}
    # MIN is a level ahead, and erasure leaves that level alone.
    level = search.progress.level
    nodes = [v for v in live if stars[v] == v and views.minlevel(search, v) <= level]
    below = {
        node: [u for u in views.neighbours(search, node) if views.is_live_prop(search, u, node)]
        for node in nodes
    }
    return Ghost(
        node=nodes.__contains__,
        level=_map({node: views.minlevel(search, node) for node in nodes}),
        precedes=lambda node: below.get(node, []).__contains__,
        bud_star=lambda vertex: stars.get(vertex, vertex),
        lower=_map({node: others[0] for node, others in below.items() if others}),
        edge_to=lambda node: _inverse(views.neighbours(search, node), search.start[node]),
        is_found=lambda vertex: vertex in live and not anchor.position[vertex],
    )


def ghosts(function, arguments):
    """All that this function's precondition may name, for a call with these arguments."""
    if "sets" in arguments:
        return {"p": partition(arguments["sets"])}
    if "tree" in arguments:
        return {"f": forest(arguments["tree"]), "p": partition(arguments["tree"].macrosets)}
    if "anchor" in arguments:
        return {"a": parts(arguments["anchor"])}
    if (search := arguments.get("search")) is None:
        return {}
    if function.endswith("_path"):
        return on_path(search, arguments.get("level", 0))
    if function.endswith(("ddfs", "find")):
        of_tree = ghosts(function, {"tree": search.tree})
        if function == "find":
            return {"g": Ghost(is_found=of_tree["f"].grown, bud_star=of_tree["f"].top), **of_tree}
        return {"g": layers(search), "a": parts(search.anchor), **of_tree}
    return on_anchor(search)
