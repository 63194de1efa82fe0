"""Column types that the tables share."""

from datetime import UTC, datetime
from typing import Any

from sqlalchemy import BigInteger, Dialect, Integer, String, TypeDecorator
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.schema import CreateColumn

# SQLite numbers rows by itself only in a column declared INTEGER, which is 64 bits wide there.
BigId = BigInteger().with_variant(Integer, "sqlite")


class Moment(TypeDecorator[datetime]):
    """A moment in UTC, stored as whole seconds since 1970, which is OAI-PMH's granularity."""

    impl = BigInteger
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> int | None:
        return None if value is None else int(value.timestamp())

    def process_result_value(self, value: int | None, dialect: Dialect) -> datetime | None:
        return None if value is None else datetime.fromtimestamp(value, UTC)


@compiles(CreateColumn, "postgresql")
def _in_byte_order(element: CreateColumn, compiler: Any, **options: Any) -> str | None:
    """Texts sort as they do in SQLite and Python, whatever the database's locale."""
    text: str | None = compiler.visit_create_column(element, **options)
    kind = element.element.type.dialect_impl(compiler.dialect)
    return f'{text} COLLATE "C"' if text and isinstance(kind, String) else text


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)
