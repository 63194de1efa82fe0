"""Entities and character references: a document's own, HTML's, and broken ones."""

import re
from html.entities import html5

from lodgw import decoding
from lodgw.errors import InputError, LimitError

MAX_ENTITY_BYTES = 65536
MAX_ENTITY_DEPTH = 16
# Entities may add this much to a file, plus ten times the size of what they stand in.
FREE_EXPANSION = 1 << 20
MAX_EXPANSION_RATIO = 10

_DECLARATION = re.compile(
    rb"""<!--.*?(?:-->|\Z)|<!ENTITY\s+([^\s%]+)\s+("[^"]*"|'[^']*'|SYSTEM|PUBLIC)""", re.DOTALL
)
_REFERENCE = re.compile(
    rb"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)"
    rb"|&(?:(#[0-9]{1,8}|#[xX][0-9A-Fa-f]{1,8}|[A-Za-z_][\w.:-]*);)?",
    re.DOTALL,
)
_SURROGATE_PAIR = re.compile(rb"&#(5[56]\d{3}|x[dD][89abAB]\w\w);&#(5[67]\d{3}|x[dD][c-fC-F]\w\w);")
_PREDEFINED = {b"amp", b"lt", b"gt", b"quot", b"apos"}


class Entities:
    """The entities that a DOCTYPE declares in the file itself. Nothing outside the file is ever read."""

    def __init__(self, doctype: bytes, origin: str) -> None:
        self._origin = origin
        self._declared = {name: value for name, value in reversed(_DECLARATION.findall(doctype)) if name}
        self._values: dict[bytes, bytes] = {}
        self._allowance = FREE_EXPANSION
        for name, value in self._declared.items():
            if value[:1] in b"\"'":
                self._value(name, 0)

    def expand(self, xml: bytes) -> bytes:
        if not self._declared:
            return xml
        self._allowance += MAX_EXPANSION_RATIO * len(xml)
        return self._expanded(xml, 0)

    def _expanded(self, xml: bytes, depth: int) -> bytes:
        def replace(reference: re.Match[bytes]) -> bytes:
            if reference[1] not in self._declared or reference[1] in _PREDEFINED:
                return reference[0]
            value = self._value(reference[1], depth)
            self._allowance -= len(value)
            if self._allowance < 0:
                raise self._refusal(f"to over {MAX_EXPANSION_RATIO} times the size of the file")
            return value

        return _REFERENCE.sub(replace, xml)

    def _value(self, name: bytes, depth: int) -> bytes:
        if name not in self._values:
            written = self._declared[name]
            if written[:1] not in b"\"'":
                raise InputError(
                    f"{self._origin} uses the external entity &{name.decode()};, and lodgw reads nothing "
                    "that a file points to.",
                    "Put the entity's text into the file.",
                )
            if depth > MAX_ENTITY_DEPTH:
                raise self._refusal(f"through more than {MAX_ENTITY_DEPTH} levels")
            value = self._expanded(written[1:-1], depth + 1).replace(b"\n", b" ")
            if len(value) > MAX_ENTITY_BYTES:
                raise self._refusal(f"to over {MAX_ENTITY_BYTES >> 10} KB each")
            if b"<" not in value:
                value = value.replace(b'"', b"&quot;").replace(b"'", b"&apos;")
            self._values[name] = value
        return self._values[name]

    def _refusal(self, how: str) -> LimitError:
        return LimitError(
            f"The entities of {self._origin} expand {how}, which is the limit.",
            "Export the file without entity declarations.",
        )


def mend_references(xml: bytes) -> tuple[bytes, dict[str, tuple[str, int]]]:
    """XML with only references that a parser knows; and by rule, the first one mended and its line."""
    mended: dict[str, tuple[str, int]] = {}

    def replace(reference: re.Match[bytes]) -> bytes:
        if reference[0].startswith(b"<") or reference[1] in _PREDEFINED:
            return reference[0]
        rule, replacement = _replacement(reference[0], reference[1])
        if rule and rule not in mended:
            mended[rule] = (reference[0].decode(), reference.string.count(b"\n", 0, reference.start()) + 1)
        return replacement

    return _REFERENCE.sub(replace, _SURROGATE_PAIR.sub(_join_surrogates, xml)), mended


def _code(digits: bytes) -> int:
    return int(digits[1:], 16) if digits[:1] in b"xX" else int(digits)


def _join_surrogates(pair: re.Match[bytes]) -> bytes:
    """Java and .NET programs write a character beyond U+FFFF as two references."""
    try:
        return (
            "".join(chr(_code(half)) for half in pair.groups())
            .encode("utf-16", "surrogatepass")
            .decode("utf-16")
            .encode()
        )
    except ValueError:
        return pair[0]


def _replacement(written: bytes, name: bytes | None) -> tuple[str, bytes]:
    if name is None:
        return "bare-ampersand", b"&amp;"
    if name.startswith(b"#"):
        code = _code(name[1:])
        is_legal = code <= 0x10FFFF and decoding.clean(chr(code))
        return ("", b"&#%d;" % code) if is_legal else ("control-characters", b"")
    text = html5.get(name.decode() + ";")
    if text is None:
        return "unknown-entity", b"&amp;" + written[1:]
    return "html-entities", "".join(f"&#{ord(each)};" if each.isascii() else each for each in text).encode()
