"""The pages of a harvest on disk, so that it can resume after an interruption."""

import dataclasses
import json
import sqlite3
import time
import zlib
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from lodgw import safexml
from lodgw.sources.oai.pages import Page, records_of

# Older pages are too likely to be out of date, and their tokens to have expired.
RESUME_SECONDS = 24 * 3600

_TABLES = """
PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;
CREATE TABLE IF NOT EXISTS state (json TEXT);
CREATE TABLE IF NOT EXISTS pages (
    number INTEGER PRIMARY KEY, token TEXT, body BLOB, charset TEXT, damage TEXT, junk TEXT, records INTEGER
);
CREATE INDEX IF NOT EXISTS by_token ON pages (token);
CREATE TABLE IF NOT EXISTS latest (identifier TEXT PRIMARY KEY, page INTEGER, position INTEGER);
CREATE INDEX IF NOT EXISTS by_page ON latest (page);
"""


@dataclasses.dataclass
class State:
    # A digest of the first request. Pages serve only a harvest that asks the same.
    request: str
    pages: int = 0
    records: int = 0
    token: str = ""
    announced: int | None = None
    # The repository's time of the first page.
    started: str = ""
    saved_at: float = 0
    # How many imports have ended at the page that comes next.
    failures: int = 0


@dataclasses.dataclass(frozen=True)
class Spooled:
    number: int
    body: bytes
    charset: str
    damage: str
    junk: str
    # Records that were taken out, since the harvest brought them again later.
    superseded: int


class Spool:
    def __init__(self, path: Path, request: str) -> None:
        self._path = path
        try:
            self.state = self._open(request)
        except (sqlite3.DatabaseError, ValueError, TypeError):
            # Damaged, or left by another release.
            self.remove()
            self.state = self._open(request)
        if self.state.request != request or time.time() - self.state.saved_at > RESUME_SECONDS:
            self.state.request = request
            self.start_over()

    def _open(self, request: str) -> State:
        self._database = sqlite3.connect(self._path)
        self._database.executescript(_TABLES)
        saved = self._database.execute("SELECT json FROM state").fetchone()
        return State(**json.loads(saved[0])) if saved else State(request)

    def start_over(self) -> None:
        self._database.execute("DELETE FROM pages")
        self._database.execute("DELETE FROM latest")
        self.state = State(self.state.request)
        self.save()

    def save(self) -> None:
        self._database.execute("DELETE FROM state")
        self._database.execute("INSERT INTO state VALUES (?)", (json.dumps(dataclasses.asdict(self.state)),))
        self._database.commit()

    def has_seen(self, token: str) -> bool:
        return bool(self._database.execute("SELECT 1 FROM pages WHERE token = ?", (token,)).fetchone())

    def add(self, page: Page) -> int:
        """Returns how many of its records are new to this harvest."""
        state = self.state
        state.pages += 1
        row = (page.token, zlib.compress(page.body, 1), page.charset, page.damage, page.junk)
        self._database.execute(
            "INSERT INTO pages VALUES (?, ?, ?, ?, ?, ?, ?)", (state.pages, *row, len(page.identifiers))
        )
        new = 0
        for position, identifier in enumerate(page.identifiers):
            key = identifier or f"\n{state.pages}/{position}"
            new += not self._database.execute("SELECT 1 FROM latest WHERE identifier = ?", (key,)).fetchone()
            self._database.execute("REPLACE INTO latest VALUES (?, ?, ?)", (key, state.pages, position))
        state.records += new
        state.token, state.saved_at, state.failures = page.token, time.time(), 0
        state.announced = page.size or state.announced
        self.save()
        return new

    def pages(self) -> Iterator[Spooled]:
        """Those that hold a record. Of a record that came twice, only the later is left in."""
        query = "SELECT number, body, charset, damage, junk, records FROM pages ORDER BY number"
        for number, packed, charset, damage, junk, records in self._database.execute(query):
            positions = self._database.execute("SELECT position FROM latest WHERE page = ?", (number,))
            kept = {position for (position,) in positions}
            body = zlib.decompress(packed)
            if kept and len(kept) < records and not damage:
                body, charset = _only(body, kept), ""
            if kept or (damage and not records):
                yield Spooled(number, body, charset, damage, junk, records - len(kept))

    def close(self) -> None:
        self._database.close()

    def remove(self) -> None:
        self.close()
        for suffix in ("", "-wal", "-shm"):
            self._path.with_name(self._path.name + suffix).unlink(missing_ok=True)


def _only(body: bytes, positions: set[int]) -> bytes:
    root = safexml.parse(body)
    for position, record in enumerate(records_of(root)):
        if position not in positions and (parent := record.getparent()) is not None:
            parent.remove(record)
    return etree.tostring(root.getroottree(), encoding="utf-8")
