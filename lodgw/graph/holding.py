"""The generation that a query worker has open."""

import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from lodgw.graph.generations import GenerationGoneError, Generations, Reading
from lodgw.settings.store import TripleStore

IDLE_SECONDS = 2.0


class _Holder:
    """Keeps one generation open between calls, since opening takes far longer than a simple query."""

    def __init__(self) -> None:
        self._in_use = threading.Lock()
        self._reading: Reading | None = None
        self._used_at = 0.0
        self._watcher: threading.Thread | None = None

    def call(self, folder: Path, name: str, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        with self._in_use:
            if self._reading is None or self._reading.name != name:
                self._let_go()
                self._reading = Generations(folder).open(name)
            if self._watcher is None:
                self._watcher = threading.Thread(target=self._watch, args=(folder,), daemon=True)
                self._watcher.start()
            try:
                return function(self._reading.store, *arguments)
            finally:
                self._used_at = time.monotonic()

    def _watch(self, folder: Path) -> None:
        """An idle worker must not keep an old generation on disk, so it lets go when there is another."""
        while True:
            time.sleep(IDLE_SECONDS / 2)
            with self._in_use:
                reading = self._reading
                idle = time.monotonic() - self._used_at > IDLE_SECONDS
                if reading and idle and any(other.name != reading.name for other in folder.glob("*/")):
                    self._let_go()

    def _let_go(self) -> None:
        if self._reading:
            self._reading.close()
            self._reading = None


_holder = _Holder()


def on_generation(folder: Path, name: str, function: Callable[..., Any], *arguments: Any) -> tuple[bool, Any]:
    """Runs in a worker: whether the generation is still there, and `function(store, *arguments)`."""
    try:
        return True, _holder.call(folder, name, function, arguments)
    except GenerationGoneError:
        return False, None


def on_remote(settings: TripleStore, function: Callable[..., Any], *arguments: Any) -> tuple[bool, Any]:
    """As `on_generation`, on a remote store."""
    from lodgw.graph.remote.store import RemoteStore

    return True, function(RemoteStore(settings), *arguments)
