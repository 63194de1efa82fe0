"""A connection through which nothing can be written."""

import re
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, NullPool, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, NoSuchModuleError, SQLAlchemyError

from lodgw.errors import InputError, UsageError

_DRIVERS = {
    "postgres": "postgresql+psycopg",
    "postgresql": "postgresql+psycopg",
    "mysql": "mysql+pymysql",
    "mariadb": "mariadb+pymysql",
}
_EXTRAS = {"psycopg": "postgresql", "pymysql": "mariadb"}
_CONNECT_SECONDS = 30
# Where the database itself can be told to refuse writes. Elsewhere only our own SELECTs run.
_GUARDED = ("sqlite", "postgresql", "mysql", "mariadb")
_SELECT = re.compile(
    r"(?:[\s(]|--[^\n]*+|(?>/\*(?![!M]).*?\*/))*+(?:select|with|values|table)\b", re.I | re.S
)
# A read-only transaction of MariaDB still lets a SELECT write a file.
_WRITES_A_FILE = re.compile(r"outfile|dumpfile", re.IGNORECASE)
# As SQLite, PostgreSQL and MariaDB's driver say it.
_OUT_OF_TIME = re.compile(r"^interrupted$|due to statement timeout|during query \(timed out\)")
_SQLITE_READS = (
    sqlite3.SQLITE_SELECT,
    sqlite3.SQLITE_READ,
    sqlite3.SQLITE_FUNCTION,
    sqlite3.SQLITE_RECURSIVE,
    sqlite3.SQLITE_TRANSACTION,
    sqlite3.SQLITE_PRAGMA,
    # Asked when a built-in table such as json_each is first used. The file itself is open for reading only.
    sqlite3.SQLITE_UPDATE,
)


def checked_query(query: str, connection: Connection) -> str:
    dialect = connection.dialect.name
    if dialect not in _GUARDED:
        raise UsageError(
            f"A query cannot be kept from writing to a {dialect} database.",
            "Make it a view there, and give that as --table.",
        )
    if not _SELECT.match(query) or (dialect in ("mysql", "mariadb") and _WRITES_A_FILE.search(query)):
        raise UsageError("An import only reads, and this query is not a plain SELECT.", "Give one SELECT.")
    return query.strip().rstrip(";")


@contextmanager
def read_only(location: str | URL, shown: str, seconds: int) -> Iterator[Connection]:
    """One transaction, so that parents and children agree. The database's errors become InputError."""
    url = _parse(location)
    engine = _engine(url, shown, seconds)
    try:
        with engine.connect() as connection:
            for statement in _session(connection, seconds):
                connection.exec_driver_sql(statement)
            yield connection
    except SQLAlchemyError as error:
        reason = " ".join(str(getattr(error, "orig", None) or error).split())
        if _OUT_OF_TIME.search(reason):
            reason = f"it gave no row within {seconds} seconds (the setting sources.query_seconds)"
        # The cause is not chained, since it may hold the password or the account.
        raise InputError(
            f"Reading {shown} failed: {_without_credentials(reason, url)[:400].rstrip('.')}.",
            "Check the address, the account's rights and the query.",
        ) from None
    finally:
        engine.dispose()


def _without_credentials(reason: str, url: URL) -> str:
    secrets = (url.password, url.username, url.query.get("password"), url.query.get("user"))
    for secret in filter(None, secrets):
        reason = re.sub(rf"(?<!\w){re.escape(str(secret))}(?!\w)", "…", reason)
    return reason


def _parse(location: str | URL) -> URL:
    try:
        url = make_url(location)
    except (ArgumentError, ValueError):
        url = None
    if url is None or "@" in (url.host or "") + ("" if url.host is None else url.database or ""):
        raise UsageError(
            "The database's address cannot be read.",
            "Write it as DIALECT://USER:PASSWORD@HOST/DATABASE, with @ and / in a password as %40 and %2F.",
        )
    return url.set(drivername=_DRIVERS.get(url.drivername.lower(), url.drivername.lower()))


def _engine(url: URL, shown: str, seconds: int) -> Engine:
    if url.get_backend_name() == "sqlite":
        return _sqlite_engine(Path(url.database or ""), shown, seconds)
    driver = url.drivername.partition("+")[2]
    arguments = {"connect_timeout": _CONNECT_SECONDS} if driver in _EXTRAS else {}
    if driver == "pymysql":
        arguments["read_timeout"] = seconds
    try:
        engine = create_engine(url, poolclass=NullPool, connect_args=arguments)
    except NoSuchModuleError:
        raise InputError(
            f"SQLAlchemy knows no database of the kind {url.drivername}.", "Install its dialect's package."
        ) from None
    except ImportError as error:
        package = f"'lodgw[{_EXTRAS[driver]}]'" if driver in _EXTRAS else error.name or driver
        raise InputError(
            f"The driver for {url.get_backend_name()} is not installed.", f"Run: pip install {package}"
        ) from None
    if driver == "psycopg":
        event.listen(engine, "connect", _dates_as_text)
    return engine


def _dates_as_text(connection: Any, _record: object) -> None:
    """Python's dates end at the year 1, and museums' do not."""
    from psycopg.types.string import TextLoader

    connection.adapters.register_loader("date", TextLoader)


def _session(connection: Connection, seconds: int) -> list[str]:
    name = connection.dialect.name
    if name == "postgresql":
        return [
            "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY",
            f"SET statement_timeout = {seconds * 1000}",
            "SET DateStyle = ISO",
        ]
    if name in ("mysql", "mariadb"):
        return [
            # The server would hang up while a slow import is busy with the rows it has.
            "SET SESSION net_write_timeout = 3600",
            "SET SESSION TRANSACTION READ ONLY",
            "START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY",
        ]
    return ["BEGIN"] if name == "sqlite" else []


def _sqlite_engine(path: Path, shown: str, seconds: int) -> Engine:
    if not path.is_file():
        raise InputError(
            f"There is no file for the {shown}.", "An absolute path has four slashes: sqlite:////."
        )
    last_row = [time.monotonic()]

    def note_row(_cursor: sqlite3.Cursor, row: tuple[Any, ...]) -> tuple[Any, ...]:
        last_row[0] = time.monotonic()
        return row

    def connect() -> sqlite3.Connection:
        connection = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True, isolation_level=None)
        connection.text_factory = _sqlite_text
        connection.row_factory = note_row
        connection.execute("PRAGMA query_only = ON")
        connection.execute("PRAGMA trusted_schema = OFF")
        connection.set_authorizer(lambda action, *_: int(action not in _SQLITE_READS))
        connection.set_progress_handler(lambda: time.monotonic() - last_row[0] > seconds, 100_000)
        return connection

    return create_engine("sqlite://", creator=connect, poolclass=NullPool)


def _sqlite_text(data: bytes) -> str | bytes:
    """SQLite stores whatever bytes it is given as text."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data
