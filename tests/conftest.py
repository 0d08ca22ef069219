import compileall

import pytest
from hypothesis import HealthCheck, settings

import mvmatch
from mvmatch._cli.main import main
from tests import searches
from tests.processes import ROOT

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_configure(config):
    if config.getoption("hypothesis_seed") is not None:
        # Derandomised, each test would keep to a seed of its own and ignore the given one.
        settings.register_profile("given seed", settings.get_profile("seeded"), derandomize=False)
        settings.load_profile("given seed")
    # Many tests start a process. Under PYTHONDONTWRITEBYTECODE each would compile the source.
    for folder in "impl", "spec", "proofs_notes":
        compileall.compile_dir(ROOT / folder, quiet=2)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    searches.mark(items)


@pytest.fixture(autouse=True)
def _tests_choose_their_own_mode(monkeypatch):
    monkeypatch.delenv("MVMATCH_CHECK", raising=False)


@pytest.fixture
def cli(tmp_path, monkeypatch, capfd):
    """Runs a command in an empty folder, and returns its exit code, output and errors."""
    monkeypatch.chdir(tmp_path)
    return lambda command: (main(command.split()), *capfd.readouterr())


@pytest.fixture
def read(tmp_path):
    """`read_graph` on some text or bytes."""

    def read(content, name="graph.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return mvmatch.read_graph(path, **options)

    return read
