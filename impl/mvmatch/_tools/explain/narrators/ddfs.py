"""The moves of the DDFS, anchored or not."""

from mvmatch._paper.s0_state import NONE, Search
from mvmatch._tools.explain.story import Story, Told, narrator


def _double_search(
    story: Story, search: Search, bridge: tuple[int, int], is_anchored: bool
) -> Told:
    notes, ddfs = story.notes, search.ddfs
    notes.searches += 1
    notes.next_bridge, notes.is_anchored = bridge, is_anchored
    if (yield) == NONE:
        ends = ddfs.holder, ddfs.seeker
        text = (
            f"The searches end at {story.names(ends)}, both free, so the bridge lies on an "
            f"augmenting path of length {2 * search.progress.level + 1}."
        )
        story.say(story.ddfs_section, text, *ends)


@narrator
def run_ddfs(story: Story, search: Search, red_end: int, green_end: int) -> Told:
    yield from _double_search(story, search, (red_end, green_end), False)


@narrator
def run_anchored_ddfs(story: Story, search: Search, red_end: int, green_end: int) -> Told:
    yield from _double_search(story, search, (red_end, green_end), True)


@narrator
def begin_green(story: Story, search: Search, *_: object) -> Told:
    yield
    notes, ddfs = story.notes, search.ddfs
    notes.bridge = notes.next_bridge
    kind, red, green = ("An anchored", "α", "u") if notes.is_anchored else ("A", "red", "green")
    text = (
        f"{kind} DDFS starts from the bridge {story.edge(*notes.bridge or ())}, "
        f"with {red} at {story.name(ddfs.holder)} and {green} at {story.name(ddfs.seeker)}."
    )
    story.say(story.ddfs_section, text, ddfs.holder, ddfs.seeker)


@narrator
def step(story: Story, search: Search, predecessor: int, bud: int) -> Told:
    start = search.ddfs.seeker
    yield
    prop = f"the prop {story.edge(start, predecessor)}"
    jump = f", and on to bud* {story.name(bud)}" * (bud != predecessor)
    if search.ddfs.seeker != start:
        move = f"goes down {prop}{jump}"
    elif bud == search.ddfs.holder:
        move = f"meets the other at {story.name(bud)} by {prop}, and looks for another way down"
    else:
        move = f"rejects {prop}, since {story.name(bud)} has been visited"
    story.say(story.ddfs_section, f"{story.seeker(search)} {move}.", bud)


@narrator
def backtrack(story: Story, search: Search) -> Told:
    ddfs, steps = search.ddfs, story.steps
    start = ddfs.seeker
    if not (yield):
        text = f"Neither search has a way round {story.name(ddfs.holder)}: it is the bottleneck."
        story.say(story.ddfs_section, text, ddfs.holder)
    elif story.steps == steps:
        move = f"has no prop left at {story.name(start)}, and backs up to {story.name(ddfs.seeker)}"
        story.say(story.ddfs_section, f"{story.seeker(search)} {move}.", ddfs.seeker)


@narrator
def take_over(story: Story, search: Search) -> Told:
    taker, taken = story.seeker(search).removesuffix(" (u)"), search.ddfs.holder
    yield
    text = (
        f"{taker} has no other way down, so it takes {story.name(taken)} over, "
        f"and the other backs up to {story.name(search.ddfs.seeker)}."
    )
    story.say(story.ddfs_section, text, taken)


@narrator
def is_above_alpha(story: Story, search: Search, vertex: int) -> Told:
    is_rejected = yield
    prop = f"The prop {story.edge(search.ddfs.seeker, vertex)} from u"
    fate = "is rejected, as entering A above α" if is_rejected else "enters A at α or below it"
    anchor, below = search.anchor, search.ddfs.epsilon - 1
    if not is_rejected and below and anchor.position[vertex] >= anchor.position[anchor.buds[below]]:
        fate += (
            f". The rule as printed compares with B̂[ε-1] = {story.name(anchor.buds[below])}, "
            "and would wrongly reject it"
        )
    story.say("§3.2.2", f"{prop} {fate}.", vertex)


@narrator
def meet(story: Story, search: Search, *_: object) -> Told:
    yield
    alpha = search.ddfs.holder
    text = (
        f"In state Meet, u has run into α at {story.name(alpha)}, and looks for another way down."
    )
    story.say("§3.2.2", text, alpha)


@narrator
def move_alpha(story: Story, search: Search) -> Told:
    yield
    ddfs = search.ddfs
    text = f"α moves down the anchor to {story.name(ddfs.holder)}, and ε becomes {ddfs.epsilon}."
    story.say("§3.2.2", text, ddfs.holder)
