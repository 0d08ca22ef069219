"""The anchor, the petals that are merged on it, and the augmentations."""

from mvmatch._contracts import views
from mvmatch._fast.state import FastSearch
from mvmatch._paper.s0_state import NONE
from mvmatch._tools.explain.narrators.assignment import take_bridge
from mvmatch._tools.explain.scenes import real, scene
from mvmatch._tools.explain.story import Story, Told, narrator
from mvmatch._tools.explain.trace import Petal
from mvmatch._words import count


@narrator
def hand_out_bridges(story: Story, search: FastSearch) -> Told:
    yield
    length = 2 * search.progress.level + 1
    story.say(
        "§3", f"The Augmentation Subphase begins, with the bridges left of tenacity {length}."
    )


@narrator
def extend_anchor(story: Story, search: FastSearch, bud: int, predecessor: int) -> Told:
    before = search.anchor.vertices[0]
    yield
    whole = " and its petal*" * (search.anchor.vertices[0] > before + 1)
    how = (
        "starts at the free" if predecessor == NONE else f"grows from {story.name(predecessor)} to"
    )
    story.say("§3.2.1", f"The anchor {how} {story.name(bud)}{whole}.", bud)


@narrator
def advance(story: Story, search: FastSearch) -> Told:
    steps, prop = story.steps, views.entries(search.anchor.props)[-2:]
    yield
    if story.steps == steps:
        text = f"The prop {story.edge(*prop)} is passed over: its end is deleted, or on the anchor."
        story.say("§3.2.1", text, *prop)


@narrator
def process_bridge(story: Story, search: FastSearch, red_end: int, green_end: int) -> Told:
    yield from take_bridge(story, search, red_end, green_end)


@narrator
def delete_dead_end(story: Story, search: FastSearch) -> Told:
    before = views.entries(search.anchor.vertices)
    yield
    gone = before[search.anchor.vertices[0] :]
    text = f"No prop or bridge is left at {story.names(gone)}, so this dead end is deleted."
    story.say("§3.2.1", text, *gone)


@narrator
def merge_on_anchor(story: Story, search: FastSearch) -> Told:
    before, bud = search.anchor.buds[0], search.ddfs.holder
    yield
    members = real(search, views.visited(search))
    story.notes.petals.append(Petal(bud=bud, members=members, is_on_stack=True))
    story.notes.bridge = None
    popped = count(before - search.anchor.buds[0], "bud")
    text = (
        f"{story.names(members)} join the petal* of {story.name(bud)}, by popping {popped} off B̂."
    )
    story.say("§3.2.3", text, bud)


@narrator
def recover_path(story: Story, search: FastSearch) -> Told:
    yield
    story.notes.path = list(views.path(search))
    story.say("recovery", f"With its petals opened, the path is {story.edge(*story.notes.path)}.")


@narrator
def erase_path(story: Story, search: FastSearch, _: object) -> Told:
    before = {*scene(search, story.notes)["deleted"], *story.notes.path}
    yield
    story.notes.bridge = None
    more = [vertex for vertex in scene(search, story.notes)["deleted"] if vertex not in before]
    rest = f", and so is what has no predecessor left: {story.names(more)}" if more else ""
    story.say("§3.2.3", f"The path is erased{rest}.", *more)


@narrator
def flip_path(story: Story, search: FastSearch) -> Told:
    yield
    story.notes.bridge = None
    size = count(len(scene(search, story.notes)["matching"]), "edge")
    story.say("§1", f"The path's edges change sides, which gives the matching {size}.")
    story.notes.path = []
