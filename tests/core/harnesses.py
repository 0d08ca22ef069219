"""CrossHair harnesses for two facts that the search of the contracts cannot show.

Both range over far more values than any structure that `tests.core.symbolic` builds. Each states
its bounds as preconditions, and returns whether all was well.
"""

from itertools import count
from types import SimpleNamespace

import mvspec
from mvmatch._fast.link import linker
from mvmatch._paper import s3a_anchor, s3c_anchored_ddfs
from mvmatch._paper.s0_state import Anchor, DoubleSearch
from mvmatch._paper.supporting import incremental_tree

is_in_last = linker()(s3a_anchor.is_in_last)
is_above_alpha = linker()(s3c_anchored_ddfs.is_above_alpha)


def highest_bit(word: int) -> bool:
    """Every word that has a bit.

    pre: 0 < word < 2**64
    post: _
    """
    found = incremental_tree.highest_bit(word)
    bit = next(value for value in count() if found == value)
    return 2**bit <= word < 2 ** (bit + 1)


def anchor_stack(a2: int, a3: int, a4: int, a_v: int, epsilon: int) -> bool:
    """Four buds and a fifth vertex, at any indexes of Â whatever.

    pre: 1 < a2 < a3 < a4 and 1 <= a_v and 1 <= epsilon <= 4
    post: _
    """
    position = [1, a2, a3, a4, a_v]
    stacks = Anchor([], [4, 0, 1, 2, 3], position, [], [], [])
    search = SimpleNamespace(anchor=stacks, ddfs=DoubleSearch(epsilon=epsilon))
    index = 1 + mvspec.bud_on_stack(mvspec.Anchor((), (0, 1, 2, 3), dict(enumerate(position))), 4)
    return is_above_alpha(search, 4) == (index > epsilon) and is_in_last(stacks, 4) == (index == 4)
