import pytest

from tests import families
from tests.cases import Case, solve
from tests.probes import watch

MILLION = 10**6
WORK_BOUND = 8


@pytest.mark.parametrize("family", families.FAMILIES)
def test_small_members_pass_every_contract(family):
    result = solve(family(30), "checked")
    assert result.phases[0].paths > 0


@pytest.mark.parametrize("family", [families.path, families.deep_nest])
def test_one_augmenting_path_through_a_million_vertices(family):
    result = solve(family(MILLION), "compiled")
    assert [phase[:2] for phase in result.phases] == [(MILLION - 1, 1), (None, 0)]


def test_triangle_chain_of_a_million_vertices():
    result = solve(families.triangle_chain(MILLION), "compiled", warm_start=True)
    assert result.size == (MILLION + 2) // 2


@pytest.mark.parametrize("family", families.FAMILIES)
@pytest.mark.parametrize(
    "size", [10**3, 10**4, 10**5, pytest.param(MILLION, marks=pytest.mark.slow)]
)
def test_work_in_a_phase_is_linear(family, size):
    case = family(size)
    graph = case.graph()
    phases = solve(case, "compiled").phases
    warm = solve(case, "compiled", warm_start=True)
    most = max(phase.work for phase in (*phases, *warm.phases, *warm.warm_start.phases))
    assert 1 < most / (graph.vertex_count + graph.edge_count) < WORK_BOUND


def test_the_nest_is_deeper_than_python_could_recurse():
    # Each petal has the bud of the one before among its members, and the path crosses them all.
    case = families.deep_nest(30_004)
    assert len(watch(case, cross_petal=lambda _, vertex, *__: vertex)) == 5_000


def test_after_the_switch_petals_are_merged_on_the_stack_alone():
    case = families.last_level_petals(1000)
    letters = {"augment_all": "|", "union": "u", "merge_on_anchor": "m", "flip_path": "a"}
    events = watch(case, **{name: lambda *_, mark=mark: mark for name, mark in letters.items()})
    before, after = "".join(events).split("|")
    assert (set(before), set(after)) == ({"u"}, {"m", "a"})


def test_a_phase_does_not_touch_what_it_does_not_reach():
    def guard(search, *_):
        for state in (search.vertex, search.visit, search.tree.node):
            state[4:] = [None] * (len(state) - 4)
        return True

    def lift_guard(search):
        search.vertex[4:] = [type(search.vertex[0])() for _ in search.vertex[4:]]

    case = Case.parse("0-1=2-3 4=5-6=7-4")
    assert watch(case, run_phase=guard, classify_vertices=lift_guard) == [True, True]
