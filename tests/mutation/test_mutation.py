"""The measure itself, and the default audit on the planted faults."""

import pytest

from tests.mutation.changes import Mutant, mutants
from tests.mutation.hunt import Hunt
from tests.probes import FAULTS, faulty_source, planted, solver_functions, source_of
from tests.processes import python


def test_each_mutant_is_another_program_and_nearly_each_function_has_one():
    found = mutants()
    for mutant in found[::10]:
        assert mutant.source().splitlines() != source_of(mutant.module).splitlines()
        compile(mutant.source(), mutant.name, "exec")
    bare = {function.name for function in solver_functions()} - {m.function for m in found}
    assert len(bare) <= len(solver_functions()) // 20


@pytest.mark.slow
def test_the_default_audit_finds_every_planted_fault():
    hunt, missed = Hunt(), []
    for name, fault in FAULTS.items():
        anywhere = Mutant(faulty_source(fault)[0], None, range(0), 0, 0, "", "")
        with planted(fault):
            missed += [name] * (hunt.finding(anywhere, is_harmful=True) is None)
    assert missed == []


@pytest.mark.slow
def test_the_command_on_a_sample():
    run = python("-m", "tests.mutation", "--sample", 40)
    assert run.returncode == 0, run
    assert "harm to the answer, a named claim" in run.stdout
    assert "no harm shown, and not found" in run.stdout
