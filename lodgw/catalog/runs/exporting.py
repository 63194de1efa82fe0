"""Items and runs as files: each with its id, which occurrence of that id it is, and its XML."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import Connection, Select, func, select

from lodgw.catalog.tables.imported import contents, imports, items
from lodgw.catalog.tables.published import documents, entries, outcomes
from lodgw.packing import unpack


def item_files(connection: Connection, dataset_id: int) -> Iterator[tuple[str, int, bytes]]:
    occurrence = func.row_number().over(partition_by=items.c.local_id, order_by=items.c.id)
    listed = (
        select(items.c.id, items.c.local_id, occurrence.label("occurrence"), items.c.content_id)
        .join(imports)
        .where(imports.c.dataset_id == dataset_id, imports.c.state == "current")
        .subquery()
    )
    xml = select(contents.c.xml).where(contents.c.id == listed.c.content_id).scalar_subquery()
    return _unpacked(connection, select(listed.c.local_id, listed.c.occurrence, xml).order_by(listed.c.id))


def run_files(connection: Connection, publication_id: int, format: str) -> Iterator[tuple[str, int, bytes]]:
    """For `source`, every item of the run, the refused ones too. Otherwise its valid records."""
    occurrence = func.row_number().over(partition_by=entries.c.local_id, order_by=entries.c.id)
    listed = (
        select(
            entries.c.id,
            entries.c.local_id,
            occurrence.label("occurrence"),
            outcomes.c.content_id,
            outcomes.c.output_id,
        )
        .join(outcomes)
        .where(entries.c.publication_id == publication_id)
        .subquery()
    )
    if format == "source":
        xml = select(contents.c.xml).where(contents.c.id == listed.c.content_id)
    else:
        xml = select(documents.c.content).where(
            documents.c.output_id == listed.c.output_id, documents.c.format == format
        )
    return _unpacked(
        connection,
        select(listed.c.local_id, listed.c.occurrence, xml.scalar_subquery()).order_by(listed.c.id),
    )


def _unpacked(connection: Connection, query: Select[*tuple[Any, ...]]) -> Iterator[tuple[str, int, bytes]]:
    for local_id, occurrence, packed in connection.execute(query.execution_options(yield_per=200)):
        if packed:
            yield local_id, occurrence, unpack(packed)
