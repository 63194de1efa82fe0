"""What institutions brought: imports and their items."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    String,
    Table,
    Text,
)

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
    # Whether its items join the dataset's, and whether they also replace those with their source id.
    Column("appends", Boolean, nullable=False, default=False),
    Column("incremental", Boolean, nullable=False, default=False),
    # Of the files and options that it read, to recognise them; and of the items that it made of them.
    Column("fingerprint", String, nullable=False, default=""),
    Column("signature", String, nullable=False, default=""),
    # The headers of its tables as typed, those of empty columns included.
    Column("headers", JSON, nullable=False, default=list),
    # The size of its kept files, if they are still there and hold all that it read.
    Column("original_bytes", BigInteger),
    # What the dataset is to remember once this import is current. It may hold a password until then.
    Column("memory", JSON, nullable=False, default=dict),
    sqlite_autoincrement=True,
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
    # The source's own name for the item, such as its OAI-PMH identifier.
    Column("source_id", Text),
    Index(None, "import_id", "local_id"),
    sqlite_autoincrement=True,
)
Index(
    None,
    items.c.import_id,
    items.c.source_id,
    sqlite_where=items.c.source_id.is_not(None),
    postgresql_where=items.c.source_id.is_not(None),
)

# What an import's source declared gone, to be applied to the dataset when the import becomes current.
import_deletions = Table(
    "import_deletions",
    metadata,
    Column("import_id", ForeignKey("imports.id", ondelete="CASCADE"), primary_key=True),
    Column("source_id", Text, primary_key=True),
)
