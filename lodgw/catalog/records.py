"""Walking through a dataset's published records."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from sqlalchemy import Connection, and_, select

from lodgw.catalog.tables.published import entries, outcomes, outputs, records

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


class CurrentVersion(NamedTuple):
    outcome_id: int
    key: str
    content_id: int
    packed_problems: bytes
    output_digest: str
    origin: str
    line: int | None


def current_versions(connection: Connection, record_ids: Collection[int]) -> dict[int, CurrentVersion]:
    """By record id, the entry that made each live record what it is."""
    made_it = and_(
        entries.c.publication_id == records.c.publication_id,
        entries.c.slug == records.c.slug,
        entries.c.status.in_(("added", "updated")),
    )
    rows = connection.execute(
        select(
            records.c.id,
            outcomes.c.id,
            outcomes.c.key,
            outcomes.c.content_id,
            outcomes.c.problems,
            outputs.c.digest,
            entries.c.origin,
            entries.c.line,
        )
        .select_from(
            records.join(entries, made_it)
            .join(outcomes, outcomes.c.id == entries.c.outcome_id)
            .join(outputs, outputs.c.id == outcomes.c.output_id)
        )
        .where(records.c.id.in_(record_ids))
    )
    return {record_id: CurrentVersion(*rest) for record_id, *rest in rows}
