"""The publications that changed what is public."""

from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from lodgw.catalog.runs.staging import CHANGES
from lodgw.catalog.tables.published import commits, publications


class ChangeRow(NamedTuple):
    id: int
    dataset_id: int
    base_url: str
    started_at: datetime
    published_at: datetime
    added: int
    updated: int
    deleted: int


def list_changes(
    connection: Connection, dataset_ids: Collection[int], limit: int, offset: int
) -> list[ChangeRow]:
    """Newest first. Of their reports only these counts are read, since the rest is private."""
    added, updated, deleted = (func.coalesce(publications.c.report[each].as_integer(), 0) for each in CHANGES)
    own = publications.c["id", "dataset_id", "base_url", "started_at"]
    query = (
        select(*own, commits.c.committed_at, added, updated, deleted)
        .join_from(publications, commits)
        .where(publications.c.dataset_id.in_(dataset_ids), added + updated + deleted > 0)
        .order_by(commits.c.id.desc(), publications.c.id.desc())
    )
    return list(map(ChangeRow._make, connection.execute(query.limit(limit).offset(offset))))
