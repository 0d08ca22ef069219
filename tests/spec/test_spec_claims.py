"""The spec on its own: worked examples, other orders of bridges, and claims that can fail."""

import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mvspec
from mvspec import Anchor, Stage, claims, edge
from tests.cases import Case
from tests.strategies import one_structure

# A triangle on the stem 0-1=2, and round it a larger blossom with base 0.
NEST = Case.parse("0-1=2-3=4-2 0-5=6-7=8-3").spec()
TRIANGLE = mvspec.after(NEST, [edge(3, 4)])
ANCHOR = Anchor((0, 1, 2, 3, 4), (0, 1, 2), {0: 1, 1: 2, 2: 3, 3: 4, 4: 5})
FIRST = {1: 0, 2: 1, 3: 2, 4: 2, 5: 0, 6: 5, 7: 6, 8: 7}
PATH = Case.parse("0-1=2-3").spec()


def test_support_base_and_blossoms_of_a_nest():
    assert mvspec.support(NEST, edge(3, 4)) == {3, 4}
    assert mvspec.support(NEST, edge(3, 8)) == {1, 2, 5, 6, 7, 8}
    assert [mvspec.base(NEST, v) for v in range(1, 9)] == [0, 0, 2, 2, 0, 0, 0, 0]
    assert [mvspec.iterated_base(NEST, 3, bound) for bound in (5, 7, 9)] == [3, 2, 0]
    assert mvspec.blossom(NEST, 2, 7) == {3, 4}
    assert mvspec.blossom(NEST, 0, 9) == set(range(1, 9))


def test_a_vertex_of_tenacity_l_m_may_have_no_base():
    assert mvspec.base(PATH, 1) is None
    with pytest.raises(ValueError, match="no bottleneck"):
        mvspec.petal(Stage(PATH), edge(1, 2))


def test_petals_depend_on_the_order_of_bridges_and_the_final_buds_do_not():
    inner, outer = edge(4, 8), edge(4, 10)
    state = Case.parse("0-1=2-3=4-8=7-2 0-5=6-9=10-4").spec()
    one, other = mvspec.after(state, [inner, outer]), mvspec.after(state, [outer, inner])
    assert (one.bud[7], other.bud[7]) == (2, 0)
    assert mvspec.petal_star(one, 0) == mvspec.petal_star(other, 0) == set(range(11))


def test_first_remark_lemma_1_ii_fails_for_an_unprocessed_bridge():
    state = Case.parse("5-1=6-0=3-5-4=2-6").spec()
    stage, path = mvspec.after(state, [edge(0, 6)]), (5, 4, 2, 6, 1)
    assert path in mvspec.maxlevel_paths(state, 1)
    assert not claims.passes_bud(stage, path)
    assert claims.lemma_1_ii(stage, 1)
    assert claims.passes_bud(mvspec.process(stage, edge(2, 6)), path)


@settings(max_examples=150)
@given(one_structure, st.integers(0, 100))
def test_lemma_1_holds_for_any_order_within_each_tenacity(case, seed):
    state = case.spec()
    order = sorted(mvspec.bridges(state), key=sorted)
    random.Random(seed).shuffle(order)
    stage = Stage(state)
    last = min(mvspec.shortest_augmenting_length(state), 2 * case.vertices)
    for bridge in sorted(order, key=lambda bridge: mvspec.edge_tenacity(state, bridge)):
        if mvspec.edge_tenacity(state, bridge) <= last and mvspec.bottlenecks(stage, bridge):
            assert claims.lemma_1_iii(stage, bridge)
            assert claims.petal_is_new_support(stage, bridge)
            stage = mvspec.process(stage, bridge)
    assert all(claims.lemma_1_i(stage, vertex) for vertex in mvspec.reached(state))
    assert all(claims.lemma_1_ii(stage, vertex) for vertex in stage.bud)


WRONG_BUD = replace(TRIANGLE, bud={3: 6, 4: 6})
HALF_PETAL = replace(TRIANGLE, bud={3: 2})
NO_PETAL = replace(TRIANGLE, bud={})


@pytest.mark.parametrize(
    ("claim", "right", "wrong"),
    [
        (claims.lemma_1_i, (TRIANGLE, 3), (WRONG_BUD, 3)),
        (claims.lemma_1_ii, (TRIANGLE, 3), (HALF_PETAL, 3)),
        (claims.lemma_1_iii, (TRIANGLE, edge(3, 8)), (WRONG_BUD, edge(3, 8))),
        (claims.petal_is_new_support, (TRIANGLE, edge(3, 8)), (NO_PETAL, edge(3, 8))),
        (claims.bud_star_is_iterated_base, (TRIANGLE, 3, 7), (TRIANGLE, 3, 9)),
        (claims.petal_star_is_blossom, (TRIANGLE, 2, 7), (HALF_PETAL, 2, 7)),
        (claims.petal_star_is_subtree, (TRIANGLE, FIRST, 2), (TRIANGLE, FIRST | {3: 8}, 2)),
        (
            claims.forest_path_is_contracted_minlevel_path,
            (TRIANGLE, FIRST, 8),
            (TRIANGLE, FIRST | {7: 3}, 8),
        ),
        (
            claims.augmenting_paths_pass_bud,
            (Stage(PATH), 0),
            (Stage(Case.parse("0-1=2-3 0-4=5").spec(), bud={1: 5}), 5),
        ),
        (claims.anchor_is_laid_out, (TRIANGLE, ANCHOR), (HALF_PETAL, ANCHOR)),
        (
            claims.anchor_is_path_of_props,
            (TRIANGLE, ANCHOR),
            (TRIANGLE, replace(ANCHOR, buds=(0, 2))),
        ),
        (claims.stack_gives_bud_star, (TRIANGLE, ANCHOR, 4), (HALF_PETAL, ANCHOR, 4)),
        (claims.epsilon_invariant, (ANCHOR, 2, 1, {1, 2}), (ANCHOR, 2, 1, {0, 1, 2})),
        (
            claims.path_search_visits_anchor,
            (TRIANGLE, ANCHOR, {0, 1, 2}),
            (TRIANGLE, ANCHOR, {0, 2}),
        ),
        (
            claims.petal_takes_top_of_anchor,
            (TRIANGLE, ANCHOR, {1, 2}, 1),
            (TRIANGLE, ANCHOR, {0, 2}, 0),
        ),
        (
            claims.anchor_is_gone,
            (mvspec.erase(TRIANGLE, [0]), ANCHOR),
            (mvspec.erase(TRIANGLE, [1]), ANCHOR),
        ),
        (claims.is_dead_end, (mvspec.erase(Stage(PATH), [2]), 1), (Stage(PATH), 1)),
        (
            claims.deleted_are_useless,
            (mvspec.erase(Stage(PATH), [1]), {0, 1, 2, 3}),
            (mvspec.erase(Stage(PATH), [1]), set()),
        ),
        (claims.no_shortest_path_avoids, (PATH, {0, 1, 2, 3}), (PATH, set())),
        (claims.shortest_length_grows, (PATH, NEST), (PATH, PATH)),
        (claims.phases_are_few, (8, 9), (9, 9)),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_claim_tells_right_from_wrong(claim, right, wrong):
    assert claim(*right)
    assert not claim(*wrong)


def test_mates_share_tenacity_unless_the_tenacities_are_wrong(monkeypatch):
    assert claims.mates_share_tenacity(NEST, edge(3, 4))
    monkeypatch.setattr(claims.levels, "tenacity", mvspec.evenlevel)
    assert not claims.mates_share_tenacity(NEST, edge(1, 2))
