"""CSV, TSV and spreadsheets as items, one for each row."""

from collections.abc import Iterator
from contextlib import closing

from lxml import etree

from lodgw import safexml
from lodgw.columns import ROW
from lodgw.sources.interface import InputFile, Item, Reader
from lodgw.sources.options import ImportOptions
from lodgw.sources.rows import RowWriter, column_element
from lodgw.sources.run import Run
from lodgw.tables import cards, reading
from lodgw.tables.model import ALL_SHEETS, Report, TableOptions, character_name
from lodgw.tables.table import Table
from lodgw.tables.workbook import Workbook
from lodgw.zips import ZIP_DAMAGE, ZipReader

_ODS_MARK = reading.ODS_TYPE.encode()


def table_options(options: ImportOptions) -> TableOptions:
    return TableOptions(
        options.encoding, options.separator, options.quote, options.escape, options.sheet, options.header_row
    )


class DelimitedReader(Reader):
    suffixes = (".csv", ".tsv", ".tab", ".psv")

    def read(self, file: InputFile, run: Run) -> Iterator[Item]:
        return _read(file, run)


class SpreadsheetReader(Reader):
    suffixes = (".xlsx", ".xlsm", ".xls", ".ods", ".fods")

    def recognises(self, file: InputFile, head: bytes) -> bool:
        if not head.startswith(reading.ZIP_SIGNATURE):
            kind = reading.markup_format(head)
            return file.suffix in self.suffixes if kind == "html" else bool(kind)
        try:
            with file.open() as stream, ZipReader(stream) as package:
                parts = set(package.namelist())
                if "mimetype" in parts:
                    with package.open("mimetype") as declared:
                        return declared.read(len(_ODS_MARK)) == _ODS_MARK
        except ZIP_DAMAGE:
            return False
        return {"[Content_Types].xml", "xl/workbook.xml"} <= parts

    def read(self, file: InputFile, run: Run) -> Iterator[Item]:
        return _read(file, run)


def _read(file: InputFile, run: Run) -> Iterator[Item]:
    """Either reader takes either kind: programs often give text the name of a spreadsheet."""
    options = table_options(run.options)
    with file.open() as stream:
        report = reporter(run, file.origin)
        if book := reading.open_workbook(stream, file.origin, options.encoding):
            with closing(book):
                yield from _workbook_items(book, file.origin, options, run)
            return
        with reading.text_table(stream, file.origin, options, file.charset, report) as table:
            found = table.detected
            how = f"separator: {character_name(found.separator)}; {_header(table)}"
            run.note("table", f"Read as {found.encoding} text ({how}).")
            yield from table_items(table, file.origin, run)


def reporter(run: Run, origin: str) -> Report:
    return lambda problem: run.report([problem], origin)


def _header(table: Table) -> str:
    line = table.detected.header_row
    return f"header in row {line}" if line else "no header"


def table_items(table: Table, origin: str, run: Run) -> Iterator[Item]:
    run.columns.update(dict.fromkeys(table.headers))
    write = RowWriter(table.headers).write
    for line, cells in table.rows():
        xml = write(cells)
        try:
            element = safexml.parse(xml)
        except etree.XMLSyntaxError:
            run.lose("item-too-large", safexml.TOO_LONG, "Check the row for a stray quote.", origin, line)
        else:
            yield Item(element, origin, line, xml=xml)
    run.columns.update(dict.fromkeys(table.headers))


def _workbook_items(book: Workbook, name: str, options: TableOptions, run: Run) -> Iterator[Item]:
    if cards.holds_cards(book, options):
        run.note(cards.NOTICE.rule, cards.NOTICE.message, cards.NOTICE.remedy, name)
        for sheet in book.visible:
            origin = f"{name}, sheet {sheet}"
            if len(card := _card(book, sheet, reporter(run, origin))):
                yield Item(card, origin, source_id=sheet)
        return
    if options.sheet == ALL_SHEETS:
        sheets = book.visible
    else:
        sheets = [reading.choose_sheet(book, options.sheet, name, reporter(run, name))]
    for sheet in sheets:
        origin = f"{name}, sheet {sheet}" if len(sheets) > 1 else name
        table = reading.sheet_table(book, sheet, origin, options, reporter(run, origin))
        run.note("table", f"Read the sheet '{sheet}', {_header(table)}.")
        yield from table_items(table, origin, run)


def _card(book: Workbook, sheet: str, report: Report) -> etree._Element:
    card = etree.Element(ROW)
    groups = [(-1, card)]
    for field in cards.card_fields(book, sheet, report):
        while groups[-1][0] >= field.indent:
            groups.pop()
        element = etree.SubElement(groups[-1][1], *column_element(field.label))
        if field.value:
            element.text = field.value
        else:
            groups.append((field.indent, element))
    for element in reversed(list(card.iterdescendants())):
        if not element.text and not len(element) and (parent := element.getparent()) is not None:
            parent.remove(element)
    return card
