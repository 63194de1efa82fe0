import os
import time

import psutil
import pytest

from lodgw.errors import UsageError
from lodgw.identity import DatasetName
from lodgw.workers import WorkerPool, WorkerStoppedError


def hoard():
    held = b"x" * 200_000_000
    time.sleep(60)
    return held


@pytest.fixture(scope="module")
def pool():
    with WorkerPool(1) as started:
        yield started


def test_a_worker_stays_warm_between_calls(pool):
    assert pool.call(os.getpid) == pool.call(os.getpid) != os.getpid()


def test_errors_come_back_as_they_were_raised(pool):
    with pytest.raises(UsageError) as raised:
        pool.call(DatasetName.parse, "paintings")
    assert "organisation/dataset" in raised.value.remedy


@pytest.mark.parametrize(
    ("call", "limits", "reason"),
    [
        ((time.sleep, 60), {"seconds": 0.2}, "time"),
        ((hoard,), {"megabytes": 150}, "memory"),
        ((os._exit, 1), {}, "crash"),
    ],
)
def test_a_stopped_worker_is_replaced(pool, call, limits, reason):
    first = pool.call(os.getpid)
    with pytest.raises(WorkerStoppedError, match=reason):
        pool.call(*call, **limits)
    assert not psutil.pid_exists(first)
    assert pool.call(abs, -1) == 1


def test_closing_leaves_no_process():
    with WorkerPool(2) as pool:
        process = pool.call(os.getpid)
    assert not psutil.pid_exists(process)
