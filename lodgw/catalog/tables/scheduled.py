"""Datasets that refresh by themselves."""

from sqlalchemy import Boolean, Column, ForeignKey, Integer, String, Table, Text

from lodgw.catalog.columns import Moment
from lodgw.catalog.tables import metadata

schedules = Table(
    "schedules",
    metadata,
    Column("dataset_id", ForeignKey("datasets.id", ondelete="CASCADE"), primary_key=True),
    Column("timetable", Text, nullable=False),
    Column("zone", Text, nullable=False),
    Column("publishes", Boolean, nullable=False),
    # Who set it, and whether they had a shell on the machine. A run may reach no more than they could.
    Column("actor", Text, nullable=False),
    Column("user_id", Integer),
    Column("local", Boolean, nullable=False),
    Column("next_at", Moment, nullable=False, index=True),
    # Of the last run: running, done, incomplete or failed. Empty before the first.
    Column("outcome", String, nullable=False, default=""),
    Column("started_at", Moment),
    Column("finished_at", Moment),
    Column("message", Text, nullable=False, default=""),
    Column("report_id", Integer),
)
