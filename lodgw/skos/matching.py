"""Which values may be linked to a concept without asking a person."""

from collections.abc import Sequence
from typing import NamedTuple

from lodgw.problems import Problem
from lodgw.skos.entry import Entry, primary
from lodgw.skos.folding import fold, loose_key, spelling, unqualified, years
from lodgw.skos.index import Index
from lodgw.skos.ranking import Label
from lodgw.skos.search import EVERYTHING, MAX_QUERY_LENGTH, Scope

_NAMESAKES = """
SELECT entry, role, language, text, folded, core, loose, kind, deprecated
FROM labels WHERE (folded = ? OR loose IN (?, ?)) AND role < 3
"""


class Verdict(NamedTuple):
    """The accepted entry, or why there is none."""

    entry: Entry | None
    reason: str = ""


class Life(NamedTuple):
    birth: int | None = None
    death: int | None = None


UNMATCHED = Problem(
    "vocabulary-unmatched",
    "warning",
    "A value has no certain match in the vocabulary, and stays as text.",
    "Choose its concept: 'lodgw vocab match' lists the candidates for a mapping's field.",
)
NO_MATCH = Verdict(None, "no label is the same")
AMBIGUOUS = Verdict(None, "several concepts have this label")
DEPRECATED = Verdict(None, "the concept with this label is deprecated")
NAME_ALONE = Verdict(None, "a person's name alone is not enough")


def match(
    index: Index,
    value: str,
    language: str = "",
    scope: Scope = EVERYTHING,
    life: Life | None = None,
    *,
    person: bool = False,
) -> Verdict:
    """Accepts a concept's URI, or a label that only one concept has, case and accents aside. A person must
    also agree in the years of their life, which come with the value or as `life`. `person` says that the
    value names one, whatever the vocabulary calls its entries."""
    value = value.strip()
    if len(value) > MAX_QUERY_LENGTH:
        return NO_MATCH
    if ":" in value and (entry := index.by_uri(value)):
        return Verdict(entry) if scope.allows(entry.number, entry.kind, entry.deprecated) else NO_MATCH
    folded, name = fold(value), unqualified(value, person=True)
    loose, loose_name = loose_key(folded), loose_key(fold(name))
    things: list[Label] = []
    people: list[Label] = []
    is_deprecated = False
    for *columns, kind, deprecated in index.rows(_NAMESAKES, folded, loose, loose_name):
        label = Label._make(columns)
        if scope.allows(label.entry, kind, deprecated):
            if kind == "agent" or person:
                people.append(label)
            elif label.folded == folded or label.loose == loose:
                things.append(label)
        elif deprecated and label.folded == folded:
            is_deprecated = True
    if people:
        words = _name_words(value)
        named = {label.entry for label in people if _name_words(label.text) == words}
        verdict = _match_person(
            [index.entry(number) for number in named], life or _life_in(value[len(name) :])
        )
        if named and (verdict.entry or not things):
            return verdict
        if named:
            return AMBIGUOUS
    verdict = _match_thing(index, value, folded, things, language)
    return DEPRECATED if is_deprecated and verdict == NO_MATCH else verdict


def _name_words(name: str) -> list[str]:
    return sorted(fold(unqualified(name, person=True)).split())


def _match_thing(index: Index, value: str, folded: str, labels: list[Label], language: str) -> Verdict:
    if language:
        labels = [each for each in labels if primary(each.language) in (primary(language), "")] or labels
    whole = [each for each in labels if each.folded == folded]
    bare = [each for each in labels if each.core == folded]
    if not whole and not bare:
        return NO_MATCH
    # A car is no "Car (language)", and not all that is geometric is "Geometric (Greek style)".
    is_common_noun = value.islower() and index.facts["capitals_mark_names"]
    if is_common_noun and not whole and all(each.text[0].isupper() for each in bare):
        return NO_MATCH
    # A qualifier says that the word has other senses, and those may hide behind a plural: "painting" is
    # as likely to mean "paintings (visual works)" as "painting (image-making)".
    rivals = whole + bare if whole else labels
    if len({each.entry for each in rivals}) > 1:
        written = spelling(value)
        rivals = [
            each for each in rivals if written in (spelling(each.text), spelling(unqualified(each.text)))
        ]
        if not any(each in whole for each in rivals):
            return AMBIGUOUS
    return Verdict(index.entry(rivals[0].entry)) if len({each.entry for each in rivals}) == 1 else AMBIGUOUS


def _match_person(people: Sequence[Entry], life: Life) -> Verdict:
    if life == Life():
        return NAME_ALONE
    agreeing = [each for each in people if agree(life, life_of(each))]
    if len(agreeing) == 1:
        return Verdict(agreeing[0])
    return AMBIGUOUS if agreeing else Verdict(None, "the years of life differ or are unknown")


def agree(one: Life, other: Life) -> bool:
    compared = [mine == theirs for mine, theirs in zip(one, other, strict=True) if mine and theirs]
    return bool(compared) and all(compared)


def _life_in(dates: str) -> Life:
    """`(1757–1827)`, `, born 1930`, `(d. 1827)`."""
    found = years(dates)
    if len(found) == 1 and dates.strip(" ,([").lower().startswith(("d", "†", "-", "–")):
        return Life(None, found[0])
    return Life(*found[:2])


def year_in(date: str) -> int | None:
    return next(iter(years(date)), None)


def life_of(person: Entry) -> Life:
    life = Life(*map(year_in, person.dates()))
    label = person.label().text
    return life if life != Life() else _life_in(label[len(unqualified(label, person=True)) :])
