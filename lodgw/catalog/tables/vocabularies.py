"""Loaded vocabularies, and the datasets that use them."""

from sqlalchemy import JSON, Column, ForeignKey, Integer, LargeBinary, String, Table, Text

from lodgw.catalog.columns import Moment
from lodgw.catalog.tables import metadata

vocabularies = Table(
    "vocabularies",
    metadata,
    Column("id", String, primary_key=True),
    Column("digest", ForeignKey("vocabulary_versions.digest"), nullable=False),
    Column("title", Text, nullable=False),
    # Fit for public provenance: file names without folders, URLs without credentials.
    Column("source", Text, nullable=False),
    Column("actor", Text, nullable=False),
    Column("loaded_at", Moment, nullable=False),
    # The vocabulary's URI when its named graph was written.
    Column("uri", Text, nullable=False),
    # How it was read, for the next load and for building its index again.
    Column("options", JSON, nullable=False),
)

vocabulary_versions = Table(
    "vocabulary_versions",
    metadata,
    Column("digest", String, primary_key=True),
    # When it was stored, or last replaced. One that no vocabulary names goes some time after.
    Column("touched_at", Moment, nullable=False),
)

# Packed N-Triples, in parts of whole lines. Index files are built from them, and are only a cache.
vocabulary_statements = Table(
    "vocabulary_statements",
    metadata,
    Column("digest", ForeignKey("vocabulary_versions.digest", ondelete="CASCADE"), primary_key=True),
    Column("position", Integer, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)

# The vocabularies against which a dataset's texts are matched at publication.
dataset_vocabularies = Table(
    "dataset_vocabularies",
    metadata,
    Column("dataset_id", ForeignKey("datasets.id", ondelete="CASCADE"), primary_key=True),
    Column("field", String, primary_key=True),
    Column("position", Integer, primary_key=True),
    Column("vocabulary_id", String, nullable=False),
)

# A vocabulary changed under a dataset. The mark holds until a later publication than `publication_id`.
vocabulary_marks = Table(
    "vocabulary_marks",
    metadata,
    Column("dataset_id", ForeignKey("datasets.id", ondelete="CASCADE"), primary_key=True),
    Column("vocabulary_id", String, primary_key=True),
    Column("publication_id", Integer, nullable=False),
)
