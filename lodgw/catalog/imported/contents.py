"""The XML of items, stored once however many items and outcomes share it."""

from collections.abc import Collection, Sequence

from sqlalchemy import Connection, delete, exists, func, select

from lodgw.batching import batched
from lodgw.catalog.engine.bulk import insert_rows
from lodgw.catalog.tables.imported import contents, items
from lodgw.catalog.tables.published import outcomes
from lodgw.sources.collecting import ReadItem

_ADVISORY_LOCK = 0x6C6F6467
_IDS_PER_STATEMENT = 5000


def lock_contents(connection: Connection) -> None:
    """Until the transaction ends, nobody else adds or drops contents. SQLite has one writer anyway."""
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(_ADVISORY_LOCK)))


def store_contents(connection: Connection, batch: Sequence[ReadItem]) -> dict[str, int]:
    """Ids by digest. Refer to them in the same transaction, or a clean-up may take them."""
    lock_contents(connection)
    by_digest = {item.digest: item for item in batch}
    query = select(contents.c.digest, contents.c.id)
    ids: dict[str, int] = dict(connection.execute(query.where(contents.c.digest.in_(by_digest))).all())
    new = [(digest, item.packed) for digest, item in by_digest.items() if digest not in ids]
    if new:
        newest = connection.execute(select(func.max(contents.c.id))).scalar_one() or 0
        insert_rows(connection, contents, ("digest", "xml"), new)
        ids.update(connection.execute(query.where(contents.c.id > newest)).all())
    return ids


def drop_unused_contents(connection: Connection, among: Collection[int] | None = None) -> int:
    """Delete the contents that no item and no outcome refers to, or only such of them as are named."""
    lock_contents(connection)
    statement = delete(contents).where(
        ~exists().where(items.c.content_id == contents.c.id),
        ~exists().where(outcomes.c.content_id == contents.c.id),
    )
    if among is None:
        return connection.execute(statement).rowcount
    pages = batched(list(among), _IDS_PER_STATEMENT)
    return sum(connection.execute(statement.where(contents.c.id.in_(page))).rowcount for page in pages)
