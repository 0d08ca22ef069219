"""Hypothesis hunts for a broken claim, and must reach every claim and every branch to pass."""

import ast
from collections import Counter
from contextlib import contextmanager
from functools import partial
from itertools import combinations, product
from unittest import mock

import coverage
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mvmatch._contracts.contract import CLAIMS
from mvmatch._fast import allocate, solvers
from mvmatch._fast.solvers import DEFAULT, SET_MERGINGS
from mvmatch._paper.s0_state import SMALLEST_CAPACITY, WORD_BITS
from mvmatch._tools.audit import cold_starts
from tests.cases import Case, random_case, solve
from tests.probes import FAULTS, SOURCES, tuned
from tests.strategies import STRATEGIES

# Shrunk draws that take rare branches. A short hunt needs them, or it would pass or fail with
# Hypothesis's version. The long one must find its own.
RARE = [
    "9-15=17-0=13-17-11=14-3=18 16-15 6-4=7-1=10-2=8-6 2-12=5-7",
    "14-8=7-6=11-1=13-4=0-2=12-10=5-3=9-2-1-3 14-9 2-10",
    "14-10=9-12=0-16=2-4=1-18=25-11=24-8=7-3=5-20 17-15=23 19=13-18 6-21-22-6",
    "4-12-5-1-10-2-5 15-6-7-0-8-7-13-11-2 1-14-3-9-14",
    "43-56=12-40=57-66=16-1=34-3=73-13=68-31=39-82=8-53=59-46=29-15=11-45=7-74=80-18=75-5=6-9=52"
    "-0=38-14=72-22=81-27=61-10=65-70=76-83=21-49=20-50=23-36=17-30=32-67=48-2=33-42=69-26=37"
    "-51=41-24=71-54=77-79=4-47=62-25=19-64=63-58=60-35=28-55=78-44-36"
    " 25-47 35-42 51-58 54-64 55-67",
]


def hunt(examples, rare):
    """So many examples from each strategy, each solved with and without the warm start."""
    runs, evaluated = [], Counter()

    def every_contract_holds(case, capacity, set_merging):
        for warm_start in False, True:
            checks = solve(case, "checked", capacity, warm_start, set_merging).checks
            evaluated.update({name: tally.evaluated for name, tally in checks.items()})
            runs.append((case, "plain", capacity, warm_start, set_merging))

    capacities = st.sampled_from([SMALLEST_CAPACITY, 3, 6, WORD_BITS])
    merging = st.sampled_from([*SET_MERGINGS, DEFAULT])
    for cases in STRATEGIES:
        settings(max_examples=examples)(given(cases, capacities, merging)(every_contract_holds))()
    # The shrunk graphs that show the faults: each reaches something rare, whatever the draw.
    for fault in FAULTS.values():
        every_contract_holds(Case.parse(fault["graph"]), fault.get("capacity", WORD_BITS), DEFAULT)
    for walks, set_merging in product(rare, SET_MERGINGS):
        every_contract_holds(Case.parse(walks), SMALLEST_CAPACITY, set_merging)
    for member, way in product(cold_starts.members(), cold_starts.WAYS):
        checks = solve(Case(*member), "checked", way.capacity, True).checks
        evaluated.update({name: tally.evaluated for name, tally in checks.items()})
        runs.append((Case(*member), "plain", way.capacity, True))
    return runs, evaluated


def body_lines(source):
    functions = [n for n in ast.parse(source.read_bytes()).body if isinstance(n, ast.FunctionDef)]
    return {line for f in functions for line in range(f.body[0].lineno, f.end_lineno + 1)}


@contextmanager
def far_from_the_cache(gives_hints):
    """Interpreted solves get the stand-ins that only compiled ones have otherwise."""

    def hinting(*arguments):
        return allocate.allocate(*arguments)._replace(gives_hints=gives_hints)

    with (
        mock.patch("mvmatch._api.solving.allocate", hinting),
        mock.patch.object(solvers, "layers", partial(solvers.layers, hints=True)),
        tuned("greedy", IN_CACHE=0),
    ):
        yield


def unreached(runs):
    """The core's lines that these runs never reach, or leave by only some of their exits."""
    measure = coverage.Coverage(None, branch=True, include=list(map(str, SOURCES)))
    with measure.collect():
        for run in runs:
            solve(*run)
        # No small graph uses up the real allowance of extended phases.
        with tuned("solver", EXTENDED_PHASES=1):
            solve(Case.parse("0-1=2-3"), "checked", warm_start=True)
        # Nor is one far from the cache.
        clique = np.array(list(combinations(range(300, 309), 2)))  # It has long lists of bridges.
        scattered = Case.of(309, np.concatenate([random_case(3, 300).edges, clique]), [])
        for gives_hints, warm_start in product((False, True), repeat=2):
            with far_from_the_cache(gives_hints):
                solve(scattered, "checked", warm_start=warm_start)
    missed = []
    for source in SOURCES:
        branches = measure.branch_stats(str(source))
        lines = {line for line, (total, taken) in branches.items() if taken < total}
        lines |= set(measure.analysis2(str(source))[3]) & body_lines(source)
        missed += [f"{source.name}:{line}" for line in sorted(lines)]
    return missed


@pytest.mark.parametrize(
    ("examples", "rare"), [(15, RARE), pytest.param(250, [], marks=pytest.mark.slow)]
)
def test_no_claim_is_broken_or_idle_and_no_branch_is_left_out(examples, rare):
    runs, evaluated = hunt(examples, rare)
    assert [name for name in CLAIMS if evaluated[name] == 0] == []
    assert " ".join(unreached(runs)) == ""
    assert unreached(runs[:1]) != []
