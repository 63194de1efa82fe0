"""The outbox of a remote triplestore."""

from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Connection, delete, func, insert, select, update

from lodgw.catalog.tables.outbox import outbox, outbox_parts
from lodgw.catalog.tables.published import commits

_STAGED, _DUE = outbox.c.commit_id.is_(None), outbox.c.commit_id.is_not(None)


class Backlog(NamedTuple):
    commits: int
    parts: int
    # When the oldest of them was committed.
    since: datetime | None


def stage_part(connection: Connection, content: bytes) -> None:
    part_id = connection.execute(insert(outbox).values(commit_id=None).returning(outbox.c.id)).scalar_one()
    connection.execute(insert(outbox_parts).values(id=part_id, content=content))


def commit_staged(connection: Connection, commit_id: int, *, alone: bool) -> None:
    """`alone` is for a change that leaves the store right whatever it holds, and so replaces the backlog."""
    if alone:
        connection.execute(delete(outbox).where(_DUE))
    connection.execute(update(outbox).where(_STAGED).values(commit_id=commit_id))


def discard_staged(connection: Connection) -> None:
    connection.execute(delete(outbox).where(_STAGED))


def next_part(connection: Connection) -> tuple[int, bytes] | None:
    row = connection.execute(
        select(outbox_parts).join(outbox).where(_DUE).order_by(outbox.c.id).limit(1)
    ).first()
    return (row.id, row.content) if row else None


def remove_part(connection: Connection, part_id: int) -> None:
    connection.execute(delete(outbox).where(outbox.c.id == part_id))


def backlog(connection: Connection) -> Backlog:
    counts = func.count(outbox.c.commit_id.distinct()), func.count(), func.min(commits.c.committed_at)
    return Backlog(*connection.execute(select(*counts).select_from(outbox.join(commits))).one())
