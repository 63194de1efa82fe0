"""What makes PostgreSQL behave as the queries expect of SQLite: the same texts, order and plans."""

import time
from collections.abc import Callable
from typing import Any

import psycopg
from psycopg.types.string import StrDumperUnknown
from sqlalchemy import URL, Engine, create_engine, event
from sqlalchemy.engine import ExceptionContext

from lodgw.errors import InputError, LimitError, UnavailableError, UsageError

_CONNECTING = {
    "application_name": "lodgw",
    "client_encoding": "utf8",
    "connect_timeout": "10",
    "keepalives_idle": "30",
    "keepalives_interval": "10",
    "keepalives_count": "3",
}
# With these keepalives, the locks of a machine that vanishes are free within a minute.
_SESSION = (
    "SET jit = off; SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; "
    "SET tcp_keepalives_count = 3"
)
_CROWDED = ("too many clients", "too many connections", "connection slots")
_CROWDED_SECONDS = 30
# A standby, or a server that has made itself read-only; statement_timeout; lock_timeout; temp_file_limit.
_PASSING_REFUSALS = (
    psycopg.errors.ReadOnlySqlTransaction,
    psycopg.errors.QueryCanceled,
    psycopg.errors.LockNotAvailable,
    psycopg.errors.ConfigurationLimitExceeded,
    psycopg.errors.OutOfMemory,
)
_FIRST_ANALYSIS_ROWS = 500
_ANALYSIS_GROWTH = 3
_BURST_SECONDS = 300


def postgresql_engine(url: URL, **pooling: Any) -> Engine:
    unset = {name: value for name, value in _CONNECTING.items() if name not in url.query}
    engine = create_engine(url.update_query_dict(unset), **pooling)
    event.listen(engine, "do_connect", _connect)
    event.listen(engine, "handle_error", _explaining(url))
    event.listen(engine, "after_cursor_execute", _Statistics().count)
    return engine


class _TextDumper(StrDumperUnknown):
    """PostgreSQL cannot hold NUL in a text, or even compare one with it."""

    def dump(self, obj: str) -> bytes:
        return obj.replace("\0", "\ufffd").encode(errors="replace")


def _connect(dialect: Any, _record: object, arguments: Any, options: dict[str, Any]) -> Any:
    deadline = time.monotonic() + _CROWDED_SECONDS
    while True:
        try:
            connection = dialect.connect(*arguments, **options)
            break
        except psycopg.OperationalError as error:
            if not any(sign in str(error) for sign in _CROWDED) or time.monotonic() > deadline:
                raise _unavailable(options, error) from None
            time.sleep(0.1)
    if (encoding := connection.info.parameter_status("server_encoding")) != "UTF8":
        connection.close()
        raise InputError(
            f"The catalog's database has the encoding {encoding}.",
            "Make one with: createdb --encoding UTF8 --template template0 NAME",
        )
    connection.adapters.register_dumper(str, _TextDumper)
    connection.execute(_SESSION)
    connection.commit()
    return connection


def _unavailable(options: dict[str, Any], error: BaseException) -> UnavailableError:
    reason = str(error).partition("\n")[0].rpartition("failed: ")[2].removeprefix("FATAL:").strip(" .")
    where = (
        f"{options.get('host') or 'localhost'}:{options.get('port') or 5432}/{options.get('dbname') or ''}"
    )
    return UnavailableError(
        f"The catalog cannot be reached on PostgreSQL at {where}: {reason}.",
        "Check that the server runs, and the setting catalog_url.",
    )


def _explaining(url: URL) -> Callable[[ExceptionContext], BaseException | None]:
    def explain(context: ExceptionContext) -> BaseException | None:
        error = context.original_exception
        if isinstance(error, psycopg.Error) and context.is_disconnect and not context.is_pre_ping:
            return _unavailable({"host": url.host, "port": url.port, "dbname": url.database}, error)
        if isinstance(error, _PASSING_REFUSALS):
            return UnavailableError(
                f"PostgreSQL refuses: {error.diag.message_primary}.",
                "See that catalog_url names a server that takes writes, and that its limits allow long work.",
            )
        if isinstance(error, psycopg.errors.NumericValueOutOfRange):
            return UsageError("A number is too large for the catalog.", "Check it for typing mistakes.")
        if isinstance(error, psycopg.errors.ProgramLimitExceeded) and "index row" in str(error):
            return LimitError("A name or address is too long for the catalog.", "Keep it under 2,000 bytes.")
        if isinstance(error, psycopg.errors.InsufficientPrivilege | psycopg.errors.InvalidSchemaName):
            return InputError(
                f"PostgreSQL refuses: {error.diag.message_primary}.",
                "Make the user in catalog_url the owner of its database.",
            )
        return None

    return explain


class _Statistics:
    """A run fills a table and joins it seconds later, long before autovacuum has looked at it. Taking its
    rows for a handful, the planner would choose loops of quadratic cost."""

    def __init__(self) -> None:
        # By table: the rows written in this burst, the number at which to analyse, and the last write.
        self._bursts: dict[str, tuple[int, int, float]] = {}

    def count(
        self, _connection: Any, cursor: Any, _text: str, _values: Any, context: Any, _many: bool
    ) -> None:
        if not (context.isinsert or context.isupdate):
            return
        table, moment = context.compiled.dml_compile_state.dml_table.name, time.monotonic()
        rows, due, last = self._bursts.get(table, (0, _FIRST_ANALYSIS_ROWS, moment))
        if moment - last > _BURST_SECONDS:
            rows, due = 0, _FIRST_ANALYSIS_ROWS
        rows += max(cursor.rowcount, 0)
        if rows >= due or cursor.rowcount * _ANALYSIS_GROWTH > due:
            due = max(due, rows * _ANALYSIS_GROWTH)
            cursor.connection.execute(f'ANALYZE (SKIP_LOCKED) "{table}"')
        self._bursts[table] = rows, due, moment
