"""Queries on the installation's facts, its organisations and their datasets."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, Connection, delete, exists, select, update
from sqlalchemy.exc import IntegrityError

from lodgw.catalog.engine.database import upsert
from lodgw.catalog.tables.imported import imports
from lodgw.catalog.tables.owners import datasets, facts, organisations
from lodgw.identity import DatasetName


@dataclass(frozen=True)
class Dataset:
    id: int
    name: DatasetName
    title: str
    description: str
    organisation_id: int
    organisation_name: str
    import_settings: dict[str, Any]
    publish_settings: dict[str, Any]
    scope: str
    deleted: bool


def fact(connection: Connection, key: str) -> str | None:
    return connection.execute(select(facts.c.value).where(facts.c.key == key)).scalar_one_or_none()


def set_fact(connection: Connection, key: str, value: str) -> None:
    statement = upsert(connection, facts).values(key=key, value=value)
    connection.execute(statement.on_conflict_do_update(index_elements=["key"], set_={"value": value}))


def organisation_id(connection: Connection, slug: str) -> int | None:
    return connection.execute(
        select(organisations.c.id).where(organisations.c.slug == slug)
    ).scalar_one_or_none()


def is_approved(connection: Connection, organisation_id: int) -> bool:
    return bool(
        connection.scalar(select(organisations.c.approved).where(organisations.c.id == organisation_id))
    )


def list_datasets(connection: Connection, *conditions: ColumnElement[bool]) -> list[Dataset]:
    """Datasets by name, deleted ones included."""
    rows = connection.execute(
        select(datasets, organisations.c.slug.label("organisation"), organisations.c.name)
        .join(organisations, organisations.c.id == datasets.c.organisation_id)
        .where(*conditions)
        .order_by(organisations.c.slug, datasets.c.slug)
    )
    return [
        Dataset(
            id=row.id,
            name=DatasetName(row.organisation, row.slug),
            title=row.title,
            description=row.description,
            organisation_id=row.organisation_id,
            organisation_name=row.name,
            import_settings=row.import_settings,
            publish_settings=row.publish_settings,
            scope=row.scope,
            deleted=row.deleted,
        )
        for row in rows
    ]


def find_dataset(connection: Connection, name: DatasetName) -> Dataset | None:
    found = list_datasets(
        connection, organisations.c.slug == name.organisation, datasets.c.slug == name.dataset
    )
    return found[0] if found else None


def dataset_by_id(connection: Connection, dataset_id: int) -> Dataset:
    return list_datasets(connection, datasets.c.id == dataset_id)[0]


def add_dataset(connection: Connection, name: DatasetName) -> Dataset:
    """Create the dataset and its organisation where they are missing, or revive a deleted dataset."""
    organisation = upsert(connection, organisations).values(slug=name.organisation, name=name.organisation)
    connection.execute(organisation.on_conflict_do_nothing())
    owner = organisation_id(connection, name.organisation)
    dataset = upsert(connection, datasets).values(
        organisation_id=owner, slug=name.dataset, title=name.dataset
    )
    revive = dataset.on_conflict_do_update(
        index_elements=["organisation_id", "slug"], set_={"deleted": False}
    )
    return dataset_by_id(connection, connection.execute(revive.returning(datasets.c.id)).scalar_one())


def update_dataset(connection: Connection, dataset_id: int, **values: Any) -> None:
    connection.execute(update(datasets).where(datasets.c.id == dataset_id).values(**values))


def drop_if_empty(connection: Connection, dataset: Dataset, *, with_organisation: bool) -> None:
    """Remove a dataset that has no imports but failed ones. One with a history is marked as deleted."""
    its_imports = imports.c.dataset_id == dataset.id
    if connection.scalar(select(exists().where(its_imports, imports.c.state != "failed"))):
        return
    update_dataset(connection, dataset.id, deleted=True)
    with suppress(IntegrityError), connection.begin_nested():
        connection.execute(delete(imports).where(its_imports))
        connection.execute(delete(datasets).where(datasets.c.id == dataset.id))
    if with_organisation:
        with suppress(IntegrityError), connection.begin_nested():
            connection.execute(delete(organisations).where(organisations.c.id == dataset.organisation_id))


def update_organisation(connection: Connection, organisation_id: int, **values: Any) -> None:
    connection.execute(update(organisations).where(organisations.c.id == organisation_id).values(**values))
