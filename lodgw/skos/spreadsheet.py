"""A spreadsheet of terms and their parents, as SKOS."""

import json
import re
import sqlite3
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from lodgw.errors import InputError, did_you_mean
from lodgw.identity import slug
from lodgw.namespaces import OWL, RDAGR2, RDF, SKOS, WGS84_POS, XSD, expand
from lodgw.skos.folding import fold, spelling
from lodgw.skos.parsing import legal_uri
from lodgw.skos.sheet_columns import Column, nearest_header, read_header
from lodgw.skos.statements import MINTED, Statement, link
from lodgw.skos.unpacking import Document
from lodgw.tables.model import Row, TableOptions
from lodgw.tables.reading import open_table

_FACTS = {
    "birth": RDAGR2 + "dateOfBirth",
    "death": RDAGR2 + "dateOfDeath",
    "lat": WGS84_POS + "lat",
    "long": WGS84_POS + "long",
}
_RELATIONS = {
    "broader": SKOS + "broader",
    "related": SKOS + "related",
    "replacedBy": expand("dcterms:isReplacedBy"),
}
_SINGLE = {"id", "uri", "prefLabel", "definition", "scopeNote", "deprecated", *_FACTS}
_SCHEME = MINTED + "scheme/all"
_WORDS_FOR_NO = "0 - n no false nein falsch non faux nee onwaar falso não nej ei nie ne όχι нет"
_NO = frozenset(map(fold, _WORDS_FOR_NO.split()))
# What databases write for no row.
_NOTHING = ("0", "0.0", "-", "-1", "null", "\\n")
_PARENTS_NAMED = 20
_TABLES = """
PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
CREATE TABLE terms (line, uri, cells);
CREATE INDEX terms_uri ON terms (uri);
CREATE TABLE names (name, rank, uri, PRIMARY KEY (name, rank, uri)) WITHOUT ROWID;
CREATE TABLE unlisted (label, uri);
"""
# What a name in a cell is taken for, in this order.
_ID, _NOTATION, _LABEL = range(3)


@dataclass(frozen=True)
class _Term:
    line: int
    uri: str
    # Each value with its column's meaning and language.
    cells: list[tuple[str, str, str]]

    def values(self, meaning: str) -> list[str]:
        return [value for each, _, value in self.cells if each == meaning]


def read_spreadsheet(
    document: Document, scratch: Path, options: TableOptions, language: str, repairs: Counter[str]
) -> Iterator[Statement]:
    """`language` is that of the columns that name none."""
    with tempfile.NamedTemporaryFile(dir=scratch) as file, closing(sqlite3.connect(file.name)) as database:
        sheet = _Sheet(database, document.name)
        for term in _terms(document, options, language, repairs):
            sheet.add(term)
        if sheet.language is None:
            raise InputError(f"{document.name} has a header, but no terms.", "Add a row for each term.")
        yield link(_SCHEME, RDF + "type", SKOS + "ConceptScheme")
        for term in sheet.terms():
            yield from _statements(term, sheet)
        for position, (label, uri) in enumerate(sheet.unlisted()):
            parent = f"The parent '{label}'" if position < _PARENTS_NAMED else "A further parent"
            repairs[f"{parent} has no row of its own, and became a top concept."] += 1
            yield from _statements(_Term(0, uri, [("prefLabel", sheet.language, label)]), sheet)


def _terms(
    document: Document, options: TableOptions, language: str, repairs: Counter[str]
) -> Iterator[_Term]:
    with open_table(document.path, options, document.name) as table:
        columns = [read_header(header, language) for header in table.headers]
        if not any(meaning == "prefLabel" for meaning, _ in columns):
            raise InputError(
                f"{document.name} is not RDF, and has no column of terms; its header is: "
                f"{', '.join(table.headers[:12])[:200]}.",
                "Name that column 'term'. Others can be 'parent', 'id', 'synonyms' and 'definition'.",
            )
        for header, (meaning, _) in zip(table.headers, columns, strict=True):
            if not meaning:
                repairs[f"The column '{header}' was not read. {nearest_header(header)}".strip()] += 1
        yield from filter(None, (_term(row, columns, document.name) for row in table.rows()))
        for problem in table.problems:
            where = f"{document.name}, line {problem.line}: " if problem.line else ""
            if problem.severity == "error":
                raise InputError(where + problem.message, problem.remedy)
            repairs[problem.message] += 1


def _term(row: Row, columns: list[Column], name: str) -> _Term | None:
    cells = [
        (meaning, language, value.strip())
        for (meaning, language), cell in zip(columns, row.cells, strict=False)
        if meaning
        for value in ([cell] if meaning in _SINGLE or meaning in _RELATIONS else _parts(cell))
        if value.strip()
    ]
    if not cells:
        return None
    term = _Term(row.line, "", cells)
    if not term.values("prefLabel"):
        raise InputError(f"{name}, line {row.line}: the row has no term.", "Give it one, or remove the row.")
    own = [*term.values("uri"), *term.values("id"), *term.values("notation")]
    if own and ("://" in own[0] or own[0].lower().startswith("urn:")):
        return _Term(row.line, _absolute(own[0], name, row.line), cells)
    return _Term(row.line, MINTED + slug(own[0]) if own else _minted(term.values("prefLabel")[0]), cells)


def _parts(cell: str) -> list[str]:
    return [part.strip() for part in re.split(r"[|;\n]", cell) if part.strip()]


def _minted(label: str) -> str:
    words = spelling(label)
    return MINTED + slug(words.replace(" ", "-") if re.fullmatch("[a-z0-9 ]+", words) else words)


