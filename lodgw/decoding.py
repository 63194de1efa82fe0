"""The one place where users' bytes become text, however they were saved."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, NamedTuple

from lodgw import codepages
from lodgw.errors import InputError, UsageError
from lodgw.problems import Problem

UTF_8 = "utf-8"
CHUNK = 1 << 20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, UTF_8),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufeff\ufffe\uffff]")
_WORD = re.compile(rb"[A-Za-z]{0,30}(?:[\x80-\xff]{1,200}[\x40-\x7e]?[A-Za-z]{0,30}){1,60}")
# What é and its like, and typographic quotes, become when UTF-8 is read as Windows-1252 and saved again.
_ENCODED_TWICE = re.compile(rb"\xc3(?:\x83\xc2[\xa1-\xaa\xac-\xba\xbc-\xbf]|\xa2\xe2\x82\xac)")
_WORDS_SAMPLED = 3000
_AS_WESTERN = "lodgw-western"


def _read_as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode(codepages.WESTERN, "ignore") or "\ufffd", error.start + 1


codecs.register_error(_AS_WESTERN, _read_as_western)


class Encoding(NamedTuple):
    name: str
    # The length of the byte-order mark.
    skip: int = 0
    errors: str = "strict"
    problems: tuple[Problem, ...] = ()


def clean(text: str) -> str:
    """Text without the characters that XML forbids. Those that part words (vertical tab, form feed)
    are dropped like the rest, so that a damaged file reads as its clean twin does."""
    return _ILLEGAL.sub("", text)


def control_characters(found: str, line: int | None) -> Problem:
    return Problem(
        "control-characters",
        "repair",
        "Control characters, which XML cannot hold, were dropped.",
        "Remove them at the source if they stand for something.",
        value=f"U+{ord(found):04X}",
        line=line,
    )


def marked(head: bytes) -> Encoding | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16 and UTF-32, give away."""
    for mark, name in _MARKS:
        if head.startswith(mark):
            return Encoding(name, len(mark))
    sample = head[:2048]
    if b"\0" not in sample or len(sample) < 4:
        return None
    zeros = [sample[start::4].count(0) / len(sample[start::4]) for start in range(4)]
    if min(zeros[1:3]) > 0.5 and max(zeros[0], zeros[3]) == 1:
        return Encoding("utf-32-le" if zeros[3] > zeros[0] else "utf-32-be")
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if max(even, odd) > 0.2 and min(even, odd) < max(even, odd) / 8:
        return Encoding("utf-16-le" if odd > even else "utf-16-be")
    return None


def preview(head: bytes) -> str:
    """The start of a file as text, good enough to tell its format."""
    encoding = marked(head) or Encoding(UTF_8)
    return head[encoding.skip :].decode(encoding.name, "replace")


def detect(stream: BinaryIO, name: str, encoding: str = "", declared: str = "") -> Encoding:
    """How to read a seekable stream. `encoding` is the user's word, `declared` the file's own claim."""
    given = _codec(encoding)
    if encoding and not given:
        raise UsageError(f"'{encoding}' is not an encoding.", "Use a name such as utf-8, cp1252 or latin2.")
    stream.seek(0)
    evident = marked(stream.read(2048))
    if evident and evident.name != UTF_8:
        return evident
    skip = evident.skip if evident else 0
    claimed = given or _codec(declared)
    if not given and claimed.startswith(("utf-16", "utf-32")):
        claimed = ""
    if _fault(stream, UTF_8, skip) is None:
        return _as_valid_utf8(stream, skip, claimed, encoding or declared, bool(given))
    if given:
        offset = _fault(stream, given, skip)
        if offset is not None:
            raise InputError(
                f"{name}, line {_line_at(stream, offset)}: this is not {encoding} text.",
                "Name another encoding, or set --encoding to auto to have it guessed.",
            )
        return Encoding(given, skip)
    return _as_legacy(stream, name, skip, claimed)


def _codec(name: str) -> str:
    try:
        found = codecs.lookup({"ansi": "cp1252", "x-mac-roman": "mac_roman"}.get(name.lower(), name)).name
        b"a".decode(found, "ignore")
    except (LookupError, ValueError):
        return ""
    # Files that claim Latin-1 are nearly always in its Windows superset.
    return {"iso8859-1": codepages.WESTERN, "utf-8-sig": UTF_8}.get(found, found)


def _as_valid_utf8(stream: BinaryIO, skip: int, claimed: str, as_named: str, by_user: bool) -> Encoding:
    if claimed in ("", UTF_8):
        return Encoding(UTF_8, skip, problems=_garbled(stream))
    is_stateful = claimed.startswith(("iso2022", "utf-16", "utf-32"))
    if is_stateful and _fault(stream, claimed, skip) is None:
        return Encoding(claimed, skip)
    if not _words(stream, skip):
        return Encoding(UTF_8, skip)
    # Legacy text with accents is all but never valid UTF-8 by chance.
    message = (
        f"The file is UTF-8, and was read so, although {'--encoding' if by_user else 'it'} says {as_named}."
    )
    return Encoding(UTF_8, skip, problems=(Problem("wrong-encoding", "repair", message, ""),))


def _garbled(stream: BinaryIO) -> tuple[Problem, ...]:
    stream.seek(0)
    found = _ENCODED_TWICE.search(stream.read(CHUNK))
    if not found:
        return ()
    message = "Some text was garbled before this file was saved, and is imported as it stands."
    remedy = "Export it again, and open it in no program that takes UTF-8 for Windows-1252."
    line = _line_at(stream, found.start())
    return (Problem("garbled-text", "warning", message, remedy, value=found[0].decode(), line=line),)


