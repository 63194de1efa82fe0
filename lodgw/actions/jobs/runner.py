"""Claiming jobs, watching their processes, and taking up those that were interrupted."""

import logging
import threading
import time
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from sqlalchemy import Connection
from sqlalchemy.exc import OperationalError

from lodgw.actions.jobs import files
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.queue import CANCELLED, TURN
from lodgw.actions.pages import printable
from lodgw.catalog.columns import now
from lodgw.catalog.engine.turns import write_if_free
from lodgw.catalog.work import jobs
from lodgw.catalog.work.jobs import Order
from lodgw.home import Home
from lodgw.jobs.processes import JobProcess
from lodgw.settings.accounts import Jobs

# One runner at a time works for a home folder, and holds this lock. It is the server's for its thread `jobs`.
RUNNER_LOCK = "background-jobs"

_ROUND_SECONDS = 0.2
_HEARTBEATS_PER_SILENCE = 8
# Ending a job by force now would leave it unknown whether its work is public.
_LAST_STAGE = "Committing"

logger = logging.getLogger(__name__)


@dataclass
class _Running:
    order: Order
    process: JobProcess
    stage: str = ""
    ended: bool = False
    cancelled_at: float | None = None
    # What the catalog has not yet been told.
    news: dict[str, Any] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    ending: dict[str, Any] | None = None

    def listen(self) -> None:
        self.ended = self.process.has_ended()
        for report in self.process.new_reports():
            if "line" in report:
                self.lines.append(printable(report["line"]))
            elif "ending" in report:
                self.ending, self.ended = report["ending"], True
            else:
                self.news |= _storable(report)
                self.stage = report.get("stage", self.stage)

    def is_still(self, order: Order | None) -> bool:
        """False once another runner has taken the job over."""
        return order is not None and (order.state, order.attempts) == ("running", self.order.attempts)


def _storable(values: dict[str, Any]) -> dict[str, Any]:
    return {name: printable(each) if isinstance(each, str) else each for name, each in values.items()}


