"""BibTeX's syntax, one entry at a time. The usual libraries hold the whole file in memory."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

MAX_ENTRY_CHARACTERS = 4_000_000

ENTRY_START = re.compile(r"@\s*([A-Za-z]+)\s*([{(])")
_LINE_STARTS_ENTRY = re.compile(r"\s*" + ENTRY_START.pattern)
_GAP = re.compile(r"(?:[\s,]|%[^\r\n]*)*")
_KEY = re.compile(r"\s*([^,={}]*?)\s*(?=,|[})]\s*(?:$|[@%]))", re.MULTILINE)
_FIELD = re.compile(r"""([^\s=,{}"#%]+)\s*=\s*""")
_WORD = re.compile(r"""[^\s,#{}()"]+""")
_MARK = re.compile(r'\\.|[{}"]', re.DOTALL)
_JOIN = re.compile(r"\s*#\s*")
_MONTHS = "January February March April May June July August September October November December"


class Entry(NamedTuple):
    line: int
    kind: str
    key: str
    fields: list[tuple[str, str]]
    unknown_abbreviations: list[str]


class Damage(NamedTuple):
    line: int
    # Completes the sentence "The entry …".
    reason: str


class _FaultError(Exception):
    pass


def entries(lines: Iterable[str]) -> Iterator[Entry | Damage]:
    abbreviations = {month[:3].lower(): month for month in _MONTHS.split()}
    for line, text, is_cut in _blocks(lines):
        position = 0
        while start := _LINE_STARTS_ENTRY.match(text, position):
            kind = start[1].lower()
            if kind in ("comment", "preamble"):
                break
            parser = _Parser(text, start.end(), abbreviations)
            try:
                key = "" if kind == "string" else parser.key()
                fields = list(parser.fields("}" if start[2] == "{" else ")"))
            except _FaultError as fault:
                yield Damage(
                    line, f"is over {MAX_ENTRY_CHARACTERS:,} characters long" if is_cut else str(fault)
                )
                break
            if kind == "string":
                abbreviations.update(fields)
            else:
                yield Entry(line, kind, key, fields, parser.unknown)
            position = parser.after_gap()


def _blocks(lines: Iterable[str]) -> Iterator[tuple[int, str, bool]]:
    """Cut where a line starts an entry, so that an unclosed brace costs one entry only."""
    block: list[str] = []
    start = size = 0
    for number, line in enumerate(lines, 1):
        if _LINE_STARTS_ENTRY.match(line):
            yield start, "".join(block), size >= MAX_ENTRY_CHARACTERS
            block, start, size = [], number, 0
        size += len(line)
        if start and size < MAX_ENTRY_CHARACTERS:
            block.append(line)
        elif start and not block:
            block.append(line[:MAX_ENTRY_CHARACTERS] + "\n@cut{")
    yield start, "".join(block), size >= MAX_ENTRY_CHARACTERS


class _Parser:
    def __init__(self, text: str, position: int, abbreviations: dict[str, str]) -> None:
        self._text = text
        self._position = position
        self._abbreviations = abbreviations
        self.unknown: list[str] = []

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self._text, self._position)
        if found:
            self._position = found.end()
        return found

    def after_gap(self) -> int:
        self._take(_GAP)
        return self._position

    def key(self) -> str:
        found = self._take(_KEY)
        return found[1] if found else ""

    def fields(self, closer: str) -> Iterator[tuple[str, str]]:
        while not self._text.startswith(closer, self.after_gap()):
            name = self._take(_FIELD)
            if not name:
                found = self._text[self._position :][:30].partition("\n")[0].strip()
                raise _FaultError(f"has '{found}' where a field should be" if found else "is never closed")
            value = self._piece(name[1])
            while self._take(_JOIN) and len(value) < MAX_ENTRY_CHARACTERS:
                value += self._piece(name[1])
            yield name[1].lower(), value
        self._position += 1

    def _piece(self, field: str) -> str:
        opener = self._text[self._position : self._position + 1]
        if opener not in ("{", '"'):
            word = found[0] if (found := self._take(_WORD)) else ""
            if word[:1].isalpha() and word.lower() not in self._abbreviations:
                self.unknown.append(word)
            return self._abbreviations.get(word.lower(), word)
        depth = 0
        for mark in _MARK.finditer(self._text, self._position + 1):
            if depth == 0 and mark[0] == ("}" if opener == "{" else '"'):
                value = self._text[self._position + 1 : mark.start()]
                self._position = mark.end()
                return value
            depth += (mark[0] == "{") - (mark[0] == "}")
        raise _FaultError(f"never closes the value of '{field}'")
