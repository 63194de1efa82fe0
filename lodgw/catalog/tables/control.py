"""What providers decide about what goes out: agreements, relations and virtual sets."""

from sqlalchemy import JSON, Boolean, Column, ForeignKey, Integer, String, Table, Text, UniqueConstraint

from lodgw.catalog.columns import Moment, now
from lodgw.catalog.tables import metadata

# Each acceptance of Europeana's Data Exchange Agreement, with the terms that held then. Rows are only added.
agreements = Table(
    "agreements",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("dataset_id", ForeignKey("datasets.id"), nullable=False, index=True),
    Column("accepted_by", Text, nullable=False),
    Column("recorded_by", Text, nullable=False),
    Column("accepted_at", Moment, nullable=False, default=now),
    Column("rights", Text, nullable=False),
    Column("scope", String, nullable=False),
)

# They hang on a record's identity, not on its item, and so outlive any import.
relations = Table(
    "relations",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("organisation_id", ForeignKey("organisations.id"), nullable=False),
    Column("slug", Text, nullable=False),
    Column("property", String, nullable=False),
    # A URI; one of ours is kept as its path alone, so that it follows a rebase.
    Column("target", Text, nullable=False),
    Column("actor", Text, nullable=False),
    Column("created_at", Moment, nullable=False, default=now),
    UniqueConstraint("organisation_id", "slug", "property", "target"),
    sqlite_autoincrement=True,
)

virtual_sets = Table(
    "virtual_sets",
    metadata,
    Column("name", String, primary_key=True),
    Column("title", Text, nullable=False),
    Column("description", Text, nullable=False),
    Column("conditions", JSON, nullable=False),
    Column("query", Text, nullable=False),
    # Its harvesters must still learn that all its records left.
    Column("removed", Boolean, nullable=False, default=False),
)
