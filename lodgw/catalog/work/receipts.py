"""Queries on the receipts of commands."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import datetime
from typing import Any, Literal, NamedTuple

from sqlalchemy import Connection, delete, insert, select, update

from lodgw.catalog.engine.database import upsert
from lodgw.catalog.tables.receipts import receipt_effects, receipts

Effect = Literal["user", "organisation", "import", "publication"]

_running: ContextVar[str | None] = ContextVar("receipt", default=None)


class Receipt(NamedTuple):
    starts: int
    answer: dict[str, Any] | None


@contextmanager
def noting_effects(key: str) -> Iterator[None]:
    before = _running.set(key)
    try:
        yield
    finally:
        _running.reset(before)


def note_effect(connection: Connection, kind: Effect, subject_id: int) -> int:
    """Put a change on the receipt of the running command, if there is one. Returns the id."""
    if key := _running.get():
        connection.execute(insert(receipt_effects).values(key=key, kind=kind, subject_id=subject_id))
    return subject_id


def effects_so_far(connection: Connection, kind: Effect) -> list[int]:
    """Of the running command, in all its starts."""
    mine = (receipt_effects.c.key == _running.get(), receipt_effects.c.kind == kind)
    return sorted(connection.scalars(select(receipt_effects.c.subject_id).where(*mine)))


def open_receipt(connection: Connection, key: str) -> Receipt:
    connection.execute(upsert(connection, receipts).values(key=key).on_conflict_do_nothing())
    query = select(receipts.c.starts, receipts.c.answer).where(receipts.c.key == key)
    return Receipt(*connection.execute(query).one())


def put_receipt(connection: Connection, key: str, receipt: Receipt) -> None:
    connection.execute(update(receipts).where(receipts.c.key == key).values(**receipt._asdict()))


def remove_receipt(connection: Connection, key: str) -> None:
    connection.execute(delete(receipts).where(receipts.c.key == key))


def remove_receipts_before(connection: Connection, moment: datetime) -> None:
    connection.execute(delete(receipts).where(receipts.c.received_at < moment))
