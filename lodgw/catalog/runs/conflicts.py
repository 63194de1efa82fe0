"""The two sides of a conflict: the entry that was refused, and the one that held its id then."""

from typing import NamedTuple

from sqlalchemy import ColumnElement, Connection, func, select

from lodgw.catalog.tables.published import PUBLISHED, entries, outcomes, outputs, publications


class Party(NamedTuple):
    dataset_id: int
    run: int
    local_id: str
    origin: str
    line: int | None
    holder_dataset_id: int
    content_id: int
    output_id: int | None
    title: str


def _parties(connection: Connection, *conditions: ColumnElement[bool], limit: int) -> list[Party]:
    query = (
        select(
            *publications.c["dataset_id", "id"],
            *entries.c["local_id", "origin", "line", "holder_dataset_id"],
            *outcomes.c["content_id", "output_id"],
            func.coalesce(outputs.c.title, ""),
        )
        .select_from(entries.join(publications).join(outcomes, outcomes.c.id == entries.c.outcome_id))
        .outerjoin(outputs, outputs.c.id == outcomes.c.output_id)
        .where(*conditions)
        .order_by(publications.c.id.desc(), entries.c.id)
    )
    return list(map(Party._make, connection.execute(query.limit(limit))))


def refused(connection: Connection, run: int, slug: str, limit: int) -> list[Party]:
    conflicts = (entries.c.publication_id == run, entries.c.slug == slug, entries.c.status == "conflict")
    return _parties(connection, *conflicts, limit=limit)


def holder(connection: Connection, conflict: Party, slug: str) -> Party | None:
    """The earlier item of the same run, or else the version that was public at the time."""
    held = (entries.c.slug == slug, entries.c.status.in_(PUBLISHED))
    if found := _parties(connection, *held, publications.c.id == conflict.run, limit=1):
        return found[0]
    run = publications.alias()
    ended = select(run.c.finished_at).where(run.c.id == conflict.run).scalar_subquery()
    owner = select(run.c.id).where(
        run.c.dataset_id == conflict.holder_dataset_id, run.c.commit_id.is_not(None)
    )
    # A run that began later may have ended sooner.
    earlier = (publications.c.id < conflict.run) | (publications.c.finished_at < ended)
    return next(iter(_parties(connection, *held, publications.c.id.in_(owner), earlier, limit=1)), None)
