"""The series of changes to what is public."""

from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Connection, func, insert, select, update

from lodgw.catalog.columns import now
from lodgw.catalog.engine.database import Catalog
from lodgw.catalog.engine.prepared import Prepared
from lodgw.catalog.tables.published import commits

_GENERATION = Prepared(select(commits.c.generation).order_by(commits.c.id.desc()).limit(1))


class Commit(NamedTuple):
    id: int
    committed_at: datetime
    generation: str


def latest_commit(connection: Connection) -> Commit | None:
    row = connection.execute(select(commits).order_by(commits.c.id.desc()).limit(1)).first()
    return Commit(*row) if row else None


def latest_generation(catalog: Catalog) -> str | None:
    """Every SPARQL query asks for it."""
    row = _GENERATION.first(catalog)
    return row[0] if row else None


def add_commit(connection: Connection, generation: str) -> int:
    statement = insert(commits).values(committed_at=now(), generation=generation)
    commit_id: int = connection.execute(statement.returning(commits.c.id)).scalar_one()
    return commit_id


def stamp_commit(connection: Connection, commit_id: int) -> datetime:
    """Date the commit now, and never before an earlier one, even if the clock was set back."""
    moment: datetime = max(now(), connection.execute(select(func.max(commits.c.committed_at))).scalar_one())
    connection.execute(update(commits).where(commits.c.id == commit_id).values(committed_at=moment))
    return moment


def set_generation(connection: Connection, commit_id: int, generation: str) -> None:
    connection.execute(update(commits).where(commits.c.id == commit_id).values(generation=generation))
