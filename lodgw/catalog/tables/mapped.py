"""Mappings with their versions, and the schemas that an operator has registered."""

from sqlalchemy import JSON, Boolean, Column, ForeignKey, Integer, String, Table, Text, UniqueConstraint

from lodgw.catalog.columns import Moment, now
from lodgw.catalog.tables import metadata

mappings = Table(
    "mappings",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("organisation_id", ForeignKey("organisations.id", ondelete="CASCADE"), nullable=False),
    Column("name", String, nullable=False),
    # Other organisations may use and copy it.
    Column("shared", Boolean, nullable=False, default=False),
    # The file that it is read from, if any, and the digest of that file when it was last read.
    Column("file", Text, nullable=False, default=""),
    Column("file_digest", String, nullable=False, default=""),
    UniqueConstraint("organisation_id", "name"),
)

mapping_versions = Table(
    "mapping_versions",
    metadata,
    Column("mapping_id", ForeignKey("mappings.id", ondelete="CASCADE"), primary_key=True),
    Column("version", Integer, primary_key=True, autoincrement=False),
    # YAML or XSLT, as it was given.
    Column("text", Text, nullable=False),
    Column("note", Text, nullable=False, default=""),
    Column("actor", Text, nullable=False),
    Column("saved_at", Moment, nullable=False, default=now),
)

target_schemas = Table(
    "target_schemas",
    metadata,
    Column("name", String, primary_key=True),
    # A record's element, as {namespace}name.
    Column("root", Text, nullable=False),
    # Each XSD as its name and text, the main one first.
    Column("files", JSON, nullable=False),
    # Empty if lodgw has its own way from this schema to EDM.
    Column("crosswalk", Text, nullable=False),
)

output_crosswalks = Table(
    "output_crosswalks",
    metadata,
    Column("prefix", String, primary_key=True),
    # lido or edm.
    Column("source", String, nullable=False),
    Column("xslt", Text, nullable=False),
    Column("schema_url", Text, nullable=False),
    Column("namespace", Text, nullable=False),
)
