"""All that the fuzzer takes from mvmatch's private modules.

A trial is a graph, a starting matching and a way to run the solver. It is held in a
`Counterexample`, whose claim is empty until the trial fails.
"""

import io
import json
import sys
from collections import Counter
from dataclasses import replace
from typing import NamedTuple, get_args

import numpy as np

from mvmatch import Counterexample
from mvmatch._api import SetMerging
from mvmatch._audit import cold_starts, ours, shrinking, strategies
from mvmatch._audit.cases import Case
from mvmatch._audit.watch import is_in_solver
from mvmatch._claims.contract import CLAIMS
from mvmatch._claims.ledger import Ledger
from mvmatch._graphs.readers.streams import Stream
from mvmatch._runtime.compiled import compiled_solver
from mvmatch._runtime.spaces import take_space
from mvmatch._state import SMALLEST_CAPACITY, WORD_BITS
from mvmatch._stored import as_record, load

SUBJECTS = {"contracts": ours.Contracts(), "compiled": ours.Compiled()}
RUN_ENDS = ours.RUN_ENDS
SAME_WHEN_INTERPRETED = "compiled_equals_interpreted"
SET_MERGINGS = get_args(SetMerging)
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
    way = trial.warm_start, trial.set_merging, trial.capacity
    shrinking.shrink(trial._case(), lambda case: fails(trial_of(trial.subject, case, *way)))


class Reach(NamedTuple):
    """How far a run went into what is difficult."""

    nesting: int = 0
    """The longest chain of petals in which each has the bud of the one before as a member."""
    finds: int = 0
    """In the incremental tree."""
    splits: int = 0
    """Of its microsets."""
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

    def push(given):
        reach["anchor"] = max(reach["anchor"], given["search"].anchor.buds[0])

    by_claim = {
        "levels_start_afresh": lambda _: depth.clear(),
        "vertex_joins_bud": join,
        "find_returns_top": lambda _: reach.update(finds=1),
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


def are_bounds_checked():
    """Whether the compiled solver notices that one of its arrays is too short."""
    graph, mate = Case.of(3, [(0, 1), (1, 2)])
    # A view, so that an unchecked write would still land in memory that is ours.
    short = np.zeros(3, np.int32)[:1]
    try:
        compiled_solver()(take_space(graph, WORD_BITS).load(graph, mate, short), None, False)
    except IndexError:
        return True
    return False
