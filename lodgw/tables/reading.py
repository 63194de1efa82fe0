"""Opening a table of any format."""

import dataclasses
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path, PurePosixPath
from typing import BinaryIO

from lodgw import decoding
from lodgw.errors import InputError, did_you_mean
from lodgw.problems import Problem
from lodgw.tables import excel_xml, sniffing
from lodgw.tables.delimited import Lines, Splitter
from lodgw.tables.model import Detected, Report, TableOptions
from lodgw.tables.ods import Ods
from lodgw.tables.table import Table, clean_rows
from lodgw.tables.workbook import FlatFile, Package, Workbook
from lodgw.tables.xlsx import Xlsx

ZIP_SIGNATURE = b"PK\x03\x04"
OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
PROBLEMS_KEPT_PER_RULE = 20

# A flat ODS file declares some forty namespaces before its type.
_ROOT_BYTES = 8192
_ROOT = re.compile(r"(?:\s|<\?[^>]*>|<!--.*?-->|<![^>]*>)*+<(?:\w+:)?(\w+)", re.DOTALL)
_STARTS_OF_HTML = {"html", "head", "meta", "style", "body", "div", "table"}


@contextmanager
def open_table(
    file: Path | BinaryIO, options: TableOptions | None = None, name: str = "", charset: str = ""
) -> Iterator[Table]:
    """A CSV, TSV, XLSX, XLS or ODS file, told apart by content. A stream must be seekable."""
    options = options or TableOptions()
    problems: list[Problem] = []
    counts: Counter[str] = Counter()

    def report(problem: Problem) -> None:
        counts[problem.rule] += 1
        if counts[problem.rule] <= PROBLEMS_KEPT_PER_RULE:
            problems.append(problem)

    with ExitStack() as stack:
        if isinstance(file, Path):
            name = name or file.name
            file = stack.enter_context(file.open("rb"))
        name = name or "the table"
        if book := open_workbook(file, name, options.encoding):
            stack.enter_context(closing(book))
            table = sheet_table(book, choose_sheet(book, options.sheet, name, report), name, options, report)
        else:
            table = stack.enter_context(text_table(file, name, options, charset, report))
        table.problems = problems
        yield table


def markup_format(head: bytes) -> str:
    """Which kind of table the start of a file shows it to be: xml, fods or html. Empty for any other."""
    text = decoding.preview(head[:_ROOT_BYTES])
    root = _ROOT.match(text)
    name = root[1].lower() if root else ""
    if name == "workbook" and excel_xml.NAMESPACE in text:
        return "xml"
    if name == "document" and ODS_TYPE in text:
        return "fods"
    return "html" if name in _STARTS_OF_HTML else ""


def open_workbook(stream: BinaryIO, name: str, encoding: str = "") -> Workbook | None:
    """None if the stream is no spreadsheet, and so may be text."""
    head = stream.read(_ROOT_BYTES)
    stream.seek(0)
    book: Workbook | None = None
    if head.startswith(OLD_OFFICE_SIGNATURE):
        from lodgw.tables.xls import Xls

        return Xls(stream, name)
    if head.startswith(ZIP_SIGNATURE):
        package = Package(stream, name)
        if "content.xml" in package:
            book = Ods(package)
        elif "_rels/.rels" in package:
            book = Xlsx(package)
    elif (kind := markup_format(head)) == "html":
        return _html_table(stream, name, encoding)
    elif kind:
        book = (excel_xml.ExcelXml if kind == "xml" else Ods)(FlatFile(stream, name))
    else:
        return None
    if book is None or not book.sheets:
        raise InputError(f"{name} has no sheets, so it is no spreadsheet.", "Give an XLSX, ODS or CSV file.")
    return book


def _html_table(stream: BinaryIO, name: str, encoding: str) -> Workbook:
    from lodgw.tables.html import HtmlTable

    book = HtmlTable(stream, name, encoding)
    # Under any other name it is more likely an error page, which may be laid out with a table.
    is_meant = PurePosixPath(name).suffix.lower() in (".xls", ".xlsx", ".html", ".htm")
    if not is_meant or not has_rows(book, book.sheets[0], at_least=2):
        raise InputError(
            f"{name} is a web page, not data.", "It may be an error or sign-in page. Download it again."
        )
    return book


def has_rows(book: Workbook, sheet: str, at_least: int = 1, cells: int = 1) -> bool:
    rows = clean_rows(book.rows(sheet, ignore), ignore)
    found = 0
    for _, row in zip(range(50), rows, strict=False):
        found += len(row.cells) - row.cells.count("") >= cells
        if found >= at_least:
            return True
    return False


def ignore(_problem: Problem) -> None:
    """For a look at rows that are read again, or not at all."""


def choose_sheet(book: Workbook, wanted: str, name: str, report: Report) -> str:
    """The wanted sheet, else the first that holds a table: a cover sheet or an empty one does not."""
    if wanted:
        return _find_sheet(book.sheets, wanted, name)
    if len(book.sheets) == 1:
        return book.sheets[0]
    filled = [sheet for sheet in book.visible if has_rows(book, sheet)]
    tables = (sheet for sheet in filled if has_rows(book, sheet, at_least=2, cells=2))
    chosen = next(tables, (filled or book.sheets)[0])
    if others := [sheet for sheet in filled if sheet != chosen]:
        listed = ", ".join(f"'{sheet}'" for sheet in others[:5]) + (" and more" if len(others) > 5 else "")
        message = f"Only the sheet '{chosen}' was read, and not {listed}."
        report(Problem("other-sheets", "warning", message, "Choose one with --sheet, where '*' means all."))
    return chosen


def _find_sheet(sheets: list[str], wanted: str, name: str) -> str:
    if wanted in sheets:
        return wanted
    for sheet in sheets:
        if sheet.strip().casefold() == wanted.strip().casefold():
            return sheet
    if wanted.isdecimal() and 1 <= int(wanted) <= len(sheets):
        return sheets[int(wanted) - 1]
    raise InputError(
        f"{name} has no sheet '{wanted}'.",
        did_you_mean(wanted, sheets) or f"Its sheets are: {', '.join(sheets[:20])}.",
    )


def sheet_table(book: Workbook, sheet: str, name: str, options: TableOptions, report: Report) -> Table:
    detected = Detected(book.format, sheet=sheet, sheets=tuple(book.sheets))
    return Table(name, book.rows(sheet, report), detected, options.header_row, report)


@contextmanager
def text_table(
    stream: BinaryIO, name: str, options: TableOptions, charset: str, report: Report
) -> Iterator[Table]:
    with decoding.open_text(stream, name, encoding=options.encoding, declared=charset) as text:

        def readline(limit: int) -> str:
            line = text.readline(limit)
            while text.problems:
                report(text.problems.pop(0))
            return line

        lines = Lines(readline, name)
        first = lines.take_many(1)
        if first and (announced := sniffing.announced_separator(first[0])):
            options = dataclasses.replace(options, separator=options.separator or announced)
        else:
            lines.put_back(first)
        above = max(0, (options.header_row or 0) - 1 - lines.number)
        lines.take_many(above)
        sample = lines.take_many(sniffing.SAMPLE_LINES)
        lines.put_back(sample)
        fit = sniffing.sniff(sample, options, PurePosixPath(name).suffix.lower())
        separator, quote, escape = fit.dialect
        detected = Detected("csv", text.encoding, separator.strip("\x00"), quote, escape)
        rows = iter(Splitter(lines, fit.dialect, fit.width, report, fit.is_wrapped))
        yield Table(name, rows, detected, options.header_row, report)
