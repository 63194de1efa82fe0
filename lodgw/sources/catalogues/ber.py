"""As much of ASN.1's Basic Encoding Rules as Z39.50 needs."""

from collections.abc import Callable
from typing import NamedTuple

UNIVERSAL, CONTEXT = 0x00, 0x80
INTEGER, OBJECT_IDENTIFIER, EXTERNAL, SEQUENCE = 2, 6, 8, 16
_CONSTRUCTED = 0x20
_MAX_DEPTH = 40


class Node(NamedTuple):
    kind: int
    tag: int
    value: bytes
    children: tuple["Node", ...]

    def find(self, tag: int, kind: int = CONTEXT) -> "Node | None":
        return next((child for child in self.children if (child.kind, child.tag) == (kind, tag)), None)

    def number(self, tag: int, kind: int = CONTEXT) -> int:
        found = self.find(tag, kind)
        return int.from_bytes(found.value[:8], signed=True) if found else 0

    @property
    def octets(self) -> bytes:
        """A string may come in pieces."""
        return self.value + b"".join(child.octets for child in self.children)


def _base_128(number: int) -> bytes:
    digits = [number & 0x7F]
    while number := number >> 7:
        digits.append(number & 0x7F | 0x80)
    return bytes(reversed(digits))


def primitive(tag: int, value: bytes | str | int, kind: int = CONTEXT) -> bytes:
    if isinstance(value, int):
        value = value.to_bytes(value.bit_length() // 8 + 1, signed=True)
    elif isinstance(value, str):
        value = value.encode()
    head = bytes([kind | tag]) if tag < 31 else bytes([kind | 31]) + _base_128(tag)
    size = len(value)
    return head + (bytes([size]) if size < 128 else b"\x84" + size.to_bytes(4)) + value


def constructed(tag: int, *parts: bytes, kind: int = CONTEXT) -> bytes:
    return primitive(tag, b"".join(parts), kind | _CONSTRUCTED)


def sequence(*parts: bytes) -> bytes:
    return constructed(SEQUENCE, *parts, kind=UNIVERSAL)


def object_identifier(dotted: str) -> bytes:
    first, second, *rest = map(int, dotted.split("."))
    return b"".join(map(_base_128, (first * 40 + second, *rest)))


class Decoder:
    """Raises ValueError for what is not BER, and OverflowError past `limit` bytes."""

    def __init__(self, read: Callable[[int], bytes], limit: int) -> None:
        self._read = read
        self._limit = limit
        self._position = 0

    def _take(self, size: int) -> bytes:
        self._position += size
        if self._position > self._limit:
            raise OverflowError
        data = self._read(size)
        if len(data) < size:
            raise EOFError
        return data

    def node(self, depth: int = 0) -> Node:
        first = self._take(1)[0]
        # Every Z39.50 message is a constructed value with a context tag.
        if depth > _MAX_DEPTH or (depth == 0 and first & 0xE0 != CONTEXT | _CONSTRUCTED):
            raise ValueError
        tag = self._long_tag() if first & 31 == 31 else first & 31
        length = self._take(1)[0]
        is_open_ended = length == 0x80
        if length > 0x80:
            length = int.from_bytes(self._take(length & 0x7F))
        if not first & _CONSTRUCTED:
            return Node(first & 0xC0, tag, self._take(length), ())
        end = self._position + length
        children = []
        while is_open_ended or self._position < end:
            child = self.node(depth + 1)
            if is_open_ended and (child.kind, child.tag) == (UNIVERSAL, 0):
                break
            children.append(child)
        return Node(first & 0xC0, tag, b"", tuple(children))

    def _long_tag(self) -> int:
        tag = 0
        for _ in range(4):
            byte = self._take(1)[0]
            tag = tag << 7 | byte & 0x7F
            if byte < 0x80:
                return tag
        raise ValueError
