"""Stepping through JSON text of any size, one value at a time."""

import json
import re
from collections.abc import Iterator
from typing import Any

from lodgw.decoding import Text
from lodgw.errors import InputError, LimitError
from lodgw.sources.xml.scanner import MAX_DEPTH, too_deep

_CHUNK = 1 << 18
_CONTENT = re.compile(r"[^ \t\r\n]")


class Members(list[tuple[str, Any]]):
    """A JSON object, with its repeated keys."""


# Numbers stay as they were written: 1.50, and ids too long for a float.
_DECODER = json.JSONDecoder(
    object_pairs_hook=Members, parse_int=str, parse_float=str, parse_constant=lambda _: None, strict=False
)


class Cursor:
    def __init__(self, text: Text | None, origin: str, max_size: int, buffer: str = "") -> None:
        self.line = 1
        self._text = text
        self._origin = origin
        self._max_size = max_size
        self._buffer = buffer
        self._position = 0
        self._read_ahead = 0

    def head(self, size: int) -> str:
        self._read_ahead = 2 * size
        while len(self._buffer) - self._position < size and self._fill():
            pass
        return self._buffer[self._position :]

    def peek(self) -> str:
        """The next character that is not white space, or nothing at the end."""
        while not (found := _CONTENT.search(self._buffer, self._position)):
            self._move_to(len(self._buffer))
            if not self._fill():
                return ""
        self._move_to(found.start())
        return found[0]

    def skip(self, character: str) -> bool:
        is_there = self.peek() == character
        self._position += is_there
        return is_there

    def expect(self, character: str) -> None:
        if not self.skip(character):
            found = f"'{self.peek()}'" if self.peek() else "the end of the file"
            raise self.broken(f"expecting '{character}', found {found}", self.line)

    def value(self) -> Any:
        self.peek()
        while True:
            try:
                value, end = _DECODER.raw_decode(self._buffer, self._position)
            except RecursionError:
                raise too_deep(self._origin, self.line) from None
            except json.JSONDecodeError as error:
                line = self.line + self._buffer.count("\n", self._position, error.pos)
                may_go_on = error.msg.startswith("Unterminated") or len(self._buffer) - error.pos < 16
                if not may_go_on or not self._fill():
                    raise self.broken(error.msg.lower().removesuffix(" at"), line) from None
            else:
                # A number at the end of the buffer may have more digits.
                if len(self._buffer) - end > 2 or not self._fill():
                    self._move_to(end)
                    return value

    def rest_of_line(self) -> str:
        while (end := self._buffer.find("\n", self._position)) < 0 and self._fill():
            pass
        text = self._buffer[self._position : end if end >= 0 else None]
        self._position += len(text)
        return text

    def broken(self, cause: str, line: int) -> InputError:
        return InputError(
            f"{self._origin}, line {line}: the JSON is broken ({cause}).",
            "Mend it there, or export it again.",
        )

    def descend(self, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise too_deep(self._origin, self.line)

    def _move_to(self, position: int) -> None:
        self.line += self._buffer.count("\n", self._position, position)
        self._position = position

    def _fill(self) -> bool:
        held = len(self._buffer) - self._position
        if self._text and held > self._max_size + self._read_ahead:
            raise LimitError(
                f"{self._origin}, line {self.line}: a value is larger than the {self._max_size >> 20} MB "
                "that one item may be.",
                "Name the items inside it with --item-path, or raise the setting import.max_item_megabytes.",
            )
        chunk = self._text.read(max(_CHUNK, held)) if self._text else ""
        if chunk:
            if "\n" not in chunk[:-1] and not chunk.endswith("\r\n"):
                chunk = chunk[:-1].replace("\r", "\n") + chunk[-1]
            self._buffer, self._position = self._buffer[self._position :] + chunk, 0
        return bool(chunk)


def elements(cursor: Cursor) -> Iterator[None]:
    """Stops before each member of an array, for the caller to read it."""
    cursor.expect("[")
    while not cursor.skip("]"):
        yield
        if cursor.peek() != "]":
            cursor.expect(",")


def keys(cursor: Cursor) -> Iterator[str]:
    cursor.expect("{")
    while not cursor.skip("}"):
        if cursor.peek() != '"':
            cursor.expect('"')
        key = cursor.value()
        cursor.expect(":")
        yield key
        if cursor.peek() != "}":
            cursor.expect(",")
