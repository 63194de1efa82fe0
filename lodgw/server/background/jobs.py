"""Runs the jobs that wait in the catalog."""

import threading

from lodgw.actions.jobs.runner import JobRunner
from lodgw.home import Home


def run(home: Home, stopping: threading.Event) -> None:
    JobRunner(home).run(stopping)
