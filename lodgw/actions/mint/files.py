"""Uploads, mappings, transformations and publications as files."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from tempfile import TemporaryFile
from typing import TypeVar

from lodgw.actions.exchange.export import XML_FORMATS, write_zip
from lodgw.actions.importing.import_history import Original
from lodgw.actions.mapping.compiling import is_xslt
from lodgw.actions.mint.databases import Database
from lodgw.actions.mint.listing import kept_original, selection
from lodgw.actions.public.browsing import GoneError
from lodgw.catalog.mint import views
from lodgw.errors import NotFoundError, UsageError

Row = TypeVar("Row")

_CHUNK_BYTES = 2**20


def upload_file(database: Database, number: int, scratch: Path) -> Original:
    """The original where it is at hand, and else a zip of the items."""
    upload = _one(views.uploads(database.connection, selection(database, id=number)), "upload", number)
    if original := kept_original(database, upload):
        return original
    gone = GoneError(f"Upload {number} is no longer kept.", "A later one has replaced it.")
    return _zipped(f"upload-{number}", views.upload_files(database.connection, upload.id), scratch, gone)


def mapping_file(database: Database, number: int) -> Original:
    mapping = _one(
        views.latest_mappings(database.connection, selection(database, id=number)), "mapping", number
    )
    content = mapping.text.encode()
    return Original(
        f"{mapping.name}.{'xsl' if is_xslt(mapping.text) else 'yaml'}", len(content), iter([content])
    )


def run_file(database: Database, number: int, format: str, scratch: Path, *, published: bool) -> Original:
    """A zip of what was public after a publication, or of a transformation's valid records."""
    if format not in XML_FORMATS:
        raise UsageError(f"'{format}' is not a format.", f"The formats are {', '.join(XML_FORMATS)}.")
    connection, noun = database.connection, "publication" if published else "transformation"
    run = _one(views.runs(connection, selection(database, id=number), published=published), noun, number)
    files: Iterable[tuple[str, bytes]]
    if published:
        files = views.public_files(connection, run, format)
    elif views.count_valid_entries(connection, run.id) == run.items:
        files = views.valid_files(connection, run.id, format)
    else:
        raise GoneError(
            f"Transformation {number} is no longer kept whole.", "Take the newest, or a publication."
        )
    empty = NotFoundError(f"That {noun} has no records in the format {format}.", "Try another format.")
    return _zipped(f"{noun}-{number}", files, scratch, empty)


def _one(found: Sequence[Row], noun: str, number: int) -> Row:
    if not found:
        raise NotFoundError(f"There is no {noun} {number}.", f"/servlets/{noun}s lists them.")
    return found[0]


def _zipped(name: str, files: Iterable[tuple[str, bytes]], scratch: Path, if_empty: Exception) -> Original:
    """It is packed first, so that a failure is an error and not a zip cut short."""
    with ExitStack() as stack:
        file = stack.enter_context(TemporaryFile(dir=scratch))
        if not write_zip(files, file):
            raise if_empty
        size, closing = file.tell(), stack.pop_all()

    def chunks() -> Iterator[bytes]:
        with closing:
            file.seek(0)
            yield from iter(partial(file.read, _CHUNK_BYTES), b"")

    return Original(f"{name}.zip", size, chunks())
