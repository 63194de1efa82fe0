"""One concept, person, place, period, collection or scheme, as an index holds it."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

Kind = Literal["concept", "agent", "place", "timespan", "collection", "scheme"]

# The kinds that a record can refer to, and that count as concepts.
TERMS = ("concept", "agent", "place", "timespan")
LABEL_ROLES = ("prefLabel", "altLabel", "hiddenLabel", "notation")
MATCHES = ("exactMatch", "closeMatch", "broadMatch", "narrowMatch", "relatedMatch")
NOTES = ("definition", "scopeNote", "note", "example", "historyNote", "editorialNote", "changeNote")


class Text(NamedTuple):
    text: str
    language: str = ""


class Entry(NamedTuple):
    """`texts` and `links` go by the local names of SKOS properties, plus `sameAs`, `replacedBy`,
    `superordinate`, `birth`, `death`, `lat` and the like. `broader` and `related` hold what the vocabulary
    states in either direction."""

    number: int
    uri: str
    key: str
    kind: Kind
    deprecated: bool
    texts: dict[str, list[Text]]
    links: dict[str, list[str]]
    # Of those links, the numbers of the other entries that they lead to.
    targets: dict[str, list[int]]

    def label(self, languages: Sequence[str] = ()) -> Text:
        for role in ("prefLabel", "altLabel", "notation"):
            if chosen := choose(self.texts.get(role, ()), languages):
                return chosen
        return Text(self.key)

    def first(self, name: str) -> str:
        return self.texts[name][0].text if name in self.texts else ""

    def dates(self) -> tuple[str, str]:
        """When a life, or anything else, began and ended."""
        return self.first("birth") or self.first("begin"), self.first("death") or self.first("end")

    def description(self, languages: Sequence[str] = ()) -> str:
        for name in NOTES[:3]:
            if name in self.texts and (note := choose(self.texts[name], languages)):
                return note.text
        return ""


def primary(language: str) -> str:
    return language.partition("-")[0]


def language_rank(language: str, wanted: Sequence[str]) -> int:
    """Lower is better: each wanted language and then its variants, no language, English, any other."""
    for position, each in enumerate(wanted):
        if primary(each) == primary(language):
            return 2 * position + (each != language)
    return 2 * len(wanted) + {"": 0, "en": 1}.get(primary(language), 2)


def choose(texts: Sequence[Text], languages: Sequence[str]) -> Text | None:
    if len(texts) < 2:
        return texts[0] if texts else None
    return min(texts, key=lambda text: language_rank(text.language, languages))


def parse_languages(text: str) -> tuple[str, ...]:
    """`de, en_GB` gives `("de", "en-gb")`."""
    return tuple(text.lower().replace("_", "-").replace(",", " ").split())
