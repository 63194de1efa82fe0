"""Transactions that take turns, and those that would rather not wait for theirs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from sqlalchemy import Connection
from sqlalchemy.exc import OperationalError

from lodgw.catalog.engine.database import Catalog

LARGEST_ID = 2**31 - 1


@contextmanager
def in_turn(catalog: Catalog, subject: str) -> Iterator[Connection]:
    """A write that runs beside no other on this subject, so that what it has checked stays true."""
    with catalog.write(subject) as connection:
        yield connection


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
