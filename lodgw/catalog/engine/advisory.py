"""Locks that hold between machines. Each has a connection of its own, and ends when that does.

PostgreSQL finishes a commit whose client has died. So a commit also takes, for each lock of its thread, the
negative of that lock's key, and the lock's next holder waits for it before it looks at anything.
"""

import hashlib
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from sqlalchemy import Connection, Engine
from sqlalchemy.exc import DataError

from lodgw.errors import UnavailableError

# Longer than the server's keepalives take to notice that a client is gone.
_SETTLING_SECONDS = 90
_POLL_SECONDS = 0.05


class AdvisoryLocks:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        # For each connection, the thread that holds a lock on it, and the lock's key.
        self._held: dict[Connection, tuple[int, int]] = {}
        with engine.connect() as connection:
            # Advisory locks belong to a database, which may hold several catalogs.
            self._schema = connection.exec_driver_sql("SELECT current_schema()").scalar_one()

    def key(self, name: str) -> int:
        return int.from_bytes(hashlib.sha256(f"{self._schema}/{name}".encode()).digest()[:8]) >> 1

    @contextmanager
    def hold(self, name: str, on_wait: Callable[[], None] | None) -> Iterator[bool]:
        """Says whether the lock was taken. Without `on_wait` it does not wait for another holder."""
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
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({-key})")
                self._held[connection] = threading.get_ident(), key
                yield True
            finally:
                self._held.pop(connection, None)
                if not connection.invalidated:
                    with suppress(UnavailableError):
                        connection.exec_driver_sql("SELECT pg_advisory_unlock_all()")

    def confirm(self) -> None:
        """Raise if this thread has lost a lock, which somebody else may then have taken."""
        if not all(map(_is_alive, self._own())):
            raise UnavailableError(
                "The connection to PostgreSQL broke during this work, and a lock went with it.",
                "Run this again.",
            )

    def commit(self, connection: Connection) -> None:
        """Commit unless a lock is lost. If the answer gets lost, this asks what became of the transaction."""
        fences = "".join(f", pg_advisory_xact_lock_shared({-key})" for key in self._own().values())
        number = connection.exec_driver_sql(f"SELECT pg_current_xact_id_if_assigned()::text{fences}").scalar()
        self.confirm()
        try:
            connection.commit()
        except UnavailableError:
            if not number or not connection.invalidated or not self._was_committed(number):
                raise

    def _was_committed(self, number: str) -> bool:
        asking, status = f"SELECT pg_xact_status('{number}')", "in progress"
        deadline = time.monotonic() + _SETTLING_SECONDS
        with suppress(UnavailableError, DataError), self._engine.connect() as connection:
            while status == "in progress" and time.monotonic() < deadline:
                time.sleep(_POLL_SECONDS)
                status = connection.exec_driver_sql(asking).scalar_one()
        # A server that crashed may have given the number to another transaction. The locks are gone then.
        if status in ("committed", "aborted") and all(map(_is_alive, self._own())):
            return status == "committed"
        raise UnavailableError(
            "The connection to PostgreSQL broke during a commit, which took effect wholly or not at all.",
            "When the server is back, run this again.",
        )

    def _own(self) -> dict[Connection, int]:
        held = list(self._held.items())
        return {connection: key for connection, (thread, key) in held if thread == threading.get_ident()}


def _is_alive(connection: Connection) -> bool:
    if not connection.invalidated:
        with suppress(UnavailableError):
            connection.exec_driver_sql("SELECT 1")
    return not connection.invalidated
