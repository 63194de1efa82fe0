"""A worker's side of the conversation with a publisher."""

import json
import logging
import os
import re
import shutil
import tempfile
import threading
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path

from lodgw.errors import CancelledError, LimitError, UnavailableError
from lodgw.jobs.local import run_guarded
from lodgw.jobs.remote import wire
from lodgw.jobs.remote.build import process_as, this_build
from lodgw.jobs.remote.line import Line, PublisherGoneError
from lodgw.jobs.remote.mailbox import Mailbox
from lodgw.jobs.remote.wire import Message
from lodgw.pipeline.outcome import Item, Outcome
from lodgw.pipeline.recipe import Recipe
from lodgw.settings.publishing import Publishing
from lodgw.settings.rabbitmq import RabbitMq
from lodgw.skos.index import index_path
from lodgw.workers import Worker

# Then the next invitation gets its turn, which may be another run's.
_SHIFT_SECONDS = 5
_UNUSED_DAYS = 7

_log = logging.getLogger("lodgw.worker")
_fetching = threading.Lock()


class Slot:
    """One thread's share of a worker: a mailbox, and a process that transforms and can be killed."""

    def __init__(self, settings: RabbitMq, name: str, folder: Path, stopping: threading.Event) -> None:
        self._settings = settings
        self._name = name
        self._folder = folder
        self._stopping = stopping
        self._process = Worker()
        self._thread = ThreadPoolExecutor(1)
        self._mailbox: Mailbox | None = None
        self._recipe: tuple[str, Recipe] | None = None
        self._refused_by = ""

    def work_for(self, publisher: str) -> None:
        try:
            # Nothing would send heartbeats between shifts. During one, the publisher's pings do their job.
            self._mailbox = self._mailbox or Mailbox(self._settings, "worker", heartbeats=False)
            self._take_batches(Line(self._mailbox, publisher))
        except PublisherGoneError:
            return
        except UnavailableError as error:
            _log.warning("%s", error.cause)
            # With a new mailbox, a late answer cannot be taken for the next one.
            if self._mailbox:
                self._mailbox.close()
            self._mailbox = None

    def _take_batches(self, line: Line) -> None:
        started = time.monotonic()
        while time.monotonic() - started < _SHIFT_SECONDS and not self._stopping.is_set():
            line.send("ready", worker=self._name, build=this_build())
            order = line.answer()
            if order["kind"] == "refused" and self._refused_by != line.publisher:
                self._refused_by = line.publisher
                _log.warning("A publisher leaves this worker out, because %s.", order["reason"])
            if order["kind"] != "batch":
                return
            self._do(line, order)

    def _do(self, line: Line, order: Message) -> None:
        line.silence_seconds = order["silence_seconds"]
        items = wire.items_from(order["items"])
        _log.info("Batch %d: %d items, from %r.", order["batch"], len(items), items[0].local_id)
        limits = Publishing(
            seconds_per_item=order["seconds_per_item"], max_worker_megabytes=order["max_worker_megabytes"]
        )
        try:
            outcomes = self._transform(line, self._recipe_of(line, order["recipe"]), items, limits)
        except (PublisherGoneError, UnavailableError):
            _log.info("Batch %d is no longer wanted from this worker.", order["batch"])
            raise
        except LimitError as error:
            line.send("limit", cause=error.cause, remedy=error.remedy)
        except Exception as error:
            line.send("broken", reason=str(error).rstrip(".") or type(error).__name__)
        else:
            line.send("outcomes", batch=order["batch"], outcomes=outcomes)

    def _transform(self, line: Line, recipe: Recipe, items: list[Item], limits: Publishing) -> list[Outcome]:
        unwanted = threading.Event()

        def call(some: Sequence[Item]) -> list[Outcome]:
            if unwanted.is_set():
                raise CancelledError("The batch is no longer wanted.")
            seconds, megabytes = limits.seconds_per_item, limits.max_worker_megabytes
            return self._process.call(
                process_as, this_build(), recipe, some, seconds=seconds, megabytes=megabytes
            )

        work = self._thread.submit(run_guarded, call, recipe, items, limits)
        work.add_done_callback(lambda _: line.mailbox.wake())
        try:
            while not work.done():
                line.listen()
        finally:
            unwanted.set()
            while not work.done():
                self._process.kill()
                wait([work], 0.1)
        return work.result()

    def _recipe_of(self, line: Line, digest: str) -> Recipe:
        if not self._recipe or self._recipe[0] != digest:
            recipe = Recipe.from_json(json.loads(b"".join(line.fetch(wire.RECIPE))), self._folder)
            if recipe.digest != digest:
                raise ValueError("it reads the recipe otherwise than it was written")
            self._recipe = digest, recipe
        for index in self._recipe[1].enrichment.digests:
            self._ensure_index(line, index)
        return self._recipe[1]

    def _ensure_index(self, line: Line, digest: str) -> None:
        if not re.fullmatch(r"[0-9a-f]+", digest):
            raise ValueError("the recipe names a vocabulary by something other than a digest")
        path = index_path(self._folder, digest)
        if path.exists():
            path.touch()
            return
        while not _fetching.acquire(blocking=False):
            line.listen()
        try:
            if not path.exists():
                self._folder.mkdir(parents=True, exist_ok=True)
                _drop_unused(self._folder)
                with tempfile.TemporaryDirectory(dir=self._folder) as scratch:
                    with Path(scratch, "index").open("wb") as file:
                        file.writelines(line.fetch(digest))
                    Path(scratch, "index").replace(path)
        finally:
            _fetching.release()


def _drop_unused(folder: Path) -> None:
    for path in folder.iterdir():
        # Another worker on this folder may be doing the same.
        with suppress(FileNotFoundError):
            if time.time() - path.stat().st_mtime > _UNUSED_DAYS * 86400:
                (shutil.rmtree if path.is_dir() else os.unlink)(path)
