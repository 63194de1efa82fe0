"""Writing an installation to one zip file, as of one commit, while it goes on working."""

import fcntl
import json
import os
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO, Any

from sqlalchemy import Connection

from lodgw import __version__, disk
from lodgw.actions.context import Context
from lodgw.actions.importing.import_files import original_path
from lodgw.catalog.columns import now
from lodgw.catalog.engine import schema, transfer
from lodgw.catalog.imported import imports
from lodgw.catalog.tables import all_tables
from lodgw.errors import ConflictError, NotFoundError, UsageError
from lodgw.home import SETTINGS_FILE, SQLITE_FILE, Home
from lodgw.plain import timestamp
from lodgw.scratch import scratch_in
from lodgw.settings import Settings
from lodgw.settings.general import General

MANIFEST = "lodgw-backup.json"
ORIGINALS = "originals"
# Uploads that wait for their job, and the files that jobs made. All other folders are caches.
JOBS = "jobs"

_CHUNK_BYTES = 2**20


@dataclass(frozen=True)
class BackedUp:
    path: str
    made_at: datetime
    format: int
    rows: int
    files: int
    bytes: int
    # Imports whose original files are not in this home folder, as when another server took them in.
    imports_without_original: list[int]


def table_member(name: str) -> str:
    return f"catalog/{name}.rows"


def back_up(context: Context, path: Path, *, overwrite: bool = False) -> BackedUp:
    context.require_site_administrator()
    if path.exists() and not path.is_file():
        raise UsageError(f"{path} is not a file.", "Name the file to write, such as backup.zip.")
    if path.exists() and not overwrite:
        raise ConflictError(f"{path} exists.", "Name another file, or add --overwrite.")
    home, made_at = context.home, now()
    with (
        _written_whole(path.resolve()) as file,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        scratch_in(home.folder("scratch")) as scratch,
    ):
        with _snapshot(home, scratch) as (connection, held, absent):
            tables = _write_tables(context, connection, archive)
        context.progress.stage("Copying files", len(held))
        for name, source in held.items():
            with source.open("rb") as content, archive.open(name, "w", force_zip64=True) as member:
                shutil.copyfileobj(content, member, _CHUNK_BYTES)
            context.progress.advance()
        manifest = {"format": schema.FORMAT, "lodgw": __version__, "made_at": timestamp(made_at)}
        archive.writestr(MANIFEST, json.dumps(manifest | {"tables": tables, "files": list(held)}, indent=1))
    rows = sum(each["rows"] for each in tables.values())
    return BackedUp(str(path), made_at, schema.FORMAT, rows, len(held), path.stat().st_size, absent)


@contextmanager
def _written_whole(path: Path) -> Iterator[IO[bytes]]:
    """The next backup to this path takes over the partial file of one that was killed."""
    partial = path.with_name(f".{path.name}.partial")
    if not path.parent.is_dir():
        raise UsageError(f"There is no folder {path.parent}.", "Make it, or name another.")
    with os.fdopen(os.open(partial, os.O_WRONLY | os.O_CREAT | os.O_NOFOLLOW, 0o600), "wb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ConflictError(f"Another backup is writing {path}.", "Wait, or name another file.") from None
        if os.fstat(file.fileno()).st_uid != os.geteuid():
            raise ConflictError(f"{partial} belongs to another user.", "Write to a folder of your own.")
        try:
            os.fchmod(file.fileno(), 0o600)
            file.truncate()
            yield file
            file.flush()
            os.fsync(file.fileno())
            partial.replace(path)
        except BaseException:
            partial.unlink(missing_ok=True)
            raise
    disk.make_durable(path.parent)


@contextmanager
def _snapshot(home: Home, scratch: Path) -> Iterator[tuple[Connection, dict[str, Path], list[int]]]:
    """One state of the catalog, its files by their names in the archive, and the imports that lack theirs."""
    while True:
        with home.catalog.read() as connection:
            import_ids = imports.ids_with_originals(connection)
            originals = {each: original_path(home, each) for each in import_ids}
            others = sorted((home.path / JOBS).glob("*/**/*"))
            held = _hold(home, [home.path / SETTINGS_FILE, *originals.values(), *others], scratch)
            absent = [each for each, path in originals.items() if f"{ORIGINALS}/{path.name}" not in held]
            with home.catalog.read() as later:
                overtaken = set(absent) - set(imports.ids_with_originals(later))
            if not overtaken:
                yield connection, held, absent
                return


def _hold(home: Home, paths: list[Path], scratch: Path) -> dict[str, Path]:
    """A second link keeps each file, whatever an import or a job removes meanwhile."""
    held = {}
    for position, path in enumerate(each for each in paths if each.is_file()):
        link = scratch / str(position)
        link.unlink(missing_ok=True)
        with suppress(FileNotFoundError):
            try:
                os.link(path.resolve(), link)
            except OSError:
                shutil.copyfile(path, link)
            held[path.relative_to(home.path).as_posix()] = link
    return held


def _write_tables(context: Context, connection: Connection, archive: zipfile.ZipFile) -> dict[str, Any]:
    ours = all_tables().tables
    tables = [each for each in transfer.lasting_tables(connection) if each.name in ours]
    last_ids = transfer.last_ids(connection, tables)
    context.progress.stage("Copying the catalog", len(tables))
    written = {}
    for table in tables:
        # Documents are stored packed already.
        is_packed = table.name in ("contents", "documents", "vocabulary_statements")
        archive.compression = zipfile.ZIP_STORED if is_packed else zipfile.ZIP_DEFLATED
        with archive.open(table_member(table.name), "w", force_zip64=True) as member:
            rows = transfer.write_rows(connection, table, member)
        written[table.name] = {
            "columns": table.columns.keys(),
            "rows": rows,
            "last_id": last_ids.get(table.name, 0),
        }
        context.progress.advance()
    archive.compression = zipfile.ZIP_DEFLATED
    return written


def require_installation(folder: Path) -> None:
    """Opening a mistyped folder would make it, and its empty backup might replace a good one."""
    folder = folder.expanduser()
    if (
        not (folder / SQLITE_FILE).exists()
        and not Settings(folder / SETTINGS_FILE, os.environ)[General].catalog_url
    ):
        raise NotFoundError(f"There is no installation in {folder}.", "Name its folder with --home.")
