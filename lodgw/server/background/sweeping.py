"""Removes old generations of the graph once their last reader has left, outdated dumps, and what killed
work left behind."""

import itertools
import threading

from lodgw.actions.publishing.committing import tidy_after_writers
from lodgw.home import Home

_INTERVAL_SECONDS = 2
_ROUNDS_BETWEEN_DUMPS = 30


def run(home: Home, stopping: threading.Event) -> None:
    for round_number in itertools.count(1):
        if stopping.wait(_INTERVAL_SECONDS):
            return
        tidy_after_writers(home)
        if round_number % _ROUNDS_BETWEEN_DUMPS == 0:
            # Imported late, to keep it out of the server's start.
            from lodgw.actions.public.dumps import sweep_dumps
            from lodgw.actions.upkeep.leftovers import clear_leftovers

            sweep_dumps(home)
            clear_leftovers(home)
