"""A source that keeps a job running for as long as a test likes, and ways to wait for jobs."""

import threading
import time
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from lodgw.actions.context import Context
from lodgw.actions.jobs.queue import get_job

_PATIENCE_SECONDS = 120


def until(condition):
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.05)
    return found


def ended(home, job_id):
    until(lambda: not get_job(Context(home), job_id).active)
    return get_job(Context(home), job_id)


@contextmanager
def held_source(body):
    """A loopback server with `url` and `requests`, which answers once `release` is set."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.requests.append(self.path)
            server.release.wait()
            with suppress(OSError):
                self.send_response(200)
                self.send_header("Content-Length", str(len(body)))
                self.end_headers()
                self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.release = [], threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}/export.csv"
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield server
        finally:
            server.release.set()
            server.shutdown()
