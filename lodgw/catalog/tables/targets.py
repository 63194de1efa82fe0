"""How many records are to be harvestable, by when."""

from sqlalchemy import Column, Date, ForeignKey, Integer, Table

from lodgw.catalog.tables import metadata

targets = Table(
    "targets",
    metadata,
    Column("id", Integer, primary_key=True),
    # Empty for the whole installation.
    Column("organisation_id", ForeignKey("organisations.id", ondelete="CASCADE"), index=True),
    Column("due", Date, nullable=False),
    Column("records", Integer, nullable=False),
)
