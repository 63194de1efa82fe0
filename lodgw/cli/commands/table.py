from typing import Any

import click

from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import print_json, say

_SHOWN_CHARACTERS = 100


@click.command("table")
@click.argument("file")
@click.option("--rows", default=3, type=Number(0), show_default=True, help="How many rows to show.")
@click.option("--encoding", default="", metavar="NAME", help="The file's encoding, such as cp1250.")
@click.option("--separator", default="", metavar="CHAR", help="What parts the columns.")
@click.option("--quote", default="", metavar="CHAR", help="What encloses cells, or none.")
@click.option("--escape", default="", metavar="CHAR", help="What escapes a quote in a cell, or none.")
@click.option("--sheet", default="", metavar="NAME", help="The sheet of a workbook.")
@click.option("--header-row", type=Number(0), metavar="N", help="The header's row; 0 for none.")
@common_options
def command(file: str, rows: int, as_json: bool, **given: Any) -> None:
    """Show how a CSV file or a spreadsheet is read, importing nothing."""
    from lodgw.actions.importing.table_previews import preview_table
    from lodgw.sources.options import ImportOptions
    from lodgw.tables.model import character_name

    with operating() as context:
        preview = preview_table(context, file, ImportOptions.of(given), limit=rows)
    if as_json:
        print_json(preview)
        return
    found = preview.detected
    if found.sheets:
        say(f"Sheet: {found.sheet} (of {len(found.sheets)})")
    else:
        marks = {"separator": found.separator, "quote": found.quote, "escape": found.escape}
        say(f"Encoding: {found.encoding}")
        for name, mark in marks.items():
            say(f"{name.capitalize()}: {character_name(mark)}")
    say(f"Header row: {found.header_row or 'none'}")
    width = max(map(len, preview.headers), default=0)
    for row in preview.rows:
        say(f"\nRow {row.line}")
        for header, cell in zip(preview.headers, row.cells, strict=True):
            more = "…" if len(cell) > _SHOWN_CHARACTERS else ""
            say(f"  {header:<{width}}  {' '.join(cell[:_SHOWN_CHARACTERS].split())}{more}".rstrip())
    for problem in preview.problems:
        say(
            f"\n{f'Line {problem.line}: ' if problem.line else ''}{problem.message} {problem.remedy}".rstrip()
        )
