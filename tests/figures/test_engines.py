"""Real children, which are stopped by a signal where a test needs one to be slow."""

import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import closing

import psutil
import pytest

from riskapp.api.errors import BusyError
from riskapp.engine import parse_study
from riskapp.engine.live.figures import FaultTreeQuery, QuantityQuery
from riskapp.figures import engines as module
from riskapp.figures.engines import Engines, LimitError
from tests.servers import hard_study, wait_until
from tests.studies import study

EMPTY = study().model_dump_json()


@pytest.fixture(scope="module")
def engines():
    with closing(Engines()) as pool:
        yield pool


def half(engines, person=1):
    return engines.compute(EMPTY, QuantityQuery(value="1/2"), person=person)["mean"]


def test_killed_engines_are_replaced_without_a_lost_request(engines):
    half(engines)
    killed = engines.pids
    for turn, engine in enumerate(reversed(engines._idle), start=1):  # Each dies only once it has the request.
        process = psutil.Process(engine.pid)
        process.suspend()
        threading.Timer(0.5 * turn, process.kill).start()
    assert half(engines) == 0.5
    assert not set(engines.pids) & set(killed)


def test_an_engine_past_the_memory_limit_is_stopped(engines, monkeypatch):
    monkeypatch.setattr(module, "MEGABYTE_LIMIT", 1)
    before = engines.pids
    with pytest.raises(LimitError):
        engines.compute(parse_study(hard_study()).model_dump_json(), FaultTreeQuery(top="top"), person=1)
    assert not all(map(psutil.pid_exists, before))


def test_one_persons_slow_request_holds_up_nobody_else_and_only_their_newest_wait(engines):
    half(engines)
    slow = psutil.Process(engines._idle[-1].pid)
    slow.suspend()
    with ThreadPoolExecutor(6) as threads:
        try:
            first = threads.submit(half, engines)
            wait_until(lambda: len(engines._idle) == 1, "the first request to take its engine")
            later = [threads.submit(half, engines) for _ in range(5)]
            finished = as_completed(later, timeout=30)
            refused = [next(finished) for _ in range(3)]
            assert [type(each.exception()) for each in refused] == [BusyError] * 3
            assert half(engines, person=2) == 0.5
            assert not first.done()
        finally:
            slow.resume()
        assert [each.result() for each in (first, *later) if each not in refused] == [0.5] * 3
