"""Curators' relations between a record and something else."""

from sqlalchemy import Connection, delete, select

from lodgw.catalog.engine.database import upsert
from lodgw.catalog.public.versions import Stated, stated
from lodgw.catalog.tables.control import relations
from lodgw.catalog.tables.published import entries
from lodgw.identity import Uris
from lodgw.pipeline.amending import Relation


def add_relation(
    connection: Connection,
    uris: Uris,
    organisation_id: int,
    slug: str,
    property: str,
    target: str,
    actor: str,
) -> None:
    ours = target.startswith((f"{uris.base}/resource/", f"{uris.base}/vocab/"))
    statement = upsert(connection, relations).values(
        organisation_id=organisation_id,
        slug=slug,
        property=property,
        target=target.removeprefix(uris.base) if ours else target,
        actor=actor,
    )
    connection.execute(statement.on_conflict_do_nothing())


def remove_relation(connection: Connection, organisation_id: int, slug: str, relation_id: int) -> bool:
    named = (
        relations.c.organisation_id == organisation_id,
        relations.c.slug == slug,
        relations.c.id == relation_id,
    )
    return bool(connection.execute(delete(relations).where(*named)).rowcount)


def relations_of(connection: Connection, uris: Uris, organisation_id: int, slug: str) -> list[Relation]:
    query = select(*relations.c[Relation._fields]).order_by(relations.c.id)
    rows = connection.execute(
        query.where(relations.c.organisation_id == organisation_id, relations.c.slug == slug)
    )
    return [
        each._replace(target=uris.base + each.target) if each.target.startswith("/") else each
        for each in map(Relation._make, rows)
    ]


def related_versions(
    connection: Connection, publication_id: int, organisation_id: int, status: str
) -> list[Stated]:
    """The entries of a running publication whose records have relations."""
    related = select(relations.c.slug).where(relations.c.organisation_id == organisation_id)
    return stated(
        connection,
        entries.c.publication_id == publication_id,
        entries.c.slug.in_(related),
        entries.c.status == status,
    )
