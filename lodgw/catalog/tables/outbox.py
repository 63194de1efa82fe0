"""What a remote triplestore has yet to be sent."""

from sqlalchemy import Column, ForeignKey, LargeBinary, Table

from lodgw.catalog.columns import BigId
from lodgw.catalog.tables import metadata

# Sent in the order of their ids, and deleted once the store has them.
outbox = Table(
    "outbox",
    metadata,
    Column("id", BigId, primary_key=True),
    # Empty while the change is staged. The commit's own transaction fills it.
    Column("commit_id", ForeignKey("commits.id"), index=True),
    sqlite_autoincrement=True,
)

# Apart, so that the commit rewrites only small rows.
outbox_parts = Table(
    "outbox_parts",
    metadata,
    Column("id", BigId, ForeignKey("outbox.id", ondelete="CASCADE"), primary_key=True, autoincrement=False),
    Column("content", LargeBinary, nullable=False),
)
