"""The checker as it runs, beside the specification. The proof trusts what this puts to the test."""

import random
from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest

import mvmatch
import mvspec
from mvmatch._api.checking import Checker, Groups
from mvmatch._checker import proved
from mvmatch._checker.proved import BARRIER, FREE
from mvmatch._checker.witness import IN_BARRIER, MISSABLE, OTHER
from mvmatch._paper.s0_state import NONE
from tests.cases import Case, random_case

BOTH_WAYS = pytest.mark.parametrize("is_compiled", [False, True], ids=["interpreted", "compiled"])


def ints(values):
    return np.array(values, np.int32)


def all_graphs(vertices):
    possible = list(combinations(range(vertices), 2))
    for size in range(len(possible) + 1):
        yield from (Case.of(vertices, edges, []) for edges in combinations(possible, size))


def as_matching(graph, mate):
    """The spec's matching that these mates stand for, or None if they stand for none."""
    arcs = {(v, other) for v, other in enumerate(mate) if other != FREE}
    edges = frozenset(map(frozenset, arcs))
    is_mutual = all(arc[::-1] in arcs for arc in arcs) and len(mate) == len(graph.vertices)
    return edges if is_mutual and mvspec.is_matching(graph, edges) else None


def is_certificate(graph, matching, label, groups):
    sizes = Counter(label)
    ends = [{label[v] for v in edge} for edge in graph.edges]
    return (
        all(BARRIER <= own < groups for own in label)
        and all(BARRIER in both or len(both) == 1 for both in ends)
        and len(matching) == sizes.pop(BARRIER, 0) + sum(size // 2 for size in sizes.values())
    )


def test_the_checker_and_the_solver_write_a_free_vertex_alike():
    assert FREE == NONE


@BOTH_WAYS
def test_it_knows_a_matching_among_all_mates_on_4_vertices(is_compiled):
    verdicts = Counter()
    for case in list(all_graphs(4))[::3]:
        checker, graph = Checker(case.graph(), is_compiled), case.spec().graph
        for mate in product(
            [-1, 0, 1, 2, 3, FREE], [0, 1, 2, 3, 4, FREE], *[[0, 1, 2, 3, FREE]] * 2
        ):
            verdict = checker.is_matching(ints(mate))
            assert verdict == (as_matching(graph, mate) is not None), (case, mate)
            verdicts[verdict] += 1
    assert min(verdicts[True], verdicts[False]) > 50


@BOTH_WAYS
def test_it_accepts_exactly_the_certificates_among_all_labels_on_4_vertices(is_compiled):
    accepted = 0
    for case in all_graphs(4):
        checker, graph = Checker(case.graph(), is_compiled), case.spec().graph
        for matching in mvspec.matchings(graph):
            mate = Case.of(4, [], list(map(tuple, matching))).mate()
            for label in product(range(BARRIER, 3), repeat=4):
                verdict = checker.is_maximum(mate, Groups(ints(label), 2))
                assert verdict == is_certificate(graph, matching, label, 2), (case, mate, label)
                assert not verdict or len(matching) == mvspec.maximum_matching_size(graph)
                accepted += verdict
    assert accepted > 500


@BOTH_WAYS
def test_the_witness_gives_the_tutte_berge_bound_of_any_barrier(is_compiled):
    chance, verdicts = random.Random(0), Counter()
    for seed in range(60):
        case = random_case(seed, most_vertices=8)
        checker, graph = Checker(case.graph(), is_compiled), case.spec().graph
        matchings = sorted(mvspec.matchings(graph), key=len)
        for matching in matchings[-8:] + matchings[:: len(matchings) // 3 + 1]:
            mate = Case.of(case.vertices, [], list(map(tuple, matching))).mate()
            for _ in range(8):
                zone = ints(
                    chance.choices([IN_BARRIER, OTHER, MISSABLE], [1, 3, 3], k=case.vertices)
                )
                bound = mvspec.tutte_berge_bound(graph, np.flatnonzero(zone == IN_BARRIER).tolist())
                verdict = checker.is_maximum(mate, checker.groups(mate, zone))
                assert verdict == (len(matching) == bound), (case, mate, zone)
                verdicts[verdict] += 1
    assert min(verdicts[True], verdicts[False]) > 500


class Strict(list):
    def __getitem__(self, index):
        assert 0 <= index < len(self)
        return super().__getitem__(index)


def damaged(chance, arrays):
    arrays = [list(array) for array in arrays]
    for array in chance.choices(arrays, k=chance.randint(1, 3)):
        place = chance.randint(0, len(array))
        value = chance.choice([-(2**31), -2, FREE, FREE - 1, *range(-1, 9)])
        array[place : place + chance.choice([0, 1, 1, 1])] = [value] * chance.choice([0, 1, 1, 1])
    return arrays


def test_damaged_arrays_are_read_within_bounds_and_alike_when_compiled():
    from mvmatch._fast.compilation.compiled_checker import compiled_checker

    chance, verdicts = random.Random(0), Counter()
    for seed in range(40):
        case = random_case(seed, most_vertices=8)
        graph, spec = case.graph(), case.spec().graph
        result = mvmatch.maximum_matching(graph)
        groups = Checker(graph, False).groups(result._mate, result._zone)
        sound = [a.tolist() for a in (graph._start, graph._neighbours, result._mate, groups.label)]
        for _ in range(100):
            arrays = damaged(chance, [*sound, [7] * groups.total])
            verdict = proved.is_maximum(*map(Strict, arrays))
            assert compiled_checker()[proved.is_maximum](*map(ints, arrays)) == verdict
            if verdict and arrays[:2] == sound[:2]:
                assert len(as_matching(spec, arrays[2])) == mvspec.maximum_matching_size(spec)
            verdicts[verdict] += 1
    assert min(verdicts[True], verdicts[False]) > 200
