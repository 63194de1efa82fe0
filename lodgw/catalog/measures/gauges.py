"""Counts for monitoring."""

from sqlalchemy import Connection, func, select

from lodgw.catalog.people.owners import list_datasets
from lodgw.catalog.tables.jobs import jobs
from lodgw.catalog.tables.published import records


def records_by_dataset(connection: Connection) -> dict[str, int]:
    names = {dataset.id: str(dataset.name) for dataset in list_datasets(connection)}
    query = select(records.c.dataset_id, func.count(records.c.output_id)).group_by(records.c.dataset_id)
    return {names[row[0]]: row[1] for row in connection.execute(query)}


def jobs_by_state(connection: Connection) -> dict[str, int]:
    query = select(jobs.c.state, func.count()).group_by(jobs.c.state)
    return {"queued": 0, "running": 0, "failed": 0} | {row[0]: row[1] for row in connection.execute(query)}
