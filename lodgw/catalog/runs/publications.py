"""Publications and their reports."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, delete, insert, select, update

from lodgw.catalog.columns import now
from lodgw.catalog.tables.published import entries, publications
from lodgw.catalog.work.receipts import note_effect

# Older runs keep their report and the record versions they made, but not their refused items.
RUNS_WITH_REFUSED_ITEMS = 10


@dataclass(frozen=True)
class Publication:
    id: int
    dataset_id: int
    kind: str
    state: str
    actor: str
    source: str
    mapping: str
    base_url: str
    started_at: datetime
    finished_at: datetime | None
    commit_id: int | None
    report: dict[str, Any]


def list_publications(
    connection: Connection, *conditions: ColumnElement[bool], limit: int | None = None, offset: int = 0
) -> list[Publication]:
    """Newest first."""
    query = select(publications).where(*conditions).order_by(publications.c.id.desc())
    return [Publication(**row._asdict()) for row in connection.execute(query.limit(limit).offset(offset))]


def find_publication(connection: Connection, publication_id: int) -> Publication | None:
    found = list_publications(connection, publications.c.id == publication_id)
    return found[0] if found else None


def finished_publications(
    connection: Connection, dataset_id: int, limit: int | None = None, offset: int = 0
) -> list[Publication]:
    finished = (publications.c.dataset_id == dataset_id, publications.c.state != "running")
    return list_publications(connection, *finished, limit=limit, offset=offset)


def latest_run(
    connection: Connection, dataset_id: int, kinds: Collection[str] = ("publish", "transform")
) -> Publication | None:
    """The newest run that went through all of the dataset's items. It has an entry for each of them."""
    found = list_publications(
        connection,
        publications.c.dataset_id == dataset_id,
        publications.c.state != "running",
        publications.c.kind.in_(kinds),
        limit=1,
    )
    return found[0] if found else None


def begin_publication(connection: Connection, dataset_id: int, **values: str) -> Publication:
    statement = insert(publications).values(dataset_id=dataset_id, state="running", **values)
    return Publication(**connection.execute(statement.returning(publications)).one()._asdict())


def end_publication(connection: Connection, publication_id: int, state: str, **values: Any) -> None:
    statement = update(publications).where(publications.c.id == publication_id)
    connection.execute(statement.values(state=state, **{"finished_at": now(), **values}))
    note_effect(connection, "publication", publication_id)


def datasets_with_unfinished(connection: Connection) -> list[int]:
    query = select(publications.c.dataset_id).where(publications.c.state == "running").distinct()
    return list(connection.scalars(query))


def discard_unfinished(connection: Connection, dataset_id: int) -> None:
    """The caller holds the dataset's lock, so whatever is still marked as running is over."""
    unfinished = (publications.c.dataset_id == dataset_id, publications.c.state == "running")
    connection.execute(
        delete(entries).where(entries.c.publication_id.in_(select(publications.c.id).where(*unfinished)))
    )
    connection.execute(delete(publications).where(*unfinished))


def prune_entries(connection: Connection, dataset_id: int) -> None:
    """Keep record versions for ever, the refused items of recent runs, and all entries of the last run."""
    runs = (
        select(publications.c.id)
        .where(publications.c.dataset_id == dataset_id, publications.c.state != "running")
        .order_by(publications.c.id.desc())
    )
    whole = [
        run.id
        for run in (latest_run(connection, dataset_id), latest_run(connection, dataset_id, ["publish"]))
        if run
    ]
    uncommitted = runs.where(publications.c.commit_id.is_(None)).order_by(None)
    for statuses, among in (
        (("unchanged", "filtered"), runs.order_by(None)),
        (("added", "updated", "deleted"), uncommitted),
        (("rejected", "conflict"), runs.offset(RUNS_WITH_REFUSED_ITEMS)),
    ):
        connection.execute(
            delete(entries).where(
                entries.c.publication_id.in_(among),
                entries.c.publication_id.not_in(whole),
                entries.c.status.in_(statuses),
            )
        )
