"""Language tags and codes as Europeana prefers them: ISO 639-1 where there is one, else ISO 639-3."""

import re
from functools import lru_cache

from lodgw.edm import lists
from lodgw.errors import UsageError

UNDETERMINED = "und"

_SUBTAGS = re.compile(
    r"(-[a-z]{4})?(-[a-z]{2}|-[0-9]{3})?(-[a-z0-9]{5,8}|-[0-9][a-z0-9]{3})*(-x(-[a-z0-9]{1,8})+)?"
)
_LANGUAGE_URI = re.compile(r"https?://\S*(?:iso639|language|lang)\S*[/#]([A-Za-z]{2,3})/?")
_SEPARATOR = re.compile(r"[,;/|+&]")
_SHORTEST_NAME = 4
_WITHDRAWN = {"iw": "he", "in": "id", "ji": "yi", "mo": "ro", "mol": "ro", "scc": "sr", "scr": "hr"}


@lru_cache(maxsize=1024)
def language_tag(text: str) -> str | None:
    """The tag for a code, tag or name, in lower case as the triplestore keeps it. None for no language."""
    tag = text.strip().lower().replace("_", "-")
    primary, dash, subtags = tag.partition("-")
    # A name comes first, or "Old-English" would be read as the code "old".
    if len(subtags) > _SHORTEST_NAME and (named := lists.language_labels().get(lists.fold(text))):
        return named
    if code := _code(primary):
        return code + dash + subtags if _SUBTAGS.fullmatch(dash + subtags) else code
    name = lists.fold(text)
    return lists.language_labels().get(name) if len(name) >= _SHORTEST_NAME else None


def _code(code: str) -> str | None:
    if known := lists.language_codes().get(code) or _WITHDRAWN.get(code):
        return known
    if not re.fullmatch("[a-z]{3}", code):
        return None
    # Our list is ISO 639-2. The thousands that only ISO 639-3 has are too rare to load for every run.
    import langcodes

    return code if langcodes.tag_is_valid(code) else None


def languages_in(text: str) -> list[str]:
    """The tags of a dc:language such as 'ger; fre', or none unless every part is a language."""
    if uri := _LANGUAGE_URI.fullmatch(text):
        text = uri[1]
    parts = [part for part in _SEPARATOR.split(text) if part.strip()]
    tags = [tag for part in parts if (tag := language_tag(part))]
    return tags if len(tags) == len(parts) else []


def accepted_language(text: str) -> str:
    """Checks a language that a user gave as a default."""
    if tag := language_tag(text):
        return tag
    raise UsageError(f"'{text}' is not a language.", "Give an ISO 639 code, such as en, de or grc.")
