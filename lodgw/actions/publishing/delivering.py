"""Sending the outbox to a remote triplestore."""

from dataclasses import dataclass

from lodgw.actions.context import Context
from lodgw.catalog.columns import now
from lodgw.catalog.people import owners
from lodgw.catalog.public import outbox
from lodgw.errors import UnavailableError
from lodgw.home import Home
from lodgw.settings.store import TripleStore

OUTBOX_LOCK = "outbox"
_ERROR_FACT = "store_error"


@dataclass(frozen=True)
class Lag:
    # What the store has yet to receive, and the age of the oldest of it.
    commits: int
    requests: int
    seconds: int
    # Why the last attempt to send it failed.
    error: str


def store_lag(home: Home) -> Lag:
    with home.catalog.read() as connection:
        commits, parts, since = outbox.backlog(connection)
        error = owners.fact(connection, _ERROR_FACT) if parts else ""
    return Lag(commits, parts, max(0, int((now() - since).total_seconds())) if since else 0, error or "")


def deliver(context: Context) -> int:
    """Send all that is due, in order, and say how many parts it was. The caller holds the outbox's lock."""
    from lodgw.graph.remote.parts import Part
    from lodgw.graph.remote.updating import apply

    home, sent = context.home, 0
    store, most = home.remote_store(), home.settings[TripleStore].statements_per_request
    while True:
        with home.catalog.read() as connection:
            due = outbox.next_part(connection)
        if due is None:
            return sent
        try:
            for piece in Part.unpacked(due[1]).pieces(most):
                apply(store, piece)
        except UnavailableError as error:
            with home.catalog.write(OUTBOX_LOCK) as connection:
                owners.set_fact(connection, _ERROR_FACT, str(error))
            raise
        with home.catalog.write(OUTBOX_LOCK) as connection:
            outbox.remove_part(connection, due[0])
            if not sent:
                owners.set_fact(connection, _ERROR_FACT, "")
        sent += 1
        context.progress.advance()
