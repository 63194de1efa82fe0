"""A spreadsheet of terms and their parents, as SKOS."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from lodgw.errors import InputError, did_you_mean
from lodgw.identity import slug
from lodgw.namespaces import OWL, RDAGR2, RDF, SKOS, WGS84_POS, XSD, expand
from lodgw.skos.folding import fold, spelling
from lodgw.skos.parsing import legal_uri
from lodgw.skos.statements import MINTED, Statement, link
from lodgw.skos.unpacking import Document
from lodgw.tables.model import Row, TableOptions
from lodgw.tables.reading import open_table

# Each column's meaning, and the headers that say so, without case, spaces or punctuation.
_HEADERS = {
    "id": "id identifier key conceptid termid",
    "uri": "uri iri concepturi",
    "prefLabel": "term label preflabel preferredlabel preferredterm name concept",
    "altLabel": "altlabel altlabels alternativelabel alternativelabels synonym synonyms usedfor uf",
    "hiddenLabel": "hiddenlabel hiddenlabels hidden",
    "notation": "notation code",
    "definition": "definition description",
    "scopeNote": "scopenote note notes",
    "broader": "parent parents parentid parentterm broader broaderterm broaderid bt",
    "related": "related relatedterm rt",
    "exactMatch": "exactmatch sameas match",
    "closeMatch": "closematch",
    "broadMatch": "broadmatch",
    "collection": "collection collections group",
    "deprecated": "deprecated obsolete",
    "replacedBy": "replacedby isreplacedby successor",
    "birth": "birth born dateofbirth yearofbirth",
    "death": "death died dateofdeath yearofdeath",
    "lat": "lat latitude",
    "long": "long lon lng longitude",
}
_TRANSLATED_HEADERS = {
    "prefLabel": "begriff vorzugsbegriff benennung deskriptor terme libellé termine término termo termi "
    "voorkeursterm termin όρος термин",
    "altLabel": "synonyme synoniem synoniemen synonymer sinonimi sinónimos synonimy συνώνυμα синонимы",
    "definition": "définition definitie definizione definición definicja beschreibung ορισμός",
    "broader": "oberbegriff termegénérique générique bredereterm terminegenerico "
    "términogenérico överordnadterm terminnadrzędny ευρύτεροςόρος",
}
_MEANINGS = {
    fold(header): meaning
    for table in (_HEADERS, _TRANSLATED_HEADERS)
    for meaning, headers in table.items()
    for header in headers.split()
}
_WITH_LANGUAGE = re.compile(r"(.+?)\s*[@_:(\[ -]\s*([A-Za-z]{2,3}(?:[-_][A-Za-z]{2,4})?)[)\]]?")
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


@dataclass(frozen=True)
class _Term:
    line: int
    uri: str
    # Each value with its column's meaning and language.
    cells: list[tuple[str, str, str]]

    def values(self, meaning: str) -> list[str]:
        return [value for each, _, value in self.cells if each == meaning]


def read_spreadsheet(
    document: Document, options: TableOptions, language: str, repairs: Counter[str]
) -> Iterator[Statement]:
    """`language` is that of the columns that name none."""
    with open_table(document.path, options, document.name) as table:
        columns = [_column(header, language) for header in table.headers]
        if not any(meaning == "prefLabel" for meaning, _ in columns):
            raise InputError(
                f"{document.name} is not RDF, and has no column of terms; its header is: "
                f"{', '.join(table.headers[:12])[:200]}.",
                "Name that column 'term'. Others can be 'parent', 'id', 'synonyms' and 'definition'.",
            )
        for header, (meaning, _) in zip(table.headers, columns, strict=True):
            if not meaning:
                repairs[f"The column '{header}' was not read. {did_you_mean(header, _HEADERS)}".strip()] += 1
        terms = [term for row in table.rows() if (term := _term(row, columns, document.name))]
        for problem in table.problems:
            where = f"{document.name}, line {problem.line}: " if problem.line else ""
            if problem.severity == "error":
                raise InputError(where + problem.message, problem.remedy)
            repairs[problem.message] += 1
    if not terms:
        raise InputError(f"{document.name} has a header, but no terms.", "Add a row for each term.")
    yield link(_SCHEME, RDF + "type", SKOS + "ConceptScheme")
    names = _Names(terms, document.name, language)
    for term in terms:
        yield from _statements(term, names)
    for label, uri in names.unlisted.items():
        repairs[f"The parent '{label}' has no row of its own, and became a top concept."] += 1
        yield from _statements(_Term(0, uri, [("prefLabel", names.language, label)]), names)


def _column(header: str, language: str) -> tuple[str, str]:
    def meaning(text: str) -> str:
        return _MEANINGS.get(fold(text).replace(" ", "").removeprefix("skos"), "")

    if not meaning(header) and (found := _WITH_LANGUAGE.fullmatch(header)):
        return meaning(found[1]), found[2].lower().replace("_", "-")
    return meaning(header), language


def _term(row: Row, columns: list[tuple[str, str]], name: str) -> _Term | None:
    cells = [
        (meaning, language, value.strip())
        for (meaning, language), cell in zip(columns, row.cells, strict=False)
        if meaning
        for value in ([cell] if meaning in _SINGLE else re.split(r"[|;\n]", cell))
        if value.strip()
    ]
    if not cells:
        return None
    term = _Term(row.line, "", cells)
    if not term.values("prefLabel"):
        raise InputError(f"{name}, line {row.line}: the row has no term.", "Give it one, or remove the row.")
    own = [*term.values("uri"), *term.values("id"), *term.values("notation")]
    if own and "://" in own[0]:
        return _Term(row.line, _absolute(own[0], name, row.line), cells)
    return _Term(row.line, MINTED + slug(own[0]) if own else _minted(term.values("prefLabel")[0]), cells)


def _minted(label: str) -> str:
    words = spelling(label)
    return MINTED + slug(words.replace(" ", "-") if re.fullmatch("[a-z0-9 ]+", words) else words)


def _absolute(text: str, name: str, line: int) -> str:
    uri = legal_uri(text)
    if uri is None:
        raise InputError(f"{name}, line {line}: '{text}' is not a URI.", "Give the whole address, with http.")
    return uri


class _Names:
    """Finds the row that a cell names, by its id or else by its term."""

    def __init__(self, terms: list[_Term], name: str, language: str) -> None:
        self.name = name
        self.language = next(
            (tag for term in terms for each, tag, _ in term.cells if each == "prefLabel"), language
        )
        self.unlisted: dict[str, str] = {}
        self._by_id: dict[str, str] = {}
        self._by_label: dict[str, set[str]] = {}
        self._has_ids = any(term.values("id") for term in terms)
        first: dict[str, _Term] = {}
        for term in terms:
            earlier = first.setdefault(term.uri, term)
            if not {*map(spelling, earlier.values("prefLabel"))} & {*map(spelling, term.values("prefLabel"))}:
                raise InputError(
                    f"{name}, line {term.line}: the id is that of another term, in line {earlier.line}.",
                    "Give each term an id of its own.",
                )
            self._by_id |= dict.fromkeys([*term.values("notation"), *term.values("id")], term.uri)
            for label in term.values("prefLabel"):
                self._by_label.setdefault(spelling(label), set()).add(term.uri)

    def uri(self, text: str, meaning: str, line: int) -> str:
        # Data tools write a column of whole numbers as 1.0 when it has gaps.
        for form in (text, text.removesuffix(".0")):
            if form in self._by_id:
                return self._by_id[form]
        if "://" in text:
            return _absolute(text, self.name, line)
        found = self._by_label.get(spelling(text), set())
        if len(found) == 1:
            return next(iter(found))
        if found:
            raise InputError(
                f"{self.name}, line {line}: several rows are called '{text}'.", "Give its id instead."
            )
        if meaning == "broader" and not self._has_ids:
            self._by_label[spelling(text)] = {self.unlisted.setdefault(text, _minted(text))}
            return self.unlisted[text]
        raise InputError(
            f"{self.name}, line {line}: no row has the id or term '{text}'.",
            did_you_mean(spelling(text), [*self._by_id, *self._by_label]) or "Add a row for it.",
        )


def _statements(term: _Term, names: _Names) -> Iterator[Statement]:
    uri = term.uri
    yield link(uri, RDF + "type", SKOS + "Concept")
    yield link(uri, SKOS + "inScheme", _SCHEME)
    if not term.values("broader"):
        yield link(uri, SKOS + "topConceptOf", _SCHEME)
    for meaning, language, value in term.cells:
        if meaning in _RELATIONS:
            yield link(uri, _RELATIONS[meaning], names.uri(value, meaning, term.line))
        elif meaning.endswith("Match"):
            yield link(uri, SKOS + meaning, _absolute(value, names.name, term.line))
        elif meaning == "collection":
            collection = _minted(f"collection {value}")
            yield link(collection, RDF + "type", SKOS + "Collection")
            yield Statement(collection, SKOS + "prefLabel", value, language)
            yield link(collection, SKOS + "member", uri)
        elif meaning == "deprecated":
            if value.lower() not in ("0", "no", "n", "false", "-"):
                yield Statement(uri, OWL + "deprecated", "true", "", XSD + "boolean")
        elif meaning in _FACTS or meaning == "notation":
            yield Statement(uri, _FACTS.get(meaning, SKOS + meaning), value)
        elif meaning not in ("id", "uri"):
            yield Statement(uri, SKOS + meaning, value, language)
