"""A first look at a table, with the settings that were detected, before it is imported."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from lodgw.actions.context import Context
from lodgw.actions.importing.reach import looking, require_importer
from lodgw.problems import Problem
from lodgw.sources.files import local_file
from lodgw.sources.interface import InputFile
from lodgw.sources.options import ImportOptions
from lodgw.sources.table_reader import table_options
from lodgw.tables import cards
from lodgw.tables.model import Detected, Row, TableOptions
from lodgw.tables.reading import open_table, open_workbook


@dataclass(frozen=True)
class TablePreview:
    name: str
    detected: Detected
    headers: list[str]
    rows: list[Row]
    has_more_rows: bool
    # Found in the rows that were read for this preview.
    problems: list[Problem]


def preview_table(
    context: Context,
    file: str | Path,
    options: ImportOptions | None = None,
    offset: int = 0,
    limit: int = 10,
    *,
    granted: Sequence[Path] = (),
) -> TablePreview:
    """`granted` names files that the caller has put in place for this actor, such as uploads."""
    require_importer(context)
    options = (options or ImportOptions()).over({})
    with looking(context, options, granted) as run:
        found = local_file(str(file), run)
        if preview := _of_cards(found, table_options(options), offset, limit):
            return preview
        with found.open() as stream, open_table(stream, table_options(options), found.origin) as table:
            rows = list(islice(table.rows(), offset, offset + limit + 1))
    width = len(table.headers)
    shown = [Row(line, cells + [""] * (width - len(cells))) for line, cells in rows[:limit]]
    return TablePreview(found.origin, table.detected, table.headers, shown, len(rows) > limit, table.problems)


def _of_cards(file: InputFile, options: TableOptions, offset: int, limit: int) -> TablePreview | None:
    with file.open() as stream:
        if not (book := open_workbook(stream, file.origin, options.encoding)):
            return None
        with closing(book):
            if not cards.holds_cards(book, options):
                return None
            problems = [cards.NOTICE]
            labels, rows = cards.card_rows(book, offset, limit, problems.append)
    detected = Detected(book.format, sheets=tuple(book.sheets))
    return TablePreview(file.origin, detected, labels, rows, offset + limit < len(book.visible), problems)
