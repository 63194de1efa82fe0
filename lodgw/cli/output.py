"""Printing results."""

import json
import re
import shutil
import sys
from collections.abc import Iterable, Sequence

import click

from lodgw.plain import plain

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def print_json(result: object) -> None:
    click.echo(json.dumps(plain(result), ensure_ascii=False, indent=2))


def say(text: str = "") -> None:
    """Print text that may come from a record, and so must not steer the terminal."""
    click.echo(_CONTROL_CHARACTERS.sub("\ufffd", text))


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    listed = list(rows)
    for position, header in enumerate(headers):
        numeric = bool(listed) and all(isinstance(row[position], int | float) for row in listed)
        table.add_column(Text(header), justify="right" if numeric else "left", overflow="fold")
    for row in listed:
        table.add_row(*(Text(_cell(value)) for value in row))
    # In a pipe, folding would split the values that the next program looks for.
    Console(width=shutil.get_terminal_size().columns if sys.stdout.isatty() else 10_000).print(table)


def _cell(value: object) -> str:
    if type(value) is int:
        return f"{value:,}"
    return "" if value is None else _CONTROL_CHARACTERS.sub("\ufffd", str(value))
