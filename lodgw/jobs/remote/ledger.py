"""Which batches of a run wait, and which worker has which."""

import itertools
import threading
import time
from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field

from lodgw.errors import LimitError
from lodgw.jobs.local import refused_for_now
from lodgw.pipeline.outcome import Item, Outcome
from lodgw.pipeline.recipe import Recipe
from lodgw.problems import Problem

# More than this is no fault of the items, and would go on to end every worker there is.
MOST_FAILED_BATCHES = 3

_REMEDY = (
    "Read those workers' logs. If the system ended them for memory, lower publishing.max_worker_megabytes."
)


@dataclass(eq=False)
class Batch:
    number: int
    items: Sequence[Item]
    outcomes: Future[list[Outcome]]
    lost_workers: list[str] = field(default_factory=list)


@dataclass
class Lease:
    batch: Batch
    worker: str
    heard_at: float = field(default_factory=time.monotonic)


class Ledger:
    """A batch waits, or is leased to one mailbox, or is done. Any thread may `add` and `fail`."""

    def __init__(self, recipe: Recipe, attempts: int) -> None:
        self.waiting: deque[Batch] = deque()
        self.leases: dict[str, Lease] = {}
        self._recipe = recipe
        self._attempts = attempts
        self._numbers = itertools.count()
        self._failed_batches = 0
        self._failure: BaseException | None = None
        self._failing = threading.Lock()

    def add(self, items: Sequence[Item], outcomes: Future[list[Outcome]]) -> None:
        with self._failing:
            if self._failure:
                raise self._failure
            self.waiting.append(Batch(next(self._numbers), items, outcomes))

    def lease(self, mailbox: str, worker: str) -> Batch | None:
        self.release(mailbox)
        if not self.waiting:
            return None
        lease = self.leases[mailbox] = Lease(self.waiting.popleft(), worker)
        return lease.batch

    def finish(self, mailbox: str, number: int, outcomes: list[Outcome]) -> None:
        """Outcomes from a worker that has lost its lease do not count."""
        if (lease := self.leases.get(mailbox)) and lease.batch.number == number:
            self.leases.pop(mailbox).batch.outcomes.set_result(outcomes)

    def release(self, mailbox: str) -> None:
        """Take a batch back, and hold nothing against it."""
        if lease := self.leases.pop(mailbox, None):
            self.waiting.appendleft(lease.batch)

    def lose(self, mailbox: str) -> str:
        """Take a batch back from a worker that died, and say what becomes of it."""
        lease = self.leases[mailbox]
        batch = lease.batch
        batch.lost_workers.append(lease.worker)
        which = f"the batch of {len(batch.items)} that starts with '{batch.items[0].local_id}'"
        if len(batch.lost_workers) < self._attempts:
            self.release(mailbox)
            return f"Lost the worker {lease.worker}; {which} goes to another."
        workers = ", ".join(batch.lost_workers)
        self._failed_batches += 1
        if self._failed_batches == MOST_FAILED_BATCHES:
            cause = f"{MOST_FAILED_BATCHES} batches kept ending their workers, so nothing was published."
            raise LimitError(f"{cause} The last was {which}, on {workers}.", _REMEDY)
        message = "Every worker that took this item's batch died, up to the limit of workers.attempts."
        problem = Problem("workers-lost", "error", message, _REMEDY, value=workers)
        self.finish(
            mailbox, batch.number, [refused_for_now(self._recipe, each, problem) for each in batch.items]
        )
        return f"Warning: {which} is refused, since its workers died: {workers}."

    def fail(self, failure: BaseException) -> None:
        with self._failing:
            self._failure = failure
            for batch in (*self.waiting, *(lease.batch for lease in self.leases.values())):
                batch.outcomes.set_exception(failure)
            self.waiting.clear()
            self.leases.clear()
