"""One small graph for each error, gap and remark (proofs_notes/errata.md).

Each test shows that the run reaches the situation, or that the paper's literal reading fails.
"""

import pytest

import mvmatch
import mvspec
from mvmatch._contracts.views import entries, visited
from mvmatch._fast.lazy_tree import find
from mvmatch._paper.s0_state import UNVISITED
from tests.cases import Case, solve
from tests.probes import faulty_solver, watch

# What an unchecked solve can come to: NONE is out of every list's range.
BREAKDOWN = (IndexError, mvmatch.VerificationError)


def assert_only_the_correction_works(case, size, fault):
    assert solve(case, "checked").size == size
    with faulty_solver(*fault), pytest.raises(BREAKDOWN):
        solve(case, "plain")


def test_1_disjoint_rejects_only_props_above_alpha():
    case = Case.parse("3-2=7-1=4-5=0-6 4-7")

    def prop_into_alpha(search, vertex):
        if search.ddfs.epsilon > 1 and vertex == search.ddfs.holder:
            return vertex
        return None

    assert watch(case, is_above_alpha=prop_into_alpha)
    # For ε = 1 the printed rule has no b, and rejects nothing.
    printed = "above = search.ddfs.epsilon - 1"
    fault = "anchored_ddfs", "above = search.ddfs.epsilon + 1", printed
    assert_only_the_correction_works(case, 4, fault)


def test_2_u_does_not_move_to_a_visited_vertex_outside_the_anchor():
    case = Case.parse("9-5=6-8=0-2=1-4-3=7-8-2")

    def visited_outside(search, vertex):
        is_visited = search.visit[find(search, vertex)].colour != UNVISITED
        return vertex if is_visited and search.anchor.position[vertex] == 0 else None

    assert watch(case, scan_prop=visited_outside)
    assert solve(case, "checked").size == 5
    moves = watch(case, mark_visited=lambda s, v, *_: s.visit[v].colour)
    assert set(moves) == {UNVISITED}


def test_3_the_search_that_met_alpha_can_take_it_over():
    case = Case.parse("1-3=2-0-3")
    assert watch(case, move_meet=lambda s: s.anchor.position[s.ddfs.seeker] or None)
    never = "search.ddfs.seeker != search.ddfs.seeker_limit and backtrack(search)"
    assert_only_the_correction_works(case, 2, ("anchored_ddfs", "backtrack(search)", never))


def test_3_the_path_can_leave_out_part_of_the_anchor_which_is_erased_all_the_same():
    searches = []

    def left_out(search, _):
        searches.append(search)
        path = search.path[: 2 * search.progress.level + 2]
        return [bud for bud in entries(search.anchor.buds) if bud not in path]

    def live_props(anchor):
        return {searches[-1].vertex[vertex].live_props for vertex in entries(anchor.vertices)}

    case = Case.parse("6-2=4-0=9-7=1-5-3=8-0")
    missing, counts = watch(case, erase_path=left_out, clear_anchor=live_props)
    assert missing
    assert counts == {0}


def test_4_a_petal_of_tenacity_l_m_can_form_before_the_switch():
    case = Case.parse("7-4=5-3=1-6-2=0-3")

    def early_petals(search):
        members = (search.vertex[vertex] for vertex in entries(search.visited))
        return {v.evenlevel + v.oddlevel for v in members}, 2 * search.progress.level + 1

    assert watch(Case.parse("5-2=1-0-3=4-0"), augment_all=early_petals) == [({3}, 3)]
    assert watch(case, augment_all=early_petals) == [({5}, 5)]
    only_blossoms = (
        "while number != 0 and 2 * search.progress.level + 1 > "
        "(v := search.vertex[search.visited[search.petal[number].first]]).evenlevel + v.oddlevel:"
    )
    assert_only_the_correction_works(case, 4, ("anchor", "while number != 0:", only_blossoms))


def test_5_a_vertex_with_a_bridge_and_no_prop_is_no_dead_end():
    test = "has_bridge_on_top(search):"
    fault = "augmentation", test, f"height(anchor.props) > 0 and {test}"
    assert_only_the_correction_works(Case.parse("0-1"), 1, fault)


def test_5_a_bridge_to_a_deleted_vertex_is_dropped():
    case = Case.parse("0-2-1")
    far_ends = watch(case, process_bridge=lambda s, _, green: s.vertex[green].live_props)
    assert far_ends == [1, 0]
    fault = "augmentation", "not is_live(search, green_end) or ", ""
    assert_only_the_correction_works(case, 1, fault)


def test_6_recovery_avoids_a_deleted_first_predecessor():
    case = Case.parse("1-12=7-5=8-0-2=13-9=11-6 2-3-4=10-13")

    def live_ways_down(search, top, *_):
        inner = search.mate[top]
        ways = search.vertex[inner].first_predecessor, search.visit[inner].descent
        return [search.vertex[predecessor].live_props > 0 for predecessor in ways]

    assert watch(case, open_segment=live_ways_down) == [[False, True]]
    assert solve(case, "checked").size == 7


def test_7_lemma_1_iii_needs_the_old_petal_star_of_the_bud():
    state = Case.parse("0-1=2-0-3=4-0").spec()
    stage, bridge = mvspec.after(state, [mvspec.edge(1, 2)]), mvspec.edge(3, 4)
    support = mvspec.support(state, bridge)
    paths = [path for vertex in support for path in mvspec.minlevel_paths(state, vertex)]
    assert set().union(*paths, *(mvspec.petal_star(stage, v) for v in support)) == {0, 3, 4}
    assert mvspec.petal_star(mvspec.process(stage, bridge), 0) == {0, 1, 2, 3, 4}
    assert mvspec.claims.lemma_1_iii(stage, bridge)


TWO_BRIDGES = Case.parse("5-0=4-2=1-5-6=3-2")


def test_10_a_ddfs_finds_only_the_support_outside_earlier_petals():
    state, first, second = TWO_BRIDGES.spec(), mvspec.edge(2, 3), mvspec.edge(2, 4)
    assert mvspec.support(state, second) == {0, 1, 2, 4}
    assert mvspec.petal(mvspec.after(state, [first]), second) == {0, 4}
    # Whichever bridge the solver takes second, that DDFS leaves out 1 and 2.
    earlier, later = watch(TWO_BRIDGES, record_petal=lambda search, _: set(visited(search)))
    assert {1, 2} < earlier
    assert later in ({0, 4}, {3, 6})


def test_11_lemma_1_ii_fails_for_a_bridge_that_is_not_processed():
    state = TWO_BRIDGES.spec()
    stage, path = mvspec.after(state, [mvspec.edge(2, 3)]), (5, 0, 4, 2)
    assert path in mvspec.maxlevel_paths(state, 2)
    assert mvspec.petal_star(stage, mvspec.bud_star(stage, 2)) == {1, 2, 3, 5, 6}
    assert not mvspec.claims.petals.passes_bud(stage, path)
    assert mvspec.claims.lemma_1_ii(stage, 2)
