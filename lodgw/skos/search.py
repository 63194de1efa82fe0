"""Ranked search over the labels and notations of a vocabulary."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lodgw.skos.entry import LABEL_ROLES, TERMS, Entry, Text
from lodgw.skos.folding import loose_key
from lodgw.skos.index import Index
from lodgw.skos.ranking import Label, Query, Word

MAX_QUERY_LENGTH = 500

_LOWEST_SCORE = 15
_GOOD_SCORE = 60
# Each lookup scores this many more entries than are wanted, since short labels only tend to rank high.
_SPARE = 10
# Words that this many entries have as they were typed are not taken for slips.
_ENOUGH = 15
_RAREST_WORDS = 3
_LONGEST_PHRASE = 3
_COLUMNS = "labels.number, kind, deprecated, entry, role, language, text, folded, core, loose"
_EQUAL = f"""
SELECT {_COLUMNS} FROM labels
WHERE folded = ? OR loose IN (?, ?, ?) ORDER BY folded != ?1, role
"""
_CONTAINING = f"""
SELECT {_COLUMNS} FROM label_words
CROSS JOIN labels ON labels.number = label_words.rowid
WHERE label_words MATCH ?
"""


class Hit(NamedTuple):
    entry: Entry
    score: float
    matched: Text
    # prefLabel, altLabel, hiddenLabel, notation or uri.
    role: str


class Scope(NamedTuple):
    """What may be offered. `numbers` are those of a scheme, branch or collection; None stands for all."""

    numbers: frozenset[int] | None = None
    kinds: tuple[str, ...] = TERMS
    deprecated: bool = False

    def allows(self, number: int, kind: str, deprecated: bool) -> bool:
        inside = self.numbers is None or number in self.numbers
        return inside and kind in self.kinds and (self.deprecated or not deprecated)


EVERYTHING = Scope()


def scope_of(index: Index, within: Sequence[str], *, deprecated: bool = False) -> Scope:
    """What lies within every one of these schemes, branches and collections."""
    sets = [index.scope(index.get(each).number) for each in within if each]
    numbers = None if not sets else sets[0] if len(sets) == 1 else frozenset.intersection(*sets)
    return Scope(numbers, deprecated=deprecated)


def search(
    index: Index, text: str, languages: Sequence[str] = (), limit: int = 20, scope: Scope = EVERYTHING
) -> list[Hit]:
    """Best first, each entry once. A URI finds its own entry."""
    text = text.strip()[:MAX_QUERY_LENGTH].encode(errors="replace").decode()
    if ":" in text and (entry := index.by_uri(text)):
        allowed = scope.allows(entry.number, entry.kind, entry.deprecated)
        return [Hit(entry, 100.0, Text(text), "uri")] if allowed else []
    query = Query(index, text, languages)
    if not query.words:
        return []
    found = _Findings(index, query, scope)
    found.collect(_strict_lookups(query), limit + _SPARE)
    if len(found.best) < max(limit, _ENOUGH):
        query.allow_slips()
        if any(word.stem or word.corrections for word in query.words):
            found.collect([(_CONTAINING, " AND ".join(map(_any_form, query.words)))], limit + _SPARE)
    if len(found.best) < limit and all(score < _GOOD_SCORE for score, _ in found.best.values()):
        found.collect(_partial_lookups(query), min(limit, _SPARE))
    ranked = sorted(found.best.values(), key=lambda each: (-each[0], each[1].folded, each[1].entry))
    return [
        Hit(
            index.entry(label.entry),
            round(score, 1),
            Text(label.text, label.language),
            LABEL_ROLES[label.role],
        )
        for score, label in ranked[:limit]
        if score >= _LOWEST_SCORE
    ]


class _Findings:
    def __init__(self, index: Index, query: Query, scope: Scope) -> None:
        self._index, self._query, self._scope = index, query, scope
        self._scored: set[int] = set()
        # For each entry, its best label.
        self.best: dict[int, tuple[float, Label]] = {}

    def collect(self, lookups: Iterable[tuple[str, ...]], wanted: int) -> None:
        """Each lookup is read until it has met this many entries."""
        for sql, *parameters in lookups:
            met = set()
            for row in self._index.rows(sql, *parameters):
                number, kind, deprecated, entry = row[:4]
                if number not in self._scored:
                    if not self._scope.allows(entry, kind, deprecated):
                        continue
                    self._scored.add(number)
                    label = Label._make(row[3:])
                    score = self._query.score(label)
                    if entry not in self.best or score > self.best[entry][0]:
                        self.best[entry] = (score, label)
                met.add(entry)
                if len(met) >= wanted:
                    break


def _strict_lookups(query: Query) -> Iterator[tuple[str, ...]]:
    """Labels with all the words, the strictest first. Folded words hold no quotes, so are safe in them."""
    words = query.words
    yield _EQUAL, query.folded, query.loose, query.loose_core, query.joined
    yield _CONTAINING, '^ "' + " ".join(word.text for word in words) + '"*'
    yield _CONTAINING, " AND ".join(map(_own_forms, words))


def _own_forms(word: Word) -> str:
    return f'"{word.text}"*' if word.singular == word.text else f'("{word.text}"* OR "{word.singular}")'


def _partial_lookups(query: Query) -> Iterator[tuple[str, ...]]:
    """No label has all of "oil paint on canvas", so its parts are candidates."""
    words = query.words
    if len(words) == 1:
        return
    for size in range(1, min(len(words), _LONGEST_PHRASE + 1)):
        for start in range(len(words) - size + 1):
            phrase = " ".join(word.text for word in words[start : start + size])
            yield _EQUAL, phrase, loose_key(phrase), "", ""
    rarest = sorted(words, key=lambda word: -word.weight)[:_RAREST_WORDS]
    if len(words) > 2:
        for one, other in itertools.combinations(rarest, 2):
            yield _CONTAINING, f"{_any_form(one)} AND {_any_form(other)}"
    for word in rarest:
        yield _CONTAINING, _any_form(word)


def _any_form(word: Word) -> str:
    forms = [f'"{each}"' for each in (word.singular, *word.corrections)]
    return "(" + " OR ".join([*forms, f'"{word.stem or word.text}"*']) + ")"
