"""One installation: its folder, settings, catalog and graph."""

import os
from collections.abc import Mapping
from contextlib import AbstractContextManager
from pathlib import Path

from lodgw import locks
from lodgw.catalog import owners
from lodgw.catalog.commits import latest_commit
from lodgw.catalog.database import Catalog
from lodgw.catalog.schema import bring_up_to_date
from lodgw.errors import LodgwError
from lodgw.graph.generations import EMPTY, GenerationGoneError, Generations, Reading
from lodgw.identity import Uris
from lodgw.progress import Progress
from lodgw.settings import Settings
from lodgw.settings.general import DEFAULT_BASE_URL, General

BASE_URL_FACT = "base_url"


class Home:
    """Opens the folder, making it on first use. Safe to share between threads."""

    def __init__(self, path: Path, environment: Mapping[str, str] = os.environ) -> None:
        self.path = path.expanduser().resolve()
        self.settings = Settings(self.path / "lodgw.toml", environment)
        self.catalog = Catalog(self.settings[General].catalog_url or f"sqlite:///{self.path}/catalog.sqlite")
        self.generations = Generations(self.folder("graph"))
        with self.lock("schema"):
            bring_up_to_date(self.catalog)

    def folder(self, name: str) -> Path:
        folder = self.path / name
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    def lock(self, name: str, progress: Progress | None = None) -> AbstractContextManager[None]:
        """Keeps out other processes and threads. Not re-entrant. A dataset's comes before the writer's."""
        waiting = progress or Progress()
        return locks.exclusive(self._lock_file(name), lambda: waiting.stage("Waiting for other work to end"))

    def lock_if_free(self, name: str) -> AbstractContextManager[bool]:
        return locks.if_free(self._lock_file(name))

    def _lock_file(self, name: str) -> Path:
        return self.folder("locks") / f"{name}.lock"

    def uris(self) -> Uris:
        """URIs under the pinned base URL, or under the configured one before the first publication."""
        with self.catalog.read() as connection:
            pinned = owners.fact(connection, BASE_URL_FACT)
        return Uris(pinned or self.settings[General].base_url or DEFAULT_BASE_URL)

    def current_generation(self) -> str:
        with self.catalog.read() as connection:
            commit = latest_commit(connection)
        return commit.generation if commit else EMPTY

    def read_graph(self) -> Reading:
        name = self.current_generation()
        while True:
            try:
                return self.generations.open(name)
            except GenerationGoneError:
                gone, name = name, self.current_generation()
                if name == gone:
                    raise LodgwError(
                        f"The graph's files are missing from {self.generations.folder}.",
                        "Run 'lodgw reindex --graph' to write them again from the catalog.",
                    ) from None

    def close(self) -> None:
        self.catalog.close()
