"""What the mapping editor keeps: unsaved drafts, who is editing, and each user's bookmarks."""

from sqlalchemy import JSON, Column, ForeignKey, Integer, String, Table, Text

from lodgw.catalog.columns import Moment
from lodgw.catalog.tables import metadata

mapping_drafts = Table(
    "mapping_drafts",
    metadata,
    Column("dataset_id", ForeignKey("datasets.id", ondelete="CASCADE"), primary_key=True),
    # The dataset's choice of mapping when the draft began. It waits while another is chosen.
    Column("reference", Text, primary_key=True),
    # The latest version of the mapping at that time, or 0.
    Column("after", Integer, nullable=False),
    Column("text", Text, nullable=False),
    # Changes to the dataset's defaults.
    Column("defaults", JSON, nullable=False),
    Column("editor", Text, nullable=False),
    Column("changed_at", Moment, nullable=False),
)

mapping_locks = Table(
    "mapping_locks",
    metadata,
    # As organisation/name. A new mapping is locked before it exists.
    Column("mapping", String, primary_key=True),
    Column("user_id", ForeignKey("users.id", ondelete="CASCADE")),
    Column("holder", Text, nullable=False),
    # Tells one browser tab from another.
    Column("token", String, nullable=False),
    Column("since", Moment, nullable=False),
    Column("seen_at", Moment, nullable=False),
)

element_bookmarks = Table(
    "element_bookmarks",
    metadata,
    Column("user_id", ForeignKey("users.id", ondelete="CASCADE"), primary_key=True),
    Column("target", String, primary_key=True),
    Column("path", String, primary_key=True),
)
