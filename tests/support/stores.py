"""Real triplestores on loopback ports. `store.settings` are the variables that make lodgw use one."""

import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import requests
from requests.auth import HTTPDigestAuth

from tests.support import needs
from tests.support.waiting import until

MERGE = "urn:lodgw:merge"
_VIRTUOSO_INI = """\
[Database]
DatabaseFile = virtuoso.db
TransactionFile = virtuoso.trx
ErrorLogFile = virtuoso.log
xa_persistent_file = virtuoso.pxa
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
NumberOfBuffers = 10000
MaxDirtyBuffers = 6000
CaseMode = 2
DirsAllowed = .
[HTTPServer]
ServerPort = 127.0.0.1:{port}
ServerRoot = .
ServerThreads = 10
Charset = UTF-8
"""


class RunningStore:
    """`stop` and `start` make an outage. The data and the port stay."""

    def __init__(self, folder, command, port, query, update, **settings):
        self._folder, self._command, self._process = folder, command, None
        self.query_url, self.update_url = (f"http://127.0.0.1:{port}/{path}" for path in (query, update))
        settings |= {"query_url": self.query_url, "update_url": self.update_url}
        self.settings = {f"LODGW_STORE_{name.upper()}": value for name, value in settings.items()}
        self._http = requests.Session()
        self._http.trust_env = False
        if "user" in settings:
            self._http.auth = HTTPDigestAuth(settings["user"], settings["password"])

    def start(self):
        log = self._folder / "output.log"
        with log.open("w") as output:
            self._process = subprocess.Popen(self._command, cwd=self._folder, stdout=output, stderr=output)
        until(lambda: self._process.poll() is not None or self._answers(), log.read_text)
        assert self._process.poll() is None, log.read_text()

    def _answers(self):
        try:
            return self._http.get(self.query_url, params={"query": "ASK {}"}, timeout=5).ok
        except requests.RequestException:
            return False

    def stop(self):
        if self._process:
            self._process.kill()
            self._process.wait()

    def update(self, text):
        """Changes the store behind lodgw's back."""
        response = self._http.post(self.update_url, data={"update": text}, timeout=60)
        assert response.ok, response.text

    def select(self, text):
        """Asks the store itself. Gives rows of texts."""
        accept = {"Accept": "application/sparql-results+json"}
        answer = self._http.post(self.query_url, data={"query": text}, headers=accept, timeout=60).json()
        names = answer["head"]["vars"]
        return [tuple(row[name]["value"] for name in names) for row in answer["results"]["bindings"]]


def _oxigraph(folder, port):
    beside = shutil.which("oxigraph", path=Path(sys.executable).parent)
    command = [
        beside or needs.program("oxigraph"),
        "serve",
        "--location",
        "data",
        "--bind",
        f"127.0.0.1:{port}",
    ]
    return RunningStore(folder, command, port, "query", "update")


def _virtuoso(folder, port):
    (folder / "virtuoso.ini").write_text(_VIRTUOSO_INI.format(port=port, sql_port=needs.free_port()))
    command = [needs.program("virtuoso-t"), "+foreground", "+configfile", "virtuoso.ini"]
    # The account that a new database comes with.
    account = {"user": "dba", "password": "dba", "authentication": "digest"}
    return RunningStore(folder, command, port, "sparql", "sparql-auth", merge_graph=MERGE, **account)


@contextmanager
def running_store(kind, folder):
    """An empty store of this kind, oxigraph or virtuoso, with its files in the folder."""
    folder.mkdir(parents=True, exist_ok=True)
    store = {"oxigraph": _oxigraph, "virtuoso": _virtuoso}[kind](folder, needs.free_port())
    try:
        store.start()
        yield store
    finally:
        store.stop()
