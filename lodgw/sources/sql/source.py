"""Databases as a source, and SQLite files as a format. SQLAlchemy is imported once one is read."""

import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from lodgw.settings.sources import Sources
from lodgw.sources import named
from lodgw.sources.interface import InputFile, Item, Reader, Source
from lodgw.sources.options import ImportOptions
from lodgw.sources.run import Run

_SCHEME = re.compile(r"(?:sqlite|postgres(?:ql)?|mysql|mariadb|mssql|oracle)(?:\+\w+)?://", re.IGNORECASE)
_OTHER_SCHEME = re.compile(r"(?!(?:https?|ftps?|file)://)[\w+]+://", re.IGNORECASE)


class SqlSource(Source):
    def accepts(self, location: str, options: ImportOptions) -> bool:
        is_other_dialect = bool(options.table and _OTHER_SCHEME.match(location))
        return location.startswith("database:") or bool(_SCHEME.match(location)) or is_other_dialect

    def describe(self, location: str, options: ImportOptions) -> str:
        """The kind and the name of the database. Its host is as private as a folder."""
        if "://" in location:
            scheme, _, rest = location.partition("://")
            path = rest.rpartition("@")[2].partition("?")[0].partition("/")[2]
            name = PurePosixPath(path).name if "@" not in rest.partition("?")[2] else ""
            location = f"{scheme.partition('+')[0]} database {name}".strip()
        return f"{location}, table {options.table}" if options.table else location

    def anchor(self, location: str) -> str:
        path = location.removeprefix("sqlite:///")
        return location if path == location else f"sqlite:///{Path(path).absolute()}"

    def read(self, location: str, run: Run) -> Iterator[Item]:
        from lodgw.sources.sql.reading import database_items

        url = named.resolve(location, "database", run.settings[Sources].databases, run)
        return database_items(url, self.describe(location, run.options), run)


class SqliteReader(Reader):
    suffixes = (".sqlite", ".sqlite3")

    def recognises(self, file: InputFile, head: bytes) -> bool:
        return head.startswith(b"SQLite format 3\0")

    def read(self, file: InputFile, run: Run) -> Iterator[Item]:
        from sqlalchemy import URL

        from lodgw.sources.sql.reading import database_items

        path = file.content if isinstance(file.content, Path) else run.scratch / "database.sqlite"
        if isinstance(file.content, bytes):
            path.write_bytes(file.content)
        return database_items(URL.create("sqlite", database=str(path)), file.origin, run)
