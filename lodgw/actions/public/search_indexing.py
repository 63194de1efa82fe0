"""Keeping the search index abreast of what is published."""

import time
from collections.abc import Callable

from lodgw.actions.context import Context
from lodgw.catalog.public import search_index
from lodgw.home import Home

# A request helps with a backlog up to this size, for this long. A larger one is the server's own work.
MOST_AWAITED = 10_000
PATIENCE_SECONDS = 3.0

_LOCK = "search-index"
_POLL_SECONDS = 0.05


def _is_current(home: Home) -> bool:
    with home.catalog.read() as connection:
        return search_index.is_current(connection)


def index_until(home: Home, is_over: Callable[[], bool]) -> None:
    """Index what waits, or wait for whoever does, until all is done or `is_over`."""
    while not _is_current(home) and not is_over():
        with home.lock_if_free(_LOCK) as is_free:
            for _ in search_index.index_batches(home.catalog) if is_free else ():
                if is_over():
                    return
        if not is_free:
            time.sleep(_POLL_SECONDS)


def catch_up(context: Context) -> None:
    """The command line waits for the whole index; a request only briefly."""
    home = context.home
    with home.catalog.read() as connection:
        waiting = search_index.count_waiting(connection)
    if waiting and context.actor.local:
        with home.lock(_LOCK, context.progress):
            context.progress.stage("Indexing for search", waiting)
            for indexed in search_index.index_batches(home.catalog):
                context.progress.advance(indexed)
    elif 0 < waiting <= MOST_AWAITED:
        deadline = time.monotonic() + PATIENCE_SECONDS
        index_until(home, lambda: time.monotonic() > deadline)
