"""A vocabulary's statements on disk, sorted by subject, while its index is built."""

import itertools
import sqlite3
from collections.abc import Iterable, Iterator
from functools import lru_cache
from operator import itemgetter
from pathlib import Path

from lodgw.batching import batched
from lodgw.namespaces import RDFS
from lodgw.progress import Progress
from lodgw.skos.statements import ANONYMOUS, REFERENCE, Statement

_BATCH = 5_000
_COLUMNS = "subject, predicate, value, language, datatype"


class Staging:
    def __init__(self, path: Path) -> None:
        self._database = sqlite3.connect(path)
        self._database.executescript(f"""
            PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -32000;
            CREATE TABLE statements ({_COLUMNS}, PRIMARY KEY ({_COLUMNS})) WITHOUT ROWID;
            CREATE TABLE blanks (number INTEGER PRIMARY KEY, document, label, UNIQUE (document, label));
        """)
        self._documents = 0

    def add(self, statements: Iterable[Statement], progress: Progress) -> None:
        """Add one document. Blank nodes are numbered as they come, so that the same file loads alike."""
        self._documents += 1
        name = lru_cache(maxsize=4096)(self._name_blank)
        named = (
            each._replace(
                subject=name(each.subject),
                value=name(each.value) if each.datatype == REFERENCE else each.value,
            )
            if each.subject[0] == "_" or (each.datatype == REFERENCE and each.value[0] == "_")
            else each
            for each in statements
        )
        for batch in batched(named, _BATCH):
            self._database.executemany("INSERT OR IGNORE INTO statements VALUES (?, ?, ?, ?, ?)", batch)
            progress.advance(len(batch))

    def _name_blank(self, node: str) -> str:
        if not node.startswith("_:"):
            return node
        key = (self._documents, node)
        self._database.execute("INSERT OR IGNORE INTO blanks (document, label) VALUES (?, ?)", key)
        found = self._database.execute("SELECT number FROM blanks WHERE document = ? AND label = ?", key)
        return f"{ANONYMOUS}{found.fetchone()[0]}"

    def subjects(self) -> Iterator[tuple[str, list[Statement]]]:
        rows = self._database.execute(f"SELECT * FROM statements ORDER BY {_COLUMNS}")
        for subject, group in itertools.groupby(rows, itemgetter(0)):
            yield subject, list(map(Statement._make, group))

    def about(self, subject: str) -> list[Statement]:
        rows = self._database.execute("SELECT * FROM statements WHERE subject = ?", (subject,))
        return list(map(Statement._make, rows))

    def specialisations(self) -> list[tuple[str, str]]:
        """Each class or property that the vocabulary derives from another, with that other."""
        return self._database.execute(
            "SELECT subject, value FROM statements WHERE predicate IN (?, ?) AND datatype = ?",
            (RDFS + "subPropertyOf", RDFS + "subClassOf", REFERENCE),
        ).fetchall()

    def close(self) -> None:
        self._database.close()
