"""Items wait on disk until all are read, because only then is it known which path is their id."""

import pickle
import sqlite3
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from lodgw import packing

# A batch is stored in one transaction, and each commit writes much of the indexes anew.
BATCH_ITEMS = 5000
BATCH_BYTES = 4 << 20

# For smaller documents, handing over the interpreter's lock costs more than packing them. They wait as they
# are, since those that the catalog already has need no packing at all.
_WORTH_A_THREAD = 4096


class Spool:
    """Rows in order, each with a document. Large ones are packed beside the reading thread."""

    def __init__(self, scratch: Path) -> None:
        folder = Path(mkdtemp(dir=scratch))
        self._file = (folder / "items").open("w+b")
        self._batch: list[tuple[Any, bytes]] = []
        self._bytes = 0
        self._packer = ThreadPoolExecutor(1)
        self._packing: Future[None] | None = None
        self._ids: list[tuple[int, int, str]] = []
        self._index = sqlite3.connect(folder / "ids.sqlite")
        self._index.executescript(
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; CREATE TABLE ids (kind, candidate, value);"
        )

    def add(self, row: Any, document: bytes = b"") -> None:
        self._batch.append((row, document))
        self._bytes += len(document)
        if len(self._batch) >= BATCH_ITEMS or self._bytes >= BATCH_BYTES:
            self._flush()

    def count(self, kind: int, ids: Sequence[str]) -> None:
        self._ids += [(kind, candidate, value) for candidate, value in enumerate(ids) if value]

    def distinct(self, kind: int, candidates: int) -> list[int]:
        self._flush()
        query = "SELECT count(*) FROM (SELECT 1 FROM ids WHERE kind = ? AND candidate = ? GROUP BY value)"
        return [self._index.execute(query, (kind, each)).fetchone()[0] for each in range(candidates)]

    def batches(self) -> Iterator[tuple[list[tuple[Any, str, bytes]], bool]]:
        """Rows, each with the digest of its document and the document; and whether those are packed."""
        self._flush()
        self._wait()
        end = self._file.tell()
        self._file.seek(0)
        while self._file.tell() < end:
            yield pickle.load(self._file)

    def close(self) -> None:
        self._packer.shutdown()
        self._index.close()
        self._file.close()

    def _flush(self) -> None:
        self._index.executemany("INSERT INTO ids VALUES (?, ?, ?)", self._ids)
        self._wait()
        if self._bytes > len(self._batch) * _WORTH_A_THREAD:
            self._packing = self._packer.submit(self._write, self._batch, packs=True)
        elif self._batch:
            self._write(self._batch, packs=False)
        self._batch, self._bytes, self._ids = [], 0, []

    def _wait(self) -> None:
        if self._packing:
            self._packing.result()

    def _write(self, batch: list[tuple[Any, bytes]], *, packs: bool) -> None:
        rows = [(row, packing.digest(xml), packing.pack(xml) if packs else xml) for row, xml in batch]
        pickle.dump((rows, packs), self._file)
