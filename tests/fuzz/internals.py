"""All that the fuzzer takes from mvmatch's private modules.

A trial is a graph, a starting matching and a way to run the solver. It is held in a
`Counterexample`, whose claim is empty until the trial fails.
"""

import io
import json
import sys
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mvmatch import Counterexample
from mvmatch._contracts.contract import CLAIMS
from mvmatch._contracts.ledger import Ledger
from mvmatch._fast import solvers
from mvmatch._fast.compilation.compiled import PROGRAMS, compiled_solver
from mvmatch._fast.compilation.spaces import take_space
from mvmatch._graphs.files.text.streams import Stream
from mvmatch._paper.s0_state import NONE, SMALLEST_CAPACITY, WORD_BITS
from mvmatch._tools.audit import cold_starts, ours, shrinking, strategies
from mvmatch._tools.audit.cases import Case
from mvmatch._tools.audit.watch import is_in_solver
from mvmatch._tools.stored import as_record, load

SUBJECTS = {"contracts": ours.Contracts(), "compiled": ours.Compiled()}
RUN_ENDS = ours.RUN_ENDS
SAME_WHEN_INTERPRETED = "compiled_equals_interpreted"
SET_MERGINGS = sorted(solvers.SET_MERGINGS, key=lambda name: name != solvers.DEFAULT)
"""The default one is first."""
CAPACITIES = SMALLEST_CAPACITY, 3, 4, 6, 11, WORD_BITS
STRATEGIES, Builder, sample = strategies.STRATEGIES, strategies.Builder, strategies.sample
COLD_STARTS = cold_starts.foldable, cold_starts.misleading, cold_starts.banded, cold_starts.hubs
case_of = Case.of


def trial_of(subject, case, warm_start, set_merging, capacity):
    start = case.vertices, case.graph.edges(), case.matched()
    return Counterexample(subject, "", None, "", *start, warm_start, set_merging, capacity)


def as_json(trial):
    return json.dumps(as_record(trial), separators=(",", ":"))


def from_json(name, data):
    """The trial in the bytes of a counterexample file. A damaged one raises an `InputError`."""
    return load(Stream(name, io.BufferedReader(io.BytesIO(data))), Counterexample)


def shrink(trial, fails):
    """Offer `fails` ever smaller trials, going on from each for which it returns true."""
    # A failure that needs a full microset cannot have fewer vertices than a microset holds.
    smaller = (
        replace(trial, capacity=c) for c in CAPACITIES if c < trial.capacity <= trial.vertices
    )
    capacity = next(filter(fails, smaller), trial).capacity
    way = trial.warm_start, trial.set_merging, capacity
    shrinking.shrink(trial._case(), lambda case: fails(trial_of(trial.subject, case, *way)))


class Reach(NamedTuple):
    """How far a run went into what is difficult."""

    nesting: int = 0
    """The longest chain of petals in which each has the bud of the one before as a member."""
    finds: int = 0
    """How many finds passed two buds or more, so that the vertex's own bud was not the answer."""
    splits: int = 0
    """How many times a microset of the incremental tree was split."""
    anchor: int = 0
    """The most buds that B̂ held."""


class Outcome(NamedTuple):
    failure: Counterexample | None
    reach: Reach = Reach()
    evaluated: frozenset[str] = frozenset()
    """The contracts that held at least once."""


def failed(trial, claim, message, step=None):
    return Outcome(replace(trial, claim=claim, step=step, message=message))


def judge(trial):
    """Run a trial in this process, which a faulty solver may crash or hang."""
    case, way, ledger = trial._case(), trial._way(), Ledger()
    if violation := SUBJECTS[trial.subject].test(case, way, ledger):
        return failed(trial, violation.claim, violation.message, violation.step)
    interpreted, reach = measure(trial)
    is_compiled = trial.subject == "compiled"
    if is_compiled and whole(ours._run(case, way, "compiled")) != whole(interpreted):
        return failed(trial, SAME_WHEN_INTERPRETED, "the compiled and interpreted results differ")
    return Outcome(None, reach, frozenset(name for name in CLAIMS if ledger.counts[name, "held"]))


def whole(result):
    return result.pairs, result.barrier, result.phases, result.warm_start


def measure(trial):
    """An interpreted solve's result and `Reach`. Steps are known by claims, whose names last."""
    case, way, reach, depth = trial._case(), trial._way(), Counter(), Counter()

    def join(given):
        depth[given["bud"]] = max(depth[given["bud"]], depth[given["vertex"]] + 1)
        reach["nesting"] = max(reach["nesting"], depth[given["bud"]])

    def find(given):
        vertices = given["search"].vertex
        bud = vertices[given["vertex"]].bud
        reach["finds"] += bud != NONE and vertices[bud].bud != NONE

    def push(given):
        reach["anchor"] = max(reach["anchor"], given["search"].anchor.buds[0])

    by_claim = {
        "levels_start_afresh": lambda _: depth.clear(),
        "vertex_joins_bud": join,
        "find_gives_bud_star": find,
        "split_keeps_sets": lambda _: reach.update(splits=1),
        "vertex_is_on_top": push,
    }
    by_step = {step: note for claim, note in by_claim.items() for step in CLAIMS[claim].steps}

    def on_call(frame, *_):
        if (note := by_step.get(frame.f_code.co_name)) and is_in_solver(frame):
            note(frame.f_locals)

    before = sys.gettrace()
    sys.settrace(on_call)
    try:
        return ours._run(case, way, "plain"), Reach(**reach)
    finally:
        sys.settrace(before)


def load_machine_code(set_merging):
    """Compile the solver with this set merging, or load it from the cache."""
    PROGRAMS[set_merging].entries()


def are_bounds_checked(set_merging=solvers.DEFAULT):
    """Whether the compiled solver notices that one of its arrays is too short."""
    graph, mate = Case.of(3, [(0, 1), (1, 2)])
    # A view, so that an unchecked write would still land in memory that is ours.
    space = take_space(graph, WORD_BITS).load(graph, mate, np.zeros(3, np.int32)[:1])
    try:
        compiled_solver(set_merging, False)(space, None)
    except IndexError:
        return True
    return False
