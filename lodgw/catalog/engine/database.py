"""Connections and transactions."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, Table, create_engine, event, make_url
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import ArgumentError, OperationalError

from lodgw.catalog.engine.advisory import AdvisoryLocks
from lodgw.errors import InputError, LodgwError, UnavailableError

# A failed statement's values may be secrets, and its error goes to the log.
_ENGINE: dict[str, Any] = {"pool_size": 8, "max_overflow": -1, "hide_parameters": True}
_SQLITE_WAIT_SECONDS = 120
_SQLITE_PRAGMAS = (
    f"busy_timeout = {_SQLITE_WAIT_SECONDS * 1000}",
    "journal_mode = WAL",
    "synchronous = FULL",
    "foreign_keys = ON",
    "journal_size_limit = 16777216",
)


class Catalog:
    """Writers queue for one lock, so keep each write short. Readers never wait."""

    def __init__(self, url: str | Path) -> None:
        """A path is that of an SQLite file."""
        self.engine = _engine(_parsed(url))
        self.is_sqlite = self.engine.dialect.name == "sqlite"
        self.locks = None if self.is_sqlite else AdvisoryLocks(self.engine)

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A connection that sees one state of the catalog throughout."""
        with self.engine.connect() as connection:
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN")
            else:
                connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @contextmanager
    def write(self, turn: str | None = "") -> Iterator[Connection]:
        """A transaction, committed if the block ends without an exception.

        It runs beside no other write, so what it has read stays true, and ids are committed in order. On
        PostgreSQL, one that names a `turn` waits only for those with that name, and with None for nobody.
        """
        with self.engine.connect() as connection:
            if self.locks is None:
                _begin_writing(connection)
            elif turn is not None:
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({self.locks.key(f'turn {turn}')})")
            yield connection
            if self.locks:
                self.locks.commit(connection)
            else:
                connection.commit()

    def confirm_locks(self) -> None:
        """Raise if this thread has lost a lock, as happens when PostgreSQL restarts."""
        if self.locks:
            self.locks.confirm()

    def close(self) -> None:
        self.engine.dispose()


def _begin_writing(connection: Connection) -> None:
    """A reader that turns writer fails at once if another wrote meanwhile; this waits its turn."""
    try:
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    except OperationalError as error:
        if not _sqlite_code(error.orig).startswith("SQLITE_BUSY"):
            raise
        raise UnavailableError(
            f"Other work has been writing to the catalog for over {_SQLITE_WAIT_SECONDS} seconds.",
            "Run this again when that has ended.",
        ) from None


def _sqlite_code(error: BaseException | None) -> str:
    return getattr(error, "sqlite_errorname", "")


def _explain_damage(context: ExceptionContext) -> BaseException | None:
    if _sqlite_code(error := context.original_exception) in ("SQLITE_NOTADB", "SQLITE_CORRUPT"):
        return UnavailableError(f"The catalog's file is damaged: {error}.", "Restore a backup.")
    return None


def _parsed(url: str | Path) -> URL:
    if isinstance(url, Path):
        return URL.create("sqlite", database=str(url))
    try:
        parsed = make_url(url)
        if parsed.get_backend_name() == "sqlite":
            return parsed
        # With a bare @ in the password, the rest of it would be shown as the host's name.
        if parsed.get_backend_name() in ("postgresql", "postgres") and "@" not in (parsed.host or ""):
            return parsed.set(drivername="postgresql+psycopg")
    except (ArgumentError, ValueError):
        pass
    raise InputError(
        "The setting catalog_url is not the URL of a PostgreSQL or SQLite database.",
        "Write postgresql://USER:PASSWORD@HOST/DATABASE, with %40 for an @ in the password.",
    )


def _engine(url: URL) -> Engine:
    if url.get_backend_name() == "sqlite":
        engine = create_engine(url, **_ENGINE)
        event.listen(engine, "connect", _prepare_sqlite)
        event.listen(engine, "handle_error", _explain_damage)
        return engine
    try:
        from lodgw.catalog.engine.postgresql import postgresql_engine
    except ImportError:
        raise LodgwError(
            "A PostgreSQL catalog needs a driver that is not installed.",
            "Run: pip install 'lodgw[postgresql]'",
        ) from None
    return postgresql_engine(url, **_ENGINE, pool_pre_ping=True)


def upsert(connection: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that offers `on_conflict_do_nothing` and `on_conflict_do_update`."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def integrity_faults(connection: Connection) -> list[str]:
    """Damage to an SQLite file. A database server looks after its own."""
    if connection.dialect.name != "sqlite":
        return []
    faults = [row[0] for row in connection.exec_driver_sql("PRAGMA quick_check") if row[0] != "ok"]
    broken = {(row[0], row[2]) for row in connection.exec_driver_sql("PRAGMA foreign_key_check")}
    return faults + [f"Rows of {table} refer to missing {parent}." for table, parent in sorted(broken)]


def _prepare_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.isolation_level = None
    for pragma in _SQLITE_PRAGMAS:
        connection.execute(f"PRAGMA {pragma}")
