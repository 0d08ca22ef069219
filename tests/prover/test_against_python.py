"""A translated program does what Python does, and fails an obligation where Python goes astray."""

import ast
from collections import Counter

import pytest

from tests.prover import runs
from tests.prover.programs import Writer
from tests.prover.records import when_changed
from tests.prover.support import needs_why3

PROGRAMS, IN_EVERY_RUN = 200, 4


def generated(seed):
    writer = Writer(seed)
    return writer.program(), writer.state()


def seeds(count, in_every_run):
    marks = when_changed("programs")
    return [pytest.param(seed, marks=marks * (seed >= in_every_run)) for seed in range(count)]


@needs_why3
@pytest.mark.parametrize("seed", seeds(PROGRAMS, IN_EVERY_RUN))
def test_the_translation_agrees_with_the_interpreter(seed, tmp_path):
    program = generated(seed)
    expected = runs.first_unsafe_operation(*program) or runs.interpreted(*program)
    assert runs.translated(*program, tmp_path) == expected, program[0]


@pytest.mark.slow
def test_the_compiled_code_agrees_too_where_the_obligations_hold():
    safe = [p for p in map(generated, range(60)) if not runs.first_unsafe_operation(*p)][:25]
    assert len(safe) == 25
    for program in safe:
        assert runs.compiled(*program) == runs.interpreted(*program), program[0]


@pytest.mark.slow
def test_the_programs_have_every_operator_and_every_outcome():
    programs = list(map(generated, range(PROGRAMS)))
    outcomes = Counter(runs.first_unsafe_operation(*program) for program in programs)
    assert outcomes[None] > PROGRAMS / 2
    assert min(outcomes[kind] for kind in ("arithmetic", "index", "shift")) >= 5, outcomes
    trees = [ast.parse(source) for source, _ in programs[:40]]
    found = {type(node).__name__ for tree in trees for node in ast.walk(tree)}
    wanted = "Add Sub Mult FloorDiv Mod LShift BitAnd BitOr Invert USub Not And Or IfExp In NotIn"
    assert found >= set(f"{wanted} Lt LtE Gt GtE Eq NotEq For While Break Continue".split())
