"""Searching and browsing a vocabulary, for pickers and pages. Vocabularies are public, so anybody may."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lodgw.actions.context import Context
from lodgw.actions.vocabularies.vocabularies import open_vocabulary, vocabulary_ids
from lodgw.skos.entry import MATCHES, TERMS, Entry, Kind, Text, language_rank
from lodgw.skos.folding import fold
from lodgw.skos.index import Index, Term
from lodgw.skos.search import Hit, scope_of, search

MAX_LIMIT = 1_000

_BY_LETTER = f"""
FROM labels
WHERE folded >= ?1 AND folded < ?1 || char(1114111) AND role < 2 AND language IN (?2, '') AND NOT deprecated
    AND kind IN {TERMS}
"""


@dataclass(frozen=True)
class Found:
    uri: str
    label: str
    language: str
    key: str
    kind: Kind
    notation: str
    score: float
    # The label that was found, if it is neither the one shown nor a hidden one.
    matched: str
    # Enough to tell namesakes apart: the broader concepts, and a person's years.
    parents: list[str]
    dates: str
    description: str
    deprecated: bool
    replaced_by: list[str]


@dataclass(frozen=True)
class Branch:
    """A page of what lies right below an entry, or at the top."""

    terms: list[Term]
    total: int
    # The URIs of those shown only as the way down to what may be chosen.
    unselectable: list[str]


@dataclass(frozen=True)
class Concept:
    """All about a concept, collection or scheme."""

    term: Term
    texts: dict[str, list[Text]]
    paths: list[list[Term]]
    # By relation: broader, narrower, related, member, memberOf, inScheme, replacedBy, replaces, top.
    terms: dict[str, list[Term]]
    # By relation, the URIs that are not this vocabulary's: its matches, and what it lacks of the above.
    links: dict[str, list[str]]


def search_terms(
    context: Context,
    vocabulary_id: str,
    text: str,
    *,
    languages: Sequence[str] = (),
    within: Sequence[str] = (),
    limit: int = 20,
    offset: int = 0,
    deprecated: bool = False,
) -> list[Found]:
    """Best first. `within` has the URIs of schemes, branches and collections that all narrow the search."""
    index = open_vocabulary(context.home, vocabulary_id)
    scope = scope_of(index, within, deprecated=deprecated)
    hits = search(index, text, languages, min(offset + limit, MAX_LIMIT), scope)
    return [found(index, hit, languages) for hit in hits[offset:]]


def found(index: Index, hit: Hit, languages: Sequence[str]) -> Found:
    entry = hit.entry
    # With no language asked for, the one that was typed is the best guess.
    wanted = languages or ([hit.matched.language] if hit.matched.language else [])
    label = entry.label(wanted)
    first, last = entry.dates()
    return Found(
        uri=entry.uri,
        label=label.text,
        language=label.language,
        key=entry.key,
        kind=entry.kind,
        notation=entry.first("notation"),
        score=hit.score,
        matched=""
        if hit.matched.text == label.text or hit.role in ("hiddenLabel", "uri")
        else hit.matched.text,
        parents=[each.label(wanted).text for each in index.targets(entry, "broader")],
        dates=f"{first} – {last}".strip() if first or last else "",
        description=entry.description(wanted),
        deprecated=entry.deprecated,
        replaced_by=entry.links.get("replacedBy", []),
    )


def browse_terms(
    context: Context,
    vocabulary_id: str,
    parent: str = "",
    *,
    languages: Sequence[str] = (),
    within: Sequence[str] = (),
    limit: int = MAX_LIMIT,
    offset: int = 0,
) -> Branch:
    """Without a parent, the top concepts; or the highest that `within` allows."""
    index, wanted = open_vocabulary(context.home, vocabulary_id), tuple(languages)
    allowed = scope_of(index, within).numbers
    numbers = index.listing(index.get(parent).number if parent else None, wanted)
    if allowed is not None and parent:
        numbers = [each for each in numbers if each in allowed or not allowed.isdisjoint(index.scope(each))]
    elif allowed is not None:
        highest = [each for each in map(index.entry, allowed) if _is_highest(index, each, allowed)]
        numbers = [each.number for each in _by_label(highest, wanted)]
    entries = [index.entry(each) for each in numbers[offset : offset + min(limit, MAX_LIMIT)]]
    return Branch(
        [index.term(each, wanted) for each in entries],
        len(numbers),
        [
            each.uri
            for each in entries
            if each.kind not in TERMS or not (allowed is None or each.number in allowed)
        ],
    )


def _is_highest(index: Index, entry: Entry, allowed: frozenset[int]) -> bool:
    parents = index.targets(entry, "broader")
    return (
        entry.kind in TERMS and not entry.deprecated and not any(each.number in allowed for each in parents)
    )


def _by_label(entries: Iterable[Entry], languages: Sequence[str]) -> list[Entry]:
    return sorted(entries, key=lambda each: (fold(each.label(languages).text), each.number))


def term_groups(context: Context, vocabulary_id: str, languages: Sequence[str] = ()) -> list[Term]:
    """The schemes and collections, by which a picker can be narrowed."""
    index = open_vocabulary(context.home, vocabulary_id)
    return [index.term(each, languages) for each in _by_label(index.groups, languages)]


@dataclass(frozen=True)
class Alphabet:
    letters: list[str]
    # Each label with its term. Where the two differ, the label is an alternative one.
    labels: list[tuple[str, Term]]
    total: int


def terms_by_letter(
    context: Context,
    vocabulary_id: str,
    language: str,
    letter: str = "",
    *,
    limit: int = 200,
    offset: int = 0,
) -> Alphabet:
    """Without a letter, the first of the alphabet."""
    index = open_vocabulary(context.home, vocabulary_id)
    initials = index.facts["letters"]
    letters = sorted(
        {*initials.get(language, ()), *initials.get("", ())}, key=lambda each: (not each.isalpha(), each)
    )
    letter = letter or next(iter(letters), "")
    page = f"SELECT DISTINCT text, entry {_BY_LETTER} ORDER BY folded LIMIT ?3 OFFSET ?4"
    rows = index.rows(page, letter, language, min(limit, MAX_LIMIT), offset).fetchall()
    labels = [(text, index.term(index.entry(number), [language])) for text, number in rows]
    return Alphabet(
        letters,
        labels,
        index.numbers(f"SELECT count(DISTINCT entry || text) {_BY_LETTER}", letter, language)[0],
    )


def get_concept(
    context: Context, vocabulary_id: str, uri_or_key: str, languages: Sequence[str] = ()
) -> Concept:
    index = open_vocabulary(context.home, vocabulary_id)
    entry = index.get(uri_or_key)
    outward = ("broader", "related", "member", "inScheme", "replacedBy")
    related = {name: index.targets(entry, name) for name in outward}
    for name, inverse in (("narrower", "broader"), ("memberOf", "member"), ("replaces", "replacedBy")):
        related[name] = index.sources(entry, inverse)
    if entry.kind == "scheme":
        related["top"] = [index.entry(each) for each in index.listing(entry.number, ())]
    known = {entry.uri, *(each.uri for name in outward for each in related[name])}
    links = {name: [uri for uri in entry.links.get(name, ()) if uri not in known] for name in outward}
    links |= {name: entry.links.get(name, []) for name in (*MATCHES, "sameAs", "license")}
    return Concept(
        term=index.term(entry, languages),
        texts={
            name: sorted(texts, key=lambda each: (language_rank(each.language, languages), each.language))
            for name, texts in entry.texts.items()
        },
        paths=[[index.term(each, languages) for each in path] for path in index.paths(entry)],
        terms={
            name: [index.term(each, languages) for each in _by_label(entries, languages)[:MAX_LIMIT]]
            for name, entries in related.items()
            if entries
        },
        links={name: uris for name, uris in links.items() if uris},
    )


def find_elsewhere(
    context: Context, uris: Sequence[str], languages: Sequence[str] = ()
) -> dict[str, tuple[str, Term]]:
    """Those of the URIs that some vocabulary here knows, each with that vocabulary's id."""
    known: dict[str, tuple[str, Term]] = {}
    for vocabulary_id in vocabulary_ids(context.home) if uris else ():
        index = open_vocabulary(context.home, vocabulary_id)
        for entry in filter(None, map(index.by_uri, uris)):
            known.setdefault(entry.uri, (vocabulary_id, index.term(entry, languages)))
    return known


def concept_ntriples(context: Context, vocabulary_id: str, uri_or_key: str) -> bytes:
    from lodgw.skos.exporting import entry_ntriples

    index = open_vocabulary(context.home, vocabulary_id)
    return entry_ntriples(index, index.get(uri_or_key))
