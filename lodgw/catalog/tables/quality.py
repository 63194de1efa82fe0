"""Assessments of records, which can always be made again, and the results of link checks."""

from sqlalchemy import Boolean, Column, ForeignKey, Index, Integer, String, Table, Text

from lodgw.catalog.columns import BigId, Moment
from lodgw.catalog.tables import metadata

assessments = Table(
    "assessments",
    metadata,
    Column("outcome_id", BigId, ForeignKey("outcomes.id", ondelete="CASCADE"), primary_key=True),
    # Of the rules that made it; 0 once a link check has outdated it.
    Column("version", Integer, nullable=False),
    Column("standing", Text, nullable=False),
    Column("fields", Text, nullable=False),
    Column("fields_with_language", Text, nullable=False),
    Column("content_tier", String, nullable=False),
    Column("content_estimated", Boolean, nullable=False),
    Column("problems", Text, nullable=False),
)

# Titles and addresses can be longer than PostgreSQL can index, so each goes by a digest, its `key`.
assessed_titles = Table(
    "assessed_titles",
    metadata,
    Column("outcome_id", BigId, ForeignKey("assessments.outcome_id", ondelete="CASCADE"), primary_key=True),
    Column("key", String, primary_key=True, index=True),
    Column("title", Text, nullable=False),
)

assessed_links = Table(
    "assessed_links",
    metadata,
    Column("outcome_id", BigId, ForeignKey("assessments.outcome_id", ondelete="CASCADE"), primary_key=True),
    Column("key", String, primary_key=True, index=True),
    Column("url", Text, nullable=False),
    Column("host", Text, nullable=False),
    Column("field", String, nullable=False),
    Index(None, "host", "key"),
)

# By dataset, so that what the operator found at a private address never shows in another's report.
link_checks = Table(
    "link_checks",
    metadata,
    Column("dataset_id", ForeignKey("datasets.id", ondelete="CASCADE"), primary_key=True),
    Column("key", String, primary_key=True),
    # working, dead, unreachable or skipped.
    Column("state", String, nullable=False),
    Column("status", Integer),
    Column("final_url", Text, nullable=False),
    Column("media_type", Text, nullable=False),
    Column("width", Integer),
    Column("height", Integer),
    Column("reason", Text, nullable=False),
    Column("checked_at", Moment, nullable=False),
    Column("due_at", Moment, nullable=False),
    Column("unreachable_since", Moment),
)
