"""How well a label answers a query, from 0 to 100."""

import math
import operator
from collections.abc import Sequence
from functools import cached_property, lru_cache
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
        self._index = index
        self.text = text
        self.singular = singular(text)
        row = index.rows("SELECT uses FROM words WHERE word = ?", self.singular).fetchone()
        self.uses: int = row[0] if row else 0
        # Inflected and derived forms differ in their last few letters.
        self.stem = text[: max(_SHORTEST_STEM, len(text) - 3)] if len(text) > _SHORTEST_STEM else ""
        # Rare and long words say more. A word that no label has is neither.
        rarity = math.log(2 + index.facts["concepts"] / (self.uses or 30))
        self.weight = rarity * (1.0 if len(text) > 2 or not text.isascii() else 0.4)

    @cached_property
    def corrections(self) -> dict[str, float]:
        return _corrections(self._index, self.singular, bool(self.uses))

    def likeness(self, word: str, with_slips: bool) -> float:
        key = singular(word)
        if key == self.singular:
            return 1.0
        if word.startswith(self.text):
            return 0.75 + 0.2 * len(self.text) / len(word)
        if with_slips and key in self.corrections:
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
        self._with_slips = False
        self._language_costs: dict[str, float] = {}

    def allow_slips(self) -> None:
        """From now on near spellings count. Finding them is the dearest part of a search."""
        self._with_slips = True
        self._likeness.clear()

    def score(self, label: Label) -> float:
        if label.language not in self._language_costs:
            rank = language_rank(label.language, self._languages) if self._languages else 0
            self._language_costs[label.language] = 5 * rank / (rank + 2)
        similarity = self._similarity(label)
        # The very word, in any language, is probably meant. A mere likeness in another one is mostly chance.
        cost = self._language_costs[label.language] * (1 if similarity >= _SAME_WORDS else 3)
        return similarity - cost - _ROLE_COSTS[label.role]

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
            likeness = self._likeness.get(word)
            if likeness is None:
                likeness = [each.likeness(word, self._with_slips) for each in self.words]
                likeness = self._likeness[word] = likeness if any(likeness) else []
            if likeness:
                found = list(map(max, found, likeness))
                covered += max(likeness) * len(word) if position < in_core else 0
        recall = sum(map(operator.mul, found, self._shares))
        precision = covered / (len(label.core) - in_core + 1)
        return recall * (0.5 + 0.5 * precision)


def _parts(index: Index, word: Word) -> list[Word]:
    """A word that is like none in the vocabulary may be two of them: "screenprint"."""
    text = word.text
    if word.uses or not _SHORTEST_PART * 2 <= len(text) <= _LONGEST_COMPOUND:
        return [word]
    if index.rows("SELECT 1 FROM words WHERE word > ?1 AND word < ?1 || char(1114111)", text).fetchone():
        return [word]
    if word.corrections:
        return [word]
    for cut in range(len(text) - _SHORTEST_PART, _SHORTEST_PART - 1, -1):
        if index.numbers(
            "SELECT count(*) FROM words WHERE word IN (?, ?)", text[:cut], singular(text[cut:])
        ) == [2]:
            return [Word(index, text[:cut]), Word(index, text[cut:])]
    return [word]


def _corrections(index: Index, word: str, is_known: bool) -> dict[str, float]:
    """Words one slip away, or two in a long word. Slips at both ends at once are not looked for."""
    if len(word) < _SHORTEST_CORRECTED or not word.isalpha():
        return {}
    allowed = 1 if len(word) < 8 else 2
    sizes = range(len(word) - allowed, len(word) + allowed + 1)
    # One slip can touch two letters, and leaves this many whole at one end or the other.
    found = _near(index, word, sizes, min(2, (len(word) - 1) // 2), allowed)
    return found if found or is_known or allowed == 1 else _near(index, word, sizes, 1, allowed)


def _near(index: Index, word: str, sizes: range, whole: int, allowed: int) -> dict[str, float]:
    known = _words(index, "first", word[:whole], sizes) + _words(index, "last", word[::-1][:whole], sizes)
    near = process.extract(word, known, scorer=OSA.distance, score_cutoff=allowed, limit=2 * _MAX_CORRECTIONS)
    return {each: min(0.9, 0.97 - slips / len(word)) for each, slips, _ in near if slips}


@lru_cache(maxsize=4096)
def _words(index: Index, end: str, letters: str, sizes: range) -> list[str]:
    sql = f"""SELECT group_concat(word, ' ') FROM words
        WHERE size IN {tuple(sizes)} AND {end} >= ?1 AND {end} < ?1 || char(1114111)"""
    joined: str | None = index.rows(sql, letters).fetchone()[0]
    return joined.split() if joined else []
