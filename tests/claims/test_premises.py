"""The claims that the proofs are given can fail: each catches a slip in the code around them."""

from unittest import mock

import pytest

import mvmatch
from mvmatch._fast import allocate
from tests.cases import Case, solve
from tests.probes import FAULTS, faulty_solver

NESTED = FAULTS["bud for bud*"]["graph"]
LATE_PETAL = "5-2=1-0-3=4-0"

# The claim, a module with some text and what replaces it, and a graph.
SLIPS = [
    (
        "stack_has_room",
        "phases",
        "push(search.reached, vertex)\n            else",
        "for _ in 1, 2: push(search.reached, vertex)\n            else",
        "0-1",
    ),
    ("stack_has_entry", "erasure", "lost_props) > 0", "lost_props) >= 0", "0-1"),
    (
        "stack_is_cut_down",
        "phases",
        "cut_back(search.visited, 0)",
        "cut_back(search.visited, 1)",
        "0-1",
    ),
    (
        "node_is_member",
        "bud_union_find",
        "find_head(search.sets, bud)",
        "find_head(search.sets, -1)",
        NESTED,
    ),
    (
        "node_is_head",
        "bud_union_find",
        "find_head(search.sets, bud)",
        "find_head(search.sets, bud) - 9",
        NESTED,
    ),
    (
        "node_is_in_range",
        "lazy_tree",
        "is_grown(search.tree, vertex)",
        "is_grown(search.tree, -1)",
        NESTED,
    ),
    ("node_is_grown", "lazy_tree", "if search.vertex[bud].bud == NONE", "if False", "0-1"),
    (
        "no_prop_is_lost_yet",
        "augmentation",
        "recover_path(search)\n",
        "recover_path(search); search.lost_props[0] = 2\n",
        "0-1",
    ),
    ("no_bud_is_visited", "assignment", "undo_ddfs(search)\n", "pass\n", "0-1"),
    (
        "anchor_starts_empty",
        "phases",
        "    clear_sets(search)\n",
        "    search.anchor.position[0] = 1\n",
        "0-1",
    ),
    ("petals_are_listed", "assignment", "search.visit[vertex].petal = number", "pass", LATE_PETAL),
    (
        "entry_is_prop",
        "augmentation",
        "successor, predecessor)",
        "successor, successor)",
        "0-1=2-3",
    ),
    (
        "lists_belong_to_anchor",
        "anchor",
        "push(anchor.bridges, link)",
        "for _ in 1, 2: push(anchor.bridges, link)",
        LATE_PETAL,
    ),
]


@pytest.mark.parametrize(
    ("claim", "module", "old", "new", "graph"), SLIPS, ids=[s[0] for s in SLIPS]
)
def test_a_slip_is_caught(claim, module, old, new, graph):
    options = {"set_merging": "union-find"} if "find_head" in old else {}
    solve(Case.parse(graph), "checked", **options)
    with faulty_solver(module, old, new), pytest.raises(mvmatch.ContractError) as caught:
        solve(Case.parse(graph), "checked", **options)
    assert caught.value.claim == claim


def test_a_tree_with_too_few_microsets_is_caught():
    real = allocate.allocate_tree

    def short(*arguments):
        tree = real(*arguments)
        return tree._replace(microset=tree.microset[:-1])

    with (
        mock.patch.object(allocate, "allocate_tree", short),
        pytest.raises(mvmatch.ContractError, match="state_is_allocated"),
    ):
        solve(Case.parse("0-1"), "checked")
