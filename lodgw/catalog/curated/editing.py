"""Queries on the mapping editor's drafts, locks and bookmarks."""

from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Connection, delete, insert, select

from lodgw.catalog.tables.editing import element_bookmarks as bookmarks
from lodgw.catalog.tables.editing import mapping_drafts as drafts
from lodgw.catalog.tables.editing import mapping_locks as locks


class Draft(NamedTuple):
    after: int
    text: str
    defaults: dict[str, str]
    editor: str
    changed_at: datetime


class Lock(NamedTuple):
    user_id: int | None
    holder: str
    token: str
    since: datetime
    seen_at: datetime


def find_draft(connection: Connection, dataset_id: int, reference: str) -> Draft | None:
    query = select(*(drafts.c[name] for name in Draft._fields))
    row = connection.execute(query.filter_by(dataset_id=dataset_id, reference=reference)).first()
    return Draft(*row) if row else None


def put_draft(connection: Connection, dataset_id: int, reference: str, draft: Draft | None) -> None:
    connection.execute(delete(drafts).filter_by(dataset_id=dataset_id, reference=reference))
    if draft:
        connection.execute(
            insert(drafts).values(dataset_id=dataset_id, reference=reference, **draft._asdict())
        )


def find_lock(connection: Connection, mapping: str) -> Lock | None:
    query = select(*(locks.c[name] for name in Lock._fields)).filter_by(mapping=mapping)
    row = connection.execute(query).first()
    return Lock(*row) if row else None


def put_lock(connection: Connection, mapping: str, lock: Lock | None) -> None:
    connection.execute(delete(locks).filter_by(mapping=mapping))
    if lock:
        connection.execute(insert(locks).values(mapping=mapping, **lock._asdict()))


def list_bookmarks(connection: Connection, user_id: int, target: str) -> list[str]:
    query = select(bookmarks.c.path).filter_by(user_id=user_id, target=target).order_by(bookmarks.c.path)
    return list(connection.scalars(query))


def put_bookmark(connection: Connection, user_id: int, target: str, path: str, marked: bool) -> None:
    connection.execute(delete(bookmarks).filter_by(user_id=user_id, target=target, path=path))
    if marked:
        connection.execute(insert(bookmarks).values(user_id=user_id, target=target, path=path))
