"""Progress on standard error: a bar on a terminal, an occasional line in a log."""

import sys
import time
from typing import TYPE_CHECKING, Self

import click

from lodgw.progress import Progress

if TYPE_CHECKING:
    import rich.progress

_SECONDS_BETWEEN_LINES = 5


class TerminalProgress(Progress):
    def __init__(self) -> None:
        self._bar: rich.progress.Progress | None = None
        self._label = ""
        self._done = 0
        self._total: int | None = None
        self._last_line = time.monotonic()

    def stage(self, label: str, total: int | None = None) -> None:
        self._label, self._done, self._total = label, 0, total
        if sys.stderr.isatty():
            self._bar = self._bar or _start_bar()
            for task in self._bar.task_ids:
                self._bar.remove_task(task)
            self._bar.add_task(label, total=total)

    def advance(self, steps: int = 1) -> None:
        self._done += steps
        if self._bar:
            self._bar.advance(self._bar.task_ids[0], steps)
        elif time.monotonic() - self._last_line > _SECONDS_BETWEEN_LINES:
            self._last_line = time.monotonic()
            click.echo(
                f"{self._label}: {self._done:,}" + (f" of {self._total:,}" if self._total else ""), err=True
            )

    def note(self, message: str) -> None:
        if self._bar:
            self._bar.console.print(message, markup=False, highlight=False)
        else:
            click.echo(message, err=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            self._bar.stop()


def _start_bar() -> "rich.progress.Progress":
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    bar.start()
    return bar
