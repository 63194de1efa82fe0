"""Reading one version of a vocabulary."""

import json
import sqlite3
import threading
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from lodgw.errors import NotFoundError
from lodgw.packing import digest
from lodgw.skos.entry import TERMS, Entry, Kind, Text
from lodgw.skos.folding import fold
from lodgw.skos.statements import MINTED, mint_ntriples

# Raise it when the same statements would give another index. Each is then built anew, under another name.
FORMAT = 2
MAX_PATHS = 8
# More siblings than this, as in a flat authority file, are listed in the order of their URIs.
MAX_SORTED = 20_000
_DECODER = json.JSONDecoder()
_MAPPED_BYTES = 2**26
_SUBJECTS_IN_A_PIECE = 1_000
_ENTRY = "SELECT uri, key, kind, deprecated, printf('[%s,%s]', texts, outward) FROM entries WHERE number = ?"
_BELOW = """
WITH RECURSIVE below(number) AS (
    {start} UNION
    SELECT source FROM links JOIN below ON target = number WHERE relation IN ({downward}) UNION
    SELECT target FROM links JOIN below ON source = number WHERE relation = 'member' AND target IS NOT NULL
) SELECT number FROM below
"""


class Term(NamedTuple):
    """An entry as lists show it."""

    uri: str
    key: str
    label: str
    language: str
    kind: Kind
    notation: str
    deprecated: bool
    has_children: bool


