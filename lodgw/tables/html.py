"""The table in a web page, which is what the "export to Excel" of many web applications gives."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser
from typing import BinaryIO

from lodgw import decoding
from lodgw.errors import InputError, LimitError
from lodgw.problems import Problem
from lodgw.tables.delimited import MAX_ROW_CHARACTERS
from lodgw.tables.model import MAX_COLUMNS, Report, Row
from lodgw.tables.workbook import Workbook

_CHUNK = 1 << 16
_CHARSET = re.compile(rb"""charset\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_SPACE = re.compile(r"[ \t\r\n]+")
_BREAKS = re.compile(r" *\n[ \n]*")


class HtmlTable(Workbook):
    format = "html"

    def __init__(self, stream: BinaryIO, name: str, encoding: str) -> None:
        self._stream, self._name, self._encoding = stream, name, encoding
        self.sheets, self.hidden = ["table"], set()

    def rows(self, sheet: str, report: Report) -> Iterator[Row]:
        self._stream.seek(0)
        declared = found[1].decode() if (found := _CHARSET.search(self._stream.read(2048))) else ""
        parser, since_a_row = _Rows(), 0
        with decoding.open_text(self._stream, self._name, self._encoding, declared) as text:
            while chunk := text.read(_CHUNK):
                try:
                    parser.feed(chunk)
                except AssertionError as error:
                    # How the parser says that it cannot go on.
                    raise InputError(
                        f"{self._name}, line {parser.getpos()[0]}: the HTML is broken.", "Export it again."
                    ) from error
                since_a_row = 0 if parser.rows else since_a_row + len(chunk)
                if since_a_row > MAX_ROW_CHARACTERS:
                    raise LimitError(
                        f"A row of {self._name} is over {MAX_ROW_CHARACTERS:,} characters long.",
                        "Save the table as CSV.",
                    )
                yield from parser.take()
            for problem in parser.problems() + text.problems:
                report(problem)


class _Rows(HTMLParser):
    """Of the outermost tables. One inside a cell is that cell's text."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._number = 0
        self._depth = 0
        self._cells: list[list[str]] | None = None
        self._cell: list[str] | None = None
        # By position, the last row that a cell from above reaches into.
        self._covered: dict[int, int] = {}

    def take(self) -> list[Row]:
        rows, self.rows = self.rows, []
        return rows

    def problems(self) -> list[Problem]:
        message = "The file ends inside its table, so it may have been cut off."
        return [Problem("cut-off", "error", message, "Export it again.")] if self._depth else []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._depth += tag == "table"
        if self._depth == 1 and tag == "tr":
            self._end_row()
        elif self._depth == 1 and tag in ("td", "th"):
            self._start_cell(dict(attrs))
        elif self._cell is not None and tag in ("br", "p", "div", "li", "tr", "td"):
            self._cell.append(" " if tag == "td" else "\n")

    def handle_endtag(self, tag: str) -> None:
        if self._depth == 1 and tag in ("tr", "table"):
            self._end_row()
        elif self._depth == 1 and tag in ("td", "th"):
            self._cell = None
        self._depth -= tag == "table" and self._depth > 0

    def handle_data(self, data: str) -> None:
        if self._cell is not None and self.cdata_elem is None:
            self._cell.append(_SPACE.sub(" ", data))

    def _start_cell(self, attributes: dict[str, str | None]) -> None:
        if self._cells is None:
            self._cells, self._number = [], self._number + 1
        while self._covered.get(len(self._cells), 0) >= self._number:
            self._cells.append([])
        across, down = (_span(attributes.get(name)) for name in ("colspan", "rowspan"))
        first = len(self._cells)
        # A row that is too wide is refused when it is read.
        if first <= MAX_COLUMNS:
            self._cells += [[] for _ in range(across)]
            self._cell = self._cells[first]
            self._covered |= dict.fromkeys(range(first, first + across), self._number + down - 1)

    def _end_row(self) -> None:
        if self._cells is not None:
            self.rows.append(Row(self._number, [_BREAKS.sub("\n", "".join(each)) for each in self._cells]))
        self._cells = self._cell = None


def _span(value: str | None) -> int:
    return max(1, int(value)) if value and value.isdecimal() and len(value) < 4 else 1
