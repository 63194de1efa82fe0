"""Who accepted the Data Exchange Agreement for a dataset, and when."""

from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Connection, insert, select

from lodgw.catalog.tables.control import agreements


class Agreement(NamedTuple):
    accepted_by: str
    recorded_by: str
    accepted_at: datetime
    rights: str
    scope: str


def agreements_of(connection: Connection, dataset_id: int) -> list[Agreement]:
    """Newest first."""
    query = select(*agreements.c[Agreement._fields]).where(agreements.c.dataset_id == dataset_id)
    return list(map(Agreement._make, connection.execute(query.order_by(agreements.c.id.desc()))))


def add_agreement(connection: Connection, dataset_id: int, **values: str) -> None:
    connection.execute(insert(agreements).values(dataset_id=dataset_id, **values))
