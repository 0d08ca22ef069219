"""The start, the warm start, the phases and the certificate."""

from mvmatch._contracts import views
from mvmatch._fast.state import FastSearch
from mvmatch._paper.s0_state import NONE
from mvmatch._tools.explain.scenes import Notes, scene
from mvmatch._tools.explain.story import Story, Told, narrator
from mvmatch._words import count


@narrator
def solve(story: Story, search: FastSearch, *_: object) -> Told:
    edges, matched = len(search.neighbours) // 2, len(views.matching(search))
    size = f"{count(len(search.mate), 'vertex')} and {count(edges, 'edge')}"
    story.say("§1", f"The graph has {size}, with {count(matched, 'edge')} matched at the start.")
    yield


@narrator
def solve_from_warm_start(story: Story, search: FastSearch, *_: object) -> Told:
    yield from solve(story, search)
    if not story.notes.is_finished:  # One free vertex at most was left to search from.
        _certificate(story, search)


@narrator
def sweep(story: Story, search: FastSearch, _: object) -> Told:
    pairs = yield
    if pairs != NONE:
        story.say("warm start", f"One sweep of the warm start has matched {count(pairs, 'edge')}.")
    else:
        story.say("warm start", "The warm start's sweep strands too many vertices, and is undone.")


@narrator
def unfold(story: Story, *_: object) -> Told:
    yield
    text = "Folding the vertices that have two neighbours gives the warm start a larger matching."
    story.say("warm start", text)


@narrator
def match_pair(
    story: Story, search: FastSearch, _: object, vertex: int, mate: int, is_exact: bool
) -> Told:
    yield
    why = "a pendant edge, for good" if is_exact else "greedily"
    story.say(
        "warm start", f"The warm start matches {story.edge(vertex, mate)}, {why}.", vertex, mate
    )


@narrator
def flip_detour(story: Story, search: FastSearch, *_: object) -> Told:
    before = list(search.mate)
    yield
    path = [vertex for vertex, mate in enumerate(before) if mate != search.mate[vertex]]
    story.say("warm start", f"The warm start augments through {story.names(path)}.", *path)


@narrator
def settle_closed_trees(story: Story, search: FastSearch, _: object) -> Told:
    before = views.settled(search)
    yield
    if fresh := sorted(views.settled(search) - before):
        text = f"No augmenting path can ever enter {story.names(fresh)}, which are set aside."
        story.say("warm start", text, *fresh)


@narrator
def run_phase(story: Story, *_: object) -> Told:
    yield from _phase(story, is_extended=False)


@narrator
def run_extended_phase(story: Story, *_: object) -> Told:
    yield from _phase(story, is_extended=True)


def _phase(story: Story, is_extended: bool) -> Told:
    story.phase, story.level, story.notes = story.phase + 1, None, Notes(is_extended=is_extended)
    length, paths, _work = yield
    kind = "length up to" if is_extended else "length"
    found = f"{count(paths, 'augmenting path')} of {kind} {length}"
    end = found if paths else "no augmenting path, so the matching is maximum"
    story.say("§1", f"Phase {story.phase} ends with {end}.")


@narrator
def restart_levels(story: Story, search: FastSearch) -> Told:
    yield
    roots = views.entries(search.reached)
    title = f"Phase {story.phase}" + ", an extended one," * story.notes.is_extended
    start = (
        f"evenlevel 0 at the free {story.names(roots)}"
        if roots
        else "no free vertex to search from"
    )
    story.say("§2.1", f"{title} begins with {start}.", *roots)


@narrator
def classify_vertices(story: Story, search: FastSearch) -> Told:
    yield
    _certificate(story, search)


def _certificate(story: Story, search: FastSearch) -> None:
    story.level, story.notes = None, Notes(is_finished=True)
    end = scene(search, story.notes)
    barrier, odd = end["barrier"], sum(len(part) % 2 for part in end["components"])
    graph = (
        f"Without the barrier, {story.names(barrier)}, the"
        if barrier
        else "The barrier is empty and the"
    )
    story.say(
        "certificate",
        f"{graph} graph has {count(odd, 'odd component')}, so every matching leaves "
        f"{count(odd - len(barrier), 'vertex')} free or more, and this one leaves "
        f"{len(search.mate) - 2 * len(end['matching'])}.",
        *barrier,
    )
