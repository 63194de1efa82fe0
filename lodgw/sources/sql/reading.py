"""A database's rows as items, each with its children."""

import json
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from datetime import date, datetime, time
from decimal import Decimal
from itertools import islice
from typing import Any

from lxml import etree
from sqlalchemy import URL, Connection, CursorResult, Select

from lodgw import decoding
from lodgw.columns import ROW, clean_header, element_name
from lodgw.errors import LimitError, UsageError
from lodgw.settings.sources import Sources
from lodgw.sources.interface import Item
from lodgw.sources.nesting import ChildIndex, Nesting, column_position
from lodgw.sources.rows import column_element
from lodgw.sources.run import Run
from lodgw.sources.sql.connecting import checked_query, read_only
from lodgw.sources.sql.relations import Children, Relation, Schema

_ROWS_AT_ONCE = 500


def database_items(url: str | URL, origin: str, run: Run) -> Iterator[Item]:
    with read_only(url, origin, run.settings[Sources].query_seconds) as connection, ExitStack() as stack:
        schema = Schema(connection)
        parent = _parent(schema, run)
        nested = []
        for nesting in map(Nesting.parse, run.options.children):
            children = schema.children(parent, nesting)
            default_name = "child" if nesting.source.startswith("(") else nesting.source.rpartition(".")[2]
            name = element_name(nesting.name or default_name)
            index = stack.enter_context(closing(ChildIndex(run.scratch, name)))
            _fill(index, connection, children, name, run)
            nested.append((index, children.parent_keys))
        primary_key = schema.primary_key(parent) if parent else []
        result = stack.enter_context(
            _stream(connection, schema.everything(parent) if parent else run.options.query)
        )
        rows = _Rows(list(result.keys()), ROW, origin, run)
        run.columns.update(dict.fromkeys(rows.headers))
        positions = [(index, rows.positions(keys)) for index, keys in nested]
        identifying = rows.positions(primary_key)
        for number, values in enumerate(_limited(result, run), 1):
            element = rows.build(values)
            for index, key in positions:
                index.nest(element, _key(values, key))
            yield Item(element, origin, number, id="/".join(_key(values, identifying)))
        for index, _ in nested:
            index.report_unmatched(run)


def _parent(schema: Schema, run: Run) -> Relation | None:
    options = run.options
    if options.table and options.query:
        raise UsageError(
            "Both a table and a query are set.",
            "Keep one of --table and --query, and set the other to auto.",
        )
    if options.query:
        return None
    if not options.table and len(schema.names()) != 1:
        raise UsageError("Say what to read of the database, with --table or --query.", schema.listing())
    return schema.find(options.table or schema.names()[0])


def _stream(connection: Connection, statement: Select[Any] | str) -> CursorResult[Any]:
    streamed = {"stream_results": True, "max_row_buffer": _ROWS_AT_ONCE}
    if isinstance(statement, str):
        query = checked_query(statement, connection)
        return connection.exec_driver_sql(query, execution_options={**streamed, "no_parameters": True})
    return connection.execute(statement, execution_options=streamed)


def _fill(index: ChildIndex, connection: Connection, children: Children, name: str, run: Run) -> None:
    with _stream(connection, children.statement) as result:
        headers = list(result.keys())
        key = _Rows(headers, name, name, run).positions(children.child_keys)
        rows = _Rows(headers[: len(headers) - children.link_columns], name, name, run)
        index.fill(
            (_key(values, key), etree.tostring(rows.build(values), encoding="utf-8"))
            for values in _limited(result, run)
        )


def _limited(result: CursorResult[Any], run: Run) -> Iterator[Sequence[Any]]:
    """A recursive query or view may never end."""
    limit = run.settings[Sources].max_rows
    yield from islice(result, limit)
    if result.fetchone() is not None:
        raise LimitError(
            f"The database gives over {limit:,} rows.",
            "Narrow the query, or raise the setting sources.max_rows.",
        )


def _key(values: Sequence[Any], positions: list[int]) -> list[str]:
    return [
        value.hex() if isinstance(value, bytes) else decoding.clean(_text(value))
        for value in (values[position] for position in positions)
    ]


class _Rows:
    def __init__(self, headers: list[str], name: str, origin: str, run: Run) -> None:
        self.headers = [clean_header(header) for header in headers]
        self._columns = [column_element(header) for header in headers]
        self._name = name
        self._origin = origin
        self._run = run
        self._warned: set[tuple[str, str]] = set()

    def positions(self, keys: list[str]) -> list[int]:
        return [column_position(self.headers, clean_header(key), self._origin) for key in keys]

    def build(self, values: Sequence[Any]) -> etree._Element:
        row = etree.Element(self._name)
        for (name, attributes), value in zip(self._columns, values, strict=False):
            for each in value if isinstance(value, list) else (value,):
                text = (
                    self._decoded(bytes(each), name) if isinstance(each, bytes | memoryview) else _text(each)
                )
                cleaned = decoding.clean(text)
                if len(cleaned) != len(text):
                    self._warn("control-characters", name, "has control characters, which were dropped")
                if cleaned:
                    etree.SubElement(row, name, attributes).text = cleaned
        return row

    def _decoded(self, data: bytes, column: str) -> str:
        text = data.decode(errors="replace")
        if len(data) == 1 and data[0] < 2:
            # How MariaDB gives a column of one bit.
            return str(data[0])
        if decoding.clean(text) != text:
            self._warn("binary-column", column, "holds binary data, which was left out")
            return ""
        if "\ufffd" in text:
            self._warn("guessed-encoding", column, "is not UTF-8, and was read as Windows-1252")
            text = data.decode("cp1252", "replace")
        return _text(text)

    def _warn(self, rule: str, column: str, finding: str) -> None:
        if (rule, column) not in self._warned:
            self._warned.add((rule, column))
            self._run.warn(rule, f"The column {column} {finding}.", origin=self._origin)


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value.strip().replace("\r\n", "\n")
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, Decimal):
        return format(value, "f")
    if isinstance(value, datetime | date | time):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False, default=str)
    return str(value)
