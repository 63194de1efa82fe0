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
_EAST_ASIAN = ["cp932", "euc_jp", "gb18030", "big5", "cp949", "cp874"]
_INSIDE_WORDS = set("’‘´–—…·×\xa0\xad")
_BESIDE_WORDS = _INSIDE_WORDS | set("“”„«»¿¡°©®™§£€²½¼¾•")


def likeliest(words: Sequence[bytes]) -> list[str]:
    """The code page that reads the words best; several if they read equally well, but differently."""
    high = sum(byte > 127 for word in words for byte in word)
    costs = {name: _latin_cost(words, name) for name in _LATIN}
    if high > 0.55 * sum(map(len, words)) and high > 2 * len(words):
        other = _other_script(words)
        if other:
            return [other]
    lowest = min(costs.values())
    # Western text in many languages fits no single alphabet, so another page must be clearly better.
    if costs[WESTERN] * 0.6 <= lowest:
        return [WESTERN]
    readings: dict[str, str] = {}
    for name, cost in costs.items():
        if cost == lowest:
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


def _other_script(words: Sequence[bytes]) -> str:
    sample = b" ".join(words)

    def share_of_common_letters(name: str) -> float:
        text = sample.decode(name, "replace")
        foreign = [character for character in text if not character.isascii()]
        # Wrong pages swap the cases, or scatter them.
        misplaced = sum(a.islower() and b.isupper() for a, b in pairwise(text))
        common = sum(character.lower() in _SCRIPTS[name] for character in foreign)
        return (common - 3 * misplaced - 5 * text.count("\ufffd")) / len(foreign)

    best = max(_SCRIPTS, key=share_of_common_letters)
    if share_of_common_letters(best) > 0.5:
        return best
    from charset_normalizer import from_bytes

    match = from_bytes(sample, cp_isolation=_EAST_ASIAN).best()
    if match:
        return match.encoding
    return best if share_of_common_letters(best) > 0.3 else ""
