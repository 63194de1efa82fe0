"""From files to a finished index."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from lodgw import decoding
from lodgw.errors import InputError
from lodgw.progress import Progress
from lodgw.skos.building import build_index
from lodgw.skos.entry import Kind
from lodgw.skos.parsing import looks_like_rdf, read_rdf
from lodgw.skos.spreadsheet import read_spreadsheet
from lodgw.skos.staging import Staging
from lodgw.skos.statements import Statement
from lodgw.skos.unpacking import RDF_SUFFIXES, TABLE_SUFFIXES, Document
from lodgw.tables.model import TableOptions


@dataclass(frozen=True)
class Reading:
    # What the concepts stand for, where the file does not say: agent or place.
    kind: Kind | None = None
    # The language of a spreadsheet's columns that name none.
    language: str = ""
    table: TableOptions = field(default_factory=TableOptions)


class Compiled(NamedTuple):
    path: Path
    digest: str
    # What was mended or left out on the way, each with how often.
    repairs: dict[str, int]


def compile_index(
    sources: Iterable[Document | Iterator[Statement]], scratch: Path, reading: Reading, progress: Progress
) -> Compiled:
    """The index is left in `scratch`."""
    repairs: Counter[str] = Counter()
    with closing(Staging(scratch / "staging.sqlite")) as staging:
        for source in sources:
            progress.stage("Reading statements")
            if not isinstance(source, Document):
                staging.add(source, progress)
            elif not source.path.stat().st_size:
                raise InputError(f"{source.name} is empty.", "Export or fetch it again.")
            elif _is_table(source):
                rows = read_spreadsheet(source, scratch, reading.table, reading.language, repairs)
                staging.add(rows, progress)
            else:
                staging.add(read_rdf(source, scratch, reading.table.encoding, repairs), progress)
        path = scratch / "index.sqlite"
        return Compiled(path, build_index(staging, path, progress, reading.kind), dict(repairs))


def _is_table(document: Document) -> bool:
    with document.path.open("rb") as file:
        head = decoding.preview(file.read(4096)).lstrip()
    if looks_like_rdf(head) or document.suffix in RDF_SUFFIXES:
        return False
    return document.suffix in TABLE_SUFFIXES or not head.startswith("#")
