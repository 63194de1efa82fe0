"""A catalog's rows in a form that is the same for every database.

A row is a line with a JSON list. A JSON column stands there as its text, a date as YYYY-MM-DD, and a binary
column as `[LENGTH]`, with its bytes after the line.
"""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import IO, Any

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Connection,
    LargeBinary,
    MetaData,
    Table,
    Text,
    cast,
    column,
    func,
    insert,
    select,
    table,
    text,
    update,
)

from lodgw.catalog.engine.schema import home_format
from lodgw.catalog.tables import all_tables

# PostgreSQL's limit for a value.
_LARGEST_ROW_BYTES = 2**30
_FULL_TEXT = re.compile(r"_texts(?:$|_index)")
_DERIVED_FACTS = (
    "search_indexed_commit",
    "items-indexed-",
    "records-indexed-",
    "store_behind",
    "store_error",
)
_PAGE_ROWS = 1000
_PAGE_BYTES = 8 * 2**20
# Binary values may be several megabytes each.
_BINARY_PAGE_ROWS = 20


def lasting_tables(connection: Connection) -> list[Table]:
    """As the database has them, each after those it refers to. Full-text indexes are made again on demand."""
    found = MetaData()
    found.reflect(connection, only=lambda name, _: name != home_format.name and not _FULL_TEXT.search(name))
    return found.sorted_tables


def forget_derived(connection: Connection) -> None:
    """How far the search indexes and a remote store had come does not hold for a copy."""
    tables = all_tables().tables
    for name in ("outbox_parts", "outbox"):
        connection.execute(tables[name].delete())
    for start in _DERIVED_FACTS:
        connection.execute(tables["facts"].delete().where(tables["facts"].c.key.startswith(start)))


def write_rows(connection: Connection, source: Table, out: IO[bytes]) -> int:
    selected = [cast(each, Text) if isinstance(each.type, JSON) else each for each in source.columns]
    binary = [index for index, each in enumerate(source.columns) if isinstance(each.type, LargeBinary)]
    query = select(*selected).order_by(*source.primary_key)
    count, size = 0, _BINARY_PAGE_ROWS if binary else _PAGE_ROWS
    for page in connection.execute(query.execution_options(yield_per=size)).partitions():
        parts = []
        for row in page:
            values, blobs = list(row), []
            for index in binary:
                if values[index] is not None:
                    blobs.append(values[index])
                    values[index] = [len(values[index])]
            parts += [
                json.dumps(values, separators=(",", ":"), default=date.isoformat).encode(),
                b"\n",
                *blobs,
            ]
        out.write(b"".join(parts))
        count += len(page)
    return count


def read_rows(connection: Connection, target: Table, names: Sequence[str], stream: IO[bytes]) -> int:
    """Into an empty table. Raises ValueError if the rows are not for it."""
    if sorted(names) != sorted(target.columns.keys()):
        raise ValueError(f"the columns of {target.name} are not those of its format")
    # A row may refer to a later one of its own table, so such references are filled in afterwards.
    inward = [key.parent.name for key in target.foreign_keys if key.column.table is target]
    untyped = table(target.name, *(column(each.name, _bound_as(each)) for each in target.columns))
    count, postponed = 0, []
    for page in pages_of(names, stream):
        for row in page:
            for name in (name for name in inward if row[name] is not None):
                postponed.append(
                    update(target)
                    .where(*(key == row[key.name] for key in target.primary_key))
                    .values({name: row[name]})
                )
                row[name] = None
        connection.execute(insert(untyped), page)
        count += len(page)
    for statement in postponed:
        connection.execute(statement)
    return count


def _bound_as(stored: Column[Any]) -> Any:
    return stored.type if isinstance(stored.type, Boolean | LargeBinary) else None


def pages_of(names: Sequence[str], stream: IO[bytes]) -> Iterator[list[dict[str, Any]]]:
    page, size = [], 0
    while line := stream.readline(_LARGEST_ROW_BYTES):
        row = dict(zip(names, json.loads(line), strict=True))
        size += len(line)
        for name, value in row.items():
            if isinstance(value, list):
                (length,) = value
                if not 0 <= length <= _LARGEST_ROW_BYTES or len(blob := stream.read(length)) != length:
                    raise ValueError("a value is cut short")
                row[name] = blob
                size += length
        page.append(row)
        if len(page) == _PAGE_ROWS or size > _PAGE_BYTES:
            yield page
            page, size = [], 0
    if page:
        yield page


def last_ids(connection: Connection, tables: Sequence[Table]) -> dict[str, int]:
    """The highest id that each table has given out, which may be that of a row that is gone."""
    if connection.dialect.name == "sqlite":
        return {row[0]: row[1] for row in connection.exec_driver_sql("SELECT name, seq FROM sqlite_sequence")}
    return {
        each.name: connection.scalar(text("SELECT pg_sequence_last_value(:name)"), {"name": sequence}) or 0
        for each in tables
        if (sequence := _sequence(connection, each))
    }


def continue_ids(connection: Connection, tables: Sequence[Table], given: Mapping[str, int]) -> None:
    for each in (each for each in tables if each.autoincrement_column is not None):
        last = max(
            given.get(each.name, 0), connection.scalar(select(func.max(each.autoincrement_column))) or 0
        )
        if last and connection.dialect.name == "sqlite":
            values = {"name": each.name, "last": last}
            connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :name"), values)
            connection.execute(
                text(
                    "INSERT INTO sqlite_sequence SELECT name, :last FROM sqlite_master "
                    "WHERE type = 'table' AND name = :name AND sql LIKE '%AUTOINCREMENT%'"
                ),
                values,
            )
        elif last and (sequence := _sequence(connection, each)):
            connection.execute(text("SELECT setval(:sequence, :last)"), {"sequence": sequence, "last": last})


def _sequence(connection: Connection, owner: Table) -> str | None:
    if owner.autoincrement_column is None:
        return None
    found = func.pg_get_serial_sequence(owner.name, owner.autoincrement_column.name)
    name: str | None = connection.scalar(select(found))
    return name
