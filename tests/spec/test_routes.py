"""The polynomial forms against brute force, where the claims hold and where they do not."""

import random
from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given, settings

import mvspec
from mvspec import claims, edges_of, routes
from mvspec.levels import is_on_shortest_augmenting_path
from tests.cases import Case, random_case
from tests.strategies import one_structure


def both(case):
    """The same state twice: with its paths listed, and with none."""
    return case.spec(), case.spec(budget=0)


def assert_routes_are_the_paths(case):
    listed, unlisted = both(case)
    chance = random.Random(0)
    for vertex in sorted(mvspec.reached(listed)):
        for level, paths_of in [
            (mvspec.minlevel, mvspec.minlevel_paths),
            (mvspec.maxlevel, mvspec.maxlevel_paths),
        ]:
            paths, found = (
                paths_of(listed, vertex),
                routes.of_length(unlisted, vertex, level(listed, vertex)),
            )
            assert found.share.keys() == {ends for path in paths for ends in edges_of(path)}
            assert sorted(routes.listed(listed, found)) == sorted(paths)
            assert not paths or routes.sample(unlisted, found, chance) in paths
        avoided = set(chance.sample(range(case.vertices), 2))
        for some in set(), avoided:
            answers = [is_on_shortest_augmenting_path(s, vertex, some) for s in (listed, unlisted)]
            assert answers[0] == answers[1]
        if mvspec.tenacity(listed, vertex) < mvspec.shortest_augmenting_length(listed):
            assert mvspec.base(unlisted, vertex) == mvspec.base(listed, vertex)
    augmenting = routes.augmenting(unlisted, mvspec.shortest_augmenting_length(listed))
    assert {*routes.listed(listed, augmenting)} == {*mvspec.shortest_augmenting_paths(listed)}
    for bridge in mvspec.bridges(listed):
        deleted = frozenset(chance.sample(range(case.vertices), 1))
        assert mvspec.support(unlisted, bridge, deleted) == mvspec.support(listed, bridge, deleted)


@settings(max_examples=100)
@given(one_structure)
def test_structured_graphs(case):
    assert_routes_are_the_paths(case)


def test_random_graphs():
    for seed in range(200):
        assert_routes_are_the_paths(random_case(seed, most_vertices=24))


def test_every_shortest_path_can_be_drawn():
    listed, unlisted = both(Case.parse("0-1=2-5=6-7=8-11 0-3=4-5 6-9=10-11=12"))
    found = routes.of_length(unlisted, 12, 8)
    drawn = {routes.sample(unlisted, found, random.Random(seed)) for seed in range(60)}
    assert drawn == set(mvspec.minlevel_paths(listed, 12))
    assert len(drawn) == 4


def spoiled_stages(seed):
    """Each stage of a phase, and the same with one vertex given a wrong bud or none."""
    case, chance = random_case(seed, most_vertices=14), random.Random(seed)
    listed, unlisted = both(case)
    for stage in mvspec.stages(listed)[-3:]:
        for vertex in sorted(stage.bud):
            lower = [v for v in mvspec.reached(listed) if mvspec.is_outer(listed, v)]
            other = chance.choice(sorted(set(lower) - stage.bud.keys()))
            without = {v: bud for v, bud in stage.bud.items() if v != vertex}
            for bud in stage.bud, without, without | {vertex: other}:
                yield replace(stage, bud=bud), replace(stage, bud=bud, state=unlisted)


@pytest.mark.parametrize("claim", [claims.lemma_1_i, claims.lemma_1_ii])
def test_lemma_1_fails_in_polynomial_form_wherever_it_fails_on_the_paths(claim):
    verdicts = Counter(
        (claim(listed, vertex), claim(unlisted, vertex))
        for seed in range(150)
        for listed, unlisted in spoiled_stages(seed)
        for vertex in listed.bud
    )
    assert verdicts[False, True] == 0
    assert min(verdicts[True, True], verdicts[False, False]) > 100


def test_the_other_forms_can_fail():
    state = Case.parse("0-1=2-3=4-2 0-5=6-7=8-3").spec(budget=0)
    stage, first = mvspec.after(state, [mvspec.edge(3, 4)]), {1: 0, 2: 1, 5: 0, 6: 5, 7: 6, 8: 7}
    assert claims.lemma_1_iii(stage, mvspec.edge(3, 8))
    assert not claims.lemma_1_iii(replace(stage, bud={3: 6, 4: 6}), mvspec.edge(3, 8))
    assert claims.forest_path_is_contracted_minlevel_path(stage, first, 8)
    assert not claims.forest_path_is_contracted_minlevel_path(stage, first | {7: 3}, 8)


def test_the_steps_are_within_a_budget():
    state = Case.parse("0-1=2-3=4-2 0-5=6-7=8-3").spec(budget=0, walk_budget=70)
    assert mvspec.tenacity(state, 1) == 9
    with pytest.raises(mvspec.BudgetExceededError):
        mvspec.support(state, mvspec.edge(3, 8))
