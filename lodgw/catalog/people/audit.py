"""Queries on the audit log."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, delete, func, insert, or_, select

from lodgw.catalog.tables.accounts import audit_entries as entries
from lodgw.catalog.tables.owners import organisations


@dataclass(frozen=True)
class AuditEntry:
    id: int
    at: datetime
    actor: str
    address: str
    action: str
    subject: str
    detail: str
    organisation: str | None


def add_entry(connection: Connection, **values: object) -> None:
    connection.execute(insert(entries).values(**values))


def page_of_entries(
    connection: Connection,
    organisation_ids: Collection[int] | None,
    search: str,
    since: datetime | None,
    limit: int,
    offset: int,
) -> tuple[int, list[AuditEntry]]:
    columns = entries.c["id", "at", "actor", "address", "action", "subject", "detail"]
    wanted = select(*columns, organisations.c.slug.label("organisation")).outerjoin_from(
        entries, organisations
    )
    if organisation_ids is not None:
        wanted = wanted.where(entries.c.organisation_id.in_(organisation_ids))
    if search:
        searched = entries.c["actor", "action", "subject", "detail"]
        wanted = wanted.where(or_(*(column.icontains(search, autoescape=True) for column in searched)))
    if since:
        wanted = wanted.where(entries.c.at >= since)
    total = connection.execute(select(func.count()).select_from(wanted.subquery())).scalar_one()
    rows = connection.execute(wanted.order_by(entries.c.id.desc()).limit(limit).offset(offset))
    return total, [AuditEntry(**row._asdict()) for row in rows]


def remove_before(connection: Connection, moment: datetime) -> None:
    connection.execute(delete(entries).where(entries.c.at < moment))
