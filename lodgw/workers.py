"""Warm worker processes that can be killed.

Saxon and the triplestore offer no timeout and may hold the GIL, so a limit on their time or memory needs
a process of its own. Workers are started afresh, not forked: neither library survives a fork reliably.
"""

import math
import os
import queue
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, Literal, Self, TypeVar

import psutil

from lodgw.errors import LodgwError
from lodgw.garbage import collect_sparingly

Result = TypeVar("Result")

_POLL_SECONDS = 0.05
_ORPHAN_GRACE_SECONDS = 5


class WorkerStoppedError(Exception):
    """The call passed a limit, or its process died. The next call gets a new process."""

    def __init__(self, reason: Literal["time", "memory", "crash"]) -> None:
        super().__init__(reason)
        self.reason = reason


class WorkersBusyError(Exception):
    """No worker became free in time."""


class Worker:
    """One process, started on first use, for one caller at a time."""

    def __init__(self) -> None:
        self._running: tuple[subprocess.Popen[bytes], Connection[Any, Any]] | None = None

    def start(self) -> "tuple[subprocess.Popen[bytes], Connection[Any, Any]]":
        if self._running and self._running[0].poll() is not None:
            self.stop()
        if self._running is None:
            ours, theirs = socket.socketpair()
            with theirs:
                process = subprocess.Popen(
                    [sys.executable, "-P", "-c", f"import {__name__} as w; w.serve({theirs.fileno()})"],
                    pass_fds=[theirs.fileno()],
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    # Native libraries print their failures as well as raising them.
                    stderr=None if os.environ.get("LODGW_DEBUG") else subprocess.DEVNULL,
                    env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
                )
            self._running = process, Connection(ours.detach())
        return self._running

    def call(
        self, function: Callable[..., Result], *arguments: Any, seconds: float = 0, megabytes: int = 0
    ) -> Result:
        """Run a module-level function there, and return or raise what it does. A limit of 0 is none."""
        process, connection = self.start()
        try:
            connection.send((function, arguments, seconds))
            _wait(process, connection, seconds, megabytes)
            succeeded, answer = connection.recv()
        except (EOFError, OSError, psutil.Error):
            self.stop()
            raise WorkerStoppedError("crash") from None
        except BaseException:
            self.stop()
            raise
        if not succeeded:
            raise answer
        result: Result = answer
        return result

    def kill(self) -> None:
        """End the process from another thread. A call in progress fails."""
        if running := self._running:
            running[0].kill()

    def stop(self) -> None:
        running, self._running = self._running, None
        if running:
            running[0].kill()
            running[0].wait()
            running[1].close()


def _wait(
    process: subprocess.Popen[bytes], connection: "Connection[Any, Any]", seconds: float, megabytes: int
) -> None:
    started = time.monotonic()
    while not connection.poll(_POLL_SECONDS):
        if seconds and time.monotonic() - started > seconds:
            raise WorkerStoppedError("time")
        if megabytes and psutil.Process(process.pid).memory_info().rss > megabytes * 2**20:
            raise WorkerStoppedError("memory")


class WorkerPool:
    """Workers shared between threads. The one used last is used next, so the others may never start."""

    def __init__(self, size: int) -> None:
        self.workers = [Worker() for _ in range(size)]
        self._closed = False
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for worker in self.workers:
            self._idle.put(worker)

    def call(
        self,
        function: Callable[..., Result],
        *arguments: Any,
        seconds: float = 0,
        megabytes: int = 0,
        patience: float | None = None,
    ) -> Result:
        """As `Worker.call`, after waiting at most `patience` seconds for a free worker."""
        try:
            worker = self._idle.get(timeout=patience)
        except queue.Empty:
            raise WorkersBusyError from None
        try:
            if self._closed:
                raise WorkersBusyError
            return worker.call(function, *arguments, seconds=seconds, megabytes=megabytes)
        finally:
            if self._closed:
                worker.stop()
            self._idle.put(worker)

    def close(self) -> None:
        self._closed = True
        for worker in self.workers:
            worker.kill()
        idle = [self._idle.get() for _ in self.workers]
        for worker in idle:
            worker.stop()
            self._idle.put(worker)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def serve(descriptor: int) -> None:
    """The worker's side. It ends when its parent does."""
    collect_sparingly()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    connection = Connection(descriptor)
    try:
        while True:
            function, arguments, seconds = connection.recv()
            # The kernel enforces this one, in case the parent is killed while native code holds the GIL.
            signal.alarm(math.ceil(seconds) + _ORPHAN_GRACE_SECONDS if seconds else 0)
            answer = _attempt(function, arguments)
            signal.alarm(0)
            connection.send(answer)
    except (EOFError, OSError):
        os._exit(0)


def _attempt(function: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[bool, Any]:
    try:
        return True, function(*arguments)
    except Exception as error:
        if isinstance(error, LodgwError) or type(error).__module__ == "builtins":
            return False, error
        # A library's own exceptions often cannot be pickled.
        return False, RuntimeError(f"{type(error).__name__}: {error}")
