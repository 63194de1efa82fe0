"""What commands from the broker have done, so that one that comes again is not done twice."""

from sqlalchemy import JSON, Column, ForeignKey, Integer, String, Table

from lodgw.catalog.columns import Moment, now
from lodgw.catalog.tables import metadata

receipts = Table(
    "receipts",
    metadata,
    Column("key", String, primary_key=True),
    Column("received_at", Moment, nullable=False, default=now, index=True),
    Column("starts", Integer, nullable=False, default=0),
    # Null until the command has ended.
    Column("answer", JSON(none_as_null=True)),
)

# Each row is written in the transaction of the change that it names.
receipt_effects = Table(
    "receipt_effects",
    metadata,
    Column("key", ForeignKey("receipts.key", ondelete="CASCADE"), primary_key=True),
    Column("kind", String, primary_key=True),
    Column("subject_id", Integer, primary_key=True, autoincrement=False),
)
