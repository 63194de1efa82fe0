"""Finding the items in JSON of any size, holding one at a time."""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from lodgw import columns
from lodgw.decoding import Text
from lodgw.errors import InputError, LimitError
from lodgw.sources import names
from lodgw.sources.interface import InputFile
from lodgw.sources.run import Run
from lodgw.sources.xml.scanner import MAX_DEPTH, too_deep

SURVEYED = 2 << 20
# The key under which the guessed path is kept, beside those of XML root elements.
KEPT_AS = "(json)"

_CHUNK = 1 << 18
_CONTENT = re.compile(r"[^ \t\r\n]")
_WRAPPERS = {"result", "results", "response", "data", "hits", "embedded", "graph", "value", "payload", "d"}


class Members(list[tuple[str, Any]]):
    """A JSON object, with its repeated keys."""


# Numbers stay as they were written: 1.50, and ids too long for a float.
_DECODER = json.JSONDecoder(
    object_pairs_hook=Members, parse_int=str, parse_float=str, parse_constant=lambda _: None, strict=False
)


class Found(NamedTuple):
    value: Any
    line: int
    # Where the items are the values of an object, each one's key.
    key: str = ""


class _Cursor:
    def __init__(self, text: Text | None, origin: str, max_size: int, buffer: str = "") -> None:
        self.line = 1
        self._text = text
        self._origin = origin
        self._max_size = max_size
        self._buffer = buffer
        self._position = 0

    def head(self, size: int) -> str:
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
        if held > max(self._max_size, 2 * SURVEYED):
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


def _elements(cursor: _Cursor) -> Iterator[None]:
    """Stops before each member of an array, for the caller to read it."""
    cursor.expect("[")
    while not cursor.skip("]"):
        yield
        if cursor.peek() != "]":
            cursor.expect(",")


def _keys(cursor: _Cursor) -> Iterator[str]:
    cursor.expect("{")
    while not cursor.skip("}"):
        if cursor.peek() != '"':
            cursor.expect('"')
        key = cursor.value()
        cursor.expect(":")
        yield key
        if cursor.peek() != "}":
            cursor.expect(",")


def _walk(cursor: _Cursor, steps: list[str] | None, depth: int = 0, key: str = "") -> Iterator[Found]:
    """The values at the end of the steps, through any arrays on the way. With no steps, it only skips."""
    cursor.descend(depth)
    first = cursor.peek()
    if first == "[":
        for _ in _elements(cursor):
            is_row = steps == [] and cursor.peek() == "["
            yield from _one(cursor, "") if is_row else _walk(cursor, steps, depth + 1)
    elif steps == []:
        yield from _one(cursor, key)
    elif first == "{":
        for name in _keys(cursor):
            if steps and steps[0] in ("*", name, columns.element_name(name)):
                yield from _walk(cursor, steps[1:], depth + 1, name if steps[0] == "*" else "")
            else:
                yield from _walk(cursor, None, depth + 1)
    else:
        cursor.value()


def _one(cursor: _Cursor, key: str) -> Iterator[Found]:
    line = cursor.line
    if value := cursor.value():
        yield Found(value, line, key)


def _outline(cursor: _Cursor, into: list[Any], depth: int = 0) -> None:
    """Appends the next value to `into`, as far as the text goes."""
    cursor.descend(depth)
    first = cursor.peek()
    if first == "{":
        into.append(members := Members())
        for key in _keys(cursor):
            held: list[Any] = []
            try:
                _outline(cursor, held, depth + 1)
            finally:
                members += [(key, each) for each in held]
    elif first == "[":
        into.append(array := list[Any]())
        for _ in _elements(cursor):
            array.append(cursor.value())
    else:
        into.append(cursor.value())


def _weight(value: Any, depth: int = 0) -> int:
    if not isinstance(value, list) or depth > 8:
        return 1
    members = (each for _, each in value) if isinstance(value, Members) else value
    return 1 + sum(_weight(each, depth + 1) for each in members)


def _guess(value: Any) -> list[str]:
    if not isinstance(value, Members) or not value:
        return []
    own = [key for key, each in value if not isinstance(each, list)]
    inner = [each for _, each in value if isinstance(each, Members)]
    if not own and len(inner) == len(value) > 1:
        shared = set.intersection(*({key for key, _ in each} for each in inner[:20]))
        if shared and (len(value) > 5 or all(any(map(str.isdigit, key)) for key, _ in value)):
            return ["*"]
    key, heaviest = max(value, key=lambda member: _weight(member[1]))
    words = names.words(key)
    is_named_so = bool(words) and (words[-1] in _WRAPPERS or names.is_record(words[-1].removesuffix("s")))
    is_record = any(names.is_strong_id(each) or names.label_rank(each) in (0, 2) for each in own)
    is_most = _weight(heaviest) * 2 >= _weight(value)
    if isinstance(heaviest, Members):
        below = _guess(heaviest)
        is_wrapper = len(value) == 1 or ((is_named_so or (below and is_most)) and not is_record)
        return [key, *below] if is_wrapper else []
    is_list = isinstance(heaviest, list) and any(isinstance(each, Members) for each in heaviest)
    if is_list and (is_named_so or (is_most and not is_record)):
        return [key]
    # An export of no records is not one record.
    empty = [name for name, each in value if each == [] and names.is_list(name)]
    return empty[:1] if not is_record and len(value) <= 4 else []


def _survey(head: str, origin: str) -> tuple[list[str], bool]:
    """The guessed steps to the items, and whether the text has one value on each line."""
    lines = [line.strip() for line in head[:_CHUNK].split("\n", 20)[:20] if line.strip()]
    starts = sum(line.startswith("{") and line.endswith("}") for line in lines)
    is_lines = len(lines) > 1 and lines[0].startswith("{") and len(lines[0]) > 1 and starts * 2 >= len(lines)
    is_lines = is_lines and lines[0][-1] not in "[{,"
    if head.lstrip().startswith("["):
        return [], False
    top: list[Any] = []
    try:
        _outline(_Cursor(None, origin, len(head), head), top)
    except LimitError:
        raise
    except InputError:
        pass
    return _guess(top[0]) if top else [], is_lines


def items(text: Text, file: InputFile, run: Run) -> Iterator[Found]:
    cursor = _Cursor(text, file.origin, run.max_item_bytes)
    head = cursor.head(SURVEYED)
    guessed, is_lines = _survey(head, file.origin)
    path = run.options.item_path
    if not path:
        kept = run.item_paths.get(KEPT_AS, "")
        first_key = kept.strip("/").partition("/")[0]
        # One record among many may look like a list, and one page of a list like a record.
        still_fits = f'"{first_key}"' in head if first_key else kept == "/" and file.is_member
        is_array = head.lstrip().startswith("[")
        path = kept if still_fits and not is_array else "/" + "/".join(guessed)
        run.item_paths[KEPT_AS] = path
    run.used_item_paths[path] = None
    steps = [step for step in re.split(r"/|\[\*?\]", path.removeprefix("$").removeprefix(".")) if step]
    while cursor.peek():
        if not is_lines:
            yield from _walk(cursor, steps)
            continue
        line = _Cursor(None, file.origin, run.max_item_bytes, cursor.rest_of_line())
        line.line = cursor.line
        try:
            while line.peek():
                yield from _walk(line, steps)
                line.skip(",")
        except InputError as error:
            run.lose("broken-item", error.cause, error.remedy)
