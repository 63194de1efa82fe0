"""Queries on mappings and their versions, and on the items that they are written for."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Select, delete, func, insert, select, update

from lodgw.catalog.tables.imported import contents, imports, items
from lodgw.catalog.tables.mapped import mapping_versions, mappings
from lodgw.catalog.tables.owners import organisations
from lodgw.catalog.tables.published import outcomes


@dataclass(frozen=True)
class StoredMapping:
    id: int
    organisation_id: int
    organisation: str
    name: str
    shared: bool
    file: str
    file_digest: str
    latest: int

    @property
    def full_name(self) -> str:
        return f"{self.organisation}/{self.name}"


class Version(NamedTuple):
    version: int
    saved_at: datetime
    actor: str
    note: str


class SourceItem(NamedTuple):
    id: int
    local_id: str
    label: str
    root: str
    packed_xml: bytes


def list_mappings(connection: Connection, *conditions: ColumnElement[bool]) -> list[StoredMapping]:
    latest = select(func.max(mapping_versions.c.version)).where(
        mapping_versions.c.mapping_id == mappings.c.id
    )
    query = (
        select(mappings, organisations.c.slug.label("organisation"), latest.scalar_subquery().label("latest"))
        .join(organisations)
        .where(*conditions)
        .order_by(organisations.c.slug, mappings.c.name)
    )
    return [StoredMapping(**row._asdict()) for row in connection.execute(query)]


def find_mapping(connection: Connection, organisation: str, name: str) -> StoredMapping | None:
    found = list_mappings(connection, organisations.c.slug == organisation, mappings.c.name == name)
    return found[0] if found else None


def mapping_of_file(connection: Connection, organisation_id: int, file: str) -> StoredMapping | None:
    found = list_mappings(connection, mappings.c.organisation_id == organisation_id, mappings.c.file == file)
    return found[0] if found and file else None


def add_mapping(connection: Connection, organisation_id: int, name: str) -> int:
    statement = insert(mappings).values(organisation_id=organisation_id, name=name).returning(mappings.c.id)
    return int(connection.execute(statement).scalar_one())


def update_mapping(connection: Connection, mapping_id: int, **values: Any) -> None:
    connection.execute(update(mappings).where(mappings.c.id == mapping_id).values(**values))


def remove_mapping(connection: Connection, mapping_id: int) -> None:
    connection.execute(delete(mappings).where(mappings.c.id == mapping_id))


def add_version(
    connection: Connection, mapping_id: int, version: int, text: str, actor: str, note: str
) -> None:
    values = {"mapping_id": mapping_id, "version": version, "text": text, "actor": actor, "note": note}
    connection.execute(insert(mapping_versions).values(values))


def version_text(connection: Connection, mapping_id: int, version: int) -> str | None:
    chosen = (mapping_versions.c.mapping_id == mapping_id, mapping_versions.c.version == version)
    return connection.execute(select(mapping_versions.c.text).where(*chosen)).scalar_one_or_none()


def list_versions(connection: Connection, mapping_id: int) -> list[Version]:
    query = select(*(mapping_versions.c[name] for name in Version._fields))
    query = query.where(mapping_versions.c.mapping_id == mapping_id).order_by(
        mapping_versions.c.version.desc()
    )
    return [Version(*row) for row in connection.execute(query)]


def import_headers(connection: Connection, dataset_id: int, staged: bool) -> dict[int, list[str]]:
    """The table headers of each import that holds the dataset's items, or would with the staged one."""
    states = ("current", "staged") if staged else ("current",)
    query = select(imports.c.id, imports.c.headers, imports.c.state, imports.c.appends).order_by(imports.c.id)
    rows = connection.execute(
        query.where(imports.c.dataset_id == dataset_id, imports.c.state.in_(states))
    ).all()
    replacing = [row for row in rows if row.state == "staged" and not row.appends]
    return {row.id: row.headers for row in replacing or rows}


def _items(import_ids: Sequence[int]) -> Select[Any]:
    columns = (items.c.id, items.c.local_id, items.c.label, items.c.root, contents.c.xml)
    return select(*columns).join(contents).where(items.c.import_id.in_(import_ids)).order_by(items.c.id)


def items_after(
    connection: Connection, import_id: int, after: int, limit: int, root: str = ""
) -> list[SourceItem]:
    query = _items([import_id]).where(items.c.id > after, *([items.c.root == root] if root else []))
    return [SourceItem._make(row) for row in connection.execute(query.limit(limit))]


def item_at(connection: Connection, import_ids: Sequence[int], offset: int) -> SourceItem | None:
    ids = select(items.c.id).where(items.c.import_id.in_(import_ids)).order_by(items.c.import_id, items.c.id)
    chosen = items.c.id == ids.offset(offset).limit(1).correlate(None).scalar_subquery()
    row = connection.execute(_items(import_ids).where(chosen)).first()
    return SourceItem._make(row) if row else None


def item_position(connection: Connection, import_ids: Sequence[int], item_id: int) -> int:
    """From 1, in the order of `item_at`."""
    own = connection.execute(select(items.c.import_id).where(items.c.id == item_id)).scalar_one()
    earlier = items.c.import_id.in_([each for each in import_ids if each < own])
    beside = (items.c.import_id == own) & (items.c.id <= item_id)
    return int(connection.execute(select(func.count()).where(earlier | beside)).scalar_one())


def item_named(connection: Connection, import_ids: Sequence[int], local_id: str) -> SourceItem | None:
    """By the id it was imported under, or else by the id that its mapping last gave it."""
    named = select(outcomes.c.content_id).where(outcomes.c.local_id == local_id)
    for chosen in (items.c.local_id == local_id, items.c.content_id.in_(named)):
        if row := connection.execute(_items(import_ids).where(chosen).limit(1)).first():
            return SourceItem._make(row)
    return None
