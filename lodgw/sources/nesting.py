"""Nesting the rows of one table in the items that they belong to, through an index on disk."""

import re
import sqlite3
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from lxml import etree

from lodgw import safexml
from lodgw.columns import clean_header, element_name
from lodgw.errors import InputError, LimitError, UsageError, did_you_mean
from lodgw.sources.rows import RowWriter
from lodgw.sources.run import Run

MAX_CHILDREN_PER_ITEM = 50_000

_SPEC = re.compile(r"(?P<source>\(.*\)|.+?)(?: on (?P<keys>[^/\\]+?))?(?: as (?P<name>[\w.-]+))?", re.DOTALL)
_KEY_SEPARATOR = "\x1f"


class Nesting(NamedTuple):
    """`SOURCE [on KEY | on PARENT_KEY=CHILD_KEY] [as NAME]`, with several keys joined by ` and `."""

    source: str
    parent_keys: tuple[str, ...] = ()
    child_keys: tuple[str, ...] = ()
    name: str = ""

    @classmethod
    def parse(cls, spec: str) -> "Nesting":
        parts = _SPEC.fullmatch(spec.strip())
        pairs = [pair.split("=") for pair in parts["keys"].split(" and ")] if parts and parts["keys"] else []
        if not parts or any(len(pair) > 2 or not all(map(str.strip, pair)) for pair in pairs):
            raise UsageError(
                f"'{spec}' does not say what to nest.",
                "Write it like 'images.csv on ObjectID' or 'subjects on id=object_id as subject'.",
            )
        parent_keys = tuple(clean_header(pair[0]) for pair in pairs)
        child_keys = tuple(clean_header(pair[-1]) for pair in pairs)
        return cls(parts["source"].strip(), parent_keys, child_keys, parts["name"] or "")


def join_location(spec: str) -> str:
    return Nesting.parse(spec).source


def relocate(spec: str, location: str) -> str:
    return location + spec.strip().removeprefix(join_location(spec))


def column_position(headers: Sequence[str], wanted: str, table: str) -> int:
    for fold in (str, str.casefold):
        for position, header in enumerate(headers):
            if fold(header) == fold(wanted):
                return position
    raise InputError(
        f"{table} has no column '{wanted}'.",
        did_you_mean(wanted, headers) or f"Its columns are: {', '.join(headers[:30])}.",
    )


class ChildIndex:
    """Rows by key, each key's in the order that they came in."""

    def __init__(self, folder: Path, origin: str) -> None:
        self._origin = origin
        self._database = sqlite3.connect(Path(tempfile.mkdtemp(dir=folder), "children.sqlite"))
        self._database.executescript(
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;"
            "CREATE TABLE children (key TEXT, xml BLOB); CREATE TABLE used (key TEXT PRIMARY KEY);"
        )
        self._has_matched = False

    def fill(self, children: Iterable[tuple[Sequence[str], bytes]]) -> None:
        self._database.executemany(
            "INSERT INTO children VALUES (?, ?)",
            ((_KEY_SEPARATOR.join(key), xml) for key, xml in children),
        )
        self._database.execute("CREATE INDEX by_key ON children (key)")

    def nest(self, parent: etree._Element, key: Sequence[str]) -> None:
        if not all(key):
            return
        joined = _KEY_SEPARATOR.join(key)
        query = "SELECT xml FROM children WHERE key = ? ORDER BY rowid LIMIT ?"
        found = self._database.execute(query, (joined, MAX_CHILDREN_PER_ITEM + 1)).fetchall()
        if len(found) > MAX_CHILDREN_PER_ITEM:
            raise LimitError(
                f"Over {MAX_CHILDREN_PER_ITEM:,} rows of {self._origin} have the key '{', '.join(key)}'.",
                "Join on a column that names one item.",
            )
        if found:
            self._has_matched = True
            self._database.execute("INSERT OR IGNORE INTO used VALUES (?)", (joined,))
            try:
                parent.extend(safexml.parse(xml) for (xml,) in found)
            except etree.XMLSyntaxError:
                where = f"{self._origin}, at the key '{', '.join(key)}'"
                raise LimitError(f"{where}: {safexml.TOO_LONG}", "Leave it out.") from None

    def report_unmatched(self, run: Run) -> None:
        query = "SELECT count(*), max(key) FROM children WHERE key NOT IN (SELECT key FROM used)"
        count, example = self._database.execute(query).fetchone()
        if count:
            example = example.replace(_KEY_SEPARATOR, ", ")
            share = f"{count:,} of its rows" if self._has_matched else f"all {count:,} of its rows"
            message = f"No item has the key of {share}, such as '{example}'. They were left out."
            run.warn("unmatched-rows", message, "Check that both sides write the key alike.", self._origin)

    def close(self) -> None:
        self._database.close()


