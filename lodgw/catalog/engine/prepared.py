"""For the few queries on which the request rate depends."""

from typing import Any
from weakref import WeakKeyDictionary

from sqlalchemy import ClauseElement
from sqlalchemy.sql.compiler import SQLCompiler

from lodgw.catalog.engine.database import Catalog


class Prepared:
    """One SELECT, compiled once and given straight to the driver, at a fifth of the usual cost. Values pass
    unconverted in both directions, so a `Moment` is a number of seconds."""

    def __init__(self, statement: ClauseElement) -> None:
        self._statement = statement
        self._compiled: WeakKeyDictionary[Catalog, tuple[str, dict[str, Any], list[str] | None]]
        self._compiled = WeakKeyDictionary()

    def first(self, catalog: Catalog, **values: Any) -> tuple[Any, ...] | None:
        text, constants, order = self._compiled.get(catalog) or self._compile(catalog)
        values = constants | values
        connection = catalog.engine.raw_connection()
        try:
            cursor = connection.cursor()
            cursor.execute(text, values if order is None else [values[name] for name in order])
            rows = cursor.fetchall()
        finally:
            connection.close()
        return tuple(rows[0]) if rows else None

    def _compile(self, catalog: Catalog) -> tuple[str, dict[str, Any], list[str] | None]:
        compiled = self._statement.compile(
            dialect=catalog.engine.dialect, compile_kwargs={"render_postcompile": True}
        )
        assert isinstance(compiled, SQLCompiler)
        self._compiled[catalog] = compiled.string, dict(compiled.params), compiled.positiontup
        return self._compiled[catalog]
