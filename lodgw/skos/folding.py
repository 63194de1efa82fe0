"""The forms in which labels are compared: without case, accents, punctuation, qualifiers or plurals."""

import re
import unicodedata
from functools import lru_cache

from anyascii import anyascii

# Marks that writers may leave out: European accents, Hebrew points, Arabic vowels and its filler, the Indic
# nukta. The vowel signs of Indic scripts and Thai, and the voicing marks of kana, make a different word.
_OPTIONAL = re.compile(
    "[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe00-\ufe0f\ufe20-\ufe2f\u0483-\u0489"
    "\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670\u06d6-\u06ed"
    "\u0730-\u074a\u093c\u09bc\u0a3c\u0abc\u0b3c\u0cbc'’ʼʻʾʿ`]"
)
# Scripts written without spaces: each character counts as a word.
_UNSPACED = ("CJK", "HIRAGANA", "KATAKANA", "THAI", "LAO", "KHMER", "MYANMAR")
_QUALIFIER = re.compile(r"(?<=\S)\s*[(\[][^()\[\]]*[)\]]\s*$")
_LIFE_DATES = re.compile(
    r"(?<=[^\W\d]|\.)[,\s]+(?:(?:b|d|c|ca)\.\s*)?\d{3,4}\??\s*(?:[-–—]\s*\d{0,4}\??)?\.?$"
)
_YEAR = re.compile(r"(?<!\d)\d{3,4}(?!\d)")
_SHORTEST_PLURAL = 4


class _Folding(dict[int, str]):
    def __missing__(self, code: int) -> str:
        self[code] = _fold_character(chr(code))
        return self[code]


def _fold_character(character: str) -> str:
    category, name = unicodedata.category(character), unicodedata.name(character, "")
    if _OPTIONAL.match(character) or category == "Cf":
        return ""
    # They tell C from C++ and C#, and A from A+.
    if character in "+#":
        return character
    if category[0] not in "LNM":
        return " "
    if name.startswith("LATIN"):
        return anyascii(character).lower()
    return f" {character} " if name.startswith(_UNSPACED) and category[0] == "L" else character


_FOLDING = _Folding()


def fold(text: str) -> str:
    """Words in lower case without accents, separated by single spaces."""
    if not text.isascii():
        # Composing again, once the accents are gone, restores Hangul and voiced kana.
        decomposed = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
        text = unicodedata.normalize("NFC", _OPTIONAL.sub("", decomposed))
    return " ".join(text.lower().translate(_FOLDING).split())


def spelling(text: str) -> str:
    """The text without case, but with its accents and punctuation."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def unqualified(label: str, *, person: bool = False) -> str:
    """`bronze (metal)` gives `bronze`; for a person, `Blake, William, 1757-1827` gives `Blake, William`."""
    label = _QUALIFIER.sub("", label)
    return _LIFE_DATES.sub("", label) if person else label


@lru_cache(maxsize=50_000)
def singular(word: str) -> str:
    """One key for both numbers of a word whose plural ends in -s. It need not be a word itself."""
    if len(word) >= _SHORTEST_PLURAL and word.endswith("s") and not word.endswith("ss"):
        word = word[:-1]
    if len(word) >= _SHORTEST_PLURAL:
        if word.endswith("ie"):
            return word[:-2] + "y"
        if word.endswith(("sse", "che", "she", "xe", "oe")):
            return word[:-1]
    return word


def loose_key(folded: str) -> str:
    """The same for `sailing boats` and `boat, sailing`."""
    return " ".join(sorted(singular(word) for word in folded.split()))


def years(text: str) -> list[int]:
    return [int(year) for year in _YEAR.findall(text)]
