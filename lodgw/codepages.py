"""Telling which legacy code page a text is in, from the words that hold its non-ASCII bytes."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

WESTERN = "cp1252"

# On a tie the earlier one wins. General detectors confuse these with each other on short, multilingual
# text such as a list of artists, so they are judged here by whether their words could be spelled.
_LATIN = (WESTERN, "cp1250", "iso8859_2", "cp1254", "cp1257", "mac_roman", "cp850", "cp852")
_ALPHABETS = (
    "àâæçéèêëîïôœùûü",  # French
    "äöüßé",  # German
    "áéíñóúüºª",  # Spanish
    "áàâãçéêíóôõúºª",  # Portuguese
    "àèéìíòóùúçïü",  # Italian, Catalan
    "åäöæøéü",  # Danish, Finnish, Norwegian, Swedish
    "áðéíóúýþæö",  # Icelandic
    "äöõüšž",  # Estonian
    "áčďéěíňóřšťúůýž",  # Czech
    "áäčďéíĺľňóôŕšťúýž",  # Slovak
    "ąćęłńóśźż",  # Polish
    "áéíóöőúüű",  # Hungarian
    "čćđšž",  # Croatian, Slovene
    "ăâîşţ",  # Romanian
    "âçğıîöşüi̇",  # Turkish
    "āčēģīķļņšūž",  # Latvian
    "ąčęėįšųūž",  # Lithuanian
)
# Other alphabets, each with its commonest letters, which make up over half of any text.
_SCRIPTS = {
    "cp1251": "оеаинтсрвл",
    "koi8_r": "оеаинтсрвл",
    "cp866": "оеаинтсрвл",
    "iso8859_5": "оеаинтсрвл",
    "cp1253": "αοιετνηρςάίό",
    "iso8859_7": "αοιετνηρςάίό",
    "cp1255": "יוהלמרתאבש",
    "cp1256": "اليمونرتةب",
}
# Each of these standards puts its everyday characters in a range of lead bytes. The narrowest is first.
_JAPANESE = ("euc_jp", {0xA1, 0xA3, 0xA4, 0xA5, *range(0xB0, 0xD0)})
_EAST_ASIAN = {
    "cp949": ("euc_kr", {0xA1, *range(0xB0, 0xC9)}),
    "euc_jp": _JAPANESE,
    "cp932": _JAPANESE,
    "big5": ("big5", {0xA1, *range(0xA4, 0xC7)}),
    "gb18030": ("gb2312", {0xA1, 0xA3, *range(0xB0, 0xD8)}),
}
# With fewer bytes than this, a close result is a matter of chance.
_AMPLE = 60
_INSIDE_WORDS = set("’‘´–—…·×\xa0\xad")
_BESIDE_WORDS = _INSIDE_WORDS | set("“”„«»¿¡°©®™§£€²½¼¾•")


def likeliest(words: Sequence[bytes]) -> list[str]:
    """The code page that reads the words best; several if they read equally well, but differently."""
    high = sum(byte > 127 for word in words for byte in word)
    if high > 0.45 * sum(map(len, words)) and high > 2 * len(words):
        others = _other_scripts(b" ".join(words))
        if others:
            return _distinct(others, words)
    costs = {name: _latin_cost(words, name) for name in _LATIN}
    lowest = min(costs.values())
    # Western text in many languages fits no single alphabet, so another page must be clearly better.
    if costs[WESTERN] * 0.6 <= lowest:
        return [WESTERN]
    return _distinct([name for name, cost in costs.items() if cost == lowest], words)


def _distinct(names: Sequence[str], words: Sequence[bytes]) -> list[str]:
    readings: dict[str, str] = {}
    for name in names:
        readings.setdefault(b" ".join(words).decode(name, "replace"), name)
    return list(readings.values())


def _latin_cost(words: Sequence[bytes], encoding: str) -> float:
    cost = 0.0
    letters: Counter[str] = Counter()
    for word in words:
        text = f" {word.decode(encoding, 'replace')} "
        for before, character, after in zip(text, text[1:], text[2:], strict=False):
            if character.isascii():
                continue
            if character.isalpha():
                letters[character.lower()[0]] += 1
                cost += 4 * (character.isupper() and before.islower())
                cost += 2 * (character.islower() and after.isupper())
                cost += 0.5 * (not before.isalpha() and not after.isalpha())
            else:
                cost += _symbol_cost(before, character, after)
    strangers = (sum(n for letter, n in letters.items() if letter not in each) for each in _ALPHABETS)
    return cost + min(strangers)


def _symbol_cost(before: str, symbol: str, after: str) -> float:
    if symbol == "\ufffd" or unicodedata.category(symbol) == "Cc" or "─" <= symbol <= "▟":
        return 10
    if before.isalpha() and after.isalpha():
        return 0 if symbol in _INSIDE_WORDS else 5
    if before.isalpha() or after.isalpha():
        return 0 if symbol in _BESIDE_WORDS else 3
    return 0 if symbol in _BESIDE_WORDS else 0.5


def _alphabet_fit(sample: bytes, name: str) -> float:
    text = sample.decode(name, "replace")
    foreign = [character for character in text if not character.isascii()]
    # Wrong pages swap the cases, or scatter them, and turn letters into symbols.
    misplaced = sum(a.islower() and b.isupper() for a, b in pairwise(text))
    symbols = sum(not character.isalpha() and character not in _BESIDE_WORDS for character in foreign)
    common = sum(character.lower() in _SCRIPTS[name] for character in foreign)
    return (common - 3 * misplaced - 2 * symbols) / max(len(foreign), 1)


def _everyday_share(sample: bytes, name: str) -> float:
    standard, leads = _EAST_ASIAN[name]
    foreign = [
        each.encode(standard, "ignore") for each in sample.decode(name, "replace") if not each.isascii()
    ]
    return sum(len(each) == 2 and each[0] in leads for each in foreign) / max(len(foreign), 1)


def _other_scripts(sample: bytes) -> list[str]:
    shares = {name: _everyday_share(sample, name) for name in _EAST_ASIAN}
    if max(shares.values()) > 0.9:
        best = [name for name, share in shares.items() if share > max(shares.values()) - 0.02]
        return best[:1] if len(sample) >= _AMPLE else best
    fits = {name: _alphabet_fit(sample, name) for name in _SCRIPTS}
    top = max(fits.values())
    if top < 0.45 and len(sample) >= 4 * _AMPLE:
        from charset_normalizer import from_bytes

        match = from_bytes(sample, cp_isolation=[*_EAST_ASIAN, *_SCRIPTS, "cp874"]).best()
        if match:
            return [match.encoding]
    margin = 0.001 if len(sample) >= 4 * _AMPLE else 0.1
    close = [name for name, fit in fits.items() if fit > top - margin] if top > 0.25 else []
    # Windows' Cyrillic page is by far the commonest of these.
    return close[:1] if close[:1] == ["cp1251"] else close