def _absolute(text: str, name: str, line: int) -> str:
    uri = legal_uri(text)
    if uri is None:
        raise InputError(f"{name}, line {line}: '{text}' is not a URI.", "Give the whole address, with http.")
    return uri


class _Sheet:
    """The rows, kept on disk until all are known: a cell may name a later one, by its id or its term."""

    def __init__(self, database: sqlite3.Connection, name: str) -> None:
        self.name = name
        # That of the first term.
        self.language: str | None = None
        self._database = database
        self._has_ids = False
        database.executescript(_TABLES)

    def add(self, term: _Term) -> None:
        labels = {*map(spelling, term.values("prefLabel"))}
        earlier = next(self.terms("WHERE uri = ? LIMIT 1", term.uri), term)
        if labels.isdisjoint(map(spelling, earlier.values("prefLabel"))):
            raise InputError(
                f"{self.name}, line {term.line}: the id is that of another term, in line {earlier.line}.",
                "Give each term an id of its own.",
            )
        if any(len({*earlier.values(fact), *term.values(fact)}) > 1 for fact in _FACTS):
            raise InputError(
                f"{self.name}, line {term.line}: line {earlier.line} has this name too, "
                "with other dates or coordinates.",
                "Give each an id of its own.",
            )
        if self.language is None:
            self.language = next(tag for meaning, tag, _ in term.cells if meaning == "prefLabel")
        self._has_ids |= bool(term.values("id"))
        row = (term.line, term.uri, json.dumps(term.cells))
        self._database.execute("INSERT INTO terms VALUES (?, ?, ?)", row)
        names = {
            _ID: [*term.values("id"), *term.values("uri")],
            _NOTATION: term.values("notation"),
            _LABEL: labels,
        }
        self._database.executemany(
            "INSERT OR IGNORE INTO names VALUES (?, ?, ?)",
            [(name, rank, term.uri) for rank, each in names.items() for name in each],
        )

    def terms(self, condition: str = "", *parameters: str) -> Iterator[_Term]:
        rows = self._database.execute(f"SELECT * FROM terms {condition}", parameters)
        return (_Term(line, uri, json.loads(cells)) for line, uri, cells in rows)

    def unlisted(self) -> Iterator[tuple[str, str]]:
        """The label and URI of each parent that was named, but has no row."""
        return self._database.execute("SELECT * FROM unlisted")

    def named_in(self, cell: str, meaning: str, line: int) -> list[str]:
        """The URIs of the rows that a cell names. A term may itself hold a separator."""
        if whole := self._find(cell, line):
            return [whole]
        found = ((part, self._find(part, line)) for part in _parts(cell))
        return [
            uri or self._outside(part, meaning, line)
            for part, uri in found
            if uri or part.lower() not in _NOTHING
        ]

    def _find(self, text: str, line: int) -> str:
        # Data tools write a column of whole numbers as 1.0 when it has gaps.
        codes = [
            (form, rank)
            for rank in (_ID, _NOTATION)
            for form in dict.fromkeys((text, text.removesuffix(".0")))
        ]
        for name in (*codes, (spelling(text), _LABEL)):
            found = self._database.execute("SELECT uri FROM names WHERE name = ? AND rank = ? LIMIT 2", name)
            match found.fetchall():
                case [(uri,)]:
                    return str(uri)
                case [_, _]:
                    raise InputError(
                        f"{self.name}, line {line}: several rows are called '{text}'.", "Give its id instead."
                    )
        return ""

    def _outside(self, text: str, meaning: str, line: int) -> str:
        if "://" in text:
            return _absolute(text, self.name, line)
        if meaning == "broader" and not self._has_ids:
            uri = _minted(text)
            self._database.execute("INSERT INTO unlisted VALUES (?, ?)", (text, uri))
            self._database.execute("INSERT INTO names VALUES (?, ?, ?)", (spelling(text), _LABEL, uri))
            return uri
        alike = self._database.execute(
            "SELECT name FROM names WHERE name >= ? LIMIT 10000", (spelling(text)[:1],)
        )
        raise InputError(
            f"{self.name}, line {line}: no row has the id or term '{text}'.",
            did_you_mean(spelling(text), (name for (name,) in alike)) or "Add a row for it.",
        )


def _statements(term: _Term, sheet: _Sheet) -> Iterator[Statement]:
    uri = term.uri
    yield link(uri, RDF + "type", SKOS + "Concept")
    yield link(uri, SKOS + "inScheme", _SCHEME)
    is_top = True
    for meaning, language, value in term.cells:
        if meaning in _RELATIONS:
            for target in sheet.named_in(value, meaning, term.line):
                is_top = is_top and meaning != "broader"
                yield link(uri, _RELATIONS[meaning], target)
        elif meaning.endswith("Match"):
            yield link(uri, SKOS + meaning, _absolute(value, sheet.name, term.line))
        elif meaning == "collection":
            collection = _minted(f"collection {value}")
            yield link(collection, RDF + "type", SKOS + "Collection")
            yield Statement(collection, SKOS + "prefLabel", value, language)
            yield link(collection, SKOS + "member", uri)
        elif meaning == "deprecated":
            if fold(value) not in _NO:
                yield Statement(uri, OWL + "deprecated", "true", "", XSD + "boolean")
        elif meaning in _FACTS or meaning == "notation":
            yield Statement(uri, _FACTS.get(meaning, SKOS + meaning), value)
        elif meaning not in ("id", "uri"):
            yield Statement(uri, SKOS + meaning, value, language)
    if is_top:
        yield link(uri, SKOS + "topConceptOf", _SCHEME)
