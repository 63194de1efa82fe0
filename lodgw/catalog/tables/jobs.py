"""Long work that the server does in the background."""

from sqlalchemy import JSON, BigInteger, Boolean, Column, ForeignKey, Index, Integer, String, Table, Text

from lodgw.catalog.columns import BigId, Moment, now
from lodgw.catalog.tables import metadata

jobs = Table(
    "jobs",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("kind", String, nullable=False),
    Column("title", Text, nullable=False),
    # They may hold a source's password, so they are never shown, and are emptied when the job ends.
    Column("parameters", JSON, nullable=False),
    Column("organisation_id", ForeignKey("organisations.id", ondelete="SET NULL"), index=True),
    Column("dataset", String, nullable=False, index=True),
    # A job waits for the earlier ones of its queue that hold it.
    Column("queue", String, nullable=False),
    Column("holds_queue", Boolean, nullable=False),
    Column("submitter", String, nullable=False),
    Column("user_id", ForeignKey("users.id", ondelete="SET NULL"), index=True),
    Column("by_operator", Boolean, nullable=False),
    # The name of its folder, and the home folder that has it if the job needs uploaded files.
    Column("folder", String, nullable=False),
    Column("bound_to", String),
    # queued, running, done, failed or cancelled.
    Column("state", String, nullable=False, default="queued"),
    Column("cancelling", Boolean, nullable=False, default=False),
    Column("attempts", Integer, nullable=False, default=0),
    Column("runner", String),
    Column("heard_at", Moment),
    Column("stage", Text, nullable=False, default=""),
    Column("done", BigInteger, nullable=False, default=0),
    Column("total", BigInteger),
    Column("summary", Text, nullable=False, default=""),
    Column("result", JSON),
    Column("file", Text, nullable=False, default=""),
    Column("error", Text, nullable=False, default=""),
    Column("remedy", Text, nullable=False, default=""),
    Column("created_at", Moment, nullable=False, default=now),
    Column("started_at", Moment),
    Column("finished_at", Moment),
    Index(None, "state", "queue"),
    sqlite_autoincrement=True,
)

job_lines = Table(
    "job_lines",
    metadata,
    Column("id", BigId, primary_key=True),
    Column("job_id", ForeignKey("jobs.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("at", Moment, nullable=False, default=now),
    Column("text", Text, nullable=False),
)
