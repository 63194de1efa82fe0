"""The embedded store as a series of immutable generations.

pyoxigraph allows one writer and no reader beside it. So a writer clones the current generation by hard
links and changes the clone, and the catalog names the generation that is current.
"""

import fcntl
import shutil
import uuid
from pathlib import Path
from typing import IO, Self

from pyoxigraph import Store

from lodgw import disk, locks
from lodgw.errors import LodgwError, UnavailableError
from lodgw.graph.access import Graphs

# The name of the generation before anything is published.
EMPTY = ""

_READERS = "readers.lock"
_STORE = "store"
_REBUILD = "'lodgw reindex --graph' writes them again from the catalog."


class GenerationGoneError(LodgwError):
    """Ask the catalog again: usually a newer generation took this one's place before it was opened."""


class Reading:
    """An open generation. Its files stay until it is closed."""

    def __init__(self, name: str, store: Graphs, lock: IO[str] | None) -> None:
        self.name = name
        self.store = store
        self._lock = lock

    def close(self) -> None:
        self.store = Store()
        if self._lock:
            self._lock.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class Generations:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def open(self, name: str) -> Reading:
        if name == EMPTY:
            return Reading(name, Store(), None)
        marker = self.folder / name / _READERS
        try:
            lock = marker.open()
        except FileNotFoundError:
            raise self._gone() from None
        fcntl.flock(lock, fcntl.LOCK_SH)
        if not marker.exists():
            lock.close()
            raise self._gone()
        try:
            return Reading(name, Store.read_only(str(self.store_folder(name))), lock)
        except (OSError, RuntimeError) as error:
            lock.close()
            # Damaged, or written by a pyoxigraph with another format.
            raise UnavailableError(f"The graph's files cannot be read: {error}.", _REBUILD) from error

    def _gone(self) -> GenerationGoneError:
        return GenerationGoneError(f"The graph's files are missing from {self.folder}.", _REBUILD)

    def clone(self, name: str) -> str:
        """Start a new generation from a finished one. Unless the catalog comes to name it, it is swept."""
        new = uuid.uuid4().hex
        (self.folder / new).mkdir(parents=True)
        (self.folder / new / _READERS).touch()
        if name != EMPTY:
            with self.open(name) as reading:
                assert isinstance(reading.store, Store)
                reading.store.backup(str(self.store_folder(new)))
        return new

    def store_folder(self, name: str) -> Path:
        return self.folder / name / _STORE

    def make_durable(self, name: str) -> None:
        """The store syncs its own files, but not the folders that lead to them."""
        disk.make_durable(self.folder / name, self.folder)

    def sweep(self, current: str) -> None:
        """Remove the generations that nobody reads. The caller holds the writer's lock."""
        for folder in self.folder.glob("*"):
            if folder.name != current and folder.is_dir():
                with locks.if_free(folder / _READERS) as unread:
                    if unread:
                        (folder / _READERS).unlink()
                        shutil.rmtree(folder, ignore_errors=True)
