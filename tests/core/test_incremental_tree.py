"""The incremental tree against a naive model: parent pointers and a set of merged nodes."""

import random

import numba
import numpy as np
import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from mvmatch._fast.allocate import Lists, allocate_tree
from mvmatch._fast.compilation.lowering import as_callee
from mvmatch._fast.compilation.spaces import Arrays
from mvmatch._fast.link import linker
from mvmatch._paper.s0_state import NONE, SMALLEST_CAPACITY, WORD_BITS
from mvmatch._paper.supporting import incremental_tree
from tests.handles import Handle

NAMES = "add_leaf", "merge_up", "find_top", "clear_tree"
grow, union, find, clear_tree = (linker()(getattr(incremental_tree, n)) for n in NAMES)

NODES = 400


class Model:
    def __init__(self):
        self.parent, self.merged = [], set()

    def find(self, node):
        while node in self.merged:
            node = self.parent[node]
        return node


class Machine(RuleBasedStateMachine):
    def __init__(self, capacity, reached):
        super().__init__()
        self.tree, self.model = allocate_tree(Lists(), NODES, capacity), Model()
        self.reached = reached
        self.add(NONE)

    def add(self, parent):
        if len(self.model.parent) < NODES:
            grow(self.tree, len(self.model.parent), parent)
            self.model.parent.append(parent)

    def pick(self, back):
        return (-1 - back) % len(self.model.parent)

    @rule()
    def make_root(self):
        self.add(NONE)

    # Whole chains and fans, since single leaves would rarely fill a word.
    @rule(back=st.integers(0, NODES), count=st.integers(1, 70), is_chain=st.booleans())
    def grow_many(self, back, count, is_chain):
        parent = self.pick(back)
        for _ in range(count):
            self.add(parent)
            parent = self.pick(0) if is_chain else parent

    @rule(back=st.integers(0, NODES), count=st.integers(1, 150))
    def merge_upward(self, back, count):
        node = self.pick(back)
        for _ in range(count):
            node = self.model.find(node)
            if self.model.parent[node] != NONE:
                union(self.tree, node)
                self.model.merged.add(node)

    @rule(back=st.integers(0, NODES))
    def find_agrees(self, back):
        assert find(self.tree, self.pick(back)) == self.model.find(self.pick(back))

    @rule(is_wanted=st.sampled_from([False, False, False, True]))
    def start_again(self, is_wanted):
        if is_wanted:
            self.every_find_agrees()
            clear_tree(self.tree)
            assert not any(node.microset for node in self.tree.node)
            self.model = Model()
            self.add(NONE)

    @rule()
    def every_find_agrees(self):
        nodes = range(len(self.model.parent))
        assert [find(self.tree, v) for v in nodes] == [self.model.find(v) for v in nodes]
        if any(self.tree.macrosets.node[v].others for v in nodes):
            self.reached.add("macroset")

    @invariant()
    def microsets_are_large_but_never_full(self):
        tree = self.tree
        sizes = [microset.size for microset in tree.microset[1 : tree.usage.microsets + 1]]
        assert sum(sizes) == len(self.model.parent)
        assert max(sizes) < tree.capacity
        if len(sizes) > 1:
            assert min(sizes) >= tree.capacity // 3
            self.reached.add("split")


@pytest.mark.parametrize("capacity", [SMALLEST_CAPACITY, 5, WORD_BITS])
def test_state_machine(capacity):
    reached = set()
    options = settings(max_examples=60, stateful_step_count=40)
    run_state_machine_as_test(lambda: Machine(capacity, reached), settings=options)
    assert reached == {"split", "macroset"}


@pytest.mark.parametrize("capacity", [SMALLEST_CAPACITY - 1, WORD_BITS + 1])
def test_capacity_out_of_range_is_refused(capacity):
    with pytest.raises(ValueError, match="2 to 64"):
        allocate_tree(Lists(), 10, capacity)


@pytest.mark.parametrize("nodes", [1_000, 30_000])
def test_work_for_each_operation_does_not_grow_with_the_tree(nodes):
    tree = allocate_tree(Lists(), nodes, WORD_BITS)
    for node in range(nodes):
        grow(tree, node, node - 1 if node else NONE)
    for node in range(nodes - 1, 0, -1):
        union(tree, node)
        assert find(tree, nodes - 1) == node - 1
    assert tree.usage.work + tree.macrosets.usage.work < 3 * (3 * nodes)


def test_compiled_masks_use_the_sign_bit_correctly():
    compiled_grow, compiled_union, compiled_find = (
        linker(as_callee)(getattr(incremental_tree, name)) for name in NAMES[:3]
    )

    @numba.njit
    def replay(tree, parents, is_merged, found):
        for node in range(len(parents)):
            compiled_grow(tree, node, parents[node])
            if is_merged[node]:
                compiled_union(tree, node)
        for node in range(len(parents)):
            found[node] = compiled_find(tree, node)

    choose, model = random.Random(1), Model()
    model.parent = [NONE] + [max(0, node - choose.randint(1, 3)) for node in range(1, 5000)]
    model.merged = {node for node in range(1, 5000) if choose.random() < 0.97}
    found = np.zeros(5000, np.int64)
    is_merged = np.isin(np.arange(5000), list(model.merged))
    replay(
        Handle(allocate_tree(Arrays(), 5000, WORD_BITS)), np.array(model.parent), is_merged, found
    )
    assert found.tolist() == [model.find(node) for node in range(5000)]
