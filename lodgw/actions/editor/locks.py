"""One editor at a time for a mapping. A lock lapses when its browser tab falls silent."""

import secrets
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlalchemy import Connection

from lodgw.actions.accounts import audit
from lodgw.actions.accounts.organisations import get_organisation
from lodgw.actions.context import Context, Right
from lodgw.catalog.columns import now
from lodgw.catalog.curated import editing
from lodgw.catalog.curated.editing import Lock
from lodgw.catalog.people import users
from lodgw.errors import ConflictError

# Browsers let a tab in the background run its timers only once a minute.
LAPSES_AFTER = timedelta(minutes=3)


class LockLostError(ConflictError):
    """The tab that asks no longer holds the lock."""


class Holder(NamedTuple):
    name: str
    since: datetime


def _live(connection: Connection, mapping: str) -> Lock | None:
    lock = editing.find_lock(connection, mapping)
    return lock if lock and now() - lock.seen_at < LAPSES_AFTER else None


def _owner(context: Context, mapping: str, right: Right) -> int:
    return get_organisation(context, mapping.partition("/")[0], right).id


def lock_holder(context: Context, mapping: str) -> Holder | None:
    """Who has the lock, unless it is the actor."""
    _owner(context, mapping, Right.VIEW)
    with context.home.catalog.read() as connection:
        lock = _live(connection, mapping)
    return Holder(lock.holder, lock.since) if lock and lock.user_id != context.actor.user_id else None


def take_lock(context: Context, mapping: str) -> str | None:
    """Its token, or None if somebody else holds it. A user's newest tab takes over from the others."""
    _owner(context, mapping, Right.ANNOTATE)
    actor = context.actor
    with context.home.catalog.write() as connection:
        if (held := _live(connection, mapping)) and held.user_id != actor.user_id:
            return None
        user = users.user_by_id(connection, actor.user_id)
        lock = Lock(actor.user_id, (user or actor).name, secrets.token_hex(16), now(), now())
        editing.put_lock(connection, mapping, lock)
    return lock.token


def renew_lock(connection: Connection, mapping: str, token: str) -> Lock:
    """A lapsed lock is still its holder's, as long as nobody else has taken it."""
    lock = editing.find_lock(connection, mapping)
    if lock is None or lock.token != token:
        cause = f"{lock.holder} is now editing this mapping" if lock else "Your lock was released"
        raise LockLostError(f"{cause}, so this tab can no longer save.", "Open the mapping again.")
    editing.put_lock(connection, mapping, lock._replace(seen_at=now()))
    return lock


def release_lock(context: Context, mapping: str, token: str | None = None) -> None:
    """With a token, only that tab's lock. Without, anybody's: the draft stays, so no work is lost."""
    owner = _owner(context, mapping, Right.ANNOTATE)
    with context.home.catalog.write() as connection:
        lock = editing.find_lock(connection, mapping)
        if lock and token in (None, lock.token):
            editing.put_lock(connection, mapping, None)
            if token is None:
                detail = f"Held by {lock.holder}"
                audit.record(
                    context, "mapping.unlock", mapping, detail, organisation_id=owner, connection=connection
                )
