"""Recognising a rights statement in a URI or a label."""

import re
from functools import cache, lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from lodgw.edm import lists
from lodgw.errors import UsageError

_LICENCES = "http://creativecommons.org/licenses/"
_CC0 = "http://creativecommons.org/publicdomain/zero/1.0/"

_URL = re.compile(r"(?:https?://|www\.|creativecommons\.org/|rightsstatements\.org/)[^\s<>\"')\]]+", re.I)
# What sets the address of a statement's web page apart from the statement's own URI.
_DECORATION = re.compile(r"^(?:https?:/*|//)?(?:www\.)?|/(?:deed|legalcode|rdf|index)\b.*|[?#].*")
_PAGE_FOLDER = re.compile(r"/(?:vocab|page|data|(?:[a-z]{2}/)?content|portal)/")
_LICENCE_PATH = re.compile(
    r"creativecommons\.org/licen[sc]es/(by(?:-(?:nc|nd|sa))*)(?:/([0-9.]+)(?:/(\w+))?)?"
)

# The four conditions of Creative Commons licences, as folded labels spell them.
_CONDITIONS = {
    "by": r"by|attribution|namensnennung|attribuzione|atribucion|reconocimiento|atribuicao|naamsvermelding"
    r"|erkannande|navngivelse|nimea|uznanie autorstwa|paternite|atribuire",
    "nc": r"nc|non ?commerciale?|nicht ?kommerziell|keine kommerzielle nutzung|pas d utilisation commerciale"
    r"|(?:no|nao) ?comercial|niet ?commercieel|icke ?kommersiell|ikke ?kommer[cs]iell?|ei ?kaupallinen"
    r"|uzycie niekomercyjne|necomercial",
    "nd": r"nd|no ?deriv(?:s|atives|ative works)|keine ?bearbeitung(?:en)?|pas de modification"
    r"|non opere derivate|sin ?(?:obra ?)?derivadas?|sem ?derivacoes|geen ?afgeleide ?werken"
    r"|inga ?bearbetningar|ingen ?bearbe[ij]delser?|ei ?muutoksia|bez utworow zaleznych|fara ?modificari",
    "sa": r"sa|share ?alike|weitergabe unter gleichen bedingungen|partage dans les memes conditions"
    r"|condividi allo stesso modo|compartir ?igual|compartilha ?igual|gelijk ?delen|dela ?lika"
    r"|del ?pa ?samme ?vilkar|jaa ?samoin|na tych samych warunkach",
}
_CONDITION = re.compile("|".join(rf"(?P<{code}>{words})" for code, words in _CONDITIONS.items()))
_ANY_CONDITION = "|".join(_CONDITIONS.values())
_LICENCE_LABEL = re.compile(
    rf"(?:(?P<cc>\b(?:cc|creative ?commons)(?: li[cz]en[csz]\w*)? ?)|^)"
    rf"(?P<conditions>(?:{_CONDITIONS['by']})(?: ?(?:{_ANY_CONDITION}))*)"
    r"(?: ?(?:v|version |licen[cs]e )?(?P<version>[1-9](?: [0-9])?))?\b"
    r"(?P<rest>.*?)(?= cc\b| creative ?commons|$)"
)
_FILLER = re.compile(
    r"\b(?:[1-9] [0-9]|international\w*|univers\w+|unported|generic|li[cz]en[csz]\w*|deed)\b"
)
_CC0_LABEL = re.compile(r"\bcc ?(?:0|zero)\b")
# A licence in a sentence with one of these is probably not the object's, or not all that holds for it.
_QUALIFIED = re.compile(
    r"\bmetad[ao]|\b(?:not|except|ausser|sauf|nicht unter)\b"
    r"|\b(?:all rights reserved|alle rechte vorbehalten|tous droits reserves|alle rechten voorbehouden)\b"
)
_LABEL_PARTS = re.compile(r"[()\[\]|/]")
_LONGEST_LABEL = 400


class Statement(NamedTuple):
    """`uri` may be one that Europeana refuses. For a licence named without a version it stops short of one.
    `whole` is false where the text says more than the statement does."""

    uri: str
    whole: bool = True

    @property
    def accepted(self) -> bool:
        return self.uri in lists.rights_statements()

    @property
    def lacks_version(self) -> bool:
        return self.uri.startswith(_LICENCES) and self.uri.count("/") == _LICENCES.count("/") + 1


def recognise(text: str) -> Statement | None:
    """The statement that a URI or a label stands for today, or None if it is none that we know."""
    if text in lists.rights_statements():
        return Statement(text)
    return _recognise(text.strip()) if len(text) <= _LONGEST_LABEL else None


