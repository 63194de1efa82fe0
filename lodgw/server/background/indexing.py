"""Adds newly published records to the search index."""

import threading

from lodgw.home import Home

_INTERVAL_SECONDS = 1


def run(home: Home, stopping: threading.Event) -> None:
    while not stopping.wait(_INTERVAL_SECONDS):
        # Imported late, to keep it out of the server's start.
        from lodgw.actions.public.search_indexing import index_until

        index_until(home, stopping.is_set)
