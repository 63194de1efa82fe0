"""Removes old generations of the graph once their last reader has left."""

import threading

from lodgw.actions.committing import sweep_generations
from lodgw.home import Home

_INTERVAL_SECONDS = 5


def run(home: Home, stopping: threading.Event) -> None:
    while not stopping.wait(_INTERVAL_SECONDS):
        sweep_generations(home)
