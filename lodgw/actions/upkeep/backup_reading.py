"""Opening a backup, which may be damaged or forged."""

import json
import re
import shutil
import stat
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Connection, select
from sqlalchemy.exc import DataError, IntegrityError, ProgrammingError, StatementError

from lodgw import disk
from lodgw.actions.upkeep.backup import JOBS, MANIFEST, ORIGINALS, table_member
from lodgw.catalog.engine import schema, transfer
from lodgw.catalog.tables import all_tables
from lodgw.errors import InputError, LimitError
from lodgw.home import SETTINGS_FILE
from lodgw.zips import ZIP_DAMAGE

_LARGEST_MANIFEST_BYTES = 64 * 2**20
_CHUNK_BYTES = 2**20
_FILE_NAME = re.compile(
    rf"{re.escape(SETTINGS_FILE)}|{ORIGINALS}/[0-9]+\.tar|{JOBS}(?:/(?!\.\.?(?:/|$))[^/\0]{{1,255}})+"
)
# Their values become the names of files.
_NAMING_COLUMNS = {
    "organisations": "slug",
    "datasets": "slug",
    "jobs": "folder",
    "vocabulary_versions": "digest",
    "commits": "generation",
}
_PLAIN_NAME = re.compile(r"(?:\w[\w.-]*)?")
_DAMAGE = (
    *ZIP_DAMAGE,
    *(ValueError, LookupError, TypeError, AttributeError, OverflowError, SyntaxError, AssertionError),
    *(DataError, IntegrityError, ProgrammingError),
)


@contextmanager
def refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, StatementError) as error:
        # The database's own troubles, such as a full disk, are no fault of the backup.
        if disk.full_disk(error) or not (isinstance(error, _DAMAGE) or type(error) is StatementError):
            raise
        reason = str(getattr(error, "orig", error)).partition("\n")[0][:200].rstrip(".")
        raise InputError(
            f"{path} is damaged, or is no backup of lodgw ({reason}). Nothing was restored.",
            "Use another copy, or an earlier backup.",
        ) from None


class Backup:
    """Use it within `refusing_damage`. Each member's checksum is checked as it is read."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        if archive.getinfo(MANIFEST).file_size > _LARGEST_MANIFEST_BYTES:
            raise ValueError("its manifest is too large")
        manifest = json.loads(archive.read(MANIFEST))
        self.format: int = manifest["format"]
        if type(self.format) is not int or self.format < 1:
            raise ValueError("it names no format")
        schema.refuse_newer(self.format, "This backup")
        self.made_at = str(manifest["made_at"])
        self.files: list[str] = manifest["files"]
        self._tables = manifest["tables"]
        self._check_members()

    def _check_members(self) -> None:
        expected = [MANIFEST, *map(table_member, self._tables), *self.files]
        if sorted(expected) != sorted(self._archive.namelist()) or len(set(expected)) < len(expected):
            raise ValueError("its members are not those that its manifest lists")
        for name in self.files:
            if not _FILE_NAME.fullmatch(name):
                raise ValueError(f"{name[:80]!r} does not belong in a home folder")
        for member in self._archive.infolist():
            is_file = stat.S_IFMT(member.external_attr >> 16) in (0, stat.S_IFREG)
            is_readable = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
            if not is_file or not is_readable or member.header_offset < 0:
                raise ValueError(f"{member.filename!r} is not an ordinary file")

    def require_room(self, folder: Path, *, with_catalog: bool) -> None:
        """No member unpacks to more than the size that it declares."""
        names = self._archive.namelist() if with_catalog else self.files
        needed = sum(self._archive.getinfo(name).file_size for name in names)
        if needed > (free := shutil.disk_usage(folder).free):
            raise LimitError(
                f"The backup unpacks to {needed / 2**20:,.1f} MB, with {free / 2**20:,.1f} MB free.",
                "Free some space, or restore elsewhere.",
            )

    def extract_files(self, folder: Path) -> None:
        for name in self.files:
            path = folder / name
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                file = path.open("xb")
            except (FileExistsError, NotADirectoryError):
                raise ValueError(f"{name!r} collides with another member") from None
            with file, self._archive.open(name) as member:
                shutil.copyfileobj(member, file, _CHUNK_BYTES)
            disk.make_durable(path, path.parent)

    def load_catalog(self, connection: Connection) -> int:
        """Into an empty database: in the backup's own format, which is then upgraded."""
        schema.upgrade(connection, self.format)
        tables = transfer.lasting_tables(connection)
        if {each.name for each in tables} != self._tables.keys():
            raise ValueError("its tables are not those of its format")
        for table in tables:
            described = self._tables[table.name]
            with self._archive.open(table_member(table.name)) as member:
                if transfer.read_rows(connection, table, described["columns"], member) != described["rows"]:
                    raise ValueError(f"rows of {table.name} are missing")
        transfer.continue_ids(
            connection, tables, {name: int(each["last_id"]) for name, each in self._tables.items()}
        )
        schema.upgrade(connection)
        transfer.forget_derived(connection)
        for name, column in _NAMING_COLUMNS.items():
            for value in connection.scalars(select(all_tables().tables[name].c[column])):
                if not _PLAIN_NAME.fullmatch(value):
                    raise ValueError(f"{value!r} is no name for a row of {name}")
        return sum(each["rows"] for each in self._tables.values())