def _as_legacy(stream: BinaryIO, name: str, skip: int, claimed: str) -> Encoding:
    words = _words(stream, skip)
    sound = [word for word in words if "\ufffd" not in word.decode(UTF_8, "replace")]
    line = _line_at(stream, _fault(stream, UTF_8, skip) or 0)
    if len(sound) * 2 >= len(words):
        message = "The file is UTF-8 with stray bytes, which were read as Windows-1252."
        problem = Problem("mixed-encoding", "warning", message, "Check the text there.", line=line)
        return Encoding(UTF_8, skip, _AS_WESTERN, (problem,))
    if claimed not in ("", UTF_8) and _fault(stream, claimed, skip) is None:
        return Encoding(claimed, skip)
    best, *rivals = codepages.likeliest(list(words))
    if rivals:
        word = next(w for w in words if w.decode(best, "replace") != w.decode(rivals[0], "replace"))
        readings = " or ".join(f"'{word.decode(each, 'replace')}' ({each})" for each in (best, *rivals))
        raise InputError(
            f"{name}, line {_line_at(stream, words[word])}: unclear encoding, {readings}.",
            "Name the right one with --encoding, or save the file as UTF-8.",
        )
    shown = list(words)[:3]
    problem = Problem(
        "guessed-encoding",
        "warning",
        f"The file is not {claimed or 'UTF-8'}{' as it says' if claimed else ''}, and was read as {best}.",
        "If that is misspelled, name the right one with --encoding, or save the file as UTF-8.",
        value=", ".join(word.decode(best, "replace") for word in shown),
        line=_line_at(stream, words[shown[0]]),
    )
    return Encoding(best, skip, _AS_WESTERN, (problem,))


def _chunks(stream: BinaryIO, skip: int) -> Iterator[bytes]:
    stream.seek(skip)
    while chunk := stream.read(CHUNK):
        yield chunk


def _fault(stream: BinaryIO, encoding: str, skip: int) -> int | None:
    """About where the first byte is that the encoding does not allow."""
    decoder = codecs.getincrementaldecoder(encoding)()
    offset = skip
    try:
        for chunk in _chunks(stream, skip):
            decoder.decode(chunk)
            offset += len(chunk)
        decoder.decode(b"", final=True)
    except UnicodeError as error:
        return offset + int(getattr(error, "start", 0))
    return None


def _words(stream: BinaryIO, skip: int) -> dict[bytes, int]:
    """The first distinct words with non-ASCII bytes, each with the offset of its line."""
    words: dict[bytes, int] = {}
    offset = skip
    for chunk in _chunks(stream, skip):
        for line in chunk.splitlines(keepends=True):
            if not line.isascii():
                for word in _WORD.findall(line):
                    words.setdefault(word, offset)
                    if len(words) == _WORDS_SAMPLED:
                        return words
            offset += len(line)
    return words


def _line_at(stream: BinaryIO, offset: int) -> int:
    feeds = returns = 0
    for chunk in _chunks(stream, 0):
        feeds += chunk.count(b"\n", 0, offset)
        returns += chunk.count(b"\r", 0, offset)
        offset -= len(chunk)
        if offset <= 0:
            break
    return (feeds or returns) + 1


class Text:
    """A text stream with line ends as written, and without control characters."""

    def __init__(self, stream: BinaryIO, name: str, encoding: Encoding) -> None:
        stream.seek(encoding.skip)
        self._wrapper = io.TextIOWrapper(stream, encoding.name, encoding.errors, newline="")
        self._name = name
        self._line = 1
        self._has_dropped = False
        self.encoding = encoding.name
        self.problems = list(encoding.problems)

    def read(self, size: int = -1) -> str:
        while raw := self._decoded(size, whole_line=False):
            text = self._cleaned(raw)
            self._line += raw.count("\n") or raw.count("\r")
            if text:
                return text
        return ""

    def readline(self, size: int = -1) -> str:
        while raw := self._decoded(size, whole_line=True):
            text = self._cleaned(raw)
            self._line += raw[-1] in "\r\n"
            if text:
                return text
        return ""

    def __iter__(self) -> Iterator[str]:
        return iter(self.readline, "")

    def _decoded(self, size: int, *, whole_line: bool) -> str:
        try:
            return self._wrapper.readline(size) if whole_line else self._wrapper.read(size)
        except UnicodeError as error:
            raise InputError(
                f"{self._name} is damaged after line {self._line}: it stops being {self.encoding} text.",
                "Export it again, as UTF-8 if you can.",
            ) from error

    def _cleaned(self, text: str) -> str:
        found = _ILLEGAL.search(text)
        if found is None:
            return text
        if not self._has_dropped:
            self._has_dropped = True
            self.problems.append(
                control_characters(found[0], self._line + text.count("\n", 0, found.start()))
            )
        return clean(text)

    def release(self) -> None:
        if not self._wrapper.closed:
            self._wrapper.detach()


@contextmanager
def open_text(stream: BinaryIO, name: str, encoding: str = "", declared: str = "") -> Iterator[Text]:
    """Read a seekable stream from its start. The stream stays open afterwards."""
    text = Text(stream, name, detect(stream, name, encoding, declared))
    try:
        yield text
    finally:
        text.release()
