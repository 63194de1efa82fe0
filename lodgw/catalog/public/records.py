"""Walking through a dataset's published records."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from sqlalchemy import Connection, select

from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.tables.published import records

_PAGE_RECORDS = 200


class LiveRecord(NamedTuple):
    id: int
    slug: str
    local_id: str
    output_id: int
    publication_id: int


def live_record_pages(connection: Connection, dataset_id: int) -> Iterator[list[LiveRecord]]:
    """In the order of their first publication, which never changes."""
    query = (
        select(*(records.c[name] for name in LiveRecord._fields))
        .where(records.c.dataset_id == dataset_id, records.c.output_id.is_not(None))
        .order_by(records.c.id)
        .limit(_PAGE_RECORDS)
    )
    after = 0
    while page := [LiveRecord(*row) for row in connection.execute(query.where(records.c.id > after))]:
        yield page
        after = page[-1].id


def find_live_record(connection: Connection, organisation_id: int, slug: str) -> LiveRecord | None:
    named = (records.c.organisation_id == organisation_id, records.c.slug == slug)
    query = select(*records.c[LiveRecord._fields]).where(*named, records.c.output_id.is_not(None))
    return next(map(LiveRecord._make, connection.execute(query).all()), None)


def ever_published(connection: Connection, dataset: Dataset, slugs: Collection[str]) -> set[str]:
    """Those of the slugs that are the dataset's records or tombstones."""
    own = (records.c.organisation_id == dataset.organisation_id, records.c.dataset_id == dataset.id)
    return set(connection.scalars(select(records.c.slug).where(*own, records.c.slug.in_(slugs))))
