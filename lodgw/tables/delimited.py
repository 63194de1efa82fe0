"""Splitting delimited text into rows. Sound rows take the csv module's path; the rest are read with care."""

import csv
import heapq
import re
from collections import deque
from collections.abc import Callable, Iterator
from typing import NamedTuple

from lodgw.errors import InputError, LimitError
from lodgw.problems import Problem
from lodgw.tables.model import Report, Row

MAX_ROW_CHARACTERS = 16_000_000
# How far a row with a stray quote is followed, and how many readings of it are tried.
_LINES_AHEAD = 40
_MAX_READINGS = 20_000

csv.field_size_limit(max(csv.field_size_limit(), MAX_ROW_CHARACTERS))


class Dialect(NamedTuple):
    separator: str
    quote: str = '"'
    escape: str = ""


class Lines:
    """Numbered lines that can be put back."""

    def __init__(self, readline: Callable[[int], str], name: str) -> None:
        self.name = name
        self.number = 0
        self._readline = readline
        self._returned: deque[str] = deque()

    def take(self) -> str:
        """The next line with its line end, or an empty string after the last."""
        line = self._returned.popleft() if self._returned else self._readline(MAX_ROW_CHARACTERS)
        if len(line) >= MAX_ROW_CHARACTERS:
            raise LimitError(
                f"Line {self.number + 1} of {self.name} is over {MAX_ROW_CHARACTERS:,} characters long.",
                "Check that the file is a table, with one row on each line.",
            )
        self.number += bool(line)
        return line

    def take_many(self, count: int) -> list[str]:
        taken: list[str] = []
        size = 0
        while len(taken) < count and size < MAX_ROW_CHARACTERS and (line := self.take()):
            taken.append(line)
            size += len(line)
        return taken

    def put_back(self, lines: list[str]) -> None:
        self._returned.extendleft(reversed(lines))
        self.number -= len(lines)


def csv_rows(lines: Iterator[str], dialect: Dialect) -> Iterator[list[str]]:
    """Raises csv.Error at a row that breaks the rules, and can go on after it."""
    if dialect.escape:
        # The csv module would drop the backslashes of C:\images, which escape nothing.
        special = re.escape(dialect.escape + dialect.quote + dialect.separator)
        escapes = re.compile(f"{re.escape(dialect.escape)}([{special}\r\n]?)")
        lines = map(lambda line: escapes.sub(lambda at: at[0] if at[1] else at[0] * 2, line), lines)  # noqa: C417
    return csv.reader(
        lines,
        delimiter=dialect.separator,
        quotechar=dialect.quote or None,
        quoting=csv.QUOTE_MINIMAL if dialect.quote else csv.QUOTE_NONE,
        escapechar=dialect.escape or None,
        skipinitialspace=True,
        strict=True,
    )


def is_prose(text: str, separator: str) -> bool:
    return text.count(separator) == text.count(separator + " ")


class Splitter:
    """`width` is the usual number of cells, which tells the right reading of a stray quote from the rest."""

    def __init__(self, lines: Lines, dialect: Dialect, width: int, report: Report, is_wrapped: bool) -> None:
        self._lines = lines
        self._dialect = dialect
        self._width = width
        self._report = report
        self._taken: list[str] = []
        self._size = 0
        # Above the first whole row, one cell is a title.
        self._may_be_wrapped = is_wrapped

    def _feed(self) -> str:
        line = self._lines.take() if self._size < MAX_ROW_CHARACTERS else ""
        if line:
            self._taken.append(line)
            self._size += len(line)
        return line

    def __iter__(self) -> Iterator[Row]:
        reader = csv_rows(iter(self._feed, ""), self._dialect)
        while True:
            start = self._lines.number + 1
            self._taken, self._size = [], 0
            try:
                cells = next(reader, None)
            except csv.Error:
                yield Row(start, self._read_with_care(start))
                reader = csv_rows(iter(self._feed, ""), self._dialect)
                continue
            if cells is None:
                return
            if len(self._taken) > 1 and self._swallows_rows(cells, start):
                cells = self._read_with_care(start)
            if len(cells) == self._width:
                self._may_be_wrapped = self._width > 2
            elif len(cells) == 1 and self._may_be_wrapped:
                cells = self._unwrapped(cells[0], start) or cells
            yield Row(start, cells)

    def _unwrapped(self, cell: str, start: int) -> list[str]:
        """A spreadsheet that opens a file with the wrong separator saves each row as one quoted cell."""
        try:
            (cells,) = csv_rows(iter([cell]), self._dialect)
        except (csv.Error, ValueError):
            return []
        if len(cells) != self._width or is_prose(cell, self._dialect.separator):
            return []
        message = "A whole row stood in quotes as one cell, and was split."
        self._report(Problem("quoted-row", "repair", message, "", line=start))
        return cells

    def _swallows_rows(self, cells: list[str], start: int) -> bool:
        """Whether two stray quotes pair up across lines, each of which is a whole row."""
        separator, width = self._dialect.separator, self._width
        if width < 2 or any(line.count(separator) != width - 1 for line in self._taken):
            return False
        if len(cells) != width:
            return True
        self._report(
            Problem(
                "rows-in-a-cell",
                "warning",
                "A quoted cell spans lines that each look like a whole row. It was read as one cell.",
                "If they are rows, remove the stray quote on this line.",
                line=start,
            )
        )
        return False

    def _read_with_care(self, start: int) -> list[str]:
        self._lines.put_back(self._taken)
        ahead = self._lines.take_many(min(len(self._taken), 25 * _LINES_AHEAD) + _LINES_AHEAD)
        text = "".join(ahead)
        reading = _best_reading(text, self._dialect, self._width)
        if reading is None and start == 1 and self._dialect.separator not in ahead[0]:
            # A title, which has no cells to confuse.
            reading = _Reading(1, 0, (ahead[0],), True)
        if reading is None:
            raise InputError(
                f"On line {start} of {self._lines.name}, a quote leaves it unclear where the cells end.",
                "Close the quote, or double each quote inside a quoted cell. If the file quotes nothing,"
                " set --quote to none. If it was cut off, export it again.",
            )
        end = used = 0
        while end <= reading.position and used < len(ahead):
            end += len(ahead[used])
            used += 1
        self._lines.put_back(ahead[used:])
        if reading.position == len(text) and self._is_unclosed(reading.cells[-1]):
            message = "The file ends inside a quoted cell, so it may have been cut off."
            self._report(Problem("cut-off", "error", message, "Export it again.", line=start))
        elif reading.cost:
            message = "A stray quote was kept as text."
            remedy = "Check the row. A quote inside a quoted cell is written twice."
            self._report(Problem("stray-quote", "repair", message, remedy, line=start))
        return list(reading.cells)

    def _is_unclosed(self, cell: str) -> bool:
        quote = self._dialect.quote
        return bool(quote) and cell.startswith(quote) and cell.count(quote) == 1


