"""The catalogs of other installations, which MINT's routes may read."""

from sqlalchemy import Column, String, Table, Text

from lodgw.catalog.tables import metadata

registered_catalogs = Table(
    "registered_catalogs",
    metadata,
    Column("name", String, primary_key=True),
    # It holds a password, so it is never shown.
    Column("url", Text, nullable=False),
)
