"""Queries on sessions, API tokens, links that work once, and counted attempts. No secret is stored."""

import dataclasses
import hashlib
import secrets
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from sqlalchemy import Connection, delete, insert, select, update

from lodgw.catalog.columns import now
from lodgw.catalog.tables.accounts import account_links, attempts, sessions, tokens


def new_secret() -> str:
    return secrets.token_urlsafe(32)


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class Session(NamedTuple):
    user_id: int
    created_at: datetime
    seen_at: datetime


def add_session(connection: Connection, user_id: int) -> str:
    secret = new_secret()
    connection.execute(insert(sessions).values(digest=digest(secret), user_id=user_id))
    return secret


def find_session(connection: Connection, secret: str) -> Session | None:
    row = connection.execute(select(*sessions.c[Session._fields]).filter_by(digest=digest(secret))).first()
    return Session(*row) if row else None


def touch_session(connection: Connection, secret: str) -> None:
    connection.execute(update(sessions).filter_by(digest=digest(secret)).values(seen_at=now()))


def remove_session(connection: Connection, secret: str) -> None:
    connection.execute(delete(sessions).filter_by(digest=digest(secret)))


def remove_sessions_and_links(connection: Connection, user_id: int) -> None:
    connection.execute(delete(sessions).filter_by(user_id=user_id))
    remove_links(connection, user_id)


@dataclass(frozen=True)
class Token:
    id: int
    user_id: int
    name: str
    # The secret's last characters, to tell it by.
    ending: str
    created_at: datetime
    expires_at: datetime | None
    used_at: datetime | None


def list_tokens(connection: Connection, **wanted: object) -> list[Token]:
    columns = (tokens.c[field.name] for field in dataclasses.fields(Token))
    return [Token(*row) for row in connection.execute(select(*columns).filter_by(**wanted).order_by("id"))]


def add_token(
    connection: Connection, secret: str, user_id: int, name: str, expires_at: datetime | None
) -> Token:
    values = {"user_id": user_id, "name": name, "ending": secret[-4:], "expires_at": expires_at}
    connection.execute(insert(tokens).values(digest=digest(secret), **values))
    return list_tokens(connection, digest=digest(secret))[0]


def touch_token(connection: Connection, token_id: int) -> None:
    connection.execute(update(tokens).filter_by(id=token_id).values(used_at=now()))


def remove_token(connection: Connection, token_id: int) -> None:
    connection.execute(delete(tokens).filter_by(id=token_id))


class Link(NamedTuple):
    user_id: int | None
    content: dict[str, Any]


def add_link(connection: Connection, purpose: str, link: Link, lifetime: timedelta) -> str:
    secret = new_secret()
    values = {"digest": digest(secret), "purpose": purpose, "expires_at": now() + lifetime}
    connection.execute(insert(account_links).values(**values, **link._asdict()))
    return secret


def find_link(connection: Connection, purpose: str, secret: str) -> Link | None:
    wanted = select(*account_links.c[Link._fields]).filter_by(digest=digest(secret), purpose=purpose)
    row = connection.execute(wanted.where(account_links.c.expires_at > now())).first()
    return Link(*row) if row else None


def remove_link(connection: Connection, secret: str) -> None:
    connection.execute(delete(account_links).filter_by(digest=digest(secret)))


def remove_links(connection: Connection, user_id: int) -> None:
    connection.execute(delete(account_links).filter_by(user_id=user_id))


def attempt_expiries(connection: Connection, key: str) -> list[datetime]:
    """When each attempt that still counts stops counting, the latest first."""
    expiry = attempts.c.expires_at
    counting = select(expiry).where(attempts.c.key == digest(key), expiry > now())
    return list(connection.scalars(counting.order_by(expiry.desc())))


def add_attempt(connection: Connection, key: str, lifetime: timedelta) -> None:
    connection.execute(insert(attempts).values(key=digest(key), expires_at=now() + lifetime))


def remove_attempts(connection: Connection, key: str) -> None:
    connection.execute(delete(attempts).filter_by(key=digest(key)))


def remove_expired(connection: Connection, oldest_session: datetime) -> None:
    connection.execute(delete(sessions).where(sessions.c.created_at < oldest_session))
    for table in (account_links, attempts):
        connection.execute(delete(table).where(table.c.expires_at <= now()))
