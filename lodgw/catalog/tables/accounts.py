"""People, their roles, what proves who they are, and what they did."""

from sqlalchemy import JSON, Boolean, Column, ForeignKey, Index, Integer, String, Table, Text

from lodgw.catalog.columns import BigId, Moment, now
from lodgw.catalog.tables import metadata


def _owner(*, nullable: bool = False) -> Column[int]:
    return Column("user_id", ForeignKey("users.id", ondelete="CASCADE"), nullable=nullable, index=True)


users = Table(
    "users",
    metadata,
    Column("id", Integer, primary_key=True),
    # Both in lower case.
    Column("login", String, nullable=False, unique=True),
    Column("email", String, unique=True),
    Column("name", Text, nullable=False),
    # Empty until a password is chosen.
    Column("password_hash", Text, nullable=False, default=""),
    Column("site_administrator", Boolean, nullable=False, default=False),
    Column("manages_vocabularies", Boolean, nullable=False, default=False),
    Column("active", Boolean, nullable=False, default=True),
    # created, registered or demo.
    Column("origin", String, nullable=False, default="created"),
    Column("created_at", Moment, nullable=False, default=now),
    Column("signed_in_at", Moment),
    sqlite_autoincrement=True,
)

memberships = Table(
    "memberships",
    metadata,
    Column("user_id", ForeignKey("users.id", ondelete="CASCADE"), primary_key=True),
    Column("organisation_id", ForeignKey("organisations.id"), primary_key=True, index=True),
    Column("role", String, nullable=False),
    # Asked to join, and has had no answer.
    Column("pending", Boolean, nullable=False, default=False),
)

# Secrets are random, so their SHA-256 digests are all that needs storing.
sessions = Table(
    "sessions",
    metadata,
    Column("digest", String, primary_key=True),
    _owner(),
    Column("created_at", Moment, nullable=False, default=now),
    Column("seen_at", Moment, nullable=False, default=now),
)

tokens = Table(
    "tokens",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("digest", String, nullable=False, unique=True),
    _owner(),
    Column("name", Text, nullable=False),
    Column("ending", String, nullable=False),
    Column("created_at", Moment, nullable=False, default=now),
    Column("expires_at", Moment),
    Column("used_at", Moment),
    sqlite_autoincrement=True,
)

# Links that work once: to set a password, to confirm a registration or a new address.
account_links = Table(
    "account_links",
    metadata,
    Column("digest", String, primary_key=True),
    Column("purpose", String, nullable=False),
    _owner(nullable=True),
    Column("content", JSON, nullable=False),
    Column("expires_at", Moment, nullable=False),
)

attempts = Table(
    "attempts",
    metadata,
    Column("id", BigId, primary_key=True),
    Column("key", String, nullable=False, index=True),
    Column("expires_at", Moment, nullable=False, index=True),
)

audit_entries = Table(
    "audit_entries",
    metadata,
    Column("id", BigId, primary_key=True),
    Column("at", Moment, nullable=False, default=now, index=True),
    Column("actor", String, nullable=False),
    Column("address", String, nullable=False),
    Column("action", String, nullable=False),
    Column("subject", Text, nullable=False),
    Column("detail", Text, nullable=False),
    Column("organisation_id", ForeignKey("organisations.id", ondelete="SET NULL")),
    Index(None, "organisation_id", "id"),
)
