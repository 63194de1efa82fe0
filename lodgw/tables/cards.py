"""Workbooks in which each sheet is one object, with labels down one column and values beside them."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from lodgw.problems import Problem
from lodgw.tables.model import Report, Row, TableOptions
from lodgw.tables.reading import ignore
from lodgw.tables.table import clean_rows
from lodgw.tables.workbook import Workbook

NOTICE = Problem(
    "sheet-per-item",
    "repair",
    "Each sheet lists labels and values, so each was read as one item.",
    "To read one sheet as a table, give --sheet.",
)

_MIN_SHEETS = 3
_SHEETS_SAMPLED = 6
_MAX_FIELDS = 2000


class Field(NamedTuple):
    # How far the label is indented. A field belongs to the nearest one above it that is indented less.
    indent: int
    label: str
    value: str


def holds_cards(book: Workbook, options: TableOptions) -> bool:
    sheets = book.visible[:_SHEETS_SAMPLED]
    if options.sheet or options.header_row is not None or len(sheets) < _MIN_SHEETS:
        return False
    cards = []
    for sheet in sheets:
        rows = [row.cells for row in islice(clean_rows(book.rows(sheet, ignore), ignore), _MAX_FIELDS)]
        if not 2 <= len(rows) < _MAX_FIELDS or any(not cells[0] or any(cells[2:]) for cells in rows):
            return False
        cards.append(rows)
    shared = set.intersection(*({cells[0] for cells in rows} for rows in cards))
    # Tables of two columns would share their whole first row, the header, and little else.
    return len(shared) >= 2 and len({tuple(rows[0]) for rows in cards}) > 1


def card_fields(book: Workbook, sheet: str, report: Report) -> Iterator[Field]:
    for row in book.rows(sheet, report):
        indent = len(row.cells[0]) - len(row.cells[0].lstrip()) if row.cells else 0
        for _, (label, *values) in clean_rows(iter([row]), report):
            for value in [value for value in values if value] or [""]:
                yield Field(indent, label, value)


def card_rows(book: Workbook, offset: int, limit: int, report: Report) -> tuple[list[str], list[Row]]:
    """Some cards as a table to look at: their labels, and for each sheet its number and values."""
    cards = []
    for sheet in book.visible[offset : offset + limit]:
        values: dict[str, list[str]] = {}
        for field in card_fields(book, sheet, report):
            if field.value:
                values.setdefault(field.label, []).append(field.value)
        cards.append(values)
    labels = list({label: None for values in cards for label in values})
    rows = (["\n".join(values.get(each, ())) for each in labels] for values in cards)
    return labels, [Row(number, cells) for number, cells in enumerate(rows, offset + 1)]
