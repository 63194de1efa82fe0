"""Lets a remote triplestore catch up with what was committed while it was away."""

import logging
import threading
from contextlib import suppress

from lodgw.actions.context import Context
from lodgw.actions.publishing.committing import catch_up, is_behind
from lodgw.errors import CancelledError, UnavailableError
from lodgw.home import Home
from lodgw.progress import Progress

_INTERVAL_SECONDS = 1
_LONGEST_PAUSE_SECONDS = 30

logger = logging.getLogger(__name__)


class _UntilStopped(Progress):
    def __init__(self, stopping: threading.Event) -> None:
        self._stopping = stopping

    def advance(self, steps: int = 1) -> None:
        if self._stopping.is_set():
            raise CancelledError("The server stops.")

    def note(self, message: str) -> None:
        logger.warning("%s", message)


def run(home: Home, stopping: threading.Event) -> None:
    pause = _INTERVAL_SECONDS
    while not stopping.wait(pause if home.has_remote_store else None):
        try:
            if is_behind(home):
                with suppress(CancelledError):
                    catch_up(Context(home, progress=_UntilStopped(stopping)))
            pause = _INTERVAL_SECONDS
        except UnavailableError as error:
            # Without its own lock this thread can write nothing, so it must begin again.
            home.catalog.confirm_locks()
            logger.warning("The triplestore is behind. %s", error)
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)
