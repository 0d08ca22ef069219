"""Checked solves in threads that were handed copies of one context, as asyncio and Dask do."""

import asyncio
import contextvars
import sys

import dask
import icontract
import joblib
import pytest
from distributed import Client

import mvmatch
from tests.cases import random_case

GRAPHS = [random_case(seed, most_vertices=60).graph() for seed in range(1, 17, 2)]


def checks(graph):
    return mvmatch.maximum_matching(graph, check=True).checks


@pytest.fixture(autouse=True)
def _threads_change_often_in_a_context_that_icontract_has_used():
    icontract.require(lambda: True)(lambda: None)()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    yield
    sys.setswitchinterval(interval)


def test_asyncio():
    async def together():
        return await asyncio.gather(*(asyncio.to_thread(checks, graph) for graph in GRAPHS))

    assert asyncio.run(together()) == list(map(checks, GRAPHS))


def test_dasks_threads():
    tasks = [dask.delayed(contextvars.copy_context().run)(checks, graph) for graph in GRAPHS]
    assert list(dask.compute(*tasks, scheduler="threads", num_workers=4)) == list(
        map(checks, GRAPHS)
    )


@pytest.mark.slow
def test_an_audit_on_a_dask_cluster():
    options = {"max_vertices": 4, "examples": 5}
    alone = mvmatch.audit(**options)
    in_this_process = {"processes": False, "dashboard_address": None, "host": "127.0.0.1"}
    with (
        Client(n_workers=1, threads_per_worker=4, protocol="tcp://", **in_this_process),
        joblib.parallel_config(backend="dask"),
    ):
        assert mvmatch.audit(**options) == alone
