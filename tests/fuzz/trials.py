"""The endless sequence of trials that a seed stands for. No clock has a say in it.

It comes in rounds. Each is a sweep over many kinds of graph, and then a climb towards one measure.
"""

import itertools
import random

import hypothesis

from tests.cases import random_case
from tests.fuzz import internals
from tests.fuzz.internals import CAPACITIES, SET_MERGINGS, Reach, case_of, trial_of
from tests.fuzz.towers import towers

# For each half of the hunt: the most vertices of a random graph, and the height of a tower.
SIZES = {"contracts": (60, 10), "compiled": (600, 60)}
OF_EACH_KIND = 8
# Hypothesis draws half of these at random, and climbs from the best of those with the rest.
IN_A_CLIMB = 50


def hunt(subject, seed, attempt):
    """Give `attempt` one trial after another, until it raises. It returns the trial's `Reach`."""
    measures = random.Random(seed).sample(Reach._fields, len(Reach._fields))
    for number, measure in enumerate(itertools.cycle(measures)):
        salt = f"{seed} {subject} {number}"
        # Each set merging is a program of its own. In turns, one hunts before the next compiles.
        turn = [SET_MERGINGS[number % len(SET_MERGINGS)]]
        mergings = turn if subject == "compiled" else SET_MERGINGS
        for trial in sweep(subject, salt, mergings):
            attempt(trial)
        climb(subject, salt, mergings, measure, attempt)


def sweep(subject, salt, mergings):
    """The audit's kinds of graph and uniform ones, each run in a random way, in a random order."""
    chance, most_vertices = random.Random(salt), SIZES[subject][0]
    starts = [
        (case, chance.random() < 0.25)
        for number, strategy in enumerate(internals.STRATEGIES)
        for case in internals.sample(strategy, f"{salt} {number}", OF_EACH_KIND)
    ]
    for _ in range(OF_EACH_KIND):
        uniform = random_case(chance.getrandbits(64), most_vertices)
        cold = chance.choice(internals.COLD_STARTS)
        member = cold(chance.randint(26, most_vertices), chance.getrandbits(32))
        starts += [(case_of(*uniform), chance.random() < 0.5), (case_of(*member), True)]
    chance.shuffle(starts)
    capacities = [*CAPACITIES, min(CAPACITIES), max(CAPACITIES)]
    return [
        trial_of(subject, case, warm_start, chance.choice(mergings), chance.choice(capacities))
        for case, warm_start in starts
    ]


def climb(subject, salt, mergings, measure, attempt):
    """Let Hypothesis look for the tower on which the paper's phases have most of one measure."""
    chance = random.Random(f"{salt} climb")
    way = chance.choice(mergings), chance.choice(CAPACITIES)
    if measure == "splits":
        # The union-find has no microsets, and small ones split most.
        way = SET_MERGINGS[0] if way[0] == "union-find" else way[0], chance.choice(CAPACITIES[:3])

    @hypothesis.seed(salt)
    @hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        max_examples=IN_A_CLIMB,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.target],
        database=None,
        deadline=None,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(towers(salt, SIZES[subject][1]))
    def run(case):
        reach = attempt(trial_of(subject, case, False, *way))
        hypothesis.target(getattr(reach, measure), label=measure)

    run()
