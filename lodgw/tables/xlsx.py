"""Excel's XLSX. The usual libraries hold every string in memory, so this reads the parts itself."""

import posixpath
import re
import struct
import tempfile
from collections.abc import Callable, Iterator
from functools import lru_cache

from lxml import etree

from lodgw.problems import Problem
from lodgw.tables import numbers
from lodgw.tables.model import Report, Row
from lodgw.tables.workbook import Package, Workbook, failed_formula

_STRINGS_IN_MEMORY = 20_000
_SPAN = struct.Struct("QQ")
_ESCAPED = re.compile("_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")


class _SharedStrings:
    """The first strings, which are the ones that repeat, stay in memory. The rest go to disk."""

    def __init__(self, strings: Iterator[str]) -> None:
        self._first: list[str] = []
        self._texts = tempfile.TemporaryFile()  # noqa: SIM115
        self._spans = tempfile.TemporaryFile()  # noqa: SIM115
        offset = 0
        for text in strings:
            if len(self._first) < _STRINGS_IN_MEMORY:
                self._first.append(text)
            else:
                size = self._texts.write(text.encode())
                self._spans.write(_SPAN.pack(offset, size))
                offset += size

    def __getitem__(self, index: int) -> str:
        if index < _STRINGS_IN_MEMORY:
            return self._first[index]
        self._spans.seek((index - _STRINGS_IN_MEMORY) * _SPAN.size)
        offset, size = _SPAN.unpack(self._spans.read(_SPAN.size))
        self._texts.seek(offset)
        return self._texts.read(size).decode()

    def close(self) -> None:
        self._texts.close()
        self._spans.close()


class Xlsx(Workbook):
    format = "xlsx"

    def __init__(self, package: Package) -> None:
        self._package = package
        main = _related(package, "").get("officeDocument", {}).values()
        book = next(iter(main), "xl/workbook.xml")
        related = _related(package, book)
        self._parts: dict[str, str] = {}
        self.hidden = set()
        from_1904 = False
        for element in package.elements(book, "{*}sheet", "{*}workbookPr"):
            from_1904 |= element.get("date1904") in ("1", "true")
            link = next((value for key, value in element.items() if key.endswith("}id")), "")
            if part := related.get("worksheet", {}).get(link):
                self._parts[element.get("name", "")] = part
                if element.get("state", "visible") != "visible":
                    self.hidden.add(element.get("name", ""))
        self.sheets = sorted(self._parts, key=self.hidden.__contains__)
        self._formats: dict[str | None, Callable[[str], str]] = {}
        for part in related.get("styles", {}).values():
            self._read_formats(part, from_1904)
        self._strings = _SharedStrings(
            _text(each)
            for part in related.get("sharedStrings", {}).values()
            if part in package
            for each in package.elements(part, "{*}si")
        )

    def _read_formats(self, part: str, from_1904: bool) -> None:
        patterns: dict[str, str] = {}
        for group in self._package.elements(part, "{*}numFmts", "{*}cellXfs"):
            for each in group.iterfind("{*}numFmt"):
                patterns[each.get("numFmtId", "")] = each.get("formatCode", "")
            for position, style in enumerate(group.iterfind("{*}xf")):
                number = style.get("numFmtId", "")
                pattern = patterns.get(number) or numbers.built_in_format(
                    int(number) if number.isdigit() else 0
                )
                self._formats[str(position)] = numbers.formatter(pattern, from_1904)

    def rows(self, sheet: str, report: Report) -> Iterator[Row]:
        line = 0
        try:
            for row in self._package.elements(self._parts[sheet], "{*}row"):
                line = int(row.get("r") or line + 1)
                cells: list[str] = []
                position = -1
                for cell in row:
                    reference = cell.get("r")
                    position = _column(reference.rstrip("0123456789")) if reference else position + 1
                    if len(cell) and (text := self._value(cell, line, report)):
                        if position != len(cells):
                            cells += [""] * (position - len(cells))
                        cells.append(text)
                yield Row(line, cells)
        except (ValueError, IndexError, struct.error) as error:
            raise self._package.damaged(ValueError(f"row {line} cannot be read")) from error

    def _value(self, cell: etree._Element, line: int, report: Callable[[Problem], None]) -> str:
        kind = cell.get("t")
        if kind == "inlineStr":
            return _text(cell[-1])
        first = cell[0]
        stored = first.text if str(first.tag).endswith("v") else cell.findtext("{*}v")
        if kind == "e" or not stored:
            if kind == "e" or (kind != "str" and cell.find("{*}f") is not None):
                report(failed_formula(stored or "", line))
            return ""
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "b":
            return "TRUE" if stored in ("1", "true") else "FALSE"
        if kind == "d":
            return stored.removesuffix("Z").removesuffix(".000").removesuffix("T00:00:00")
        if kind == "str":
            return _unescape(stored)
        try:
            return self._formats.get(cell.get("s"), numbers.plain_number)(stored)
        except ValueError:
            return stored

    def close(self) -> None:
        self._strings.close()


def _related(package: Package, part: str) -> dict[str, dict[str, str]]:
    """The parts that this one links to, by kind and then by the link's id."""
    folder, name = posixpath.split(part)
    related: dict[str, dict[str, str]] = {}
    for link in package.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "{*}Relationship"):
        target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        related.setdefault(link.get("Type", "").rpartition("/")[2], {})[link.get("Id", "")] = target
    return related


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    position = 0
    for letter in letters.upper():
        position = position * 26 + ord(letter) - 64
    return position - 1


def _text(string: etree._Element) -> str:
    """The text and its styled runs, without the phonetic guides."""
    if len(string) == 1 and not len(string[0]):
        return _unescape(string[0].text or "")
    parts = (*string.iterfind("{*}t"), *string.iterfind("{*}r/{*}t"))
    return _unescape("".join(part.text or "" for part in parts))


def _unescape(text: str) -> str:
    return _ESCAPED.sub(lambda at: chr(int(at[1], 16)), text) if "_x" in text else text
