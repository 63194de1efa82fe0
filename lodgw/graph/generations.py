"""The embedded store as a series of immutable generations.

pyoxigraph allows one writer and no reader beside it. So a writer clones the current generation by hard
links and changes the clone, and the catalog names the generation that is current.
"""

import fcntl
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Self

from pyoxigraph import Store

from lodgw import locks

# The name of the generation before anything is published.
EMPTY = ""

_READERS = "readers.lock"
_STORE = "store"


class GenerationGoneError(Exception):
    """A newer generation took this one's place before it was opened. Ask the catalog again."""


class Reading:
    """An open generation. Its files stay until it is closed."""

    def __init__(self, name: str, store: Store, lock: IO[str] | None) -> None:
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
            raise GenerationGoneError(name) from None
        fcntl.flock(lock, fcntl.LOCK_SH)
        if not marker.exists():
            lock.close()
            raise GenerationGoneError(name)
        return Reading(name, Store.read_only(str(self.folder / name / _STORE)), lock)

    @contextmanager
    def clone(self, name: str) -> Iterator[tuple[str, Path]]:
        """The name and store folder of a new generation, which is removed if the block fails."""
        new = uuid.uuid4().hex
        (self.folder / new).mkdir(parents=True)
        try:
            (self.folder / new / _READERS).touch()
            if name != EMPTY:
                with self.open(name) as reading:
                    reading.store.backup(str(self.folder / new / _STORE))
            yield new, self.folder / new / _STORE
        except BaseException:
            shutil.rmtree(self.folder / new, ignore_errors=True)
            raise

    def sweep(self, current: str) -> None:
        """Remove the generations that nobody reads. The caller holds the writer's lock."""
        for folder in self.folder.glob("*"):
            if folder.name != current and folder.is_dir():
                with locks.if_free(folder / _READERS) as unread:
                    if unread:
                        (folder / _READERS).unlink()
                        shutil.rmtree(folder, ignore_errors=True)
