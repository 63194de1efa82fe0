"""Queries on registered target schemas and output crosswalks."""

from typing import Any, NamedTuple

from sqlalchemy import Connection, Table, delete, select

from lodgw.catalog.engine.database import upsert
from lodgw.catalog.tables.mapped import output_crosswalks, target_schemas


class OutputFormat(NamedTuple):
    prefix: str
    schema_url: str
    namespace: str
    source: str


class StoredSchema(NamedTuple):
    name: str
    root: str
    files: list[list[str]]
    crosswalk: str


def output_formats(connection: Connection) -> list[OutputFormat]:
    query = select(*(output_crosswalks.c[name] for name in OutputFormat._fields))
    return [OutputFormat(*row) for row in connection.execute(query.order_by(output_crosswalks.c.prefix))]


def output_stylesheets(connection: Connection) -> list[tuple[str, str, str]]:
    """Each prefix, its source and its XSLT."""
    table = output_crosswalks.c
    query = select(table.prefix, table.source, table.xslt).order_by(table.prefix)
    return [(row.prefix, row.source, row.xslt) for row in connection.execute(query)]


def put_output(connection: Connection, output: OutputFormat, xslt: str) -> None:
    _put(connection, output_crosswalks, {**output._asdict(), "xslt": xslt})


def remove_output(connection: Connection, prefix: str) -> None:
    connection.execute(delete(output_crosswalks).where(output_crosswalks.c.prefix == prefix))


def schema_roots(connection: Connection) -> dict[str, str]:
    """Each schema's record element, by the schema's name."""
    query = select(target_schemas.c.name, target_schemas.c.root).order_by(target_schemas.c.name)
    return {row.name: row.root for row in connection.execute(query)}


def find_schema(connection: Connection, name: str) -> StoredSchema | None:
    row = connection.execute(select(target_schemas).where(target_schemas.c.name == name)).first()
    return StoredSchema(**row._asdict()) if row else None


def put_schema(connection: Connection, schema: StoredSchema) -> None:
    _put(connection, target_schemas, schema._asdict())


def remove_schema(connection: Connection, name: str) -> None:
    connection.execute(delete(target_schemas).where(target_schemas.c.name == name))


def _put(connection: Connection, table: Table, values: dict[str, Any]) -> None:
    statement = upsert(connection, table).values(values)
    connection.execute(statement.on_conflict_do_update(index_elements=list(table.primary_key), set_=values))
