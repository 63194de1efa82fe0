"""OpenDocument spreadsheets."""

import re
from collections.abc import Iterator

from lxml import etree

from lodgw.errors import LimitError
from lodgw.tables import numbers
from lodgw.tables.model import MAX_COLUMNS, Report, Row
from lodgw.tables.workbook import Parts, Workbook, failed_formula

MAX_REPEATS = 10_000

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_CONTENT = "content.xml"
_DURATION = re.compile(r"PT(\d+)H(\d+)M(\d+)(?:\.\d+)?S")
_SPACING = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


class Ods(Workbook):
    format = "ods"

    def __init__(self, package: Parts) -> None:
        self._package = package
        self.hidden = set()
        hiding_styles = set()
        names = []
        for element in package.elements(_CONTENT, f"{_STYLE}style", f"{_TABLE}table", f"{_TABLE}table-row"):
            if element.tag == f"{_TABLE}table":
                names.append(element.get(f"{_TABLE}name", ""))
                if element.get(f"{_TABLE}style-name") in hiding_styles:
                    self.hidden.add(names[-1])
            elif element.tag == f"{_STYLE}style" and element.find(f"*[@{_TABLE}display='false']") is not None:
                hiding_styles.add(element.get(f"{_STYLE}name"))
        self.sheets = sorted(names, key=self.hidden.__contains__)

    def rows(self, sheet: str, report: Report) -> Iterator[Row]:
        line = 1
        for row in self._package.elements(_CONTENT, f"{_TABLE}table-row"):
            if next(row.iterancestors(f"{_TABLE}table"), row).get(f"{_TABLE}name") != sheet:
                if line > 1:
                    return
                continue
            repeats = _count(row, f"{_TABLE}number-rows-repeated")
            if cells := self._cells(row, line, report):
                if repeats > MAX_REPEATS:
                    raise self._too_often(line, MAX_REPEATS)
                yield from (Row(line + offset, cells[:]) for offset in range(repeats))
            line += repeats

    def _cells(self, row: etree._Element, line: int, report: Report) -> list[str]:
        cells: list[str] = []
        position = 0
        for cell in row:
            repeats = _count(cell, f"{_TABLE}number-columns-repeated")
            if text := _value(cell, line, report):
                if position + repeats > MAX_COLUMNS:
                    raise self._too_often(line, MAX_COLUMNS)
                cells += [""] * (position - len(cells)) + [text] * repeats
            position += repeats
        return cells

    def _too_often(self, line: int, limit: int) -> LimitError:
        return LimitError(
            f"Row {line} of {self._package.name} repeats a value over {limit:,} times.",
            "Clear the rows and columns that were filled by accident.",
        )


def _count(element: etree._Element, attribute: str) -> int:
    value = element.get(attribute)
    return int(value[:12]) if value and value.isdecimal() else 1


def _value(cell: etree._Element, line: int, report: Report) -> str:
    shown = "\n".join(_text(paragraph) for paragraph in cell if paragraph.tag == f"{_TEXT}p")
    kind = cell.get(f"{_OFFICE}value-type")
    if cell.get(_CALC_TYPE) == "error":
        report(failed_formula(shown, line))
        return ""
    if kind in ("float", "currency", "percentage"):
        return _number(cell.get(f"{_OFFICE}value", ""), kind, shown)
    if kind == "date":
        return _date(cell.get(f"{_OFFICE}date-value", shown), shown)
    if kind == "time" and (time := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", ""))):
        return ":".join(part.zfill(2) for part in time.groups())
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", shown).upper()
    return shown or cell.get(f"{_OFFICE}string-value", "")


def _number(stored: str, kind: str, shown: str) -> str:
    try:
        if kind == "percentage":
            return numbers.formatter("0%")(stored)
        number = numbers.plain_number(stored)
        # Leading and trailing zeros are in the format, and so only in the text that is shown.
        padded = re.fullmatch(r"\d+(?:\.\d+)?", shown) and float(shown) == float(number)
    except ValueError:
        return shown
    return shown if padded else number


def _date(stored: str, shown: str) -> str:
    date = stored.partition(".")[0].removesuffix("T00:00:00")
    if date == f"{shown}-01-01":
        return shown
    without_day = date.endswith("-01") and len(re.findall(r"\d+|[^\W\d]+", shown)) == 2 and date[2:4] in shown
    return date[:7] if without_day else date


def _text(element: etree._Element) -> str:
    parts = [element.text or ""]
    for child in element:
        if spacing := _SPACING.get(str(child.tag)):
            parts.append(spacing * min(_count(child, f"{_TEXT}c"), 1000))
        elif child.tag in (f"{_TEXT}span", f"{_TEXT}a"):
            parts.append(_text(child))
        parts.append(child.tail or "")
    return "".join(parts)
