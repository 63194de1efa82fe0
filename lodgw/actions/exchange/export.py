"""A dataset as one file. The same records always give the same bytes."""

import gzip
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.exchange.published import published_documents, published_graphs
from lodgw.actions.exchange.sheets import SHEET_FORMATS, write_sheet
from lodgw.actions.mapping.schemas import list_outputs
from lodgw.actions.runs.reports import find_run
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import exporting
from lodgw.disk import replacing
from lodgw.errors import ConflictError, UsageError, did_you_mean
from lodgw.identity import Uris, slug

XML_FORMATS = ("lido", "edm", "ese", "oai_dc")
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


@dataclass(frozen=True)
class Exported:
    dataset: str
    format: str
    records: int
    path: Path | None = None


def write_zip(files: Iterable[tuple[str, bytes]], out: IO[bytes]) -> int:
    """One record a file and nothing else, because Europeana takes every file for a record."""
    count = 0
    with zipfile.ZipFile(out, "w") as archive:
        for name, xml in files:
            member = zipfile.ZipInfo(f"{name}.xml")
            member.external_attr = 0o644 << 16
            archive.writestr(member, _DECLARATION + xml, zipfile.ZIP_DEFLATED)
            count += 1
    return count


def published_files(connection: Connection, dataset: Dataset, format: str) -> Iterator[tuple[str, bytes]]:
    """The published records that exist in an XML format, for `write_zip`."""
    for record, documents in published_documents(connection, dataset, format):
        if format in documents:
            yield record.slug, documents[format]


def write_nquads(connection: Connection, uris: Uris, dataset: Dataset, out: IO[bytes]) -> int:
    """The published records' named graphs, provenance included."""
    count = 0
    for graphs in published_graphs(connection, uris, dataset):
        for name, ntriples in graphs.items():
            out.write(ntriples.replace(b" .\n", f" <{name}> .\n".encode()))
        count += 1
    return count


def export_formats(context: Context) -> list[str]:
    return [
        "source",
        *XML_FORMATS,
        "nquads",
        *SHEET_FORMATS,
        *(each.prefix for each in list_outputs(context)),
    ]


def export(context: Context, name: str, format: str, out: IO[bytes], run: int | None = None) -> Exported:
    """Write the published records; or, for `source`, the imported items; or those of one kept run."""
    dataset = get_dataset(context, name)
    formats = export_formats(context)
    if format not in formats:
        remedy = did_you_mean(format, formats) or f"The formats are {', '.join(formats)}."
        raise UsageError(f"'{format}' is not an export format.", remedy)
    if run is not None and format == "nquads":
        raise UsageError("Only published records have named graphs.", "Export the run as edm, or publish it.")
    if run is not None and format in SHEET_FORMATS:
        raise UsageError(
            "Only published records are exported as a table.", "Export the run as edm, or publish it."
        )
    publication = find_run(context, dataset, run) if run is not None else None
    uris = context.home.uris()
    context.progress.stage("Exporting")
    with context.home.catalog.read() as connection:
        if format == "nquads":
            count = write_nquads(connection, uris, dataset, out)
        elif format in SHEET_FORMATS:
            count = write_sheet(connection, dataset, format, out)
        elif publication:
            count = write_zip(_numbered(exporting.run_files(connection, publication.id, format)), out)
        elif format == "source":
            count = write_zip(_numbered(exporting.item_files(connection, dataset.id)), out)
        else:
            count = write_zip(published_files(connection, dataset, format), out)
    if not count:
        raise _nothing_to_export(dataset, format)
    return Exported(str(dataset.name), format, count)


def export_to_file(context: Context, name: str, format: str, path: Path, run: int | None = None) -> Exported:
    """The file appears whole or not at all. N-Quads are compressed if its name ends in `.gz`."""
    if path.is_dir():
        ending = (
            f".{format}" if format in SHEET_FORMATS else f"-{format}.{'nq' if format == 'nquads' else 'zip'}"
        )
        path /= name.replace("/", "-") + ending
    _check_name(context, format, path)
    with replacing(path) as file:
        if format == "nquads" and path.suffix == ".gz":
            with gzip.GzipFile("", "wb", 6, file, mtime=0) as compressed:
                exported = export(context, name, format, compressed, run)  # type: ignore[arg-type]
        else:
            exported = export(context, name, format, file, run)
    return Exported(exported.dataset, format, exported.records, path)


def _check_name(context: Context, format: str, path: Path) -> None:
    """A slip of the shell's completion must not cost a mapping or a source."""
    endings = {"nquads": (".nq", ".nquads", ".gz"), "csv": (".csv",), "xlsx": (".xlsx",)}.get(
        format, (".zip",)
    )
    if path.suffix.lower() in ("", *endings):
        return
    if path.is_file() and path.stat().st_size:
        raise ConflictError(
            f"{path} exists, and is no {endings[0]} file.",
            f"Give a name that ends in {endings[0]}, or delete it.",
        )
    context.progress.note(f"Warning: {path.name} will be a {endings[0]} file, whatever its name says.")


def _numbered(files: Iterable[tuple[str, int, bytes]]) -> Iterator[tuple[str, bytes]]:
    for local_id, occurrence, xml in files:
        yield slug(local_id) + (f".{occurrence}" if occurrence > 1 else ""), xml


def _nothing_to_export(dataset: Dataset, format: str) -> ConflictError:
    if format == "source":
        return ConflictError(f"{dataset.name} has no items.", "Import a source first.")
    note = " Records that came as EDM have no LIDO." if format == "lido" else ""
    return ConflictError(f"{dataset.name} has no records in the format {format}.", f"Publish it first.{note}")
