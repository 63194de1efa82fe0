"""What the names of elements and columns suggest, in the languages that catalogues are kept in."""

import re
from functools import lru_cache

from anyascii import anyascii

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+")

_RECORDS = """record row item object entry doc document work artwork artefact artifact tuple result objekt
    datensatz notice oeuvre obra oggetto scheda book monument specimen asset"""
_RECORD_NAMES = set(_RECORDS.split())
_LISTS = """list set wrap root export collection data dataset response result feed channel table dump xml rss
    catalog catalogue hit"""
_LIST_NAMES = set(_LISTS.split())

_SUBJECT = (
    "(?:object|obj|objekt|objet|record|rec|item|work|artwork|system|sys|local|unit|row|unique|persistent)"
)
_NUMBER = (
    "(?:number|num|no|nr|n|nummer|numero|numer|numar|nomer|numeris|numurs|cislo|broj|stevilka|szam|id|code)"
)
_INVENTORY = (
    "(?:accession|acc|inventory|inventar(?:is|ie|io|i|a|n[aeiy]|nyy|nyi)?|inventaire|inventaari|inventorinis"
    "|inwentarz(?:a|owy)|leltari|invent|inv)"
)
# Best first. Up to STRONG_ID the name alone says that this is the item's own id.
_IDS = (
    f"{_SUBJECT}?(?:id|uuid|guid|pid|irn|priref|key)|id{_SUBJECT}",
    f"{_SUBJECT}?(?:identifier|identifiant|identifikator|identificador|identificativo|idno)|eadid|about",
    f"(?:tit|obj|object)?{_INVENTORY}{_NUMBER}?|{_NUMBER}(?:d|de|di)?{_INVENTORY}|{_SUBJECT}{_NUMBER}",
    f"ref|reference|refno|signatur|signature|shelfmark|callnumber|cote|catalog(?:ue)?{_NUMBER}|{_NUMBER}",
    "uri|url|permalink|handle|doi|ark|isbn|link",
)
STRONG_ID = 2
_ID_WORDS = {"id", "identifier", "uuid", "guid", "number", "no", "nr", "nummer", "key", "code", "url", "uri"}

_TITLE = (
    "(?:title|titel|titre|titr|titolo|titulo|titlu|tytul|nazev|otsikko|tittel|cim|naslov|nazvanie|titlos"
    "|zaglavie|zagolovok|nazva|nazov|naziv|pealkiri|nosaukums|pavadinimas)"
)
_LABELS = (
    f"(?:dc|main|unit|object|obj|objekt|preferred|primary|display|full|tit|titmain)?{_TITLE}(?:text|txt)?",
    f".*{_TITLE}.*",
    "(?:pref|display|full|object|objekt)?(?:label|name|naam|namn|navn|nom|nome|nombre|nimi|nazwa)|bezeichnung",
    ".*(?:caption|heading|bezeichnung|benennung|benamning|denomination|designation|name|label).*",
    ".*(?:description|beschreibung|beschrijving|beskrivning|descrizione|descripcion|summary|abstract).*",
)
# The name of a file, a maker or a museum does not label the work.
_OF_OTHERS = re.compile(
    r"file|datei|user|artist|kunstler|creator|author|maker|hersteller|muse[eu]|institution"
)
# Codes that tell a text's language in a name such as title_en. 'no' and 'id' mean something else there.
_LANGUAGE_CODES = "bg ca cs da de el en es et fi fr hr hu it lt lv nb nl pl pt ro ru sk sl sv uk"
_LANGUAGES = frozenset(_LANGUAGE_CODES.split())


@lru_cache(maxsize=4096)
def words(name: str) -> tuple[str, ...]:
    return tuple(word.lower() for word in _WORD.findall(anyascii(name.replace("°", "o"))))


def _rank(patterns: tuple[str, ...], name: str) -> int | None:
    joined = "".join(words(name))
    return next((rank for rank, pattern in enumerate(patterns) if re.fullmatch(pattern, joined)), None)


def is_language(name: str) -> bool:
    return name.lower() in _LANGUAGES


def id_rank(name: str) -> int | None:
    """How much the name sounds like an id, 0 being most."""
    rank = _rank(_IDS, name)
    parts = words(name)
    if (
        rank is None
        and parts
        and (parts[-1] in _ID_WORDS or parts[0] == "id" or parts[-1].endswith("nummer"))
    ):
        return len(_IDS)
    return rank


def is_strong_id(name: str) -> bool:
    rank = id_rank(name)
    return rank is not None and rank <= STRONG_ID


def label_rank(name: str) -> int | None:
    rank = _rank(_LABELS, name)
    return None if rank and _OF_OTHERS.search("".join(words(name))) else rank


def is_record(name: str) -> bool:
    parts = words(name)
    return bool(parts) and parts[-1] in _RECORD_NAMES


def is_list(name: str) -> bool:
    parts = words(name)
    return bool(parts) and (
        parts[-1] in _LIST_NAMES or parts[-1].endswith(("s", "result", "resultset", "list", "liste"))
    )