class _Reading(NamedTuple):
    """The cells up to `position`. The cost counts the quotes that had to be taken for text."""

    cost: float
    position: int
    cells: tuple[str, ...]
    ended: bool


def _best_reading(text: str, dialect: Dialect, width: int) -> _Reading | None:
    """The reading of the first row that breaks the fewest rules. A row of unusual width counts as one."""
    queue = [_Reading(0, 0, (), False)]
    seen: set[tuple[int, int]] = set()
    while queue and len(queue) + len(seen) < _MAX_READINGS:
        reading = heapq.heappop(queue)
        if reading.ended:
            return reading
        if (reading.position, len(reading.cells)) in seen:
            continue
        seen.add((reading.position, len(reading.cells)))
        for cost, end, cell in _cell_readings(text, reading.position, dialect):
            cost, cells = reading.cost + cost, (*reading.cells, cell)
            if text[end : end + 1] == dialect.separator:
                heapq.heappush(queue, _Reading(cost, end + 1, cells, False))
            elif len(cells) == width:
                heapq.heappush(queue, _Reading(cost, end, cells, True))
            elif _may_be_ragged(cells, dialect.quote):
                heapq.heappush(queue, _Reading(cost + 3, end, cells, True))
    return None


def _may_be_ragged(cells: tuple[str, ...], quote: str) -> bool:
    """A row of unusual width is believed unless one of its quotes may be open, or may have closed late."""
    return not quote or not any(
        (cell.startswith(quote) and cell.count(quote) % 2) or (quote in cell and len(cell.splitlines()) > 1)
        for cell in cells
    )


def _cell_readings(text: str, start: int, dialect: Dialect) -> Iterator[tuple[float, int, str]]:
    """Each way to read the cell at `start`, as its cost, its end and its text."""
    separator, quote, escape = map(re.escape, dialect)
    escaped = f"{escape}[{escape}{quote}{separator}]|" if escape else ""
    plain = re.compile(f"(?:{escaped}[^{separator}\r\n])*").match(text, start)
    assert plain
    bare = plain[0].lstrip(" ")
    if not quote or not bare.startswith(dialect.quote):
        # Text that ends in a lone quote is more often the tail of a quoted cell than a cell of its own.
        lone = bool(quote) and bare.endswith(dialect.quote) and bare.count(dialect.quote) % 2
        yield 0.25 * lone, plain.end(), bare
        return
    yield 1, plain.end(), bare
    opened = plain.end() - len(bare) + 1
    padding = " *" if dialect.separator != " " else ""
    closes = re.compile(f"{padding}(?=[{separator}\r\n]|\\Z)")
    pairs = re.compile(f"{escaped}{quote}{quote}")
    strays = 0
    for mark in re.compile(f"{pairs.pattern}|({quote})").finditer(text, opened):
        closed = closes.match(text, mark.end())
        if closed and (mark[1] or mark[0] == dialect.quote * 2):
            # In "size 5"", the pair is a stray quote and the closing one.
            cost = strays + (not mark[1])
            inner = text[opened : mark.end() - 1]
            breaks = inner.count("\n") or inner.count("\r")
            yield cost * (0.4 + 0.1 * min(breaks, 10)), closed.end(), pairs.sub(lambda at: at[0][1], inner)
            if not cost:
                strays += 1
        if mark[1]:
            # Right after a separator, it is more likely to open a later cell.
            strays += 4 if text[mark.start() - 1] in (dialect.separator, "\r", "\n") else 1
        if strays > 20:
            return
