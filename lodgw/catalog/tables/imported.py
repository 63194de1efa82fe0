"""What institutions brought: imports and their items."""

from sqlalchemy import JSON, Boolean, Column, ForeignKey, Index, Integer, LargeBinary, String, Table, Text

from lodgw.catalog.columns import BigId, Moment, now
from lodgw.catalog.tables import metadata

# The XML of items, packed, stored once however many imports and record versions share it.
contents = Table(
    "contents",
    metadata,
    Column("id", BigId, primary_key=True),
    Column("digest", String, nullable=False, unique=True),
    Column("xml", LargeBinary, nullable=False),
)

imports = Table(
    "imports",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("dataset_id", ForeignKey("datasets.id"), nullable=False, index=True),
    # staged, current, replaced or failed. A dataset's items are those of its current imports.
    Column("state", String, nullable=False),
    # Fit for public provenance: file names without folders, URLs without credentials.
    Column("source", Text, nullable=False),
    Column("actor", Text, nullable=False),
    Column("started_at", Moment, nullable=False, default=now),
    Column("finished_at", Moment),
    Column("item_count", Integer, nullable=False, default=0),
    # False if anything was lost on the way. Such an import never leads to deletions by itself.
    Column("complete", Boolean, nullable=False, default=True),
    Column("report", JSON, nullable=False, default=dict),
)

items = Table(
    "items",
    metadata,
    Column("id", BigId, primary_key=True),
    Column("import_id", ForeignKey("imports.id"), nullable=False),
    Column("local_id", Text, nullable=False),
    Column("label", Text, nullable=False),
    # The file or page that held the item, and the line where it starts.
    Column("origin", Text, nullable=False),
    Column("line", Integer),
    # The root element as {namespace}name, which decides the item's way to EDM.
    Column("root", Text, nullable=False),
    Column("content_id", ForeignKey("contents.id"), nullable=False, index=True),
    Index(None, "import_id", "id"),
    Index(None, "import_id", "local_id"),
)
