"""Downloads of whole datasets. Each is written when first asked for, and kept until the data changes."""

import gzip
import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO, NamedTuple, cast

from sqlalchemy import Connection

from lodgw import __version__
from lodgw.actions.context import Context
from lodgw.actions.exchange.export import published_files, write_nquads, write_zip
from lodgw.actions.exchange.published import published_documents
from lodgw.actions.public.browsing import ever_public_datasets, find_public_dataset
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.home import Home
from lodgw.identity import DatasetName, Uris
from lodgw.packing import digest
from lodgw.pipeline.outcome import STATEMENTS


class DumpFormat(NamedTuple):
    label: str
    content_type: str
    package_type: str
    write: Callable[[Connection, Uris, Dataset, IO[bytes]], object]


def _compressing(out: IO[bytes]) -> IO[bytes]:
    return cast(IO[bytes], gzip.GzipFile("", "wb", 6, out, mtime=0))


def _ntriples(connection: Connection, _: Uris, dataset: Dataset, out: IO[bytes]) -> None:
    with _compressing(out) as compressed:
        for _record, documents in published_documents(connection, dataset, STATEMENTS):
            compressed.write(documents[STATEMENTS])


def _nquads(connection: Connection, uris: Uris, dataset: Dataset, out: IO[bytes]) -> None:
    with _compressing(out) as compressed:
        write_nquads(connection, uris, dataset, compressed)


def _edm(connection: Connection, _: Uris, dataset: Dataset, out: IO[bytes]) -> None:
    write_zip(published_files(connection, dataset, "edm"), out)


# By the ending of the file's name.
DUMP_FORMATS = {
    "nt.gz": DumpFormat("N-Triples", "application/n-triples", "application/gzip", _ntriples),
    "nq.gz": DumpFormat("N-Quads", "application/n-quads", "application/gzip", _nquads),
    "edm.zip": DumpFormat("EDM", "application/rdf+xml", "application/zip", _edm),
}


@dataclass(frozen=True)
class Dump:
    # Open, so that it outlives its replacement by a newer dump. The caller closes it.
    file: IO[bytes]
    # Equal tags mean equal bytes.
    tag: str


def _tag(version: str) -> str:
    return digest(version, __version__)


def open_dump(context: Context, name: DatasetName, ending: str) -> Dump:
    home = context.home
    with home.catalog.read() as connection:
        dataset_id = find_public_dataset(home, connection, name).id
    with home.lock(f"dump-{dataset_id}-{ending}"), home.catalog.read() as connection:
        tag = _tag(find_public_dataset(home, connection, name).version)
        path = home.folder("dumps") / f"{dataset_id}-{tag}.{ending}"
        try:
            return Dump(path.open("rb"), tag)
        except FileNotFoundError:
            partial = path.with_name(f"{path.name}.part")
        file = partial.open("w+b")
        try:
            uris = home.uris()
            DUMP_FORMATS[ending].write(connection, uris, owners.dataset_by_id(connection, dataset_id), file)
            file.flush()
            os.fsync(file.fileno())
            partial.replace(path)
        except BaseException:
            partial.unlink(missing_ok=True)
            file.close()
            raise
        file.seek(0)
        return Dump(file, tag)


def sweep_dumps(home: Home) -> None:
    """Remove the dumps of data that has since changed, and what a killed server left half written."""
    for path in list(home.folder("dumps").iterdir()):
        dataset_id, _, rest = path.name.partition("-")
        tag, _, ending = rest.removesuffix(".part").partition(".")
        with home.lock_if_free(f"dump-{dataset_id}-{ending}") as free, home.catalog.read() as connection:
            current = {(str(each.id), _tag(each.version)) for each in ever_public_datasets(home, connection)}
            if free and (path.suffix == ".part" or (dataset_id, tag) not in current):
                path.unlink(missing_ok=True)
