"""What imports and publications say of each dataset's counts over time, and the targets for them."""

from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime
from typing import NamedTuple

from sqlalchemy import Connection, delete, func, insert, select

from lodgw.catalog.tables.imported import imports
from lodgw.catalog.tables.published import publications
from lodgw.catalog.tables.targets import targets


class Reading(NamedTuple):
    """From this moment on, one measure of one dataset had this value."""

    at: datetime
    dataset_id: int
    measure: str
    value: int


class Target(NamedTuple):
    due: date
    records: int


def import_readings(connection: Connection) -> Iterator[Reading]:
    query = (
        select(imports.c.finished_at, imports.c.dataset_id, imports.c.report["dataset_items"].as_integer())
        .where(imports.c.state.in_(("current", "replaced")), imports.c.finished_at.is_not(None))
        .order_by(imports.c.id)
    )
    for at, dataset_id, count in connection.execute(query):
        yield Reading(at, dataset_id, "imported", count or 0)


def run_readings(connection: Connection) -> Iterator[Reading]:
    counts = [
        func.coalesce(publications.c.report[name].as_integer(), 0).label(name)
        for name in ("added", "updated", "unchanged", "deleted")
    ]
    query = (
        select(*publications.c["finished_at", "dataset_id", "kind", "state", "commit_id"], *counts)
        .where(publications.c.state != "running")
        .order_by(publications.c.id)
    )
    live: Counter[int] = Counter()
    for run in connection.execute(query):
        valid = run.added + run.updated + run.unchanged
        if run.kind in ("publish", "transform"):
            yield Reading(run.finished_at, run.dataset_id, "transformed", valid)
        if run.kind in ("publish", "rollback") and run.state == "done":
            yield Reading(run.finished_at, run.dataset_id, "published", valid)
        if run.commit_id:
            live[run.dataset_id] += run.added - run.deleted
            yield Reading(run.finished_at, run.dataset_id, "harvestable", live[run.dataset_id])


def all_targets(connection: Connection) -> dict[int | None, list[Target]]:
    """By organisation id, or None for the installation; the earliest first."""
    found: dict[int | None, list[Target]] = {}
    for row in connection.execute(select(targets).order_by(targets.c.due)):
        found.setdefault(row.organisation_id, []).append(Target(row.due, row.records))
    return found


def add_target(connection: Connection, organisation_id: int | None, target: Target) -> None:
    connection.execute(insert(targets).values(organisation_id=organisation_id, **target._asdict()))


def drop_target(connection: Connection, organisation_id: int | None, due: date) -> bool:
    named = (targets.c.organisation_id == organisation_id, targets.c.due == due)
    return connection.execute(delete(targets).where(*named)).rowcount > 0
