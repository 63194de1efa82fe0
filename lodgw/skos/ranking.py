"""How well a label answers a query, from 0 to 100."""

import math
import operator
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import fuzz, process
from rapidfuzz.distance import OSA

from lodgw.skos.entry import language_rank
from lodgw.skos.folding import fold, loose_key, singular, unqualified
from lodgw.skos.index import Index

MAX_WORDS = 12

_SAME, _SAME_BUT_QUALIFIER, _SAME_WORDS, _OTHER_QUALIFIER = 100.0, 97.0, 94.0, 86.0
# A label that merely shares words scores at most the sum of these.
_SHARED_WORDS, _SAME_START = 82.0, 8.0
# For preferred, alternative and hidden labels, and notations.
_ROLE_COSTS = (0.0, 1.0, 2.0, 1.5)
_SHORTEST_CORRECTED = 4
_SHORTEST_STEM = 5
_MAX_CORRECTIONS = 8
_SHORTEST_PART, _LONGEST_COMPOUND = 3, 30


class Label(NamedTuple):
    entry: int
    role: int
    language: str
    text: str
    folded: str
    core: str
    loose: str


class Word:
    """A word of a query, with the words of the vocabulary that may be meant by it."""

    def __init__(self, index: Index, text: str) -> None:
        self.text = text
        self.singular = singular(text)
        row = index.rows("SELECT uses FROM words WHERE word = ?", self.singular).fetchone()
        self.uses: int = row[0] if row else 0
        self.corrections = _corrections(index, self.singular)
        # Inflected and derived forms differ in their last few letters.
        self.stem = text[: max(_SHORTEST_STEM, len(text) - 3)] if len(text) > _SHORTEST_STEM else ""
        # Rare and long words say more. A word that no label has is neither.
        rarity = math.log(2 + index.facts["concepts"] / (self.uses or 30))
        self.weight = rarity * (1.0 if len(text) > 2 or not text.isascii() else 0.4)

    def likeness(self, word: str) -> float:
        key = singular(word)
        if key == self.singular:
            return 1.0
        if word.startswith(self.text):
            return 0.75 + 0.2 * len(self.text) / len(word)
        if key in self.corrections:
            return self.corrections[key]
        return 0.65 if self.stem and word.startswith(self.stem) else 0.0


class Query:
    def __init__(self, index: Index, text: str, languages: Sequence[str]) -> None:
        self.folded = fold(text)
        self.loose = loose_key(self.folded)
        self.joined = singular(self.folded.replace(" ", ""))
        self.loose_core = loose_key(fold(unqualified(text, person="agent" in index.facts["kinds"])))
        typed = (Word(index, word) for word in self.folded.split()[:MAX_WORDS])
        self.words = [part for word in typed for part in _parts(index, word)]
        whole = sum(word.weight for word in self.words)
        self._shares = [word.weight / whole for word in self.words]
        self._languages = languages
        self._likeness: dict[str, list[float]] = {}
        self._scores: dict[Label, float] = {}
        self._language_costs: dict[str, float] = {}

    def score(self, label: Label) -> float:
        if label in self._scores:
            return self._scores[label]
        if label.language not in self._language_costs:
            rank = language_rank(label.language, self._languages) if self._languages else 0
            self._language_costs[label.language] = 5 * rank / (rank + 2)
        similarity = self._similarity(label)
        # The very word, in any language, is probably meant. A mere likeness in another one is mostly chance.
        cost = self._language_costs[label.language] * (1 if similarity >= _SAME_WORDS else 3)
        score = self._scores[label] = similarity - cost - _ROLE_COSTS[label.role]
        return score

    def _similarity(self, label: Label) -> float:
        if label.folded == self.folded:
            return _SAME
        if label.core == self.folded:
            return _SAME_BUT_QUALIFIER
        if label.loose in (self.loose, self.joined):
            return _SAME_WORDS
        # It settles ties in favour of the nearer spelling.
        ratio = fuzz.ratio(self.folded, label.folded) / 100
        if label.loose == self.loose_core:
            return _OTHER_QUALIFIER + 7 * ratio
        start = _SAME_START if label.folded.startswith(self.folded) else 0.0
        return (_SHARED_WORDS - 2) * self._overlap(label) + 2 * ratio + start

    def _overlap(self, label: Label) -> float:
        """How much of the query the label has, reduced by how much else it says outside its qualifier."""
        found = [0.0] * len(self.words)
        covered, in_core = 0.0, label.core.count(" ") + 1
        for position, word in enumerate(label.folded.split()):
            if word not in self._likeness:
                likeness = [each.likeness(word) for each in self.words]
                self._likeness[word] = likeness if any(likeness) else []
            if likeness := self._likeness[word]:
                found = list(map(max, found, likeness))
                covered += max(likeness) * len(word) if position < in_core else 0
        recall = sum(map(operator.mul, found, self._shares))
        precision = covered / (len(label.core) - in_core + 1)
        return recall * (0.5 + 0.5 * precision)


def _parts(index: Index, word: Word) -> list[Word]:
    """A word that is like none in the vocabulary may be two of them: "screenprint"."""
    text = word.text
    if word.uses or word.corrections or not _SHORTEST_PART * 2 <= len(text) <= _LONGEST_COMPOUND:
        return [word]
    if index.rows("SELECT 1 FROM words WHERE word > ?1 AND word < ?1 || char(1114111)", text).fetchone():
        return [word]
    for cut in range(len(text) - _SHORTEST_PART, _SHORTEST_PART - 1, -1):
        if index.numbers(
            "SELECT count(*) FROM words WHERE word IN (?, ?)", text[:cut], singular(text[cut:])
        ) == [2]:
            return [Word(index, text[:cut]), Word(index, text[cut:])]
    return [word]


def _corrections(index: Index, word: str) -> dict[str, float]:
    """Words one slip away, or two in a long word. Slips at both ends at once are not looked for."""
    if len(word) < _SHORTEST_CORRECTED or not word.isalpha():
        return {}
    allowed = 1 if len(word) < 8 else 2
    known = [
        *_words(index, "first", word[0], len(word) - allowed, len(word) + allowed),
        *_words(index, "last", word[-1], len(word) - allowed, len(word) + allowed),
    ]
    near = process.extract(word, known, scorer=OSA.distance, score_cutoff=allowed, limit=2 * _MAX_CORRECTIONS)
    return {each: min(0.9, 0.97 - slips / len(word)) for each, slips, _ in near if slips}


@lru_cache(maxsize=2048)
def _words(index: Index, end: str, letter: str, shortest: int, longest: int) -> list[str]:
    sql = f"SELECT group_concat(word, ' ') FROM words WHERE {end} = ? AND size BETWEEN ? AND ?"
    joined: str | None = index.rows(sql, letter, shortest, longest).fetchone()[0]
    return joined.split() if joined else []
