"""Work that goes on for as long as the server runs.

Each module here has `run(home, stopping)`, which returns soon after the `threading.Event` is set. It gets a
thread in the supervising process, which answers no requests. It runs once for a home folder however many
servers there are, and is started again if it fails.
"""

import importlib
import logging
import pkgutil
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from lodgw.home import Home

_RETRY_SECONDS = 10
_STOP_SECONDS = 5

logger = logging.getLogger(__name__)


@contextmanager
def background_work(home: Home) -> Iterator[None]:
    stopping = threading.Event()
    threads = [
        threading.Thread(target=_keep_running, args=(module.name, home, stopping), daemon=True)
        for module in pkgutil.iter_modules(__path__)
    ]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        stopping.set()
        deadline = time.monotonic() + _STOP_SECONDS
        for thread in threads:
            thread.join(max(0, deadline - time.monotonic()))


def _keep_running(name: str, home: Home, stopping: threading.Event) -> None:
    while not stopping.is_set():
        try:
            with home.lock_if_free(f"background-{name}") as free:
                if free:
                    importlib.import_module(f"{__name__}.{name}").run(home, stopping)
        except Exception:
            logger.exception("The background task '%s' failed, and will start again.", name)
        stopping.wait(_RETRY_SECONDS)
