"""Europeana's problem patterns: titles and descriptions that are valid, but of little use to a visitor."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence

from lodgw.edm.record import Value
from lodgw.problems import Problem

# By Europeana's own numbers, which have gaps: the field, what is wrong, and what to do.
PATTERNS = {
    "P1": (
        "dc:title",
        "Other records have the same title.",
        "Add what tells them apart, such as a date or a part.",
    ),
    "P2": ("dc:description", "The description repeats the title.", "Say what the title does not."),
    "P3": ("dc:description", "The description nearly repeats the title.", "Say what the title does not."),
    "P5": (
        "dc:title",
        "The title holds the object's identifier, or more than five signs that are not letters or digits.",
        "Write it in words, and keep codes in dc:identifier.",
    ),
    "P6": ("dc:title", "The title has at most two characters.", "Give a title that names the object."),
    "P7": ("dc:description", "There is no description.", "Describe the object in a sentence or two."),
    "P9": ("dc:description", "The description has at most 50 characters.", "Write at least a full sentence."),
    "P12": (
        "dc:title",
        "The title has more than 70 characters.",
        "Shorten it, and move the rest to the description.",
    ),
}

_SHOWN_CHARACTERS = 300
# What Java takes for alphabetic or a digit. Of the marks it takes only the vowel signs of some scripts.
_ALPHANUMERIC = frozenset({"Lu", "Ll", "Lt", "Lm", "Lo", "Nl", "Nd"})
_VOWEL_SIGNS = ("VOWEL", "POINT", "ANUSVARA", "VISARGA", "CANDRABINDU", "ARABIC", "SARA", "SUBJOINED")

Described = Mapping[str, Sequence[Value]]


def as_problem(pattern: str, value: str) -> Problem:
    field, message, remedy = PATTERNS[pattern]
    return Problem(pattern, "warning", message, remedy, field, value)


def find_patterns(described: Described) -> list[Problem]:
    """In the values that `tiers.object_values` gives. P1 needs the whole dataset: see `title_keys`."""
    found = dict.fromkeys(_patterns(described))
    return [as_problem(pattern, value[:_SHOWN_CHARACTERS]) for pattern, value in found]


def title_keys(described: Described) -> dict[str, str]:
    """The record's titles, by the form in which P1 compares them with those of other records."""
    return {_utf16(title)[:255].upper(): title[:_SHOWN_CHARACTERS] for title in _texts(described, "dc:title")}


def _patterns(described: Described) -> Iterator[tuple[str, str]]:
    titles, descriptions = _texts(described, "dc:title"), _texts(described, "dc:description")
    identifiers = _texts(described, "dc:identifier")
    for title in titles:
        for description in descriptions:
            if title.lower() == description.lower():
                yield "P2", description
            elif _nearly_equal(_utf16(title), _utf16(description)):
                yield "P3", description
        if _count_signs(title) > 5 or any(identifier in title for identifier in identifiers):
            yield "P5", title
        length = len(_utf16(title))
        if length <= 2:
            yield "P6", title
        elif length > 70:
            yield "P12", title
    if not descriptions:
        yield "P7", ""
    yield from (("P9", text) for text in _short_descriptions(described))


def _short_descriptions(described: Described) -> list[str]:
    literals = [value for value in described.get("dc:description", ()) if not value.is_reference]
    well_served = {value.language for value in literals if len(_utf16(value.text)) > 50}
    return [value.text for value in literals if value.language not in well_served]


def _texts(described: Described, name: str) -> list[str]:
    return [value.text for value in described.get(name, ()) if not value.is_reference]


def _utf16(text: str) -> str:
    """One character for each UTF-16 unit, which is what Europeana's Java counts."""
    if text.isascii() or max(text) <= "\uffff":
        return text
    units = memoryview(text.encode("utf-16", "surrogatepass")).cast("H")[1:]
    return "".join(map(chr, units))


def _count_signs(title: str) -> int:
    return sum(not _is_alphanumeric(each) for each in title if each != " " and not each.isalpha())


def _is_alphanumeric(character: str) -> bool:
    category = unicodedata.category(character)
    if category in ("Mn", "Mc"):
        return any(word in unicodedata.name(character, "") for word in _VOWEL_SIGNS)
    return category in _ALPHANUMERIC


def _nearly_equal(title: str, description: str) -> bool:
    shorter = min(len(title), len(description))
    if 10 * abs(len(title) - len(description)) > 50 + shorter:
        return False
    from rapidfuzz.distance import LCSseq

    return 10 * LCSseq.similarity(title, description) >= 9 * shorter
