"""The series of changes to what is public."""

from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Connection, select

from lodgw.catalog.tables.published import commits


class Commit(NamedTuple):
    id: int
    committed_at: datetime
    generation: str


def latest_commit(connection: Connection) -> Commit | None:
    row = connection.execute(select(commits).order_by(commits.c.id.desc()).limit(1)).first()
    return Commit(*row) if row else None
