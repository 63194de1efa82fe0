"""Removes expired sessions and links, old jobs and their files."""

import threading

from lodgw.actions.accounts.signing_in import forget_expired
from lodgw.actions.jobs.runner import forget_old_jobs
from lodgw.home import Home

_FIRST_SECONDS = 60
_INTERVAL_SECONDS = 3600


def run(home: Home, stopping: threading.Event) -> None:
    pause = _FIRST_SECONDS
    while not stopping.wait(pause):
        forget_expired(home)
        forget_old_jobs(home)
        pause = _INTERVAL_SECONDS
