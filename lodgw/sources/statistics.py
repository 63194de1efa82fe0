"""What a set of items holds, path by path. Values are counted on disk, in the file of the result."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from lodgw import columns, packing
from lodgw.sources.fields import fields, steps_of

MAX_PATHS = 5000
# Longer values are told apart by their digest, and shown cut to this length.
MAX_VALUE_LENGTH = 200
COMMONEST = 5
SAMPLES = 3

_VALUES_IN_MEMORY = 100_000
_DIGEST_MARK = "\x1f"


class ValueCount(NamedTuple):
    value: str
    times: int


@dataclass(frozen=True)
class PathStatistics:
    # XPath from the item.
    path: str
    # The last step, or a column's header as typed.
    name: str
    parent: str
    depth: int
    # The items that have a value here; for a mere container, those that have the element.
    items: int
    values: int
    distinct: int
    average_length: float
    # Whether some item has it more than once.
    repeats: bool
    commonest: tuple[ValueCount, ...]
    # The first distinct values.
    samples: tuple[str, ...]


@dataclass(frozen=True)
class Statistics:
    items: int
    # How many items have each root element.
    roots: dict[str, int]
    # The prefixes that the paths use.
    namespaces: dict[str, str]
    # In the order of the tree: each path is followed by those below it.
    paths: tuple[PathStatistics, ...]
    # Whether paths beyond MAX_PATHS were left out.
    truncated: bool


@dataclass(slots=True)
class _Tally:
    number: int
    present: int = 0
    filled: int = 0
    values: int = 0
    length: int = 0
    repeats: bool = False
    last_present: int = 0
    last_filled: int = 0
    samples: list[str] = field(default_factory=list)


class _Counting:
    def __init__(self, database: sqlite3.Connection, headers: Sequence[str]) -> None:
        self.items = 0
        self.roots: Counter[str] = Counter()
        self.namespaces: dict[str, str] = {}
        self.truncated = False
        self.tallies = {path: _Tally(at) for at, path in enumerate(dict.fromkeys(map(_column_path, headers)))}
        self._database = database
        self._seen: list[tuple[int, str]] = []

    def add(self, item: etree._Element) -> None:
        self.items = position = self.items + 1
        self.roots[str(item.tag)] += 1
        known = len(self.tallies)
        for path, value in fields(item):
            tally = self.tallies.get(path) or self._new(path)
            if tally is None:
                continue
            if tally.last_present == position:
                tally.repeats = True
            else:
                tally.present, tally.last_present = tally.present + 1, position
            if value:
                self._count(tally, value, position)
        if len(self.tallies) > known:
            declared = {p: uri for each in item.iter("*") for p, uri in each.nsmap.items() if p}
            self.namespaces = declared | self.namespaces
        if len(self._seen) >= _VALUES_IN_MEMORY:
            self.flush()

    def _new(self, path: str) -> _Tally | None:
        if len(self.tallies) >= MAX_PATHS:
            self.truncated = True
            return None
        return self.tallies.setdefault(path, _Tally(len(self.tallies)))

    def _count(self, tally: _Tally, value: str, position: int) -> None:
        tally.filled += tally.last_filled != position
        tally.last_filled = position
        tally.values += 1
        tally.length += len(value)
        if len(value) > MAX_VALUE_LENGTH:
            value = f"{value[:MAX_VALUE_LENGTH]}…{_DIGEST_MARK}{packing.digest(value)}"
        if len(tally.samples) < SAMPLES and value not in tally.samples:
            tally.samples.append(value)
        self._seen.append((tally.number, value))

    def flush(self) -> None:
        rows = ((*key, times) for key, times in Counter(self._seen).items())
        self._database.executemany("INSERT INTO temp.seen VALUES (?, ?, ?)", rows)
        self._seen.clear()


def _column_path(header: str) -> str:
    name = columns.element_name(header)
    quoted = f'"{header}"' if "'" in header else f"'{header}'"
    return name if name == header else f"{name}[@{columns.HEADER_ATTRIBUTE}={quoted}]"


def _shown(value: str) -> str:
    return value.partition(_DIGEST_MARK)[0]


def write_statistics(file: Path, items: Iterable[etree._Element], headers: Sequence[str] = ()) -> None:
    with closing(sqlite3.connect(file)) as database, database:
        database.executescript(
            """PRAGMA journal_mode = OFF;
            CREATE TEMP TABLE seen (path, value, times);
            CREATE TABLE summary (json);
            CREATE TABLE paths (path PRIMARY KEY, number);
            CREATE TABLE counts (path, rank, value, PRIMARY KEY (path, rank, value)) WITHOUT ROWID;"""
        )
        counting = _Counting(database, headers)
        for item in items:
            counting.add(item)
        counting.flush()
        # The rank is the count negated, so that the key lists the commonest first.
        database.execute(
            "INSERT INTO counts SELECT path, -sum(times), value FROM seen "
            "GROUP BY path, value ORDER BY 1, 2, 3"
        )
        numbers = {path: tally.number for path, tally in counting.tallies.items()}
        database.executemany("INSERT INTO paths VALUES (?, ?)", numbers.items())
        in_order = sorted(numbers, key=lambda path: [numbers.get(each, 0) for each in _lineage(path)])
        paths = [_describe(database, path, counting.tallies[path]) for path in in_order]
        used = {
            prefix: uri
            for prefix, uri in counting.namespaces.items()
            if any(f"{prefix}:" in p for p in numbers)
        }
        summary = [counting.items, counting.roots, used, paths, counting.truncated]
        database.execute("INSERT INTO summary VALUES (?)", (json.dumps(summary, default=vars),))


def _lineage(path: str) -> list[str]:
    steps = steps_of(path)
    return ["/".join(steps[: length + 1]) for length in range(len(steps))]


def _describe(database: sqlite3.Connection, path: str, tally: _Tally) -> PathStatistics:
    distinct, commonest = _values(database, tally.number, "", 0, COMMONEST)
    *above, last = steps_of(path)
    return PathStatistics(
        path=path,
        name=columns.header_in(last) or last,
        parent="/".join(above),
        depth=len(above),
        items=tally.filled or tally.present,
        values=tally.values,
        distinct=distinct,
        average_length=round(tally.length / max(tally.values, 1), 1),
        repeats=tally.repeats,
        commonest=commonest,
        samples=tuple(map(_shown, tally.samples)),
    )


def _values(
    database: sqlite3.Connection, number: int, containing: str, offset: int, limit: int
) -> tuple[int, tuple[ValueCount, ...]]:
    wanted = containing.casefold()
    database.create_function("is_wanted", 1, lambda value: wanted in _shown(value).casefold())
    rows = "FROM counts WHERE path = ?" + (" AND is_wanted(value)" if containing else "")
    total = database.execute(f"SELECT count(*) {rows}", (number,)).fetchone()[0]
    page = database.execute(
        f"SELECT value, rank {rows} ORDER BY rank, value LIMIT ? OFFSET ?", (number, limit, offset)
    )
    return total, tuple(ValueCount(_shown(value), -rank) for value, rank in page)


def _open(file: Path) -> closing[sqlite3.Connection]:
    return closing(sqlite3.connect(f"{file.as_uri()}?mode=ro", uri=True))


def read_statistics(file: Path) -> Statistics:
    with _open(file) as database:
        items, roots, namespaces, stored, truncated = json.loads(
            database.execute("SELECT json FROM summary").fetchone()[0]
        )
    for each in stored:
        each.update(
            commonest=tuple(ValueCount(*pair) for pair in each["commonest"]), samples=tuple(each["samples"])
        )
    return Statistics(items, roots, namespaces, tuple(PathStatistics(**each) for each in stored), truncated)


def read_values(
    file: Path, path: str, containing: str, offset: int, limit: int
) -> tuple[int, tuple[ValueCount, ...]]:
    """How many distinct values there are, and a page of them, commonest first."""
    with _open(file) as database:
        number = database.execute("SELECT number FROM paths WHERE path = ?", (path,)).fetchone()[0]
        return _values(database, number, containing, offset, limit)
