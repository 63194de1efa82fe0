"""One installation: its folder, settings, catalog and graph."""

import os
import uuid
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection

from lodgw import locks
from lodgw.catalog.engine.database import Catalog
from lodgw.catalog.engine.schema import bring_up_to_date
from lodgw.catalog.people import owners
from lodgw.catalog.public.commits import latest_commit, latest_generation
from lodgw.errors import UnavailableError
from lodgw.graph.access import REMOTE
from lodgw.graph.generations import EMPTY, GenerationGoneError, Generations, Reading
from lodgw.identity import Uris
from lodgw.progress import Progress
from lodgw.settings import Settings
from lodgw.settings.general import DEFAULT_BASE_URL, General
from lodgw.settings.store import TripleStore

if TYPE_CHECKING:
    from lodgw.graph.remote.store import RemoteStore

BASE_URL_FACT = "base_url"
SETTINGS_FILE = "lodgw.toml"
SQLITE_FILE = "catalog.sqlite"
# Locks with such names are for one home folder, where servers with different folders share a catalog.
_PER_FOLDER = "background-"


class Home:
    """Opens the folder, making it on first use. Safe to share between threads."""

    def __init__(self, path: Path, environment: Mapping[str, str] = os.environ) -> None:
        self.path = path.expanduser().resolve()
        self.settings = Settings(self.path / SETTINGS_FILE, environment)
        # It holds password hashes, and the passwords of sources in clear.
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.catalog = Catalog(self.settings[General].catalog_url or self.path / SQLITE_FILE)
        self.generations = Generations(self.folder("graph"))
        self.has_remote_store = bool(self.settings[TripleStore].query_url)
        bring_up_to_date(self.catalog, partial(self.lock, "schema"))

    def folder(self, name: str) -> Path:
        folder = self.path / name
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    @contextmanager
    def lock(self, name: str, progress: Progress | None = None) -> Iterator[None]:
        """Keeps out other processes and threads, and with PostgreSQL other machines. Not re-entrant.
        A dataset's comes before the writer's, and that before the outbox's."""
        on_wait = partial((progress or Progress()).stage, "Waiting for other work to end")
        if shared := self.catalog.locks:
            with shared.hold(self._shared_name(name), on_wait):
                yield
        else:
            with locks.exclusive(self._lock_file(name), on_wait):
                yield

    def lock_if_free(self, name: str) -> AbstractContextManager[bool]:
        if shared := self.catalog.locks:
            return shared.hold(self._shared_name(name), None)
        return locks.if_free(self._lock_file(name))

    def _shared_name(self, name: str) -> str:
        if not name.startswith(_PER_FOLDER):
            return name
        path = self.folder("locks") / "folder"
        with self.lock("folder"):
            if not path.exists() or not path.read_text():
                path.write_text(uuid.uuid4().hex)
            return f"{name} {path.read_text()}"

    def _lock_file(self, name: str) -> Path:
        return self.folder("locks") / f"{name}.lock"

    def uris(self) -> Uris:
        """URIs under the pinned base URL, or under the configured one before the first publication."""
        with self.catalog.read() as connection:
            return self._uris(connection)

    def _uris(self, connection: Connection) -> Uris:
        pinned = owners.fact(connection, BASE_URL_FACT)
        return Uris(pinned or self.settings[General].base_url or DEFAULT_BASE_URL)

    def current_generation(self) -> str:
        return latest_generation(self.catalog) or EMPTY

    def remote_store(self) -> "RemoteStore":
        from lodgw.graph.remote.store import RemoteStore

        return RemoteStore(self.settings[TripleStore])

    def graph_is_elsewhere(self, generation: str) -> bool:
        """Whether it was written to the embedded store while a remote one is set, or the other way round."""
        return generation != EMPTY and (generation == REMOTE) != self.has_remote_store

    def require_graph(self, generation: str) -> None:
        if not self.graph_is_elsewhere(generation):
            return
        if self.has_remote_store:
            raise UnavailableError(
                "The remote triplestore has not been filled with what is published.",
                "Fill it with 'lodgw store mend'.",
            )
        raise UnavailableError(
            "The graph is in a remote triplestore, but store.query_url is not set.",
            "Set it, or go back to the embedded store with 'lodgw reindex --graph'.",
        )

    def read_graph(self) -> Reading:
        name = self.current_generation()
        while not (reading := self._open(name)):
            name = self.current_generation()
        return reading

    @contextmanager
    def snapshot(self) -> Iterator[tuple[Connection, Reading, Uris]]:
        """The catalog and the graph as of one and the same commit. A remote store may be at another."""
        while True:
            with self.catalog.read() as connection:
                if reading := self._open(_generation(connection)):
                    with reading:
                        yield connection, reading, self._uris(connection)
                    return

    def _open(self, name: str) -> Reading | None:
        """None if a newer generation has just taken its place."""
        self.require_graph(name)
        if self.has_remote_store:
            return Reading(name, self.remote_store(), None)
        try:
            return self.generations.open(name)
        except GenerationGoneError:
            if name != self.current_generation():
                return None
            raise

    def close(self) -> None:
        self.catalog.close()


def _generation(connection: Connection) -> str:
    commit = latest_commit(connection)
    return commit.generation if commit else EMPTY
