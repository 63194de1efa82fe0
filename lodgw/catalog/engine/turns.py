"""Transactions that would rather not wait for their turn."""

from collections.abc import Callable

from sqlalchemy import Connection
from sqlalchemy.exc import OperationalError

from lodgw.catalog.engine.database import Catalog

LARGEST_ID = 2**31 - 1


def write_if_free(catalog: Catalog, write: Callable[[Connection], object]) -> bool:
    """Write unless that means waiting for SQLite's lock, and say whether it was done."""
    if not catalog.is_sqlite:
        with catalog.write(turn=None) as connection:
            write(connection)
        return True
    with catalog.engine.begin() as connection:
        patience = connection.exec_driver_sql("PRAGMA busy_timeout").scalar_one()
        connection.exec_driver_sql("PRAGMA busy_timeout = 50")
        try:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        except OperationalError:
            return False
        finally:
            connection.exec_driver_sql(f"PRAGMA busy_timeout = {patience}")
        write(connection)
    return True
