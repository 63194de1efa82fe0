"""A dataset's imports, with their logs and original files."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import islice
from pathlib import Path

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.importing import import_files
from lodgw.actions.importing.reports import ImportReport
from lodgw.catalog.imported import imports
from lodgw.catalog.imported.imports import ImportRow
from lodgw.catalog.people.owners import Dataset
from lodgw.errors import NotFoundError
from lodgw.sources import originals


@dataclass(frozen=True)
class ImportSummary:
    id: int
    # current, replaced or failed.
    state: str
    source: str
    actor: str
    started_at: datetime
    # How many of the dataset's items come from it now.
    items_held: int
    has_original: bool
    report: ImportReport


@dataclass(frozen=True)
class ImportPage:
    total: int
    offset: int
    imports: tuple[ImportSummary, ...]


@dataclass(frozen=True)
class Original:
    """The one file that an import read, or a tar file of all of them."""

    name: str
    size: int
    chunks: Iterator[bytes]


def list_imports(context: Context, name: str, *, offset: int = 0, limit: int = 20) -> ImportPage:
    """Newest first."""
    dataset = get_dataset(context, name)
    with context.home.catalog.read() as connection:
        rows, total = imports.import_history(connection, dataset.id, offset, limit)
    return ImportPage(total, offset, tuple(map(_summary, rows)))


def show_import(context: Context, name: str, import_id: int) -> ImportSummary:
    return _summary(get_import(context, get_dataset(context, name), import_id))


def original_of(context: Context, name: str, import_id: int) -> Original:
    row = get_import(context, get_dataset(context, name), import_id)
    path = import_files.original_path(context.home, row.id)
    if not row.original_bytes or not path.exists():
        raise NotFoundError(
            f"No original of import {import_id} is kept.",
            "Databases and catalogues leave no file, and the setting import.originals_kept limits the rest.",
        )
    first, *others = islice(originals.kept_files(path), 2)
    if others:
        return Original(f"{name.replace('/', '-')}-{row.id}.tar", path.stat().st_size, _chunks(path))
    return Original(first.name.rpartition("/")[2], first.size, originals.kept_bytes(path, first.name))


def get_import(context: Context, dataset: Dataset, import_id: int) -> ImportRow:
    with context.home.catalog.read() as connection:
        row = imports.find_import(connection, import_id) if 0 < import_id < 1 << 31 else None
    if row is None or row.dataset_id != dataset.id or row.state == "staged":
        raise NotFoundError(
            f"{dataset.name} has no import {import_id}.", f"See 'lodgw imports {dataset.name}'."
        )
    return row


def _chunks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as stream:
        yield from iter(lambda: stream.read(1 << 20), b"")


def _summary(row: ImportRow) -> ImportSummary:
    held = row.item_count if row.state == "current" else 0
    report = ImportReport.from_json(row.report)
    return ImportSummary(
        row.id, row.state, row.source, row.actor, row.started_at, held, bool(row.original_bytes), report
    )
