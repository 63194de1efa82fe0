"""Queries on schedules."""

from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import Connection, delete, select, update

from lodgw.catalog.engine.database import upsert
from lodgw.catalog.tables.owners import datasets
from lodgw.catalog.tables.scheduled import schedules


class ScheduleRow(NamedTuple):
    dataset_id: int
    timetable: str
    zone: str
    publishes: bool
    actor: str
    user_id: int | None
    local: bool
    next_at: datetime
    outcome: str
    started_at: datetime | None
    finished_at: datetime | None
    message: str
    report_id: int | None


def list_schedules(connection: Connection, due_by: datetime | None = None) -> list[ScheduleRow]:
    """Those of datasets that still exist, the soonest first."""
    query = select(schedules).join(datasets).where(~datasets.c.deleted).order_by(schedules.c.next_at)
    if due_by:
        query = query.where(schedules.c.next_at <= due_by)
    return [ScheduleRow(**row) for row in connection.execute(query).mappings()]


def put_schedule(connection: Connection, dataset_id: int, **values: Any) -> None:
    statement = upsert(connection, schedules).values(dataset_id=dataset_id, **values)
    connection.execute(statement.on_conflict_do_update(index_elements=["dataset_id"], set_=values))


def update_schedule(connection: Connection, dataset_id: int, **values: Any) -> None:
    connection.execute(update(schedules).where(schedules.c.dataset_id == dataset_id).values(**values))


def claim(connection: Connection, due: ScheduleRow, started_at: datetime, next_at: datetime) -> bool:
    """Of all who saw this run as due, one gets True."""
    unchanged = (schedules.c.dataset_id == due.dataset_id) & (schedules.c.next_at == due.next_at)
    running = {"outcome": "running", "finished_at": None, "message": "", "report_id": None}
    statement = update(schedules).where(unchanged).values(next_at=next_at, started_at=started_at, **running)
    return connection.execute(statement).rowcount == 1


def remove_schedule(connection: Connection, dataset_id: int) -> bool:
    return connection.execute(delete(schedules).where(schedules.c.dataset_id == dataset_id)).rowcount == 1
