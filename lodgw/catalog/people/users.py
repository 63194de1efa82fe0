"""Queries on users and their memberships."""

import dataclasses
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, delete, func, insert, or_, select, update

from lodgw.catalog.engine.database import upsert
from lodgw.catalog.tables.accounts import memberships, users
from lodgw.catalog.tables.owners import organisations
from lodgw.catalog.work.receipts import note_effect


@dataclass(frozen=True)
class Membership:
    organisation_id: int
    organisation: str
    organisation_name: str
    role: str
    pending: bool


@dataclass(frozen=True)
class User:
    id: int
    login: str
    name: str
    email: str | None
    site_administrator: bool
    manages_vocabularies: bool
    active: bool
    origin: str
    created_at: datetime
    signed_in_at: datetime | None
    memberships: tuple[Membership, ...]

    def membership_of(self, organisation_id: int) -> Membership | None:
        return next((each for each in self.memberships if each.organisation_id == organisation_id), None)


_COLUMNS = [users.c[field.name] for field in dataclasses.fields(User) if field.name != "memberships"]


def _users(
    connection: Connection, *conditions: ColumnElement[bool], limit: int | None = None, offset: int = 0
) -> list[User]:
    chosen = select(*_COLUMNS).where(*conditions).order_by(func.lower(users.c.name), users.c.id)
    rows = connection.execute(chosen.limit(limit).offset(offset)).all()
    held = defaultdict(list)
    for user_id, *values in connection.execute(
        select(
            memberships.c.user_id, *organisations.c["id", "slug", "name"], *memberships.c["role", "pending"]
        )
        .join_from(memberships, organisations)
        .where(memberships.c.user_id.in_([row.id for row in rows]))
        .order_by(organisations.c.name)
    ):
        held[user_id].append(Membership(*values))
    return [User(**row._asdict(), memberships=tuple(held[row.id])) for row in rows]


def user_by_id(connection: Connection, user_id: int | None) -> User | None:
    return next(iter(_users(connection, users.c.id == user_id)), None)


def find_user(connection: Connection, login_or_email: str) -> User | None:
    name = login_or_email.strip().lower()
    if not name.isprintable():
        return None
    return next(iter(_users(connection, (users.c.email if "@" in name else users.c.login) == name)), None)


def user_of_origin(connection: Connection, origin: str) -> User | None:
    return next(iter(_users(connection, users.c.origin == origin, limit=1)), None)


def page_of_users(
    connection: Connection,
    organisation_ids: Collection[int] | None,
    search: str,
    pending: bool,
    limit: int,
    offset: int,
) -> tuple[int, list[User]]:
    """How many match, and a page of them. None stands for any organisation, or none."""
    conditions: list[ColumnElement[bool]] = []
    members = select(memberships.c.user_id)
    if organisation_ids is not None:
        members = members.where(memberships.c.organisation_id.in_(organisation_ids))
    if pending:
        members = members.where(memberships.c.pending)
    if pending or organisation_ids is not None:
        conditions.append(users.c.id.in_(members))
    if search:
        columns = users.c["login", "name", "email"]
        conditions.append(or_(*(column.icontains(search, autoescape=True) for column in columns)))
    total = connection.execute(select(func.count()).select_from(users).where(*conditions)).scalar_one()
    return total, _users(connection, *conditions, limit=limit, offset=offset)


def site_administrators(connection: Connection) -> list[User]:
    return _users(connection, users.c.site_administrator, users.c.active)


def members_with_role(connection: Connection, organisation_id: int, role: str) -> list[User]:
    holders = select(memberships.c.user_id).filter_by(organisation_id=organisation_id, role=role)
    return _users(connection, users.c.id.in_(holders), users.c.active)


def password_hash(connection: Connection, user_id: int) -> str:
    return connection.scalar(select(users.c.password_hash).where(users.c.id == user_id)) or ""


def renew_password_hash(connection: Connection, user_id: int, old: str, new: str) -> None:
    """Unless the password has changed meanwhile."""
    connection.execute(update(users).filter_by(id=user_id, password_hash=old).values(password_hash=new))


def add_user(connection: Connection, **values: Any) -> int:
    added = connection.execute(insert(users).values(**values).returning(users.c.id))
    return note_effect(connection, "user", added.scalar_one())


def update_user(connection: Connection, user_id: int, **values: Any) -> None:
    connection.execute(update(users).where(users.c.id == user_id).values(**values))


def remove_user(connection: Connection, user_id: int) -> None:
    connection.execute(delete(users).where(users.c.id == user_id))


def put_membership(
    connection: Connection, user_id: int, organisation_id: int, role: str, *, pending: bool = False
) -> None:
    state = {"role": role, "pending": pending}
    statement = upsert(connection, memberships).values(
        user_id=user_id, organisation_id=organisation_id, **state
    )
    connection.execute(
        statement.on_conflict_do_update(index_elements=["user_id", "organisation_id"], set_=state)
    )


def remove_membership(connection: Connection, user_id: int, organisation_id: int) -> None:
    connection.execute(delete(memberships).filter_by(user_id=user_id, organisation_id=organisation_id))
