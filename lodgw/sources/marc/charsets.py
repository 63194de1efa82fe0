"""MARC-8 and ISO 5426, the character sets of libraries. Both put an accent before its letter.

A byte that has no meaning becomes U+FFFD, so that the caller can report it.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator

UNKNOWN = "\ufffd"

_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE = re.compile(rb"\x1b(?:(?P<short>[gbps])|(?:(?P<high>\$?[)-])|\$?[(,]|\$)!?(?P<set>[\x21-\x7e]))")
# MARC-8 writes a character that it lacks as in XML.
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,5});")
# The marks around words that sorting ignores, and the joiners.
_CONTROLS = {0x88: "", 0x89: "", 0x98: "", 0x9C: "", 0x8D: "\u200d", 0x8E: "\u200c"}

_ISO_5426_ROWS = {
    0xA0: "\0¡„£$¥†§′‘“«♭©℗®",
    0xB0: "ʻʼ‚\0\0\0‡·″’”»♯ʹʺ¿",
    0xC0: "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c",
    0xD0: "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d\0\ufe20\ufe21\ufe23",
    0xE0: "\0ÆĐ\0\0\0Ĳ\0ŁØŒ\0Þ\0\0\0",
    0xF0: "\0æđð\0ıĳ\0łøœßþ\0\0\0",
}
_ISO_5426 = _CONTROLS | {
    start + offset: character
    for start, row in _ISO_5426_ROWS.items()
    for offset, character in enumerate(row)
    if character != "\0"
}


def iso_5426(data: bytes) -> str:
    return _accents_after(chr(byte) if byte < 0x80 else _ISO_5426.get(byte, UNKNOWN) for byte in data)


def marc_8(data: bytes) -> str:
    text = data.decode() if data.isascii() and b"\x1b" not in data else _accents_after(_marc_8(data))
    return _REFERENCE.sub(lambda reference: chr(int(reference[1], 16)), text)


def _marc_8(data: bytes) -> Iterator[str]:
    from pymarc.marc8_mapping import CODESETS

    low, high = _ASCII, _ANSEL
    position = 0
    while position < len(data):
        byte = data[position]
        if byte == 0x1B and (escape := _ESCAPE.match(data, position)):
            if escape["high"]:
                high = escape["set"][0]
            else:
                low = _ASCII if escape["short"] == b"s" else (escape["short"] or escape["set"])[0]
            position = escape.end()
        elif byte <= 0x20 or byte in _CONTROLS:
            yield _CONTROLS.get(byte, chr(byte))
            position += 1
        else:
            active = low if byte < 0x80 else high
            size = 3 if active == _EAST_ASIAN else 1
            code = int.from_bytes(data[position : position + size])
            # Any set may be put in either half of the byte range.
            table = CODESETS.get(active, {})
            found = table.get(code) or table.get(code ^ int.from_bytes(b"\x80" * size))
            yield chr(found[0]) if found else UNKNOWN
            position += size


def _accents_after(characters: Iterable[str]) -> str:
    text: list[str] = []
    accents: list[str] = []
    for character in characters:
        if character and unicodedata.category(character) == "Mn":
            accents.append(character)
        elif character:
            text += (character, *accents)
            accents.clear()
    return "".join(text + accents)
