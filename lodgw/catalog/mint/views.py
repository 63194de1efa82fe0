"""A catalog as MINT's clients think of it: uploads, mappings, transformations and publications."""

from collections.abc import Collection, Iterator
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Select, Table, func, select

from lodgw.catalog.public import versions
from lodgw.catalog.runs import outcomes
from lodgw.catalog.tables.accounts import memberships, users
from lodgw.catalog.tables.imported import contents, imports, items
from lodgw.catalog.tables.mapped import mapping_versions, mappings
from lodgw.catalog.tables.owners import datasets, organisations
from lodgw.catalog.tables.published import PUBLISHED, documents, entries, publications
from lodgw.catalog.tables.published import outcomes as outcome_rows
from lodgw.packing import unpack


class Selection(NamedTuple):
    organisation_ids: Collection[int]
    user: str = ""
    id: int | None = None


class Upload(NamedTuple):
    id: int
    name: str
    size: int | None
    items: int
    state: str
    user: str
    organisation: str
    dataset: str
    created: datetime


class Run(NamedTuple):
    id: int
    kind: str
    items: int
    invalid: int
    mapping: str
    user: str
    organisation: str
    dataset: str
    created: datetime
    dataset_id: int


class Mapping(NamedTuple):
    id: int
    name: str
    version: int
    text: str
    shared: bool
    user: str
    organisation: str
    created: datetime


def _of_datasets(table: Table, wanted: Selection, *columns: ColumnElement[Any]) -> Select[*tuple[Any, ...]]:
    query = (
        select(table.c.id, *columns, table.c.actor, organisations.c.slug, datasets.c.slug, table.c.started_at)
        .select_from(table.join(datasets).join(organisations))
        .where(organisations.c.id.in_(wanted.organisation_ids), ~datasets.c.deleted)
        .order_by(table.c.id)
    )
    if wanted.user:
        query = query.where(table.c.actor == wanted.user)
    return query if wanted.id is None else query.where(table.c.id == wanted.id)


def uploads(connection: Connection, wanted: Selection) -> list[Upload]:
    query = _of_datasets(imports, wanted, *imports.c["source", "original_bytes", "item_count", "state"])
    return [
        Upload(*row) for row in connection.execute(query.where(imports.c.state.in_(("current", "replaced"))))
    ]


def runs(connection: Connection, wanted: Selection, *, published: bool) -> list[Run]:
    """Those that set what is public, or else those that transformed all items. A publication does both."""
    kind, report = publications.c.kind, publications.c.report
    added, updated, unchanged, rejected, conflicts = (
        report[count].as_integer() for count in (*PUBLISHED, "rejected", "conflicts")
    )
    query = (
        _of_datasets(
            publications,
            wanted,
            kind,
            added + updated + unchanged,
            rejected + conflicts,
            publications.c.mapping,
        )
        .add_columns(datasets.c.id)
        .where(
            publications.c.state == "done", kind.in_(("publish", "rollback" if published else "transform"))
        )
    )
    return [Run(*row) for row in connection.execute(query)]


def latest_mappings(connection: Connection, wanted: Selection) -> list[Mapping]:
    others, version = mapping_versions.alias(), mapping_versions.c
    latest = select(func.max(others.c.version)).where(others.c.mapping_id == mappings.c.id).scalar_subquery()
    query = (
        select(mappings.c.id, mappings.c.name, version.version, version.text, mappings.c.shared)
        .add_columns(version.actor, organisations.c.slug, version.saved_at)
        .select_from(mappings.join(mapping_versions).join(organisations))
        .where(version.version == latest, organisations.c.id.in_(wanted.organisation_ids))
        .order_by(mappings.c.id)
    )
    if wanted.id is not None:
        query = query.where(mappings.c.id == wanted.id)
    return [Mapping(*row) for row in connection.execute(query)]


def member_logins(connection: Connection) -> dict[int, list[str]]:
    """By organisation id."""
    query = select(memberships.c.organisation_id, users.c.login).join(users).where(~memberships.c.pending)
    found: dict[int, list[str]] = {}
    for organisation_id, login in connection.execute(query.order_by(users.c.login)):
        found.setdefault(organisation_id, []).append(login)
    return found


def upload_files(connection: Connection, import_id: int) -> Iterator[tuple[str, bytes]]:
    query = select(contents.c.xml).join(items).where(items.c.import_id == import_id).order_by(items.c.id)
    for position, packed in enumerate(connection.scalars(query.execution_options(yield_per=200)), 1):
        yield f"item-{position}", unpack(packed)


def count_valid_entries(connection: Connection, run_id: int) -> int:
    kept = (entries.c.publication_id == run_id, entries.c.status.in_(PUBLISHED))
    return connection.scalar(select(func.count()).where(*kept)) or 0


def valid_files(connection: Connection, run_id: int, format: str) -> Iterator[tuple[str, bytes]]:
    query = (
        select(entries.c.slug, documents.c.content)
        .select_from(
            entries.join(outcome_rows).join(documents, documents.c.output_id == outcome_rows.c.output_id)
        )
        .where(
            entries.c.publication_id == run_id, entries.c.status.in_(PUBLISHED), documents.c.format == format
        )
        .order_by(entries.c.id)
    )
    for slug, packed in connection.execute(query.execution_options(yield_per=200)):
        yield slug, unpack(packed)


def public_files(connection: Connection, run: Run, format: str) -> Iterator[tuple[str, bytes]]:
    """The dataset's records that were public after the run."""
    for page in versions.state_pages(connection, run.dataset_id, run.id):
        found = outcomes.output_documents(connection, [each.output_id for each in page], format)
        for each in page:
            if document := found.get(each.output_id, {}).get(format):
                yield each.slug, document
