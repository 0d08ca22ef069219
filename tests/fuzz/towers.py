"""Graphs made for Hypothesis's `target` to climb on.

It climbs by changing one drawn number at a time, the last first. So a tower takes few draws, each
of which is an amount of something, and leaves all detail to seeded generators.
"""

import random

from hypothesis import strategies as st

from tests.fuzz.internals import Builder


class _SeededBuilder(Builder):
    def __init__(self):
        super().__init__(draw=None)
        self.chance = random.Random(0)

    def pick(self, items):
        return self.chance.choice(items)

    def between(self, least, most):
        return self.chance.randint(least, most)


def tower(seed, chords, strays, longest_ear, ways_out, stretch, height):
    """A stem of `height` matched pairs, with an odd ear from each of them to the ear above it.

    Such ears nest. Of every ten, about `strays` end elsewhere nearby, and `chords` short paths join
    vertices at random. Each way out leads to a free vertex by up to `stretch` times the stem's
    length. The longer the ways out are, the more petals form before there is an augmenting path.
    """
    build = _SeededBuilder()
    top = build.stem(build.vertex(), height)
    ear = [top]
    # Each part has its own generator, so that more of one leaves the others as they were.
    build.chance.seed(f"{seed} ears")
    for base in range(top, -1, -2):
        first = build.vertices
        # An ear of one pair would be a prop to the ear above, and the two would make one petal.
        shortest, ends = (1, range(first)) if build.between(0, 9) < strays else (2, ear[:1])
        build.join(build.stem(base, build.between(shortest, longest_ear)), build.pick(ends[-12:]))
        ear = range(first, build.vertices)
    inside = range(build.vertices)
    build.chance.seed(f"{seed} chords")
    for _ in range(chords):
        build.join(build.stem(build.pick(inside), build.between(0, 1)), build.pick(inside))
    build.chance.seed(f"{seed} ways out")
    for _ in range(ways_out):
        pairs = stretch * height // ways_out + build.between(0, 1)
        build.join(build.stem(build.vertex(), pairs), build.pick(inside))
    build.chance.seed(f"{seed} names")
    return build.case()


def towers(salt, tallest):
    """No number is above 99, from where Hypothesis would mix in the loaded modules' constants."""
    seeds = st.integers(0, 99).map(lambda number: f"{salt} {number}")
    ranges = (0, 6), (0, 6), (2, 3), (0, 3), (0, 3), (1, tallest)
    return st.builds(tower, seeds, *(st.integers(*ends) for ends in ranges))
