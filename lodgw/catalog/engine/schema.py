"""The home folder's format, which the catalog records. Format N is the migration with the revision N."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from sqlalchemy import (
    Column,
    Connection,
    MetaData,
    PrimaryKeyConstraint,
    String,
    Table,
    insert,
    inspect,
    select,
)

from lodgw import __version__
from lodgw.catalog.engine.database import Catalog
from lodgw.catalog.tables import all_tables
from lodgw.errors import ConflictError

FORMAT = 1

# Alembic's version table, declared here so that reading it needs no Alembic.
home_format = Table(
    "home_format",
    MetaData(),
    Column("version_num", String(32), nullable=False),
    PrimaryKeyConstraint("version_num", name="home_format_pkc"),
)


def bring_up_to_date(
    catalog: Catalog, lock: Callable[[], AbstractContextManager[object]] = nullcontext
) -> None:
    """Make or upgrade the tables, in one transaction. A current catalog is only read."""
    try:
        with catalog.read() as connection:
            if stored_format(connection) == FORMAT:
                return
        with lock(), restructuring(catalog) as connection:
            upgrade(connection)
    except BaseException:
        catalog.close()
        raise


def stored_format(connection: Connection) -> int | None:
    """None for an empty database. A format that this version does not know is refused."""
    if not inspect(connection).has_table(home_format.name):
        return None
    stored = connection.execute(select(home_format)).scalar() or ""
    if not stored.isdecimal():
        raise ConflictError("The catalog does not say which format it has.", "Restore a backup.")
    refuse_newer(int(stored), "This home folder")
    return int(stored)


def refuse_newer(number: int, subject: str) -> None:
    if number > FORMAT:
        raise ConflictError(
            f"{subject} has format {number}, from a newer lodgw. "
            f"Version {__version__} reads formats up to {FORMAT}, and has changed nothing.",
            "Upgrade lodgw.",
        )


def upgrade(connection: Connection, target: int | None = None) -> None:
    """Within `restructuring`, go to the target format, or to the newest."""
    stored, target = stored_format(connection), target or FORMAT
    if stored is None and (taken := all_tables().tables.keys() & inspect(connection).get_table_names()):
        raise ConflictError(
            f"The catalog's database has a table '{min(taken)}', but no format of lodgw.",
            "Use a new home folder, or name an empty database in catalog_url.",
        )
    if stored is None and target == FORMAT:
        all_tables().create_all(connection, checkfirst=False)
        home_format.create(connection)
        connection.execute(insert(home_format).values(version_num=str(FORMAT)))
    elif stored != target:
        from lodgw.catalog.migrations import migrate

        migrate(connection, home_format.name, target)


@contextmanager
def restructuring(catalog: Catalog) -> Iterator[Connection]:
    """A transaction in which tables may change. SQLite alters a table by copying and dropping it, which
    would cascade to the rows that refer to it, so there references are checked only at the end."""
    if not catalog.is_sqlite:
        with catalog.write() as connection:
            yield connection
        return
    with catalog.engine.connect() as connection:
        # It must not return to the pool without its foreign keys.
        connection.detach()
        connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
        connection.exec_driver_sql("BEGIN IMMEDIATE")
        yield connection
        if broken := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
            raise ConflictError(
                f"Rows of {broken[0]} would refer to missing {broken[2]}, so nothing was changed.",
                "Go back to a backup that is whole.",
            )
        connection.commit()
