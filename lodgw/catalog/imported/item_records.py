"""Which public records rest on which items."""

from sqlalchemy import ColumnElement, Connection, delete, exists, select, union

from lodgw.catalog.imported.items import of_dataset
from lodgw.catalog.tables import all_tables
from lodgw.catalog.tables.imported import items
from lodgw.catalog.tables.owners import datasets
from lodgw.catalog.tables.published import outcomes, records


def public_ids_of(connection: Connection, dataset_id: int, which: ColumnElement[bool]) -> list[str]:
    """The ids of the live records that would have no item behind them without these."""
    made = select(outcomes.c.local_id, outcomes.c.output_id).join(
        items, items.c.content_id == outcomes.c.content_id
    )
    made = made.where(outcomes.c.dataset_id == dataset_id, of_dataset(dataset_id))
    # A mapping may set the id, and an item may have changed since it was published.
    theirs = union(
        made.where(which).with_only_columns(outcomes.c.local_id),
        select(items.c.local_id).where(of_dataset(dataset_id), which),
    )
    of_others = made.where(~which, outcomes.c.output_id.is_not(None)).with_only_columns(outcomes.c.output_id)
    query = select(records.c.local_id).where(
        records.c.dataset_id == dataset_id,
        records.c.output_id.is_not(None),
        records.c.local_id.in_(theirs),
        ~exists(of_others.where(outcomes.c.output_id == records.c.output_id).correlate(records)),
    )
    return list(connection.execute(query).scalars())


def drop_belongings(connection: Connection, dataset_id: int) -> None:
    """Delete the rows that would go with the dataset's own, which has to stay for its tombstones."""
    for table in reversed(all_tables().sorted_tables):
        for key in table.foreign_keys:
            if key.column is datasets.c.id and key.ondelete == "CASCADE":
                connection.execute(delete(table).where(key.parent == dataset_id))
