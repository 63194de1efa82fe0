"""lodgw served for a test: in this process, or as a real `lodgw serve` on a free loopback port."""

import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import requests

from lodgw.server.app import close_app, create_app
from tests.support.needs import free_port
from tests.support.reuse import COMPILED_TEMPLATES
from tests.support.waiting import until_printed


@contextmanager
def app_client(home):
    """Flask's test client, which is far cheaper than a real server."""
    app = create_app(home)
    app.testing = True
    app.jinja_env.bytecode_cache = COMPILED_TEMPLATES
    try:
        yield app.test_client()
    finally:
        close_app(app)


@dataclass
class Served:
    url: str
    port: int
    process: subprocess.Popen
    log: Path
    http: requests.Session

    def get(self, path, **options):
        """Follows no redirect unless told to."""
        return self.http.get(self.url + path, **{"allow_redirects": False, "timeout": 60, **options})

    def post(self, path, **options):
        return self.http.post(self.url + path, **{"allow_redirects": False, "timeout": 60, **options})

    def output(self):
        return self.log.read_text()


@contextmanager
def serving(home_path, port=None, **variables):
    """Runs the server, with one process unless `variables` (LODGW_…) say otherwise."""
    port = port or free_port()
    environment = {**os.environ, "LODGW_SERVER_PROCESSES": "1", **{k: str(v) for k, v in variables.items()}}
    command = [sys.executable, "-m", "lodgw", "--home", str(home_path), "serve", "--port", str(port)]
    with tempfile.NamedTemporaryFile() as log, requests.Session() as http:
        http.trust_env = False
        process = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
        served = Served(f"http://127.0.0.1:{port}", port, process, Path(log.name), http)
        try:
            until_printed(process, served.log, "Serving")
            yield served
        finally:
            http.close()
            process.terminate()
            process.wait(30)
