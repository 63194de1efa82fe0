"""Adding, replacing and removing items."""

from collections.abc import Sequence

from sqlalchemy import ColumnElement, Connection, and_, delete, func, insert, literal, select, union, update

from lodgw import packing
from lodgw.catalog.engine.bulk import insert_rows
from lodgw.catalog.engine.database import Catalog, upsert
from lodgw.catalog.imported.contents import drop_unused_contents, lock_contents, store_contents
from lodgw.catalog.imported.imports import ImportRow
from lodgw.catalog.imported.items import of_dataset
from lodgw.catalog.tables.imported import import_deletions, imports, items
from lodgw.sources.collecting import ReadItem

_PURGED_AT_ONCE = 5000


def add_items(connection: Connection, import_id: int, batch: Sequence[ReadItem]) -> None:
    ids = store_contents(connection, batch)
    columns = ("import_id", "content_id", "local_id", "label", "origin", "line", "root", "source_id")
    rows = [
        (import_id, ids[digest], local_id, label, origin, line, root, source_id or None)
        for local_id, label, origin, line, root, source_id, digest, _, _ in batch
    ]
    insert_rows(connection, items, columns, rows)


def copy_items(connection: Connection, source_import: int, target_import: int) -> None:
    names = [column.name for column in items.c if column.name not in ("id", "import_id")]
    copied = select(literal(target_import), *(items.c[name] for name in names))
    copied = copied.where(items.c.import_id == source_import).order_by(items.c.id)
    connection.execute(insert(items).from_select(["import_id", *names], copied))


def add_deletions(connection: Connection, import_id: int, source_ids: Sequence[str]) -> None:
    """They take effect on the import's own items so far at once, and on the dataset's when it is current."""
    own = delete(items).where(items.c.import_id == import_id, items.c.source_id.in_(source_ids))
    drop_unused_contents(connection, connection.execute(own.returning(items.c.content_id)).scalars().all())
    rows = [{"import_id": import_id, "source_id": each} for each in source_ids]
    connection.execute(upsert(connection, import_deletions).on_conflict_do_nothing(), rows)


def last_item_id(connection: Connection, import_id: int) -> int:
    query = select(func.max(items.c.id)).where(items.c.import_id == import_id)
    return connection.execute(query).scalar_one() or 0


def drop_overtaken(connection: Connection, import_id: int, boundary: int) -> None:
    """Within one import, let the items after the boundary replace those before it."""
    later = items.alias()
    later_ids = select(later.c.local_id).where(later.c.import_id == import_id, later.c.id > boundary)
    earlier = delete(items).where(
        items.c.import_id == import_id, items.c.id <= boundary, items.c.local_id.in_(later_ids)
    )
    drop_unused_contents(
        connection, connection.execute(earlier.returning(items.c.content_id)).scalars().all()
    )


def count_items(connection: Connection, *conditions: ColumnElement[bool]) -> int:
    return connection.execute(select(func.count()).select_from(items).where(*conditions)).scalar_one()


def count_own(connection: Connection, import_id: int) -> int:
    return count_items(connection, items.c.import_id == import_id)


def repeated_ids(connection: Connection, import_id: int) -> tuple[int, str]:
    """How many items of the import have the id of an earlier one, and one such id."""
    repeated = (
        select(items.c.local_id, (func.count() - 1).label("extra"))
        .where(items.c.import_id == import_id)
        .group_by(items.c.local_id)
        .having(func.count() > 1)
        .subquery()
    )
    count, example = connection.execute(
        select(func.sum(repeated.c.extra), func.min(repeated.c.local_id))
    ).one()
    return int(count or 0), example or ""


def displaced_by(staged: ImportRow, *, with_deleted: bool = True) -> ColumnElement[bool]:
    """The dataset's items that an appending import replaces, and those that its source declared gone."""
    old, new = items.alias(), items.alias()
    current = select(imports.c.id).where(
        imports.c.dataset_id == staged.dataset_id, imports.c.state == "current"
    )
    held = select(old.c.id).where(old.c.import_id.in_(current))
    brought = new.c.import_id == staged.id
    found = [held.where(old.c.local_id.in_(select(new.c.local_id).where(brought)))]
    named = held.where(old.c.source_id.is_not(None))
    if staged.incremental:
        found.append(named.where(old.c.source_id.in_(select(new.c.source_id).where(brought))))
    if with_deleted:
        gone = select(import_deletions.c.source_id).where(import_deletions.c.import_id == staged.id)
        found.append(named.where(old.c.source_id.in_(gone)))
    return items.c.id.in_(union(*found) if len(found) > 1 else found[0])


def items_once_active(staged: ImportRow) -> ColumnElement[bool]:
    """The items that the dataset would have, were this staged import current."""
    own = items.c.import_id == staged.id
    return own | and_(of_dataset(staged.dataset_id), ~displaced_by(staged)) if staged.appends else own


def remove_items(connection: Connection, which: ColumnElement[bool]) -> int:
    """Remove items of current imports, which then no longer stand for their files."""
    lock_contents(connection)
    counts = (
        select(items.c.import_id, func.count(), func.sum(items.c.id)).where(which).group_by(items.c.import_id)
    )
    removed = 0
    for import_id, count, id_sum in connection.execute(counts).all():
        row = imports.c.id == import_id
        signature = connection.execute(select(imports.c.signature).where(row)).scalar_one()
        changed = {"signature": packing.digest(signature, str(id_sum)), "fingerprint": ""}
        connection.execute(
            update(imports).where(row).values(item_count=imports.c.item_count - count, **changed)
        )
        removed += count
    with connection.execute(delete(items).where(which).returning(items.c.content_id)) as result:
        freed = result.scalars().all()
    drop_unused_contents(connection, freed)
    return removed


def purge_items(catalog: Catalog, import_id: int) -> None:
    """Remove the items of an import that is not current, in short transactions."""
    page = (
        select(items.c.id).where(items.c.import_id == import_id).order_by(items.c.id).limit(_PURGED_AT_ONCE)
    )
    statement = delete(items).where(items.c.id.in_(page)).returning(items.c.content_id)
    while True:
        with catalog.write() as connection:
            lock_contents(connection)
            freed = connection.execute(statement).scalars().all()
            drop_unused_contents(connection, freed)
        if len(freed) < _PURGED_AT_ONCE:
            return