def accepted_rights(text: str) -> str:
    """The URI for rights that a user gave as a default."""
    statement = recognise(text)
    if statement and statement.accepted:
        return statement.uri
    if statement and statement.lacks_version:
        raise UsageError(f"'{text}' names no version of the licence.", f"Add one, as in {statement.uri}4.0/.")
    raise UsageError(
        f"'{text}' is not a rights statement that Europeana accepts.",
        "Give the URI or name of a Creative Commons licence (such as 'CC BY-SA 4.0'), or one of "
        "'CC0', 'Public Domain Mark', 'InC', 'InC-EDU', 'InC-OW-EU', 'NoC-NC', 'NoC-OKLR' and 'CNE'.",
    )


@lru_cache(maxsize=2048)
def _recognise(text: str) -> Statement | None:
    if not text:
        return None
    urls = _URL.findall(text)
    if uri := _by_uri(text) if urls else _by_label(text):
        return Statement(_successor(uri))
    words = lists.fold(_URL.sub(" ", text))
    if _QUALIFIED.search(words):
        return None
    found = {uri for url in urls if (uri := _by_uri(url))} or _mentioned(words)
    # "CC BY (Creative Commons Attribution 4.0)" is one licence.
    found = {uri for uri in found if not any(other != uri and other.startswith(uri) for other in found)}
    return Statement(_successor(found.pop()), whole=False) if len(found) == 1 else None


def _successor(uri: str) -> str:
    return lists.rights_successors().get(uri, uri)


def _key(uri: str) -> str:
    return _PAGE_FOLDER.sub("/", _DECORATION.sub("", unquote(uri).strip().lower())).rstrip("/.,;")


@cache
def _by_key() -> dict[str, str]:
    known = {_key(uri): uri for uri in lists.rights_successors()}
    # All but the licences have only ever had one version.
    return known | {key.removesuffix("/1.0"): uri for key, uri in known.items() if _LICENCES not in uri}


def _by_uri(text: str) -> str | None:
    if len(text.split()) > 1:
        return None
    key = _key(text)
    if known := _by_key().get(key):
        return known
    if path := _LICENCE_PATH.fullmatch(key):
        return _licence(path[1].split("-"), path[2] or "", path[3] or "")
    return None


def _licence(conditions: list[str], version: str, port: str = "") -> str:
    code = "-".join(code for code in _CONDITIONS if code in conditions)
    if not version:
        return f"{_LICENCES}{code}/"
    version = version if "." in version else f"{version}.0"
    # Version 4.0 has no ports, so what follows it is the language of a translation.
    return f"{_LICENCES}{code}/{version}/" + (f"{port}/" if port and version != "4.0" else "")


def _by_label(text: str) -> str | None:
    """The statement that the whole text names, perhaps twice over: 'In Copyright (InC)'."""
    if uri := _by_words(lists.fold(text)):
        return uri
    parts = [words for part in _LABEL_PARTS.split(text) if (words := lists.fold(part))]
    found = {_by_words(words) for words in parts}
    return found.pop() if len(found) == 1 else None


def _by_words(words: str) -> str | None:
    labels = lists.rights_labels()
    if uri := labels.get(words) or labels.get(" ".join(_FILLER.sub("", words).split())):
        return uri
    if match := _LICENCE_LABEL.match(words):
        uri, rest = _labelled_licence(match)
        if not _FILLER.sub("", rest).strip() and match.end() == len(words):
            return uri
    return None


def _labelled_licence(match: re.Match[str]) -> tuple[str | None, str]:
    """The licence, and the words after its name."""
    version, rest = (match["version"] or "").replace(" ", "."), match["rest"].split()
    conditions = [str(found.lastgroup) for found in _CONDITION.finditer(match["conditions"])]
    # Some write the version in the middle: "CC BY 4.0 NC".
    while rest and rest[0] in _CONDITIONS and rest[0] != "by":
        conditions.append(rest.pop(0))
    # "Attribution" or "by" alone is an ordinary word.
    if not (match["cc"] or "." in version or len(conditions) > 1):
        return None, ""
    uri = _licence(conditions, version)
    if version:
        name = lists.fold(uri.replace(_LICENCES, "cc "))
        for length in (3, 2, 1):
            if ported := lists.rights_labels().get(" ".join([name, *rest[:length]])):
                return ported, " ".join(rest[length:])
    return uri, " ".join(rest)


def _mentioned(words: str) -> set[str]:
    found = {_CC0} if _CC0_LABEL.search(words) else set()
    for match in _LICENCE_LABEL.finditer(words):
        uri, rest = _labelled_licence(match)
        # Without a version to end the name, what follows may be a condition in a language we do not know.
        if uri and match["cc"] and (match["version"] or not rest or match["conditions"].startswith("by")):
            found.add(uri)
    return found
