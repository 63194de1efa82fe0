"""The publisher's side of the conversation with workers."""

import json
import os
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack

from lodgw.errors import CancelledError, LimitError, UnavailableError
from lodgw.jobs.remote import wire
from lodgw.jobs.remote.build import differences, this_build
from lodgw.jobs.remote.ledger import Ledger
from lodgw.jobs.remote.mailbox import GONE, PART_BYTES, Mailbox, count_workers
from lodgw.jobs.remote.wire import Message
from lodgw.packing import pack
from lodgw.pipeline.recipe import Recipe
from lodgw.settings import Settings
from lodgw.settings.publishing import Publishing
from lodgw.settings.rabbitmq import RabbitMq, Workers
from lodgw.skos.index import index_path

_MOST_INVITATIONS = 200
_BUSY_NOTE_SECONDS = 30


class Dispatcher:
    """`run` has a thread to itself, so that workers are served while the publisher stores outcomes."""

    def __init__(self, recipe: Recipe, settings: Settings, note: Callable[[str], None]) -> None:
        self.ledger = Ledger(recipe, settings[Workers].attempts)
        self.batches_by_worker: Counter[str] = Counter()
        self._settings = settings
        self._note = note
        self._recipe_json = json.dumps(recipe.to_json()).encode()
        self._terms = {
            "recipe": recipe.digest,
            "seconds_per_item": settings[Publishing].seconds_per_item,
            "max_worker_megabytes": settings[Publishing].max_worker_megabytes,
            "silence_seconds": settings[Workers].silence_seconds,
        }
        self._refused: dict[str, str] = {}
        self._stopping = threading.Event()
        self._served_at = time.monotonic()
        self._cut_off_at: float | None = None
        self._complaint = ""
        with ExitStack() as files:
            # Open from the start, since a vocabulary may be replaced during the run.
            self._indexes = {
                digest: files.enter_context(index_path(recipe.vocabulary_folder, digest).open("rb"))
                for digest in recipe.enrichment.digests
            }
            self._mailbox = Mailbox(settings[RabbitMq], "publisher")
            self._files = files.pop_all()

    def wake(self) -> None:
        self._mailbox.wake()

    def stop(self) -> None:
        self._stopping.set()
        self.wake()

    def run(self) -> None:
        try:
            with self._files:
                while not self._stopping.is_set():
                    try:
                        self._serve()
                    except UnavailableError as error:
                        self._reconnect(error)
            self.ledger.fail(CancelledError("The run has ended."))
        except BaseException as failure:
            self.ledger.fail(failure)
        finally:
            self._mailbox.close()

    def _serve(self) -> None:
        tended_at = 0.0
        while not self._stopping.is_set():
            if not self.ledger.waiting and not self.ledger.leases:
                tended_at, self._served_at = 0.0, time.monotonic()
            elif time.monotonic() - tended_at >= wire.PING_SECONDS:
                tended_at = time.monotonic()
                self._tend()
            if arrived := self._mailbox.receive(wire.PING_SECONDS / 4):
                self._cut_off_at = None
                self._answer(*arrived)

    def _reconnect(self, error: UnavailableError) -> None:
        """An outage lasts until a message arrives: a broker short of memory still takes connections."""
        self._note(f"{error.cause} Trying again.")
        self._mailbox.close()
        for mailbox in reversed(list(self.ledger.leases)):
            self.ledger.release(mailbox)
        since = self._cut_off_at = self._cut_off_at or time.monotonic()
        patience = self._settings[Workers].wait_seconds
        while not self._stopping.wait(wire.PING_SECONDS / 2):
            if time.monotonic() - since > patience:
                cause = f"{error.cause} Nothing was published after {patience} seconds of trying."
                raise UnavailableError(cause, f"{error.remedy} Or raise workers.wait_seconds.")
            try:
                self._mailbox = Mailbox(self._settings[RabbitMq], "publisher")
            except UnavailableError as again:
                error = again
            else:
                self._note("RabbitMQ is back.")
                self._served_at = time.monotonic()
                return

    def _tend(self) -> None:
        for mailbox, lease in list(self.ledger.leases.items()):
            if time.monotonic() - lease.heard_at > self._settings[Workers].silence_seconds:
                self._note(self.ledger.lose(mailbox))
            else:
                self._mailbox.send(mailbox, "ping")
        for _ in range(min(len(self.ledger.waiting), _MOST_INVITATIONS)):
            self._mailbox.invite()
        if self.ledger.leases:
            self._served_at, self._complaint = time.monotonic(), ""
        elif self.ledger.waiting:
            self._explain_waiting()

    def _explain_waiting(self) -> None:
        waited, patience = time.monotonic() - self._served_at, self._settings[Workers].wait_seconds
        workers = count_workers(self._settings[RabbitMq])
        if workers > len(self._refused):
            if waited > _BUSY_NOTE_SECONDS:
                self._complain("Waiting for the workers, which are busy with other runs.")
            return
        absence = f"No worker listens on the queue {self._settings[RabbitMq].queue(wire.QUEUE)}."
        remedy = "Start 'lodgw worker' with the same rabbitmq settings, or work here with --workers."
        if workers:
            worker, reason = list(self._refused.items())[-1]
            absence = f"No worker can help. {worker} cannot, because {reason}."
            remedy = "Mend that and restart the workers, or work here with --workers."
        if waited > patience:
            cause = f"{absence} Nothing was published after {patience} seconds (workers.wait_seconds)."
            raise LimitError(cause, remedy)
        self._complain(f"{absence} Waiting for up to {patience} seconds. {remedy}")

    def _complain(self, complaint: str) -> None:
        if complaint != self._complaint:
            self._complaint = complaint
            self._note(complaint)

    def _answer(self, mailbox: str, message: Message) -> None:
        kind, lease = message["kind"], self.ledger.leases.get(mailbox)
        if kind == "ready":
            self._give_batch(mailbox, message["worker"], differences(message["build"], this_build()))
        elif kind == "fetch":
            self._give_part(mailbox, message["name"], message["offset"])
        if not lease:
            return
        lease.heard_at = self._served_at = time.monotonic()
        if kind == "outcomes":
            self.batches_by_worker[lease.worker] += 1
            self.ledger.finish(mailbox, message["batch"], wire.outcomes_from(message["outcomes"]))
        elif kind == "limit":
            raise LimitError(message["cause"], message["remedy"])
        elif kind == "broken":
            self._refuse(lease.worker, message["reason"])
            self.ledger.release(mailbox)
        elif kind == GONE:
            self._note(self.ledger.lose(mailbox))

    def _give_batch(self, mailbox: str, worker: str, different: str) -> None:
        if different:
            self._refuse(worker, f"it has {different}")
        if worker in self._refused:
            self._mailbox.send(mailbox, "refused", reason=self._refused[worker])
        elif batch := self.ledger.lease(mailbox, worker):
            if worker not in self.batches_by_worker:
                self.batches_by_worker[worker] = 0
                self._note(f"The worker {worker} has joined.")
            self._mailbox.send(mailbox, "batch", batch=batch.number, items=list(batch.items), **self._terms)
        else:
            self._mailbox.send(mailbox, "nothing")

    def _refuse(self, worker: str, reason: str) -> None:
        if worker not in self._refused:
            self._refused[worker] = reason
            self._note(f"Warning: the worker {worker} is left out, because {reason}.")

    def _give_part(self, mailbox: str, name: str, offset: int) -> None:
        if name == wire.RECIPE:
            part = self._recipe_json[offset : offset + PART_BYTES]
        elif name in self._indexes:
            part = os.pread(self._indexes[name].fileno(), PART_BYTES, offset)
        else:
            return
        self._mailbox.send(mailbox, "part", packed=pack(part), last=len(part) < PART_BYTES)
