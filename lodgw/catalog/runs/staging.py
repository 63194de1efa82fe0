"""A running publication's entries: filling them, deciding what each means, and making them public."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from sqlalchemy import (
    ColumnElement,
    Connection,
    and_,
    case,
    delete,
    exists,
    func,
    insert,
    literal,
    select,
    true,
    update,
)

from lodgw.catalog.engine.database import Catalog, upsert
from lodgw.catalog.imported.imports import ImportRow, current_imports, find_import
from lodgw.catalog.imported.item_changes import items_once_active
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.tables.imported import contents, items
from lodgw.catalog.tables.owners import datasets
from lodgw.catalog.tables.published import entries, outcomes, records, set_members

# An entry's status from its outcome until `decide` has compared it with what is public.
VALID = "valid"
CHANGES = ("added", "updated", "deleted")


class StagedItem(NamedTuple):
    id: int
    local_id: str
    root: str
    origin: str
    line: int | None
    content_id: int
    digest: str


class Holdings(NamedTuple):
    """The items that a run goes through: those of these imports that meet the condition."""

    imports: list[ImportRow]
    condition: ColumnElement[bool]


def holdings(connection: Connection, dataset_id: int, staged_id: int | None = None) -> Holdings:
    """The dataset's items, or those it would have if a staged import were current."""
    current = current_imports(connection, dataset_id)
    staged = find_import(connection, staged_id) if staged_id else None
    if staged and staged.appends:
        return Holdings([*current, staged], items_once_active(staged))
    return Holdings([staged] if staged else current, true())


def count_items_by_root(connection: Connection, held: Holdings) -> dict[str, int]:
    chosen = (items.c.import_id.in_([each.id for each in held.imports]), held.condition)
    query = select(items.c.root, func.count()).where(*chosen).group_by(items.c.root)
    return {row[0]: row[1] for row in connection.execute(query)}


def item_pages(catalog: Catalog, held: Holdings, size: int) -> Iterator[list[StagedItem]]:
    """Each page is read in a transaction of its own, so that a long run does not pin the write-ahead log."""
    columns = (items.c[name] for name in StagedItem._fields[:-1])
    query = (
        select(*columns, contents.c.digest)
        .join(contents)
        .where(held.condition)
        .order_by(items.c.id)
        .limit(size)
    )
    for each in held.imports:
        after = 0
        while True:
            with catalog.read() as connection:
                rows = connection.execute(query.where(items.c.import_id == each.id, items.c.id > after))
                page = [StagedItem._make(row) for row in rows]
            if not page:
                break
            yield page
            after = page[-1].id


def add_entries(connection: Connection, rows: Sequence[Mapping[str, Any]]) -> None:
    if rows:
        connection.execute(insert(entries), rows)


def set_outcome(connection: Connection, entry_id: int, outcome_id: int) -> None:
    connection.execute(update(entries).where(entries.c.id == entry_id).values(outcome_id=outcome_id))


def _live_record(dataset: Dataset) -> ColumnElement[bool]:
    return and_(
        records.c.organisation_id == dataset.organisation_id,
        records.c.slug == entries.c.slug,
        records.c.output_id.is_not(None),
    )


def decide(connection: Connection, publication_id: int, dataset: Dataset) -> None:
    """Turn each valid entry into added, updated, unchanged or conflict."""
    ours = update(entries).where(entries.c.publication_id == publication_id)
    earlier = entries.alias("earlier")
    repeated = (
        select(earlier.c.slug, func.min(earlier.c.id).label("first"))
        .where(earlier.c.publication_id == publication_id, earlier.c.status == VALID)
        .group_by(earlier.c.slug)
        .subquery()
    )
    connection.execute(
        ours.where(
            entries.c.slug == repeated.c.slug, entries.c.id > repeated.c.first, entries.c.status != "filtered"
        ).values(status="conflict", holder_dataset_id=dataset.id)
    )
    elsewhere = records.c.dataset_id != dataset.id
    output = (
        select(outcomes.c.output_id)
        .where(outcomes.c.id == entries.c.outcome_id)
        .correlate(entries)
        .scalar_subquery()
    )
    connection.execute(
        ours.where(entries.c.status == VALID, _live_record(dataset)).values(
            status=case(
                (elsewhere, "conflict"), (records.c.output_id == output, "unchanged"), else_="updated"
            ),
            holder_dataset_id=case((elsewhere, records.c.dataset_id)),
        )
    )
    connection.execute(ours.where(entries.c.status == VALID).values(status="added"))


