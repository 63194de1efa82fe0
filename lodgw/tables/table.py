"""From the raw rows of a file or a sheet to a header and clean rows."""

import dataclasses
import re
from collections.abc import Iterator
from itertools import chain, islice

from lodgw import decoding
from lodgw.columns import clean_header, unnamed_column
from lodgw.errors import InputError, LimitError
from lodgw.problems import Problem, Severity
from lodgw.tables.header import SAMPLE_ROWS, find_header
from lodgw.tables.model import MAX_COLUMNS, Detected, Report, Row

_NEEDS_CARE = re.compile("[\x00-\x08\x0b-\x1f\ufeff\ufffe\uffff]")
# How exports keep Excel from dropping leading zeros.
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_RULE = re.compile("[-–—=_`+]+")
_TOTAL = re.compile(
    r"(?:grand )?(?:totals?|totaal|totale|totalt|sum|summe|summa|somme|gesamt):?", re.IGNORECASE
)
_SUM = re.compile(r"-?\d[\d.,\s]*")


class Table:
    """Cells are trimmed text. Every row has a cell for each header, and `headers` grows if a row has more.

    `problems` is complete once `rows()` is exhausted.
    """

    def __init__(
        self, name: str, raw: Iterator[Row], detected: Detected, header_row: int | None, report: Report
    ) -> None:
        self.name = name
        self.headers: list[str] = []
        self.problems: list[Problem] = []
        self._report = report
        self._header_cells: list[str] = []
        self._is_text = bool(detected.encoding)
        rows = clean_rows(raw, report)
        header, self._rows = self._detect(rows) if header_row is None else self._take(rows, header_row)
        self.detected = dataclasses.replace(detected, header_row=header.line if header else 0)
        if header:
            self._header_cells = header.cells
            self.headers = [
                clean_header(cell) or unnamed_column(position)
                for position, cell in enumerate(_without_empty_end(header.cells))
            ]
        else:
            sample = list(islice(self._rows, SAMPLE_ROWS))
            self._widen(max((len(_without_empty_end(row.cells)) for row in sample), default=0))
            self._rows = chain(sample, self._rows)

    def _detect(self, rows: Iterator[Row]) -> tuple[Row | None, Iterator[Row]]:
        sample = list(islice(rows, SAMPLE_ROWS))
        if not sample:
            return None, rows
        start, is_header = find_header(sample)
        remedy = "If that is wrong, give --header-row."
        for title in sample[:start]:
            message = "A row above the table was taken for a title, and left out."
            self._say("title-row", "repair", message, remedy, title)
        if not is_header:
            message = "The first row looks like data, so the columns are named column_1, column_2 and so on."
            self._say("no-header", "repair", message, remedy, sample[start])
        return sample[start] if is_header else None, chain(sample[start + is_header :], rows)

    def _take(self, rows: Iterator[Row], line: int) -> tuple[Row | None, Iterator[Row]]:
        if line == 0:
            return None, rows
        header = next((row for row in rows if row.line >= line), None)
        if header is None or header.line != line:
            raise InputError(
                f"No header starts on line {line} of {self.name}.",
                f"The next row that is not empty is {header.line}."
                if header
                else "The table ends before it.",
            )
        return header, rows

    def rows(self) -> Iterator[Row]:
        """Can be read once."""
        named = len(self.headers)
        previous = Row(0, [])
        for row in self._without_totals(self._without_decoration(self._rows)):
            cells = row.cells
            if len(cells) < named and self._is_text and self._header_cells:
                self._say_short(row, previous, named)
                previous = Row(row.line, cells[:])
            elif len(cells) > named:
                cells[:] = _without_empty_end(cells)
                if len(cells) > max(named, len(self._header_cells)) and self._is_text:
                    message = "A row has more cells than the header. The extra ones are named by position."
                    self._say("long-row", "warning", message, "Quote cells that hold the separator.", row)
                self._widen(len(cells))
            if len(cells) < len(self.headers):
                cells += [""] * (len(self.headers) - len(cells))
            yield row

    def _without_decoration(self, rows: Iterator[Row]) -> Iterator[Row]:
        header = self._header_cells if len(self.headers) > 1 else None
        for row in rows:
            if row.cells == header:
                self._say("repeated-header", "repair", "The header came again, and was left out.", "", row)
            elif header and not row.cells[0][:1].isalnum() and _RULE.fullmatch("".join(row.cells)):
                self._say("ruled-row", "repair", "A row of nothing but dashes was left out.", "", row)
            else:
                yield row

    def _without_totals(self, rows: Iterator[Row]) -> Iterator[Row]:
        last = next(rows, None)
        for row in rows:
            yield last or row
            last = row
        if last is None:
            return
        label, *sums = filter(None, last.cells)
        if sums and _TOTAL.fullmatch(label) and last.cells[0] == label and all(map(_SUM.fullmatch, sums)):
            self._say("total-row", "repair", "The last row holds totals, and was left out.", "", last)
        else:
            yield last

    def _say_short(self, row: Row, previous: Row, named: int) -> None:
        if previous.line == row.line - 1 and len(previous.cells) + len(row.cells) == named + 1:
            message = "This row and the one above are both short, and together would make one whole row."
            remedy = "If a cell has a line break there, put the cell in quotes."
            self._say("broken-row", "warning", message, remedy, row)
        else:
            message = "A row has fewer cells than the header. The missing ones count as empty."
            self._say("short-row", "warning", message, "Check that its values are in their columns.", row)

    def _widen(self, width: int) -> None:
        self.headers += map(unnamed_column, range(len(self.headers), width))

    def _say(self, rule: str, severity: Severity, message: str, remedy: str, row: Row) -> None:
        start = next(cell for cell in row.cells if cell)[:60]
        self._report(Problem(rule, severity, message, remedy, value=start, line=row.line))


def clean_rows(raw: Iterator[Row], report: Report) -> Iterator[Row]:
    """The rows that are not empty, with trimmed cells that XML can hold."""
    for line, cells in raw:
        if len(cells) > MAX_COLUMNS:
            raise LimitError(
                f"Row {line} has over {MAX_COLUMNS:,} cells.", "Check the separator and the line ends."
            )
        text = "".join(cells)
        if '="' in text or (not text.isprintable() and _NEEDS_CARE.search(text)):
            cells = [_clean_cell(cell, line, report) for cell in cells]
        cells = list(map(str.strip, cells))
        if any(cells):
            yield Row(line, cells)


def _clean_cell(cell: str, line: int, report: Report) -> str:
    cell = cell.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "")
    cleaned = decoding.clean(cell)
    if cleaned != cell:
        message = "Control characters, which XML cannot hold, were dropped."
        report(Problem("control-characters", "repair", message, "", value=cleaned[:60], line=line))
    formula = _TEXT_FORMULA.fullmatch(cleaned.strip())
    return formula[1] if formula else cleaned


def _without_empty_end(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]
