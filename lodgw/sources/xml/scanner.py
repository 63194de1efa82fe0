"""Finding elements in a stream of XML without parsing them.

A parser would stop for good at the first broken record, and lose the layout that line numbers rest on.
So items are cut out as bytes, and each is then parsed strictly on its own.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lodgw.errors import InputError, LimitError

MAX_DEPTH = 256

_QUOTED = rb""""[^"]*+"|'[^']*+'"""
_TOKEN = re.compile(
    rb"""<(?:(/?)([^\s<>/!?="']++)((?:[^<>"']++|"[^"<]*+"|'[^'<]*+')*+)>"""
    rb"|!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>"
    rb"""|!(?i:DOCTYPE)(?:[^\[>"']++|%s)*+(?:\[(?:<!--.*?-->|<(?!!--)|%s|[^\]"'<])*+\]\s*)?>)"""
    % (_QUOTED, _QUOTED),
    re.DOTALL,
)
_ATTRIBUTE = re.compile(rb"\s([^\s=]++)\s*+=\s*+(%s)" % _QUOTED)
_LONGEST_OPENING = len("<![CDATA[")
_EXPORT_AGAIN = "Mend it there, or export the file again."


class Tag(NamedTuple):
    """A start tag."""

    written: bytes
    # Without its prefix.
    name: str
    # Names and quoted values, as written.
    attributes: dict[bytes, bytes]
    line: int

    def get(self, name: str) -> str | None:
        """An attribute's value, whatever its prefix."""
        for written, value in self.attributes.items():
            if written.rpartition(b":")[2].decode() == name:
                return value[1:-1].decode()
        return None


class Fragment(NamedTuple):
    """An element as written, with the elements around it."""

    xml: bytes
    tag: Tag
    ancestors: Sequence[Tag]


@lru_cache(maxsize=256)
def _boundaries(written: bytes) -> re.Pattern[bytes]:
    return re.compile(rb"<(?:/?%s[\s/>]|!--|!\[CDATA\[|\?)" % re.escape(written))


class Scanner:
    """Yields start tags. After each, call `take` to have the whole element, or go on into it."""

    def __init__(self, chunks: Iterable[bytes], origin: str, max_bytes: int, first_line: int = 1) -> None:
        self.ancestors: list[Tag] = []
        self.doctype = b""
        self._chunks = iter(chunks)
        self._origin = origin
        self._max_bytes = max_bytes
        self._buffer = b""
        # Where the current token starts, and on which line. Everything before it may be let go.
        self._start = 0
        self._line = first_line
        self._length = 0
        self._is_open = False

    def __iter__(self) -> Iterator[Tag]:
        while token := self._next_token():
            closing, written, rest = token.groups()
            if written is None:
                if token[0][:9].upper() == b"<!DOCTYPE":
                    self.doctype = token[0]
            elif closing:
                self._close(written)
            else:
                name = written.rpartition(b":")[2].decode()
                tag = Tag(written, name, dict(_ATTRIBUTE.findall(rest)), self._line)
                self._is_open = not rest.endswith(b"/")
                yield tag
                if self._is_open:
                    self._descend(tag)
        if self.ancestors:
            raise self._never_closed(self.ancestors[-1])

    def take(self, tag: Tag) -> Fragment:
        boundaries = _boundaries(tag.written)
        depth, offset = int(self._is_open), self._length
        while depth:
            found = boundaries.search(self._buffer, self._start + offset)
            token = found and _TOKEN.match(self._buffer, found.start())
            if token:
                offset = token.end() - self._start
                if token[2]:
                    depth += -1 if token[1] else not token[3].endswith(b"/")
                continue
            if not found:
                offset = max(offset, len(self._buffer) - self._start - len(tag.written) - _LONGEST_OPENING)
            if len(self._buffer) - self._start > self._max_bytes:
                raise self._too_large(tag)
            if not self._fill():
                raise self._never_closed(tag)
        if offset > self._max_bytes:
            raise self._too_large(tag)
        self._length, self._is_open = offset, False
        return Fragment(self._buffer[self._start : self._start + offset], tag, tuple(self.ancestors))

    @property
    def span(self) -> tuple[int, int]:
        """Where the element last taken lies, if the input is one chunk."""
        return self._start, self._start + self._length

    def peek(self, size: int) -> bytes:
        """Up to this many bytes, from the current tag on."""
        while len(self._buffer) - self._start < size and self._fill():
            pass
        return self._buffer[self._start : self._start + size]

    def _next_token(self) -> re.Match[bytes] | None:
        position = self._buffer.find(b"<", self._start + self._length)
        while position < 0:
            self._move_to(len(self._buffer))
            if not self._fill():
                return None
            position = self._buffer.find(b"<")
        self._move_to(position)
        while not (token := _TOKEN.match(self._buffer, self._start)):
            is_too_large = len(self._buffer) - self._start > self._max_bytes
            if is_too_large or not self._fill():
                fault = f"longer than {self._max_bytes >> 20} MB" if is_too_large else "cut short"
                shown = (
                    self._buffer[self._start : self._start + 40].decode(errors="ignore").partition("\n")[0]
                )
                raise InputError(
                    f"{self._origin}, line {self._line}: the markup '{shown}' is broken or {fault}.",
                    _EXPORT_AGAIN,
                )
        self._length = token.end() - self._start
        return token

    def _move_to(self, position: int) -> None:
        self._line += self._buffer.count(b"\n", self._start, position)
        self._start, self._length = position, 0

    def _fill(self) -> bool:
        """A token that is not yet whole is read again from its start, so the buffer grows by halves."""
        parts = [self._buffer[self._start :]]
        wanted = len(parts[0]) // 2
        for chunk in self._chunks:
            parts.append(chunk)
            if (wanted := wanted - len(chunk)) <= 0:
                break
        if len(parts) == 1:
            return False
        self._buffer, self._start = b"".join(parts), 0
        return True

    def _descend(self, tag: Tag) -> None:
        self.ancestors.append(tag)
        if len(self.ancestors) > MAX_DEPTH:
            raise too_deep(self._origin, tag.line)

    def _close(self, written: bytes) -> None:
        opened = self.ancestors.pop() if self.ancestors else None
        if opened is None or opened.written != written:
            expected = f"<{opened.written.decode()}> of line {opened.line}" if opened else "any element"
            raise InputError(
                f"{self._origin}, line {self._line}: </{written.decode()}> does not close {expected}.",
                _EXPORT_AGAIN,
            )

    def _never_closed(self, tag: Tag) -> InputError:
        last_line = self._line + self._buffer.count(b"\n", self._start)
        return InputError(
            f"{self._origin} ends on line {last_line}, before <{tag.written.decode()}> of line {tag.line} "
            "is closed.",
            "The file is cut short, or an end tag is missing. Copy or export it again.",
        )

    def _too_large(self, tag: Tag) -> LimitError:
        return LimitError(
            f"{self._origin}, line {tag.line}: <{tag.written.decode()}> is larger than the "
            f"{self._max_bytes >> 20} MB that one item may be, or is never closed.",
            "Name a smaller element with --item-path, or raise the setting import.max_item_megabytes.",
        )


def too_deep(origin: str, line: int) -> LimitError:
    return LimitError(
        f"{origin}, line {line}: the nesting is deeper than the limit of {MAX_DEPTH} levels.",
        "No real record is that deep. Check the program that wrote the file.",
    )