class Index:
    """Safe to share between threads. `uri` is the vocabulary's own, under which its minted concepts lie."""

    def __init__(self, path: Path, uri: str) -> None:
        self.path = path
        self.uri = uri
        self._local = threading.local()
        self.entry = lru_cache(maxsize=4096)(self._entry)
        self.scope = lru_cache(maxsize=16)(self._scope)
        self.listing = lru_cache(maxsize=64)(self._listing)

    def rows(self, sql: str, *parameters: object) -> sqlite3.Cursor:
        if not hasattr(self._local, "database"):
            self._local.database = sqlite3.connect(f"{self.path.as_uri()}?mode=ro&immutable=1", uri=True)
            self._local.database.execute(f"PRAGMA mmap_size = {_MAPPED_BYTES}")
        database: sqlite3.Connection = self._local.database
        return database.execute(sql, parameters)

    def numbers(self, sql: str, *parameters: object) -> list[int]:
        return [number for (number,) in self.rows(sql, *parameters)]

    @cached_property
    def facts(self) -> dict[str, Any]:
        return {name: json.loads(value) for name, value in self.rows("SELECT * FROM facts")}

    def public(self, stored: str) -> str:
        return f"{self.uri}/{stored[len(MINTED) :]}" if stored.startswith(MINTED) else stored

    def stored(self, uri: str) -> list[str]:
        """A file may spell out the very URIs that would be minted for it."""
        return [uri, MINTED + uri[len(self.uri) + 1 :]] if uri.startswith(self.uri + "/") else [uri]

    def _entry(self, number: int) -> Entry:
        uri, key, kind, deprecated, described = self.rows(_ENTRY, number).fetchone()
        texts, outward = _DECODER.raw_decode(described)[0]
        for name, pairs in texts.items():
            texts[name] = list(map(Text._make, pairs))
        links: dict[str, list[str]] = {}
        targets: dict[str, list[int]] = {}
        for relation, target_uri, target in outward:
            links.setdefault(relation, []).append(self.public(target_uri))
            if target and target != number:
                targets.setdefault(relation, []).append(target)
        return Entry(number, self.public(uri), key, kind, bool(deprecated), texts, links, targets)

    def _first(self, sql: str, *parameters: object) -> Entry | None:
        row = self.rows(sql, *parameters).fetchone()
        return self.entry(row[0]) if row else None

    def by_uri(self, uri: str) -> Entry | None:
        forms = self.stored(uri)
        return self._first("SELECT number FROM entries WHERE uri IN (?, ?)", forms[0], forms[-1])

    def by_key(self, key: str) -> Entry | None:
        return self._first("SELECT number FROM entries WHERE key = ?", key)

    def get(self, uri_or_key: str) -> Entry:
        entry = self.by_uri(uri_or_key) or self.by_key(uri_or_key)
        if entry is None:
            raise NotFoundError(
                f"The vocabulary has no concept, collection or scheme '{uri_or_key}'.",
                "Give its URI, which a search of the vocabulary shows.",
            )
        return entry

    def of_kind(self, *kinds: str) -> Iterator[Entry]:
        marks = ", ".join("?" * len(kinds))
        rows = self.rows(f"SELECT number FROM entries WHERE kind IN ({marks}) ORDER BY number", *kinds)
        return (self.entry(number) for (number,) in rows)

    @cached_property
    def groups(self) -> list[Entry]:
        """The schemes and collections."""
        found = self.numbers("SELECT number FROM entries WHERE kind IN ('scheme', 'collection')")
        return [self.entry(number) for number in sorted(found)]

    @cached_property
    def main_scheme(self) -> Entry | None:
        """The scheme that speaks for the whole vocabulary: the one with the most concepts."""
        size = "SELECT count(*) FROM links WHERE target = ? AND relation = 'inScheme'"
        schemes = (each for each in self.groups if each.kind == "scheme")
        return max(schemes, key=lambda each: self.numbers(size, each.number), default=None)

    def targets(self, entry: Entry, relation: str) -> list[Entry]:
        return [self.entry(number) for number in entry.targets.get(relation, ())]

    def sources(self, entry: Entry, relation: str) -> list[Entry]:
        found = "SELECT source FROM links WHERE target = ? AND relation = ? AND target != source"
        return [self.entry(number) for number in self.numbers(found, entry.number, relation)]

    def term(self, entry: Entry, languages: Sequence[str] = ()) -> Term:
        label = entry.label(languages)
        has_children = (
            entry.kind == "scheme"
            or "member" in entry.links
            or self.rows(_CHILDREN + " LIMIT 1", entry.number).fetchone() is not None
        )
        notation = entry.first("notation")
        return Term(entry.uri, entry.key, *label, entry.kind, notation, entry.deprecated, has_children)

    def _listing(self, parent: int | None, languages: tuple[str, ...]) -> list[int]:
        """What is right below an entry, or at the top, by label. Deprecated entries are left out."""
        entry = None if parent is None else self.entry(parent)
        if entry is None:
            found = self.numbers("SELECT number FROM entries WHERE top")
        elif entry.kind == "scheme":
            found = self.numbers(_TOP_OF_SCHEME, entry.number)
        elif entry.kind == "collection":
            found = [each.number for each in self.targets(entry, "member") if not each.deprecated]
        else:
            found = self.numbers(_CHILDREN, entry.number)
        if len(found) > MAX_SORTED:
            return found
        return sorted(found, key=lambda number: fold(self.entry(number).label(languages).text))

    def paths(self, entry: Entry) -> list[list[Entry]]:
        """The ways down to an entry, each from the top to its parent."""
        found: list[list[Entry]] = []
        waiting = [[entry]]
        while waiting and len(found) < MAX_PATHS:
            path = waiting.pop()
            passed = {each.number for each in path}
            parents = [each for each in self.targets(path[-1], "broader") if each.number not in passed]
            if parents:
                waiting += [[*path, parent] for parent in reversed(parents)]
            else:
                found.append(path[:0:-1])
        return found

    def _scope(self, number: int, deep: bool = False) -> frozenset[int]:
        """A scheme's concepts, a collection's members, or a concept and all below it. With `deep`, a
        collection also brings what is below its members."""
        kind = self.entry(number).kind
        start = "SELECT ?"
        if kind == "scheme":
            start = "SELECT source FROM links WHERE target = ? AND relation = 'inScheme'"
        downward = "''" if kind == "collection" and not deep else "'broader', 'superordinate'"
        found = frozenset(self.numbers(_BELOW.format(start=start, downward=downward), number))
        return found.difference(self.numbers(_IN_OTHER_SCHEMES, number)) if kind == "scheme" else found

    def about(self, uri: str) -> str:
        """The statements on one subject, as N-Triples."""
        forms = self.stored(uri)
        rows = self.rows("SELECT ntriples FROM subjects WHERE uri IN (?, ?)", forms[0], forms[-1])
        return mint_ntriples("".join(each for (each,) in rows), self.uri)

    def stored_ntriples(self) -> Iterator[str]:
        """All the statements as they were loaded, in pieces of whole lines. Nothing is minted yet."""
        rows = self.rows("SELECT ntriples FROM subjects ORDER BY number")
        while batch := rows.fetchmany(_SUBJECTS_IN_A_PIECE):
            yield "".join([each for (each,) in batch])

    def ntriples(self) -> Iterator[bytes]:
        return (mint_ntriples(piece, self.uri).encode() for piece in self.stored_ntriples())


_CHILDREN = """
SELECT source FROM links JOIN entries ON number = source
WHERE target = ? AND relation = 'broader' AND source != target AND NOT deprecated
"""
_IN_OTHER_SCHEMES = """
SELECT source FROM links WHERE relation = 'inScheme' GROUP BY source HAVING NOT max(target IS ?)
"""
_TOP_OF_SCHEME = f"""
SELECT source FROM links own JOIN entries ON number = source
WHERE target = ?1 AND relation = 'inScheme' AND NOT deprecated AND kind IN {TERMS} AND (top OR NOT EXISTS (
    SELECT 1 FROM links up WHERE up.source = own.source AND up.relation = 'broader' AND up.target != up.source
    AND coalesce((SELECT max(target = ?1) FROM links WHERE source = up.target AND relation = 'inScheme'), 1)
))
"""


@lru_cache(maxsize=64)
def open_index(path: Path, uri: str) -> Index:
    """An index is named by its digest and never changes, so each process keeps it open."""
    return Index(path, uri)


def index_digest(statements_digest: str) -> str:
    """Names an index, so that no release opens one of another format."""
    return digest(str(FORMAT), statements_digest)


def index_path(folder: Path, name: str) -> Path:
    return folder / f"{name}.sqlite"
