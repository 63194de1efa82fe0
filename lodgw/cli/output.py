"""Printing results."""

import json
import re
import shutil
import sys
from collections.abc import Iterable, Sequence
from datetime import datetime

import click

from lodgw.plain import plain

# Surrogates stand for the bytes of a file name that is not in UTF-8.
SURROGATES = re.compile(r"[\ud800-\udfff]")
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def print_json(result: object, /, **renamed: str | None) -> None:
    """`renamed` is as for `plain`. It gives a field the key that it has in the REST API, or hides it."""
    text = json.dumps(plain(result, **renamed), ensure_ascii=False, indent=2)
    # As bytes, since JSON is UTF-8 whatever the terminal's code page.
    click.echo(SURROGATES.sub("\ufffd", text).encode())


def print_result(as_json: bool, result: object, *lines: str, **renamed: str | None) -> None:
    if as_json:
        print_json(result, **renamed)
    else:
        say("\n".join(lines))


def say(text: str = "", *, err: bool = False) -> None:
    """Print text that may come from a record, and so must not steer the terminal."""
    click.echo(_UNPRINTABLE.sub("\ufffd", text), err=err)


def say_rest(shown: int, offset: int, total: int) -> None:
    if offset + shown < total:
        say(f"\n{total - offset - shown:,} more: use --offset {offset + shown} or a higher --limit.")


def when(moment: datetime | None, otherwise: str = "") -> str:
    return f"{moment:%Y-%m-%d %H:%M} UTC" if moment else otherwise


def shortened(text: str, width: int) -> str:
    """On one line."""
    text = " ".join(text.split())
    return text if len(text) <= width else text[: width - 1] + "…"


def indented(xml: str) -> str:
    """What is not XML stays as it is."""
    from lxml import etree

    from lodgw import safexml

    try:
        root = safexml.parse(xml.encode())
    except etree.XMLSyntaxError:
        return xml
    etree.indent(root)
    return etree.tostring(root, encoding="unicode")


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
    return "" if value is None else _UNPRINTABLE.sub("\ufffd", str(value))
