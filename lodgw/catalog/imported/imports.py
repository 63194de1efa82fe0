"""Queries on imports."""

from dataclasses import dataclass
from datetime import datetime
from itertools import takewhile
from typing import Any

from sqlalchemy import ColumnElement, Connection, delete, exists, func, insert, select, update

from lodgw import packing
from lodgw.catalog.tables.imported import import_deletions, imports, items


@dataclass(frozen=True)
class ImportRow:
    id: int
    dataset_id: int
    state: str
    source: str
    actor: str
    started_at: datetime
    finished_at: datetime | None
    item_count: int
    complete: bool
    report: dict[str, Any]
    appends: bool
    incremental: bool
    fingerprint: str
    signature: str
    headers: list[str]
    original_bytes: int | None
    memory: dict[str, Any]


def _rows(connection: Connection, *conditions: ColumnElement[bool]) -> list[ImportRow]:
    query = select(imports).where(*conditions).order_by(imports.c.id)
    return [ImportRow(**row) for row in connection.execute(query).mappings()]


def add_import(connection: Connection, dataset_id: int, source: str, actor: str) -> int:
    statement = insert(imports).values(dataset_id=dataset_id, state="staged", source=source, actor=actor)
    import_id: int = connection.execute(statement.returning(imports.c.id)).scalar_one()
    return import_id


def update_import(connection: Connection, import_id: int, **values: Any) -> None:
    connection.execute(update(imports).where(imports.c.id == import_id).values(**values))


def remove_import(connection: Connection, import_id: int) -> None:
    connection.execute(delete(imports).where(imports.c.id == import_id))


def find_import(connection: Connection, import_id: int) -> ImportRow | None:
    return next(iter(_rows(connection, imports.c.id == import_id)), None)


def current_imports(connection: Connection, dataset_id: int) -> list[ImportRow]:
    """Oldest first."""
    return _rows(connection, imports.c.dataset_id == dataset_id, imports.c.state == "current")


def staged_imports(connection: Connection) -> list[ImportRow]:
    return _rows(connection, imports.c.state == "staged")


def import_ids(connection: Connection, dataset_id: int) -> list[int]:
    return list(connection.execute(select(imports.c.id).where(imports.c.dataset_id == dataset_id)).scalars())


def import_history(
    connection: Connection, dataset_id: int, offset: int, limit: int
) -> tuple[list[ImportRow], int]:
    """A page of the dataset's imports, newest first, and how many there are."""
    mine = (imports.c.dataset_id == dataset_id, imports.c.state != "staged")
    query = select(imports).where(*mine).order_by(imports.c.id.desc()).offset(offset).limit(limit)
    total = connection.execute(select(func.count()).where(*mine)).scalar_one()
    return [ImportRow(**row) for row in connection.execute(query).mappings()], total


def replaced_with_items(connection: Connection, dataset_id: int) -> list[int]:
    query = select(imports.c.id).where(
        imports.c.dataset_id == dataset_id,
        imports.c.state == "replaced",
        exists().where(items.c.import_id == imports.c.id),
    )
    return list(connection.execute(query).scalars())


def replaced_with_originals(connection: Connection, dataset_id: int) -> list[int]:
    """Newest first."""
    query = select(imports.c.id).where(
        imports.c.dataset_id == dataset_id,
        imports.c.state == "replaced",
        imports.c.original_bytes.is_not(None),
    )
    return list(connection.execute(query.order_by(imports.c.id.desc())).scalars())


def retire_current(connection: Connection, dataset_id: int, *, only_spent: bool) -> None:
    """Mark current imports as replaced: all, or those that no longer bear on the dataset's items."""
    conditions = [imports.c.dataset_id == dataset_id, imports.c.state == "current"]
    if only_spent:
        deletes = exists().where(import_deletions.c.import_id == imports.c.id)
        conditions += [imports.c.item_count == 0, imports.c.complete.is_(True), ~deletes]
    connection.execute(update(imports).where(*conditions).values(state="replaced"))


def make_good(connection: Connection, dataset_id: int) -> None:
    """A complete incremental import covers the period of the incomplete ones just before it."""
    for each in takewhile(lambda row: row.incremental, reversed(current_imports(connection, dataset_id))):
        if not each.complete:
            update_import(connection, each.id, complete=True)


def signature(connection: Connection, dataset_id: int) -> str:
    """Changes whenever the content of the dataset's items does."""
    held = (each for each in current_imports(connection, dataset_id) if each.item_count)
    return packing.digest(*(f"{each.signature} {each.item_count}" for each in held))


def headers(connection: Connection, dataset_id: int) -> list[str]:
    """The headers of the dataset's tables as typed, those of empty columns included."""
    return list({header: None for each in current_imports(connection, dataset_id) for header in each.headers})


def ids_with_originals(connection: Connection) -> list[int]:
    kept = (imports.c.original_bytes.is_not(None), imports.c.state != "staged")
    return list(connection.scalars(select(imports.c.id).where(*kept).order_by(imports.c.id)))