class JobRunner:
    """It never waits for SQLite's lock, which one of its own jobs may hold: it tries again next round."""

    def __init__(self, home: Home) -> None:
        self._home = home
        self._settings = home.settings[Jobs]
        self._key = files.home_key(home)
        self._running: dict[int, _Running] = {}
        self._heard_at = time.monotonic()

    def run(self, stopping: threading.Event, *, until_idle: bool = False) -> None:
        try:
            while not stopping.is_set():
                try:
                    if not self._round() and until_idle:
                        return
                except OperationalError as error:
                    logger.warning("Jobs wait for the catalog: %s", error.orig)
                    stopping.wait(self._settings.silence_seconds / _HEARTBEATS_PER_SILENCE)
                stopping.wait(_ROUND_SECONDS)
        finally:
            self._stop()

    def _round(self) -> bool:
        """Says whether there is work."""
        if not self._running and not jobs.any_active(self._home.catalog):
            return False
        self._watch()
        with self._home.catalog.read() as connection:
            due = bool(self._abandoned(connection) or self._next(connection))
        news = any(each.ended or each.news or each.lines for each in self._running.values())
        heartbeat = (
            time.monotonic() - self._heard_at > self._settings.silence_seconds / _HEARTBEATS_PER_SILENCE
        )
        if due or news or (heartbeat and self._running):
            self._settle(claim=True)
        return due or bool(self._running)

    def _watch(self) -> None:
        for running in self._running.values():
            running.listen()
            with self._home.catalog.read() as connection:
                order = jobs.order_of(connection, running.order.id)
            if not running.is_still(order):
                running.process.kill()
            elif order and order.cancelling:
                if running.cancelled_at is None:
                    running.cancelled_at = time.monotonic()
                    running.process.cancel()
                overdue = time.monotonic() - running.cancelled_at > self._settings.cancel_seconds
                if overdue and running.stage != _LAST_STAGE:
                    running.process.kill()

    def _abandoned(self, connection: Connection) -> list[Order]:
        silent_since = now() - timedelta(seconds=self._settings.silence_seconds)
        return jobs.abandoned(connection, self._key, list(self._running), silent_since)

    def _next(self, connection: Connection, starting: int = 0) -> Order | None:
        busy = starting + sum(not each.ended for each in self._running.values())
        return jobs.next_order(connection, self._key) if busy < self._settings.at_once else None

    def _settle(self, *, claim: bool) -> None:
        """One transaction tells the catalog everything. Processes and files follow once it is committed."""
        claimed: list[Order] = []
        touched = [each.order for each in self._running.values() if each.ended]

        def write(connection: Connection) -> None:
            for running in self._running.values():
                self._tell(connection, running)
            for order in self._abandoned(connection):
                self._interrupt(connection, order)
                touched.append(order)
            while claim and (waiting := self._next(connection, len(claimed))):
                claimed.append(waiting._replace(attempts=waiting.attempts + 1))
                begun = {"attempts": waiting.attempts + 1, "started_at": now(), "heard_at": now()}
                jobs.update_job(connection, waiting.id, state="running", runner=self._key, **begun)

        if self._home.catalog.is_sqlite:
            if not write_if_free(self._home.catalog, write):
                return
        else:
            with self._home.catalog.write(TURN) as connection:
                write(connection)
        self._heard_at = time.monotonic()
        for job_id, running in list(self._running.items()):
            running.news, running.lines = {}, []
            if running.ended:
                self._running.pop(job_id).process.close()
        for order in claimed:
            arguments = (self._home.folder("jobs"), str(self._home.path), str(order.id))
            self._running[order.id] = _Running(order, JobProcess("lodgw.actions.jobs.performing", *arguments))
        self._clear_files(touched)

    def _tell(self, connection: Connection, running: _Running) -> None:
        order = jobs.order_of(connection, running.order.id)
        if not order or not running.is_still(order):
            return
        jobs.add_lines(connection, order.id, running.lines)
        jobs.update_job(connection, order.id, heard_at=now(), **running.news)
        if running.ending:
            jobs.end_job(connection, order.id, **_storable(running.ending))
        elif running.ended:
            self._interrupt(connection, order)

    def _interrupt(self, connection: Connection, order: Order) -> None:
        if order.cancelling:
            jobs.end_job(connection, order.id, "cancelled", **CANCELLED)
        elif order.attempts >= self._settings.attempts:
            cause = f"The job was interrupted each time it ran, and jobs.attempts is {order.attempts}."
            remedy = "Start it again. If that fails too, the server may be short of memory."
            jobs.end_job(connection, order.id, "failed", error=cause, remedy=remedy)
        else:
            jobs.add_lines(connection, order.id, ["Interrupted; it will start again"])
            jobs.update_job(connection, order.id, state="queued", runner=None, stage="", done=0, total=None)

    def _clear_files(self, orders: list[Order]) -> None:
        with self._home.catalog.read() as connection:
            for order in orders:
                if (job := jobs.find_job(connection, order.id)) and not job.active:
                    JobFiles.of(self._home, order.folder).clear(keep_output=bool(job.file))

    def _stop(self) -> None:
        for running in self._running.values():
            running.process.kill()
            running.listen()
        if self._running:
            self._settle(claim=False)
        for running in self._running.values():
            running.process.close()


def run_waiting_jobs(home: Home) -> bool:
    """Run jobs until none waits. False if a server does that for this home folder already."""
    with home.lock_if_free(RUNNER_LOCK) as free:
        if free:
            JobRunner(home).run(threading.Event(), until_idle=True)
        return free


def forget_old_jobs(home: Home) -> None:
    settings = home.settings[Jobs]
    with home.catalog.write() as connection:
        jobs.forget_old(
            connection, now() - timedelta(settings.file_days), now() - timedelta(settings.kept_days)
        )
        in_use = jobs.folders_in_use(connection)
    files.clear_unused(home, in_use)
