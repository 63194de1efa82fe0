"""Which encoding a MARC record is in. What it says of itself is often wrong, so its bytes decide."""

import codecs
import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from lodgw.errors import UsageError
from lodgw.sources.marc.charsets import UNKNOWN, iso_5426, marc_8
from lodgw.sources.marc.iso2709 import Record

_LIBRARY_SETS = {"marc8": marc_8, "ansel": marc_8, "iso5426": iso_5426}
_ENCODED_TWICE = re.compile(rb"\xc3[\x82-\xaf]\xc2[\x80-\xbf]")


class Charset(NamedTuple):
    decode: Callable[[bytes], str]
    # What the user should be told, if the record is not in the encoding that it claims.
    surprise: str = ""


def _codec(name: str) -> Callable[[bytes], str]:
    return lambda data: data.decode(name, "replace")


def named_charset(name: str) -> Charset:
    if library_set := _LIBRARY_SETS.get(re.sub("[-_ ]", "", name.lower())):
        return Charset(library_set)
    try:
        b"a".decode(codecs.lookup(name).name, "ignore")
    except LookupError:
        raise UsageError(
            f"'{name}' is not an encoding.", "Use a name such as marc-8, iso-5426, utf-8 or cp1251."
        ) from None
    return Charset(_codec(name))


def detect_charset(record: Record) -> Charset:
    data = b" ".join(value for _, value in record.fields)
    is_unimarc = record.is_unimarc
    claims_unicode = not is_unimarc and record.leader[9] == "a"
    own, own_name = (iso_5426, "ISO 5426") if is_unimarc else (marc_8, "MARC-8")
    if data.isascii():
        return Charset(_codec("utf-8") if claims_unicode else own)
    try:
        data.decode()
    except UnicodeDecodeError:
        pass
    else:
        if _ENCODED_TWICE.search(data):
            return Charset(_undo_second_encoding, "was encoded as UTF-8 twice, which was undone")
        return Charset(_codec("utf-8"))
    if claims_unicode and len(re.findall(rb"[\xc2-\xef][\x80-\xbf]", data)) > data.decode(
        errors="replace"
    ).count(UNKNOWN):
        return Charset(_codec("utf-8"))
    if _reads_well(own(data)) or b"\x1b" in data:
        return Charset(own, f"says UTF-8, but was read as {own_name}" if claims_unicode else "")
    return Charset(_codec("cp1252"), f"is neither UTF-8 nor {own_name}, and was read as Windows-1252")


def _undo_second_encoding(data: bytes) -> str:
    try:
        return data.decode().encode("latin-1").decode()
    except UnicodeError:
        return data.decode(errors="replace")


def _reads_well(text: str) -> bool:
    """Text in a code page, read as a library set, has unknown bytes, and accents that no language has."""
    composed = unicodedata.normalize("NFC", text)
    # Hooks, carons, rings and the like on the wrong letters. Romanisation uses the other loose accents.
    odd = len(re.findall("[\u0300-\u0303\u0306\u0308-\u030c]|(?<![^\\W\\d])[\u0304-\u036f]", composed))
    odd += len(re.findall("[a-z][ÆĐĲŁØŒÞ]|[^\\Waeiouy]þ", composed))
    return (odd + composed.count(UNKNOWN)) * 3 <= sum(not character.isascii() for character in text)
