"""The XML spreadsheets of Excel 2003, which many programs write, often under the name of an XLS file."""

import re
from collections.abc import Callable, Iterator

from lxml import etree

from lodgw.tables import numbers
from lodgw.tables.model import MAX_COLUMNS, Report, Row
from lodgw.tables.workbook import FlatFile, Workbook, failed_formula

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"

_OWN = f"{{{NAMESPACE}}}"
# Other formats have names here, such as Short Date, which say nothing that the value does not.
_ZEROS = re.compile(r"0+(?:\.0+)?%?")


class ExcelXml(Workbook):
    format = "xml"

    def __init__(self, file: FlatFile) -> None:
        self._file = file
        self._formats: dict[str, Callable[[str], str]] = {}
        self.sheets, self.hidden = [], set()
        for element in file.elements("", f"{_OWN}Style", f"{_OWN}Worksheet", f"{_OWN}Row"):
            if element.tag == f"{_OWN}Worksheet":
                self.sheets.append(_get(element, "Name"))
                if "Hidden" in element.findtext("{*}WorksheetOptions/{*}Visible", ""):
                    self.hidden.add(self.sheets[-1])
            elif (shown := element.find(f"{_OWN}NumberFormat")) is not None and _ZEROS.fullmatch(
                pattern := _get(shown, "Format")
            ):
                self._formats[_get(element, "ID")] = numbers.formatter(pattern)
        self.sheets.sort(key=self.hidden.__contains__)

    def rows(self, sheet: str, report: Report) -> Iterator[Row]:
        line = 0
        for row in self._file.elements("", f"{_OWN}Row"):
            if _get(next(row.iterancestors(f"{_OWN}Worksheet"), row), "Name") == sheet:
                line = _number(row, "Index") or line + 1
                yield Row(line, self._cells(row, line, report))
                line += _number(row, "Span")

    def _cells(self, row: etree._Element, line: int, report: Report) -> list[str]:
        cells: list[str] = []
        column = 0
        for cell in row.iterchildren(f"{_OWN}Cell"):
            column = _number(cell, "Index") or column + 1
            data = cell.find(f"{_OWN}Data")
            if data is not None:
                cells += [""] * (min(column - 1, MAX_COLUMNS) - len(cells))
                cells.append(self._value(data, _get(cell, "StyleID"), line, report))
            column += _number(cell, "MergeAcross")
        return cells

    def _value(self, data: etree._Element, style: str, line: int, report: Report) -> str:
        kind, text = _get(data, "Type"), "".join(data.itertext())
        if kind == "Error":
            report(failed_formula(text, line))
            return ""
        if kind == "Boolean":
            return "TRUE" if text == "1" else "FALSE"
        if kind == "DateTime":
            return text.partition(".")[0].removeprefix("1899-12-31T").removesuffix("T00:00:00")
        try:
            return self._formats.get(style, numbers.plain_number)(text) if kind == "Number" else text
        except ValueError:
            return text


def _get(element: etree._Element, name: str) -> str:
    return element.get(_OWN + name) or element.get(name, "")


def _number(element: etree._Element, name: str) -> int:
    value = _get(element, name)
    return int(value[:9]) if value.isdecimal() else 0
