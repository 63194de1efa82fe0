"""Other installations' catalogs: which there are, and connections to them that cannot write."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import URL, Connection, Engine, NullPool, create_engine, delete, make_url, select
from sqlalchemy.exc import StatementError

from lodgw.catalog.engine.database import upsert
from lodgw.catalog.tables.registered import registered_catalogs
from lodgw.errors import LodgwError

CONNECT_SECONDS = 10


def registered_names(connection: Connection) -> list[str]:
    return sorted(connection.scalars(select(registered_catalogs.c.name)))


def registered_url(connection: Connection, name: str) -> URL | None:
    found = connection.scalar(select(registered_catalogs.c.url).where(registered_catalogs.c.name == name))
    return make_url(found) if found else None


def register(connection: Connection, name: str, url: URL) -> bool:
    """False if the name is taken."""
    statement = upsert(connection, registered_catalogs).values(name=name, url=url.render_as_string(False))
    try:
        added = connection.scalar(statement.on_conflict_do_nothing().returning(registered_catalogs.c.name))
    except StatementError as error:
        error.hide_parameters = True
        raise
    return added is not None


def unregister(connection: Connection, name: str) -> bool:
    return bool(
        connection.execute(delete(registered_catalogs).where(registered_catalogs.c.name == name)).rowcount
    )


@contextmanager
def read_only(url: URL, address: str = "") -> Iterator[Connection]:
    """The database itself refuses every write. `address` is the IP address to use for the URL's host."""
    is_file = url.get_backend_name() == "sqlite"
    engine = _sqlite(Path(url.database or "")) if is_file else _postgresql(url, address)
    with engine.connect() as connection:
        if is_file:
            connection.exec_driver_sql("BEGIN")
        else:
            connection.execution_options(isolation_level="REPEATABLE READ", postgresql_readonly=True)
        yield connection


def _sqlite(file: Path) -> Engine:
    def connect() -> sqlite3.Connection:
        return sqlite3.connect(f"{file.as_uri()}?mode=ro", CONNECT_SECONDS, uri=True, isolation_level=None)

    return create_engine("sqlite://", creator=connect, poolclass=NullPool)


def _postgresql(url: URL, address: str) -> Engine:
    options = "-cdefault_transaction_read_only=on"
    if schema := url.query.get("schema"):
        options += f" -csearch_path={schema}"
    try:
        return create_engine(
            url.difference_update_query(["schema"]).set(drivername="postgresql+psycopg"),
            connect_args={"hostaddr": address, "options": options, "connect_timeout": CONNECT_SECONDS},
            poolclass=NullPool,
        )
    except ImportError:
        raise LodgwError(
            "A PostgreSQL catalog needs a driver that is not installed.",
            "Run: pip install 'lodgw[postgresql]'",
        ) from None
