"""Runs datasets' schedules, one at a time, each in a process that gives its memory back when it ends."""

import logging
import threading
from concurrent.futures import ThreadPoolExecutor, wait

from lodgw.actions.jobs.schedules import claimed_runs, end_run, run_claimed
from lodgw.catalog.work.schedules import ScheduleRow
from lodgw.home import Home
from lodgw.workers import Worker

_INTERVAL_SECONDS = 2

logger = logging.getLogger(__name__)


def run(home: Home, stopping: threading.Event) -> None:
    while not stopping.is_set():
        for row in claimed_runs(home):
            _run_apart(home, row, stopping)
            if stopping.is_set():
                return
        stopping.wait(_INTERVAL_SECONDS)


def _run_apart(home: Home, row: ScheduleRow, stopping: threading.Event) -> None:
    worker = Worker()
    worker.start()
    with ThreadPoolExecutor(1) as thread:
        call = thread.submit(worker.call, run_claimed, home.path, row)
        while wait([call], timeout=0.2).not_done:
            if stopping.is_set():
                worker.kill()
    worker.stop()
    if call.exception() is None:
        return
    if stopping.is_set():
        message = "The server stopped. The run is repeated when it starts again."
        end_run(home, row, "interrupted", message, next_at=row.next_at)
    else:
        logger.error("A scheduled run broke off.", exc_info=call.exception())
        end_run(home, row, "failed", "The run broke off. Use 'lodgw import' and 'lodgw publish' to see why.")