def stage_deletions(
    connection: Connection, publication_id: int, dataset: Dataset, slugs: Collection[str] | None = None
) -> int:
    """Mark the dataset's records, or the named ones, that the run has no item for. A record whose item
    was refused keeps its last good version."""
    kept = exists().where(
        entries.c.publication_id == publication_id,
        entries.c.slug == records.c.slug,
        entries.c.status != "filtered",
    )
    missing = select(
        literal(publication_id), records.c.slug, records.c.local_id, literal("deleted"), literal("")
    ).where(records.c.dataset_id == dataset.id, records.c.output_id.is_not(None), ~kept)
    if slugs is not None:
        missing = missing.where(records.c.slug.in_(slugs))
    columns = ["publication_id", "slug", "local_id", "status", "origin"]
    statement = insert(entries).from_select(columns, missing.order_by(records.c.id))
    return connection.execute(statement.execution_options(preserve_rowcount=True)).rowcount


def unstage_deletions(connection: Connection, publication_id: int) -> None:
    connection.execute(
        delete(entries).where(entries.c.publication_id == publication_id, entries.c.status == "deleted")
    )


def count_live_records(connection: Connection, dataset_id: int) -> int:
    live = (records.c.dataset_id == dataset_id, records.c.output_id.is_not(None))
    return connection.execute(select(func.count()).where(*live)).scalar_one()


class Change(NamedTuple):
    slug: str
    status: str
    output_id: int | None


def change_pages(connection: Connection, publication_id: int, size: int) -> Iterator[list[Change]]:
    """Deletions come first, while the store has the least to search."""
    for status in reversed(CHANGES):
        query = (
            select(entries.c.slug, entries.c.status, outcomes.c.output_id)
            .select_from(entries.outerjoin(outcomes))
            .where(entries.c.publication_id == publication_id, entries.c.status == status)
            .order_by(entries.c.id)
        )
        for rows in connection.execute(query.execution_options(yield_per=size)).partitions():
            yield [Change(*row) for row in rows]


def apply_changes(connection: Connection, publication_id: int, dataset: Dataset, commit_id: int) -> None:
    _note_departures(connection, publication_id, dataset, commit_id)
    values: dict[str, ColumnElement[Any]] = {
        "organisation_id": literal(dataset.organisation_id),
        "slug": entries.c.slug,
        "local_id": entries.c.local_id,
        "dataset_id": literal(dataset.id),
        "output_id": outcomes.c.output_id,
        "publication_id": literal(publication_id),
        "commit_id": literal(commit_id),
    }
    changed = (
        select(*values.values())
        .select_from(entries.outerjoin(outcomes))
        .where(entries.c.publication_id == publication_id, entries.c.status.in_(CHANGES))
        .order_by(entries.c.id)
    )
    statement = upsert(connection, records).from_select(list(values), changed)
    replaced = {name: statement.excluded[name] for name in list(values)[2:]}
    connection.execute(
        statement.on_conflict_do_update(index_elements=["organisation_id", "slug"], set_=replaced)
    )


def _note_departures(connection: Connection, publication_id: int, dataset: Dataset, commit_id: int) -> None:
    """A dataset may take over another's tombstone. Harvesters of the old set must still see a deletion."""
    taken_over = (
        select(records.c.id)
        .join(
            entries,
            and_(records.c.organisation_id == dataset.organisation_id, records.c.slug == entries.c.slug),
        )
        .where(
            entries.c.publication_id == publication_id,
            entries.c.status == "added",
            records.c.dataset_id != dataset.id,
        )
    )
    connection.execute(
        delete(set_members).where(
            set_members.c.set_spec == dataset.name.set_spec, set_members.c.record_id.in_(taken_over)
        )
    )
    old_set = literal(f"{dataset.name.organisation}:") + datasets.c.slug
    departures = taken_over.join(datasets, datasets.c.id == records.c.dataset_id).add_columns(
        old_set, literal(False), literal(commit_id)
    )
    connection.execute(
        insert(set_members).from_select(["record_id", "set_spec", "present", "commit_id"], departures)
    )
