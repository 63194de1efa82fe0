"""Published records as a table, with a row for each record."""

import datetime
import io
import re
import shutil
import tempfile
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from typing import IO

from sqlalchemy import Connection

from lodgw import safexml
from lodgw.actions.exchange.published import published_documents
from lodgw.catalog.people.owners import Dataset
from lodgw.edm.reading import read_rdfxml
from lodgw.edm.rows import HEADERS, row_of
from lodgw.errors import ConflictError
from lodgw.spreadsheet import write_csv

SHEET_FORMATS = ("csv", "xlsx")

# Excel's limits.
XLSX_ROWS = 1_048_576
XLSX_CELL_CHARACTERS = 32_767

_COLUMN_WIDTH = 24
_FIXED_TIME = datetime.datetime(1980, 1, 1)
_MODIFIED = re.compile(rb"(<dcterms:modified[^>]*>)[^<]*")


def write_sheet(connection: Connection, dataset: Dataset, format: str, out: IO[bytes]) -> int:
    count = 0

    def rows() -> Iterator[list[str]]:
        nonlocal count
        for record, documents in published_documents(connection, dataset, "edm"):
            count += 1
            yield row_of(record.local_id, read_rdfxml(safexml.parse(documents["edm"]))[0])

    (write_csv if format == "csv" else write_xlsx)(out, HEADERS, rows())
    return count


def write_xlsx(out: IO[bytes], headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Every cell is typed as text, so none runs as a formula or turns into a date."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    book.properties.creator, book.properties.created = "lodgw", _FIXED_TIME
    sheet = book.create_sheet("Records")
    sheet.freeze_panes = "B2"
    for position in range(len(headers)):
        sheet.column_dimensions[get_column_letter(position + 1)].width = _COLUMN_WIDTH

    def cell(text: str, bold: bool = False) -> object:
        if not text:
            return None
        made = WriteOnlyCell(
            sheet, text if len(text) <= XLSX_CELL_CHARACTERS else text[: XLSX_CELL_CHARACTERS - 1] + "…"
        )
        made.data_type = "s"
        if bold:
            made.font = Font(bold=True)
        return made

    sheet.append([cell(header, bold=True) for header in headers])
    with tempfile.TemporaryFile() as saved:
        try:
            for count, row in enumerate(rows, 2):
                if count > XLSX_ROWS:
                    raise ConflictError(
                        f"A sheet holds at most {XLSX_ROWS:,} rows.", "Export the records as csv."
                    )
                sheet.append([cell(text) for text in row])
        finally:
            # Saving is also what removes the rows that openpyxl has spooled to disk.
            book.save(saved)
        _copy_without_times(saved, out)


def _copy_without_times(workbook: IO[bytes], out: IO[bytes]) -> None:
    """So that the same records give the same bytes."""
    with zipfile.ZipFile(workbook) as source, zipfile.ZipFile(out, "w") as target:
        for found in source.infolist():
            member = zipfile.ZipInfo(found.filename)
            member.compress_type, member.file_size = zipfile.ZIP_DEFLATED, found.file_size
            content: IO[bytes] = source.open(found)
            if found.filename == "docProps/core.xml":
                content = io.BytesIO(_MODIFIED.sub(rb"\g<1>1980-01-01T00:00:00Z", source.read(found)))
            with content, target.open(member, "w") as written:
                shutil.copyfileobj(content, written)
