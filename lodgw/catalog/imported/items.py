"""Reading a dataset's items."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from sqlalchemy import ColumnElement, Connection, func, select

from lodgw import decoding, packing
from lodgw.catalog.engine.database import Catalog
from lodgw.catalog.tables.imported import contents, imports, items

_PAGE = 500


@dataclass(frozen=True)
class StoredItem:
    # Changes with each import that brings the item; `local_id` is the lasting name.
    id: int
    import_id: int
    local_id: str
    label: str
    origin: str
    line: int | None
    root: str
    content_id: int
    source_id: str | None


def of_dataset(dataset_id: int) -> ColumnElement[bool]:
    current = select(imports.c.id).where(imports.c.dataset_id == dataset_id, imports.c.state == "current")
    return items.c.import_id.in_(current)


def of_import(import_id: int) -> ColumnElement[bool]:
    return items.c.import_id == import_id


def with_local_ids(local_ids: Collection[str]) -> ColumnElement[bool]:
    return items.c.local_id.in_([decoding.clean(each) for each in local_ids])


def with_ids(item_ids: Collection[int]) -> ColumnElement[bool]:
    return items.c.id.in_(item_ids)


def count_dataset(connection: Connection, dataset_id: int) -> int:
    total = select(func.sum(imports.c.item_count)).where(
        imports.c.dataset_id == dataset_id, imports.c.state == "current"
    )
    return int(connection.execute(total).scalar_one() or 0)


def find_items(
    connection: Connection, *conditions: ColumnElement[bool], offset: int = 0, limit: int | None = None
) -> list[StoredItem]:
    """In the order in which they came."""
    query = (
        select(items).where(*conditions).order_by(items.c.import_id, items.c.id).offset(offset).limit(limit)
    )
    return [StoredItem(**row) for row in connection.execute(query).mappings()]


def item_xml(connection: Connection, item: StoredItem) -> bytes:
    return packing.unpack(
        connection.execute(select(contents.c.xml).where(contents.c.id == item.content_id)).scalar_one()
    )


def stream_items(catalog: Catalog, dataset_id: int) -> Iterator[tuple[StoredItem, bytes]]:
    """Each item with its XML, a page to a transaction. Hold the dataset's lock to see one state."""
    with catalog.read() as connection:
        current = select(imports.c.id).where(imports.c.dataset_id == dataset_id, imports.c.state == "current")
        import_ids = connection.execute(current.order_by(imports.c.id)).scalars().all()
    query = select(items, contents.c.xml).join(contents).order_by(items.c.id).limit(_PAGE)
    for import_id in import_ids:
        after = 0
        while True:
            with catalog.read() as connection:
                rows = connection.execute(query.where(of_import(import_id), items.c.id > after)).all()
            for *columns, packed in rows:
                yield StoredItem(*columns), packing.unpack(packed)
            if len(rows) < _PAGE:
                break
            after = rows[-1].id
