"""The versions of records: the entries that committed publications added, updated or deleted."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Select, and_, func, select

from lodgw.catalog.imported.items import StoredItem, of_dataset
from lodgw.catalog.runs.staging import CHANGES
from lodgw.catalog.tables.imported import items
from lodgw.catalog.tables.owners import datasets
from lodgw.catalog.tables.published import commits, entries, outcomes, outputs, publications

_PAGE = 200


class Stated(NamedTuple):
    """An entry that has an output, with all that it takes to publish it again."""

    entry_id: int
    slug: str
    local_id: str
    origin: str
    line: int | None
    outcome_id: int
    key: str
    content_id: int
    packed_problems: bytes
    output_id: int
    output_digest: str
    base_url: str


def stated(connection: Connection, *conditions: ColumnElement[bool]) -> list[Stated]:
    query = (
        select(
            *entries.c["id", "slug", "local_id", "origin", "line"],
            *outcomes.c["id", "key", "content_id", "problems"],
            *outputs.c["id", "digest"],
            publications.c.base_url,
        )
        .select_from(
            entries.join(outcomes)
            .join(outputs)
            .join(publications, publications.c.id == entries.c.publication_id)
        )
        .where(*conditions)
        .order_by(entries.c.id)
    )
    return list(map(Stated._make, connection.execute(query)))


def _committed(dataset_id: int) -> Select[Any]:
    return select(publications.c.id).where(
        publications.c.dataset_id == dataset_id, publications.c.commit_id.is_not(None)
    )


def _newest_entries(dataset_id: int, until: int | None, after: int = 0) -> Select[Any]:
    """For each record that the runs between these two changed, its last entry among them."""
    runs = _committed(dataset_id).where(publications.c.id > after)
    if until is not None:
        runs = runs.where(publications.c.id <= until)
    history = entries.alias()
    return (
        select(func.max(history.c.id).label("id"))
        .where(history.c.publication_id.in_(runs), history.c.status.in_(CHANGES))
        .group_by(history.c.slug)
    )


def state_pages(connection: Connection, dataset_id: int, until: int | None = None) -> Iterator[list[Stated]]:
    """The records that were public after a run, or are now."""
    newest = connection.execute(
        _newest_entries(dataset_id, until).order_by("id").execution_options(yield_per=_PAGE)
    )
    for ids in newest.scalars().partitions():
        yield stated(connection, entries.c.id.in_(ids))


class Version(NamedTuple):
    run: int
    dataset: str
    kind: str
    # added, updated or deleted.
    change: str
    published_at: datetime
    actor: str
    source: str
    origin: str
    mapping: str
    tier: str | None


def versions_of(connection: Connection, organisation_id: int, slug: str) -> list[Version]:
    """Newest first, through whichever datasets held the record."""
    query = (
        select(
            *(
                publications.c.id,
                datasets.c.slug,
                publications.c.kind,
                entries.c.status,
                commits.c.committed_at,
            ),
            *(
                publications.c.actor,
                publications.c.source,
                entries.c.origin,
                publications.c.mapping,
                outputs.c.tier,
            ),
        )
        .select_from(
            entries.join(publications)
            .join(commits)
            .join(datasets, datasets.c.id == publications.c.dataset_id)
        )
        .outerjoin(outcomes, outcomes.c.id == entries.c.outcome_id)
        .outerjoin(outputs, outputs.c.id == outcomes.c.output_id)
        .where(
            entries.c.slug == slug,
            datasets.c.organisation_id == organisation_id,
            entries.c.status.in_(CHANGES),
        )
        .order_by(commits.c.id.desc())
    )
    return list(map(Version._make, connection.execute(query)))


def item_of(connection: Connection, publication_id: int, dataset_id: int, slug: str) -> StoredItem | None:
    """The item that a run made this record of, if the dataset has it still. A mapping may have set the id."""
    query = (
        select(items)
        .select_from(entries.join(outcomes).join(items, items.c.content_id == outcomes.c.content_id))
        .where(entries.c.publication_id == publication_id, entries.c.slug == slug, of_dataset(dataset_id))
        .order_by(entries.c.status == "conflict", items.c.id)
    )
    row = connection.execute(query.limit(1)).first()
    return StoredItem(**row._asdict()) if row else None


def _changing(publication_id: int, slug: str) -> ColumnElement[bool]:
    return and_(
        entries.c.publication_id == publication_id, entries.c.slug == slug, entries.c.status.in_(CHANGES)
    )


def changes(connection: Connection, publication_id: int, slug: str) -> bool:
    return connection.execute(select(entries.c.id).where(_changing(publication_id, slug))).first() is not None


def stated_in(connection: Connection, publication_id: int, slug: str) -> Stated | None:
    """What a run published of a record, or would publish."""
    return next(iter(stated(connection, _changing(publication_id, slug))), None)


class RecordChange(NamedTuple):
    local_id: str
    # added, updated or deleted.
    change: str


def changes_between(
    connection: Connection, dataset_id: int, earlier: int, later: int
) -> Iterator[RecordChange]:
    """How the dataset after one run differs from the dataset after a later one. It reads only the records
    that a run between them changed."""
    older, its_outcome = entries.alias(), outcomes.alias()
    runs = _committed(dataset_id).where(publications.c.id <= earlier)
    before = (
        select(its_outcome.c.output_id)
        .select_from(older.outerjoin(its_outcome))
        # The sum keeps SQLite from searching by publication.
        .where(older.c.slug == entries.c.slug, (older.c.publication_id + 0).in_(runs))
        .where(older.c.status.in_(CHANGES))
        .order_by(older.c.id.desc())
        .limit(1)
        .scalar_subquery()
    )
    query = (
        select(entries.c.local_id, before, outcomes.c.output_id)
        .select_from(entries.outerjoin(outcomes))
        .where(entries.c.id.in_(_newest_entries(dataset_id, later, after=earlier)))
        .order_by(entries.c.slug)
    )
    for local_id, old, new in connection.execute(query.execution_options(yield_per=1000)):
        if old != new:
            yield RecordChange(local_id, "updated" if old and new else "added" if new else "deleted")
