"""The audit log: who did what, when and from where."""

import dataclasses
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection

from lodgw.actions.accounts.roles import administered
from lodgw.actions.context import Context
from lodgw.actions.pages import Page, check_page, printable
from lodgw.catalog.people import audit, owners
from lodgw.catalog.people.audit import AuditEntry
from lodgw.errors import ForbiddenError

_LONGEST_TEXT = 1000


@dataclass
class Visit:
    """One request from the network."""

    address: str = ""
    # An action has made an entry, so the front end need not make its own.
    recorded: bool = False


_visit: ContextVar[Visit | None] = ContextVar("visit", default=None)


@contextmanager
def visiting(address: str) -> Iterator[Visit]:
    """Entries and throttles within the block get this address."""
    visit = Visit(printable(address)[:100])
    before = _visit.set(visit)
    try:
        yield visit
    finally:
        _visit.reset(before)


def current_visit() -> Visit:
    return _visit.get() or Visit()


def record(
    context: Context,
    action: str,
    subject: str = "",
    detail: str = "",
    *,
    organisation_id: int | None = None,
    connection: Connection | None = None,
) -> None:
    """Name an action as `noun.verb`. Within a write, pass its connection: both then stand or fall together.
    The administrators of `organisation_id` see the entry too."""
    visit = current_visit()
    with nullcontext(connection) if connection else context.home.catalog.write() as writing:
        audit.add_entry(
            writing,
            actor=context.actor.name,
            address=visit.address,
            action=action,
            subject=printable(subject[:_LONGEST_TEXT]),
            detail=printable(detail[:_LONGEST_TEXT]),
            organisation_id=organisation_id,
        )
    visit.recorded = True


def record_request(context: Context, method: str, path: str, status: int, organisation: str = "") -> None:
    with context.home.catalog.write() as connection:
        owner = owners.organisation_id(connection, printable(organisation))
        action = "request.refused" if status >= 400 else "request"
        record(context, action, f"{method} {path}", str(status), organisation_id=owner, connection=connection)


def read_log(
    context: Context, search: str = "", since: datetime | None = None, limit: int = 50, offset: int = 0
) -> Page[AuditEntry]:
    """The newest first. An organisation's administrators see its entries, without network addresses."""
    check_page(limit, offset)
    own = administered(context.actor)
    if own == []:
        raise ForbiddenError("Only administrators may read the audit log.", "Ask one to look for you.")
    with context.home.catalog.read() as connection:
        total, entries = audit.page_of_entries(connection, own, printable(search), since, limit, offset)
    return Page(total, [dataclasses.replace(each, address="") for each in entries] if own else entries)
