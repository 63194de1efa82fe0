"""Cheap signs that something which goes into a dataset's records has changed."""

from sqlalchemy import Connection, func, select

from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.tables.control import relations
from lodgw.catalog.tables.published import records


def relations_mark(connection: Connection, dataset: Dataset) -> str:
    is_held = select(records.c.id).where(
        records.c.organisation_id == dataset.organisation_id,
        records.c.slug == relations.c.slug,
        records.c.dataset_id == dataset.id,
    )
    query = select(func.count(), func.max(relations.c.created_at)).where(
        relations.c.organisation_id == dataset.organisation_id, is_held.exists()
    )
    return str(tuple(connection.execute(query).one()))
