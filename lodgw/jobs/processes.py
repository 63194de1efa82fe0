"""The process of one job, from both sides.

It reports through a file, which can never fill up and make it wait, and its runner alone writes the reports
to the catalog. So a report cannot queue behind the job's own transaction, and a job that holds the GIL still
has a heartbeat.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from lodgw.errors import CancelledError
from lodgw.garbage import collect_sparingly
from lodgw.progress import Progress

MOST_LINES = 1000

_REPORT_SECONDS = 0.2
_LONGEST_LINE = 2000
_CANCEL = b"c"


class JobProcess:
    """The runner's side. `module` has `main(reporter, *arguments)`."""

    def __init__(self, module: str, folder: Path, *arguments: str) -> None:
        self._reports = tempfile.TemporaryFile(dir=folder)  # noqa: SIM115
        self._read = 0
        descriptor = self._reports.fileno()
        start = (
            f"import sys, {__name__} as p; reporter = p.connect({descriptor}); "
            f"import {module} as m; m.main(reporter, *sys.argv[1:])"
        )
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", start, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            bufsize=0,
            pass_fds=[descriptor],
            # Ctrl+C is for the server, and a group of its own lets the job's workers be ended with it.
            start_new_session=True,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )

    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def new_reports(self) -> list[dict[str, Any]]:
        descriptor = self._reports.fileno()
        unread = os.pread(descriptor, os.fstat(descriptor).st_size - self._read, self._read)
        whole = unread[: unread.rfind(b"\n") + 1]
        self._read += len(whole)
        return [json.loads(line) for line in whole.splitlines()]

    def cancel(self) -> None:
        if self._process.stdin:
            with suppress(BrokenPipeError):
                self._process.stdin.write(_CANCEL)

    def kill(self) -> None:
        if not self.has_ended():
            os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()

    def close(self) -> None:
        self.kill()
        self._reports.close()
        if self._process.stdin:
            self._process.stdin.close()


class Reporter(Progress):
    """The job's side."""

    def __init__(self, descriptor: int) -> None:
        self.cancelled = threading.Event()
        self._descriptor = descriptor
        self._writing = threading.Lock()
        self._done = 0
        self._lines = 0
        self._reported_at = 0.0

    def stage(self, label: str, total: int | None = None) -> None:
        self.stop_if_cancelled()
        self._done = 0
        self.report(stage=label, done=0, total=total)
        self.note(label)

    def advance(self, steps: int = 1) -> None:
        self._done += steps
        if time.monotonic() - self._reported_at > _REPORT_SECONDS:
            self._reported_at = time.monotonic()
            self.report(done=self._done)
            self.stop_if_cancelled()

    def note(self, message: str) -> None:
        """This never cancels, since a note may follow the commit."""
        self._lines += 1
        if self._lines < MOST_LINES:
            self.report(line=message[:_LONGEST_LINE])
        elif self._lines == MOST_LINES:
            self.report(line=f"The log stops at its limit of {MOST_LINES:,} lines.")

    def stop_if_cancelled(self) -> None:
        if self.cancelled.is_set():
            # Only once, so that clearing up can report its own progress.
            self.cancelled.clear()
            raise CancelledError("The job was cancelled.")

    def report(self, **values: Any) -> None:
        with self._writing, open(self._descriptor, "w", encoding="ascii", closefd=False) as file:
            file.write(json.dumps(values, default=str) + "\n")


def connect(descriptor: int) -> Reporter:
    collect_sparingly()
    reporter = Reporter(descriptor)
    threading.Thread(target=_listen, args=(reporter,), daemon=True).start()
    return reporter


def _listen(reporter: Reporter) -> None:
    while os.read(0, 1):
        reporter.cancelled.set()
    # The runner is gone, and the next one will start this job again.
    os.killpg(0, signal.SIGKILL)
