"""Fetching a search result in chunks, whichever protocol brings them."""

from collections.abc import Iterator
from typing import NamedTuple, Protocol

from lodgw.errors import InputError
from lodgw.settings.sources import Sources
from lodgw.sources.run import Run

# After so many single records, it is not they that are at fault.
MAX_REFUSED_IN_A_ROW = 5

_KEEPS = "The import is incomplete, so nothing is deleted."


class RefusalError(InputError):
    """The catalogue would not give these records, though it may give fewer, or others."""


class Refused(NamedTuple):
    """Stands for one record that the catalogue would not give."""

    reason: str


class Chunk(NamedTuple):
    hits: int
    # ISO 2709 or XML.
    records: list[bytes | Refused]


class Catalogue(Protocol):
    def fetch(self, start: int, count: int) -> Chunk:
        """Up to `count` records from position `start`. The first is 1."""


def fetch_all(catalogue: Catalogue, shown: str, run: Run) -> Iterator[tuple[int, list[bytes]]]:
    """Each chunk's first position and its records. A server may send fewer at once than it is asked for."""
    size = usual_size = run.options.chunk_size or run.settings[Sources].chunk_size
    start, hits = 1, None
    previous: list[bytes | Refused] = []
    refused_in_a_row = 0
    while hits is None or start <= hits:
        count = min(size, hits - start + 1) if hits else size
        try:
            chunk = catalogue.fetch(start, count)
        except RefusalError as error:
            # One bad record, or too many at once, fails a whole chunk.
            if count > 1:
                size = count // 2
                continue
            if not hits:
                raise
            refused_in_a_row += 1
            if refused_in_a_row > MAX_REFUSED_IN_A_ROW:
                message = f"Only {start - refused_in_a_row:,} of {hits:,} records came: {error.cause}"
                run.lose("short-result", message, f"{_KEEPS} Narrow the query.", shown)
                return
            run.lose("refused-record", f"Record {start:,} did not come: {error.cause}", _KEEPS, shown)
            start += 1
            continue
        if refused_in_a_row:
            size, refused_in_a_row = usual_size, 0
        if hits is None:
            hits = chunk.hits
            if not hits:
                raise InputError(f"{shown} has no records for this query.", "Check the query.")
            run.progress.stage("Fetching records", hits)
        elif chunk.hits != hits:
            message = f"The result changed from {hits:,} to {chunk.hits:,} records while it was fetched."
            run.lose("changed-result", message, f"{_KEEPS} Import it again.", shown)
            hits = chunk.hits
        if not chunk.records or (chunk.records == previous and _has_content(previous)):
            message = f"Only {start - 1:,} of {hits:,} records came."
            run.lose("short-result", message, f"{_KEEPS} The catalogue may limit a search: narrow it.", shown)
            return
        yield start, list(_delivered(chunk, start, shown, run))
        previous = chunk.records
        start += len(chunk.records)


def _has_content(records: list[bytes | Refused]) -> bool:
    return any(isinstance(record, bytes) for record in records)


def _delivered(chunk: Chunk, start: int, shown: str, run: Run) -> Iterator[bytes]:
    for position, record in enumerate(chunk.records, start):
        if isinstance(record, Refused):
            run.lose("refused-record", f"Record {position:,} did not come: {record.reason}.", _KEEPS, shown)
        else:
            yield record
