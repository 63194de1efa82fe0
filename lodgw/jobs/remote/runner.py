"""The runner that sends its batches to workers."""

import math
import queue
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait

from lodgw.jobs.remote.dispatch import Dispatcher
from lodgw.pipeline.outcome import Item, Outcome
from lodgw.pipeline.recipe import Recipe
from lodgw.progress import Progress
from lodgw.settings import Settings

_REPORT_SECONDS = 0.25
_CLOSING_SECONDS = 5
_BATCHES_PER_PROCESS = 3
_LEAST_APPETITE = 12


class _Awaited(Future[list[Outcome]]):
    """Whoever waits for it passes on the news, and can be cancelled meanwhile."""

    def __init__(self, report: Callable[[], None]) -> None:
        super().__init__()
        self._report = report

    def result(self, timeout: float | None = None) -> list[Outcome]:
        deadline = math.inf if timeout is None else time.monotonic() + timeout
        while not wait([self], _REPORT_SECONDS).done and time.monotonic() < deadline:
            self._report()
        self._report()
        return super().result(0)


class RemoteWorkers:
    """A run in which no item has changed never reaches for the broker."""

    def __init__(self, recipe: Recipe, settings: Settings, progress: Progress) -> None:
        self.appetite = _LEAST_APPETITE
        self._recipe = recipe
        self._settings = settings
        self._progress = progress
        self._notes: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._running: tuple[Dispatcher, threading.Thread] | None = None

    def submit(self, batch: Sequence[Item]) -> Future[list[Outcome]]:
        if self._running is None:
            dispatcher = Dispatcher(self._recipe, self._settings, self._notes.put)
            self._running = dispatcher, threading.Thread(target=dispatcher.run, daemon=True)
            self._running[1].start()
        dispatcher, outcomes = self._running[0], _Awaited(self._report)
        dispatcher.ledger.add(batch, outcomes)
        dispatcher.wake()
        self.appetite = max(self.appetite, _BATCHES_PER_PROCESS * len(dispatcher.ledger.leases))
        return outcomes

    def close(self) -> None:
        if self._running:
            dispatcher, thread = self._running
            dispatcher.stop()
            thread.join(_CLOSING_SECONDS)
            if done := +dispatcher.batches_by_worker:
                shares = ", ".join(f"{worker} {count:,}" for worker, count in done.most_common())
                self._progress.note(f"Batches by worker: {shares}.")

    def _report(self) -> None:
        while not self._notes.empty():
            self._progress.note(self._notes.get())
        self._progress.advance(0)
