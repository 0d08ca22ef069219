"""MIN, MAX and the petals of the Assignment Subphase."""

from mvmatch._contracts import views
from mvmatch._paper.s0_state import Search
from mvmatch._tools.explain.scenes import real
from mvmatch._tools.explain.story import Story, Told, narrator
from mvmatch._tools.explain.trace import Petal
from mvmatch._words import count


@narrator
def run_min(story: Story, search: Search) -> Told:
    level = story.level = search.progress.level
    kind = (
        "matched edges at the vertices of odd"
        if level % 2
        else "unmatched edges at the vertices of even"
    )
    story.say("§2.1", f"Search level {level} begins: MIN scans the {kind}level {level}.")
    yield


@narrator
def scan_unmatched_edges(story: Story, search: Search, vertex: int) -> Told:
    notes = story.notes
    props, bridges = len(notes.props), len(notes.bridges)
    yield
    uppers = [upper for _, upper in notes.props[props:]]
    ends = [end for _, end, _ in notes.bridges[bridges:]]
    found = [
        f"{'a ' + kind if len(others) == 1 else kind + 's'} to {story.names(others)}"
        for kind, others in (("prop", uppers), ("bridge", ends))
        if others
    ]
    text = f"From {story.name(vertex)}, MIN finds {', and '.join(found) or 'nothing new'}."
    story.say("§2.1", text, vertex)


@narrator
def scan_matched_edge(story: Story, search: Search, vertex: int) -> Told:
    yield from scan_unmatched_edges(story, search, vertex)


@narrator
def add_prop(story: Story, search: Search, predecessor: int, vertex: int) -> Told:
    story.notes.props.append((predecessor, vertex))
    yield


@narrator
def file_bridge(story: Story, search: Search, one: int, other: int, tenacity: int) -> Told:
    yield
    story.notes.bridges.append((one, other, tenacity))


@narrator
def run_max(story: Story, search: Search) -> Told:
    tenacity = 2 * search.progress.level + 1
    due = [bridge[:2] for bridge in story.notes.bridges if bridge[2] == tenacity]
    bridges = count(len(due), "bridge") if due else "no bridge"
    story.say("§2.2", f"MAX has {bridges} of tenacity {tenacity} to take.", *sum(due, ()))
    yield


@narrator
def take_bridge(story: Story, search: Search, red_end: int, green_end: int) -> Told:
    searches = story.notes.searches
    yield
    if story.notes.searches == searches:
        is_gone = any(search.vertex[end].live_props == 0 for end in (red_end, green_end))
        why = "has an end that is deleted" if is_gone else "lies inside one petal*"
        text = f"The bridge {story.edge(red_end, green_end)} {why}, and needs no DDFS."
        section = "§3.2.1" if search.anchor.buds[0] else "§2.2"
        story.say(section, text, red_end, green_end)


@narrator
def form_petal(story: Story, search: Search, bud: int) -> Told:
    yield
    members = real(search, views.visited(search))
    story.notes.petals.append(Petal(bud=bud, members=members, is_on_stack=False))
    story.notes.bridge = None
    text = (
        f"{story.names(members)} form a petal with the bud {story.name(bud)}, and get their "
        f"maxlevels from the tenacity {2 * search.progress.level + 1}."
    )
    story.say("§2.2", text, bud)


@narrator
def undo_ddfs(story: Story, search: Search) -> Told:
    yield
    story.notes.bridge = None
    story.say("§3", "That DDFS is undone, and its bridge is left for an anchored one.")
