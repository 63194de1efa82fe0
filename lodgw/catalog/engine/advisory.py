"""Locks that hold between machines. Each has a connection of its own, and ends when that does."""

import hashlib
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from sqlalchemy import Connection, Engine

from lodgw.errors import UnavailableError


class AdvisoryLocks:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._held: dict[Connection, int] = {}
        with engine.connect() as connection:
            # Advisory locks belong to a database, which may hold several catalogs.
            self._schema = connection.exec_driver_sql("SELECT current_schema()").scalar_one()

    def key(self, name: str) -> int:
        return int.from_bytes(hashlib.sha256(f"{self._schema}/{name}".encode()).digest()[:8]) >> 1

    @contextmanager
    def hold(self, name: str, on_wait: Callable[[], None] | None) -> Iterator[bool]:
        """Says whether the lock was taken. Without `on_wait` it does not wait."""
        key = self.key(name)
        with self._engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
            taken = connection.exec_driver_sql(f"SELECT pg_try_advisory_lock({key})").scalar_one()
            if not taken and on_wait is None:
                yield False
                return
            try:
                if not taken and on_wait:
                    on_wait()
                    connection.exec_driver_sql(f"SELECT pg_advisory_lock({key})")
                self._held[connection] = threading.get_ident()
                yield True
            finally:
                self._held.pop(connection, None)
                if not connection.invalidated:
                    with suppress(UnavailableError):
                        connection.exec_driver_sql("SELECT pg_advisory_unlock_all()")

    def confirm(self) -> None:
        """Raise if this thread has lost a lock, which somebody else may then have taken."""
        for connection, thread in list(self._held.items()):
            if thread == threading.get_ident() and not _is_alive(connection):
                raise UnavailableError(
                    "The connection to PostgreSQL broke during this work, and a lock went with it.",
                    "Run this again.",
                )


def _is_alive(connection: Connection) -> bool:
    if not connection.invalidated:
        with suppress(UnavailableError):
            connection.exec_driver_sql("SELECT 1")
    return not connection.invalidated