class _JoinedFile:
    """Indexed when the first item comes, since that item tells which column the two have in common."""

    def __init__(self, spec: str, run: Run) -> None:
        from lodgw.sources.files import local_file

        self._nesting = Nesting.parse(spec)
        self._run = run
        self._file = local_file(self._nesting.source, run)
        self._names: list[str] = []
        self._seen_names: set[str] = set()
        self._has_found_key = False
        self.index = ChildIndex(run.scratch, self._file.origin)

    def _fill(self, first: etree._Element) -> None:
        from lodgw.tables.reading import open_table

        origin = self._file.origin
        name = element_name(self._nesting.name or PurePosixPath(origin).name.partition(".")[0])
        with self._file.open() as stream, open_table(stream, name=origin) as table:
            guessed = () if self._nesting.child_keys else (self._common_column(first, table.headers, name),)
            positions = [
                column_position(table.headers, key, origin) for key in self._nesting.child_keys or guessed
            ]
            self._names = [element_name(key).casefold() for key in self._nesting.parent_keys or guessed]
            write = RowWriter(table.headers, name).write
            self.index.fill(([cells[at] for at in positions], write(cells)) for _, cells in table.rows())
            self._run.report(table.problems, origin)

    def _common_column(self, first: etree._Element, headers: list[str], name: str) -> str:
        present = {*_fields(first), *(element_name(header).casefold() for header in self._run.columns)}
        common = [header for header in headers if element_name(header).casefold() in present]
        keys = common if len(common) == 1 else [header for header in common if header == headers[0]]
        if len(keys) != 1:
            shared = f"share the columns {', '.join(common)}" if common else "share no column"
            raise InputError(
                f"The items and {self._file.origin} {shared}, so the key is unclear.",
                "Name it with --join, as 'FILE on COLUMN' or 'FILE on ITEM_COLUMN=FILE_COLUMN'.",
            )
        self._run.note("join", f"Joined on {keys[0]}, as <{name}>.", origin=self._file.origin)
        return keys[0]

    def nest(self, item: etree._Element) -> None:
        if not self._names:
            self._fill(item)
        fields = _fields(item)
        if not self._has_found_key:
            self._has_found_key = all(name in fields for name in self._names)
            self._seen_names.update(fields)
        self.index.nest(item, [fields.get(name, "") for name in self._names])

    def finish(self) -> None:
        if self._names and not self._has_found_key:
            wanted = " and ".join(self._nesting.parent_keys or self._names)
            raise InputError(
                f"No item has a value for '{wanted}', so {self._file.origin} cannot be joined.",
                did_you_mean(self._names[0], self._seen_names) or "Name the key as ITEM_COLUMN=FILE_COLUMN.",
            )
        self.index.report_unmatched(self._run)


def _fields(item: etree._Element) -> dict[str, str]:
    """The item's attributes and the first of each child element, by folded local name."""
    named = [*item.items(), *((child.tag, child.text) for child in item.iterchildren("*", reversed=True))]
    return {str(name).rpartition("}")[2].casefold(): (text or "").strip() for name, text in named}


@contextmanager
def joined_files(run: Run) -> Iterator[Callable[[etree._Element], None]]:
    """Gives a function that nests in an item the rows that the files of `--join` have for it."""
    with ExitStack() as stack:
        files = []
        for spec in run.options.joins:
            files.append(_JoinedFile(spec, run))
            stack.enter_context(closing(files[-1].index))

        def join(item: etree._Element) -> None:
            for file in files:
                file.nest(item)

        yield join
        for file in files:
            file.finish()
