"""The installation, its organisations and their datasets."""

from sqlalchemy import JSON, Boolean, Column, ForeignKey, Integer, String, Table, Text, UniqueConstraint

from lodgw.catalog.columns import Moment, now
from lodgw.catalog.tables import metadata

# Facts about the installation itself, such as its pinned base URL.
facts = Table(
    "facts",
    metadata,
    Column("key", String, primary_key=True),
    Column("value", Text, nullable=False),
)

organisations = Table(
    "organisations",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("slug", String, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("parent_id", ForeignKey("organisations.id")),
    Column("description", Text, nullable=False, default=""),
    Column("country", String, nullable=False, default=""),
    Column("kind", String, nullable=False, default=""),
    Column("homepage", Text, nullable=False, default=""),
    Column("contact_name", Text, nullable=False, default=""),
    Column("contact_email", Text, nullable=False, default=""),
    # False for an organisation that a visitor founded, until a site administrator approves it.
    Column("approved", Boolean, nullable=False, default=True),
    Column("created_at", Moment, nullable=False, default=now),
    sqlite_autoincrement=True,
)

datasets = Table(
    "datasets",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("organisation_id", ForeignKey("organisations.id"), nullable=False),
    Column("slug", String, nullable=False),
    Column("title", Text, nullable=False),
    Column("description", Text, nullable=False, default=""),
    Column("import_settings", JSON, nullable=False, default=dict),
    Column("publish_settings", JSON, nullable=False, default=dict),
    # How much of each record is published: everything, no-descriptions or mandatory.
    Column("scope", String, nullable=False, default="everything"),
    Column("created_at", Moment, nullable=False, default=now),
    # A deleted dataset keeps its row, because its tombstones still belong to its OAI-PMH set.
    Column("deleted", Boolean, nullable=False, default=False),
    UniqueConstraint("organisation_id", "slug"),
)
