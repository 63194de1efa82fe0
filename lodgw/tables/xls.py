"""Excel's older XLS. A sheet has at most 65,536 rows, so it is read whole."""

from collections.abc import Iterator
from datetime import datetime
from typing import BinaryIO

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from lodgw.errors import InputError
from lodgw.tables import numbers
from lodgw.tables.model import Report, Row
from lodgw.tables.workbook import Workbook


class Xls(Workbook):
    format = "xls"

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self._name = name
        try:
            self._book = CalamineWorkbook.from_filelike(stream)
        except CalamineError as error:
            raise self._unreadable(error) from error
        listed = self._book.sheets_metadata
        self.hidden = {sheet.name for sheet in listed if sheet.visible != SheetVisibleEnum.Visible}
        self.sheets = sorted(self._book.sheet_names, key=self.hidden.__contains__)

    def rows(self, sheet: str, report: Report) -> Iterator[Row]:
        try:
            rows = self._book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
        except CalamineError as error:
            raise self._unreadable(error) from error
        for line, cells in enumerate(rows, 1):
            yield Row(line, [_text(cell) for cell in cells])

    def _unreadable(self, error: Exception) -> InputError:
        return InputError(
            f"{self._name} has a password, is damaged, or is an Office file but no spreadsheet: {error}.",
            "Save it as XLSX or CSV, with no password.",
        )


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return numbers.plain_number(repr(value))
    return numbers.iso_moment(value) if isinstance(value, datetime) else str(value)
