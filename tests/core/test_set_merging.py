"""The seam of §2.2: the paper's own operations, and the structures that stand in for them."""

from collections import Counter

import pytest

import mvmatch
import mvspec
from mvmatch._contracts.incremental_tree import top_of
from mvmatch._fast.solvers import SET_MERGINGS
from mvmatch._paper.s0_state import NONE
from tests import families
from tests.cases import Case, random_case, solve
from tests.probes import watch

CASES = [families.deep_nest(40), *(random_case(seed, 60) for seed in range(1, 40, 2))]


def maximal(case):
    """Started from a maximum matching, so that the one phase forms every petal."""
    return case._replace(matched=Case.of(0, [], solve(case, "plain").pairs).matched)


@pytest.mark.parametrize("case", CASES)
def test_the_eager_tree_grows_each_reached_vertex_under_bud_star_of_its_first_predecessor(case):
    case, expected = maximal(case), []

    def due(search, vertex, predecessor):
        assert predecessor == search.vertex[vertex].first_predecessor
        while predecessor != NONE and search.vertex[predecessor].bud != NONE:
            predecessor = search.vertex[predecessor].bud
        expected.append((vertex, predecessor))

    grown = watch(case, set_merging="eager-tree", grow=due, add_leaf=lambda _, *leaf: leaf)
    assert grown == expected
    state = case.spec()
    reached = {v for v in mvspec.reached(state) if state.graph.neighbours[v]}
    assert sorted(vertex for vertex, _ in grown) == sorted(reached)


@pytest.mark.parametrize("case", CASES)
def test_the_eager_tree_merges_each_vertex_of_a_petal_and_takes_a_find_for_each_bud_star(case):
    case = maximal(case)
    names = "union", "merge_up", "find", "find_top"
    observers = {name: lambda _, vertex, *__, name=name: (name, vertex) for name in names}
    seen = Counter(watch(case, set_merging="eager-tree", **observers))
    state = case.spec()
    for vertex in range(case.vertices):
        has_petal = mvspec.tenacity(state, vertex) < mvspec.INFINITY
        assert seen["union", vertex] == seen["merge_up", vertex] == has_petal
        assert seen["find", vertex] == seen["find_top", vertex]


def test_the_eager_tree_ends_with_one_set_for_a_nest():
    def sets(search):
        return {top_of(search.tree, vertex) for vertex in range(len(search.mate))}

    case = Case.parse("0=8-5=3-0-5-2=4-1=6-7-8")
    assert watch(case, set_merging="eager-tree", classify_vertices=sets) == [{7}]


def test_each_set_merging_uses_its_own_structure():
    eager, lazy = (
        len(watch(CASES[0], set_merging=merging, add_leaf=lambda *_: "leaf"))
        for merging in ("eager-tree", "incremental-tree")
    )
    assert eager > lazy > 0
    with pytest.raises(AssertionError, match=r"the solver has no \['add_leaf'\]"):
        watch(CASES[0], set_merging="union-find", add_leaf=lambda *_: "leaf")
    assert watch(CASES[0], set_merging="union-find", unite_buds=lambda *_: True)


@pytest.mark.parametrize("warm_start", [False, True])
def test_all_give_the_same_answer_by_the_same_paths(warm_start):
    for seed in range(40):
        case = random_case(seed)
        results = [solve(case, "plain", 64, warm_start, merging) for merging in SET_MERGINGS]
        assert all(result.pairs == results[0].pairs for result in results)
        assert len({tuple(phase[:2] for phase in result.phases) for result in results}) == 1


@pytest.mark.slow
@pytest.mark.parametrize("set_merging", ["eager-tree", "union-find"])
def test_compiled_they_take_the_same_steps(set_merging):
    for seed in range(60):
        one, other = (
            solve(random_case(seed), mode, (64, 3)[seed % 3 == 0], seed % 4 > 1, set_merging)
            for mode in ("plain", "compiled")
        )
        assert (one.pairs, one.phases) == (other.pairs, other.phases)


def test_an_unknown_one_is_refused():
    with pytest.raises(mvmatch.InputError, match="set_merging must be one of"):
        mvmatch.maximum_matching([(0, 1)], set_merging="stack")
