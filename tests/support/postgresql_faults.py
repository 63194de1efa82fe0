"""A PostgreSQL that goes wrong: a line to it that breaks during a commit, and a server with a small disk."""

import select
import shutil
import socket
import subprocess
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

from tests.support import needs
from tests.support.catalogs import POSTGRESQL, execute

_COMMIT = b"COMMIT\0"


class BreakingLine:
    """A relay that hangs up on the client at the commit with this number, counted from 0. The server has
    received that commit if `arrives`. With `for_all`, the client loses all connections for good."""

    def __init__(self, number, *, arrives, for_all=False):
        self._left, self._arrives, self._for_all = number, arrives, for_all
        self._listener, self._clients = socket.create_server(("127.0.0.1", 0)), []
        self.has_broken = False
        threading.Thread(target=self._accept, daemon=True).start()

    def to(self, url):
        parts = urlsplit(url)
        where = f"{parts.netloc.rpartition('@')[0]}@127.0.0.1:{self._listener.getsockname()[1]}"
        return parts._replace(netloc=where, query=f"{parts.query}&sslmode=disable").geturl()

    def _accept(self):
        with suppress(OSError):
            while client := self._listener.accept()[0]:
                self._clients.append(client)
                threading.Thread(target=self._carry, args=(client,), daemon=True).start()

    def _carry(self, client):
        server, commits = urlsplit(POSTGRESQL), 0
        with (
            suppress(OSError),
            client,
            socket.create_connection((server.hostname, server.port or 5432)) as far,
        ):
            while data := (source := select.select([client, far], [], [])[0][0]).recv(1 << 16):
                # A connection's first commit is that of its settings.
                if source is client and _COMMIT in data and (commits := commits + 1) > 1:
                    self._left -= 1
                    if self._left == -1:
                        self._break(far, data)
                        break
                (client if source is far else far).sendall(data)

    def _break(self, far, commit):
        self.has_broken = True
        if self._arrives:
            far.sendall(commit)
        if self._for_all:
            self.close()

    def close(self):
        for each in (self._listener, *self._clients):
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
        self._listener.close()


def slow_commits(url, table, seconds):
    """A transaction that has added a row to the table takes this long to commit."""
    execute(
        "CREATE FUNCTION linger() RETURNS trigger LANGUAGE plpgsql AS "
        f"'BEGIN PERFORM pg_sleep({seconds}); RETURN NULL; END';"
        f"CREATE CONSTRAINT TRIGGER linger AFTER INSERT ON {table} INITIALLY DEFERRED "
        "FOR EACH ROW EXECUTE FUNCTION linger()",
        url,
    )


@contextmanager
def small_server(folder, megabytes):
    """The URL of a server of its own, and the file system in memory that holds that database's tables."""
    programs = Path(subprocess.check_output([needs.program("pg_config"), "--bindir"], text=True).strip())
    port, disk = needs.free_port(), folder / "disk"
    disk.mkdir()
    serve = (
        f"{programs}/initdb --no-sync -E UTF8 -U postgres {folder}/data && "
        f"exec {programs}/postgres -D {folder}/data -h 127.0.0.1 -p {port} -k '' -F"
    )
    # PostgreSQL does not run as root, which mounting takes.
    mount = f'mount -t tmpfs -o size={megabytes}m none {disk} && exec unshare --map-user=1 sh -c "$0"'
    command = [shutil.which("unshare") or "false", "--map-root-user", "--mount", "sh", "-c", mount, serve]
    url = f"postgresql://postgres@127.0.0.1:{port}/postgres"
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            while not _answers(url):
                if server.poll() is not None:
                    needs.missing("a PostgreSQL server cannot be started in a mount namespace")
                time.sleep(0.1)
            execute(f"CREATE TABLESPACE small LOCATION '{disk}'", url)
            execute("ALTER DATABASE postgres SET default_tablespace = small", url)
            yield url, Path(f"/proc/{server.pid}/root{disk}")
        finally:
            server.terminate()


def _answers(url):
    with suppress(psycopg.OperationalError):
        return execute("SELECT 1", url)
