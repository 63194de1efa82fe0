"""A source that keeps a job running for as long as a test likes, and waiting for jobs."""

import threading
from contextlib import contextmanager

from lodgw.actions.context import Context
from lodgw.actions.jobs.queue import get_job
from tests.support.loopback import loopback
from tests.support.waiting import until


def ended(home, job_id):
    until(lambda: not get_job(Context(home), job_id).active)
    return get_job(Context(home), job_id)


@contextmanager
def held_source(body):
    """A loopback server with `url` and `requests`, which answers once `release` is set."""
    release = threading.Event()
    with loopback(lambda _: release.wait() and body) as server:
        server.url, server.release = f"{server.url}/export.csv", release
        try:
            yield server
        finally:
            release.set()
