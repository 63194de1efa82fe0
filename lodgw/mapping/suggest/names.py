"""What a field's name says it holds. A name is read as a set of meanings, which the rules then weigh."""

import functools
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from anyascii import anyascii

from lodgw.mapping.document import as_block, read_document

_FILLER, UNKNOWN, _CODE = "filler", "?", "??"
_ENDINGS = ("", "s", "es", "en", "n", "e", "er", "r", "ar")
_LONGEST_PHRASE, _LONGEST_WORD = 4, 40
# Below this, a name says too little to map by.
_LEAST_SCORE = 45
# Around a field, these make it the field of something else.
_FOREIGN = frozenset(
    (
        "other",
        "private",
        "maker",
        "trade",
        "image",
        "person",
        "inscription",
        "provenance",
        "title",
        "inventory",
    )
)


class Rule(NamedTuple):
    """`needs` are sets of meanings, any of which fits, with their scores. `allows` may stand beside them."""

    needs: dict[str, int]
    allows: str = ""
    # What each word that nobody knows takes off the score.
    doubt: int = 25


_MAKERS = "maker trade making person"
RULES = {
    "title": Rule({"title": 100, "designation": 70, "name": 60}, "name record", 20),
    "alternative_title": Rule({"alternative title": 90, "alternative name": 60}),
    "description": Rule({"description": 90}, "record"),
    "work_type": Rule({"kind": 100, "type": 68, "designation": 60}, "name type"),
    "classification": Rule({"class": 80}, "alternative name"),
    "collection": Rule({"collection": 65}, "name"),
    "creator": Rule({"maker": 90, "trade": 90, "making person": 70}, f"name {_MAKERS}", 30),
    "first_name": Rule({"first_name": 80}, _MAKERS),
    "last_name": Rule({"last_name": 80}, _MAKERS),
    "creator_role": Rule({"role maker": 90, "role": 65}, _MAKERS),
    "birth": Rule({"birth maker": 90, "begin date maker": 80, "birth": 60}, f"date begin {_MAKERS}"),
    "death": Rule({"death maker": 90, "end date maker": 80, "death": 60}, f"date {_MAKERS}"),
    "date": Rule(
        {"date making": 100, "date period making": 80, "date": 90, "period making": 75, "making": 60}, "", 50
    ),
    "issued": Rule({"issuing date": 80, "issuing": 60}, "", 50),
    "begin": Rule({"begin date": 90, "begin making": 80}, "making date period", 50),
    "end": Rule({"end date": 90, "end making": 80}, "making date period", 50),
    "period": Rule({"period": 65, "depicted date": 65}, "name date"),
    "place": Rule({"place making": 100, "area making": 90, "location making": 90}, "name area", 30),
    "named_place": Rule(
        {
            "place": 65,
            "area": 60,
            "depicted place": 90,
            "subject place": 90,
            "finding place": 80,
            "landmark": 60,
        },
        "name depicted area",
    ),
    "material": Rule({"material": 90}, "technique making name"),
    "technique": Rule({"technique": 90}, "making name"),
    "dimensions": Rule({"dimensions": 90}, "unit"),
    "measure": Rule({"measure": 80}, "unit dimensions"),
    "subject": Rule({"subject": 90, "depicted": 80}, "depicted person name repository"),
    "culture": Rule({"culture": 65}, "name making"),
    "repository": Rule({"repository name": 90, "repository": 65}),
    "inventory_number": Rule({"inventory": 90, "inventory number": 90}, "title repository"),
    "credit_line": Rule({"credit": 90}, "rights", 20),
    "copyright": Rule({"rights": 80, "credit image": 70}, "image credit repository designation"),
    "object_language": Rule({"language": 65}, "number"),
    "provenance": Rule({"provenance": 65}),
    "inscription": Rule({"inscription": 65}),
    "publisher": Rule({"publisher": 65}, "name"),
}


@functools.cache
def _lexicon() -> dict[str, str]:
    text = Path(__file__).with_name("words.yaml").read_text(encoding="utf-8")
    listed = as_block(read_document(text), "The words")
    return {anyascii(word): str(meaning) for meaning, words in listed.items() for word in str(words).split()}


def _inflected(word: str) -> str | None:
    stems = (word.removesuffix(ending) for ending in _ENDINGS)
    return next(
        (_lexicon()[stem] for stem in stems if stem in _lexicon() and len(stem) >= min(3, len(word))), None
    )


def _compound(word: str) -> list[str] | None:
    """'Herstellungsort' is 'herstellung' and 'ort'."""
    if meaning := _inflected(word):
        return [meaning]
    for cut in range(min(len(word) - 2, _LONGEST_WORD), 2, -1):
        if (first := _inflected(word[:cut])) and (rest := _inflected(word[cut:])):
            return [first, rest]
    return None


def _word(word: str) -> list[str]:
    if known := _compound(word):
        return known
    for cut in range(3, min(len(word) - 4, _LONGEST_WORD)):
        if known := _compound(word[cut:]):
            return [UNKNOWN, *known]
    # Collection systems put short codes around their names: TitMainTitle, ErgTitelM.
    return [_CODE if len(word) <= 3 else UNKNOWN]


@functools.lru_cache(maxsize=4096)
def meanings(words: tuple[str, ...]) -> tuple[str, ...]:
    found: list[str] = []
    rest = [word for word in words if not word.isdigit()]
    # 'Jahr von' is a start, whereas in 'Name von Autor' the word says nothing.
    last = next((at for at in reversed(range(len(rest))) if len(rest[at]) > 1), 0)
    if last and rest[last] in ("von", "van", "da", "desde"):
        rest[last] = "begin"
    while rest:
        phrases = (
            (size, _inflected("".join(rest[:size]))) for size in range(min(_LONGEST_PHRASE, len(rest)), 1, -1)
        )
        size, meaning = next((each for each in phrases if each[1] and len(rest[each[0] - 1]) > 1), (1, None))
        found += [meaning] if meaning else _word(rest[0])
        rest = rest[size:]
    return tuple(meaning for meaning in found if meaning != _FILLER)


def score(rule: Rule, steps: Sequence[tuple[str, ...]]) -> int:
    """How well a field fits, by the meanings of each step of its path. 0 if it does not."""
    *around, own = [step for step in steps if step] or [()]
    if not set(own) - {UNKNOWN, _CODE}:
        return 0
    context = {meaning for step in around for meaning in step} - {UNKNOWN, _CODE, "record"}
    best = _fit(rule, {*own, *context})
    if not best and not context & _FOREIGN and set(own) - {"name", "type", "date", "description", "title"}:
        best = _fit(rule, set(own)) - 10
    strangers = sum(UNKNOWN in step for step in around)
    best -= own.count(UNKNOWN) * rule.doubt + own.count(_CODE) * 4 + len(steps) * 2 + strangers * rule.doubt
    return best if best >= _LEAST_SCORE else 0


def _fit(rule: Rule, said: set[str]) -> int:
    said = said - {UNKNOWN, _CODE}
    allowed = set(rule.allows.split())
    fitting = (
        points
        for needs, points in rule.needs.items()
        if set(needs.split()) <= said <= allowed.union(needs.split())
    )
    return max(fitting, default=0)
