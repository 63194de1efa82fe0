"""What became of items: outcomes, publications, and the records that the public sees."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    String,
    Table,
    Text,
    UniqueConstraint,
)

from lodgw.catalog.columns import BigId, Moment, now
from lodgw.catalog.tables import metadata

# Each change to what is public. The newest one names the current generation of the graph.
commits = Table(
    "commits",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("committed_at", Moment, nullable=False, index=True),
    Column("generation", String, nullable=False),
)

# One valid state of one record, with the facts that lists and facets need.
outputs = Table(
    "outputs",
    metadata,
    Column("id", BigId, primary_key=True),
    Column("digest", String, nullable=False, unique=True),
    Column("title", Text, nullable=False),
    Column("creator", Text, nullable=False),
    Column("thumbnail", Text, nullable=False),
    Column("edm_type", String, nullable=False),
    Column("rights", Text, nullable=False),
    Column("data_provider", Text, nullable=False),
    Column("language", String, nullable=False),
    Column("begin_year", Integer),
    Column("end_year", Integer),
    Column("has_media", Boolean, nullable=False),
    Column("tier", String, nullable=False),
    Column("language_score", String, nullable=False),
    Column("enabling_score", String, nullable=False),
    Column("contextual_score", String, nullable=False),
    Column("triple_count", Integer, nullable=False),
)

# An output in each format, packed: nt (its statements), edm, oai_dc, ese, and lido where there is one.
documents = Table(
    "documents",
    metadata,
    Column("id", BigId, primary_key=True),
    Column("output_id", ForeignKey("outputs.id", ondelete="CASCADE"), nullable=False),
    Column("format", String, nullable=False),
    Column("content", LargeBinary, nullable=False),
    UniqueConstraint("output_id", "format"),
)

# What the pipeline made of one item under one recipe. The same pair is never processed twice.
outcomes = Table(
    "outcomes",
    metadata,
    Column("id", BigId, primary_key=True),
    Column("key", String, nullable=False, unique=True),
    Column("dataset_id", ForeignKey("datasets.id"), nullable=False, index=True),
    Column("content_id", ForeignKey("contents.id"), nullable=False, index=True),
    Column("local_id", Text, nullable=False),
    # valid, rejected or filtered. Only a valid outcome has an output.
    Column("verdict", String, nullable=False),
    Column("output_id", ForeignKey("outputs.id"), index=True),
    Column("problems", LargeBinary, nullable=False),
)

publications = Table(
    "publications",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("dataset_id", ForeignKey("datasets.id"), nullable=False, index=True),
    # publish, withdraw, rollback, restrict, rebase or reindex; or transform, which is never made public.
    Column("kind", String, nullable=False),
    # running, done or failed.
    Column("state", String, nullable=False),
    Column("actor", Text, nullable=False),
    Column("source", Text, nullable=False, default=""),
    Column("mapping", Text, nullable=False, default=""),
    # That of the URIs in what it committed.
    Column("base_url", Text, nullable=False, default=""),
    Column("started_at", Moment, nullable=False, default=now),
    Column("finished_at", Moment),
    # Empty where the run changed nothing.
    Column("commit_id", ForeignKey("commits.id")),
    Column("report", JSON, nullable=False, default=dict),
)

# The statuses of entries whose item gave a record that is fit to be public.
PUBLISHED = ("added", "updated", "unchanged")

# What a publication did with each item, and each record it deleted. While it runs these rows are its
# staging area. Afterwards the added, updated and deleted ones are the versions of the records.
entries = Table(
    "entries",
    metadata,
    Column("id", BigId, primary_key=True),
    Column("publication_id", ForeignKey("publications.id"), nullable=False),
    Column("slug", Text, nullable=False, index=True),
    Column("local_id", Text, nullable=False),
    # added, updated, unchanged, rejected, conflict, filtered or deleted.
    Column("status", String, nullable=False),
    Column("outcome_id", ForeignKey("outcomes.id"), index=True),
    Column("origin", Text, nullable=False, default=""),
    Column("line", Integer),
    # For a conflict, the dataset whose record holds the id.
    Column("holder_dataset_id", ForeignKey("datasets.id")),
    # For a record that is held back, the link that is dead.
    Column("dead_link", Text),
    Index(None, "publication_id", "slug"),
    Index(None, "publication_id", "status", "id"),
)

# The public view. Rows change only inside a commit, and stay for ever: without an output, a row is a
# tombstone. The datestamp is that of `commit_id`.
records = Table(
    "records",
    metadata,
    Column("id", BigId, primary_key=True),
    Column("organisation_id", ForeignKey("organisations.id"), nullable=False),
    Column("slug", Text, nullable=False),
    Column("local_id", Text, nullable=False),
    Column("dataset_id", ForeignKey("datasets.id"), nullable=False),
    Column("output_id", ForeignKey("outputs.id"), index=True),
    Column("publication_id", ForeignKey("publications.id"), nullable=False),
    Column("commit_id", ForeignKey("commits.id"), nullable=False, index=True),
    UniqueConstraint("organisation_id", "slug"),
    Index(None, "dataset_id", "id", "output_id"),
    Index(None, "organisation_id", "id"),
)

# OAI-PMH sets that a record is in, or was in, besides those of its organisation and dataset. A record
# that is no longer `present` shows as deleted to a harvester of that set.
set_members = Table(
    "set_members",
    metadata,
    Column("set_spec", String, primary_key=True),
    Column("record_id", ForeignKey("records.id"), primary_key=True, index=True),
    Column("present", Boolean, nullable=False),
    Column("commit_id", ForeignKey("commits.id"), nullable=False),
)
