import re
from itertools import combinations

import numpy as np
import pytest

import mvmatch
import mvspec
from mvmatch._graphs.labels import ABSENT
from tests.cases import random_case, solve

# Three triangles, each tied to the hub h.
EDGES = [(f"{t}{i}", f"{t}{(i + 1) % 3}") for t in "abc" for i in range(3)]
EDGES += [("h", f"{t}0") for t in "abc"]
PAIRS = [("h", "a0"), ("a1", "a2"), ("b1", "b2"), ("c1", "c2")]


def test_accepts_a_certificate_in_any_order():
    assert mvmatch.verify(EDGES, (pair[::-1] for pair in PAIRS), {"h"}) is None


@pytest.mark.parametrize(
    ("pairs", "barrier", "fault"),
    [
        (PAIRS[1:], ["h"], "size is 3, but the barrier allows 4"),
        (PAIRS, [], "size is 4, but the barrier allows 5"),
        (PAIRS, ["h", "a0"], "size is 4, but the barrier allows 5"),
        (PAIRS, ["h", "z"], "'z', in the barrier, is not a vertex"),
        (PAIRS, [["h"]], "['h'], in the barrier, is not a vertex"),
        ([*PAIRS, ("b0", "c0")], [], "the pair ('b0', 'c0') is not an edge"),
        ([*PAIRS, ("b0", "b0")], [], "the pair ('b0', 'b0') is not an edge"),
        ([*PAIRS, ("b0", "h")], [], "vertex 'h' is in two pairs"),
        ([*PAIRS, PAIRS[1]], [], "vertex 'a1' is in two pairs"),
        ([*PAIRS, ("y", "z")], [], "'y', in the pairs, is not a vertex"),
    ],
)
def test_names_the_fault(pairs, barrier, fault):
    with pytest.raises(mvmatch.VerificationError, match=re.escape(fault)):
        mvmatch.verify(EDGES, pairs, barrier)


@pytest.mark.parametrize(("pairs", "barrier"), [([1], []), (None, []), (PAIRS, None), (PAIRS, "h")])
def test_what_is_no_answer_at_all_is_bad_input(pairs, barrier):
    with pytest.raises(mvmatch.InputError):
        mvmatch.verify(EDGES, pairs, barrier)


def test_a_negative_number_is_not_taken_for_an_index():
    with pytest.raises(mvmatch.VerificationError, match="-1, in the pairs"):
        mvmatch.verify(mvmatch.Graph.from_edges([(0, 1)], 2), [(0, -1)], [])


@pytest.mark.parametrize(
    "edges",
    [
        [(5, 6), (7, 8)],
        [(-3, 10**12), (0, 7)],
        np.array([(1, 200), (100, 255)], np.uint8),
        np.array([(1, 2**64 - 1), (2**63, 9)], np.uint64),
        [(2**70, 1), (2, 3)],
        [("5", 5), ((1, 2), None)],
    ],
    ids=["a range", "far apart", "bytes", "unsigned", "wide", "mixed"],
)
def test_labels_are_found_as_a_dict_would_find_them(edges):
    graph = mvmatch.as_graph(edges)
    known = {label: number for number, label in enumerate(graph.vertices())}
    others = [-1, 4, 9, 257, 2**63 - 1, -(2**63), 2**63 + 1, 2**64 + 1, 5.0, 5.5, True, "5", None]
    for label in [*known, *others, np.int32(7)]:
        assert graph._labels.numbers([label]).tolist() == [known.get(label, ABSENT)], label
    assert graph._labels.numbers([*known, []]).tolist() == [*known.values(), ABSENT]
    assert graph._labels.numbers([]).tolist() == []


def is_accepted(graph, pairs, barrier):
    try:
        mvmatch.verify(graph, pairs, barrier)
    except mvmatch.VerificationError:
        return False
    return True


def test_agrees_with_the_spec_on_every_answer_for_small_graphs():
    accepted = 0
    for seed in range(12):
        case = random_case(seed, most_vertices=6)
        graph, vertices = case.graph(), range(case.vertices)
        spec = case.spec().graph
        barriers = [b for size in range(3) for b in combinations(vertices, size)]
        for size in range(4):
            for pairs in combinations(combinations(vertices, 2), size):
                is_matching = mvspec.is_matching(spec, frozenset(map(frozenset, pairs)))
                for barrier in barriers:
                    expected = is_matching and mvspec.tutte_berge_bound(spec, barrier) == size
                    assert is_accepted(graph, pairs, barrier) == expected
                    accepted += expected
    assert accepted > 100


def test_no_single_change_to_a_real_barrier_saves_a_smaller_matching():
    case = random_case(3, most_vertices=200)
    graph, result = case.graph(), solve(case, "plain")
    for vertex in range(case.vertices):
        assert not is_accepted(graph, result.pairs[1:], set(result.barrier) ^ {vertex})
