"""The options that say how sources are read, which `import` and `publish` share."""

from typing import TYPE_CHECKING, Any

import click

from lodgw.cli.options import Command, Number

if TYPE_CHECKING:
    from lodgw.sources.options import ImportOptions


def _pairs(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    if not all("=" in each for each in values):
        raise click.BadParameter("write it as NAME=VALUE.")
    return {name: value for name, _, value in (each.partition("=") for each in values)}


def _header_row(_context: click.Context, _option: click.Parameter, value: str | None) -> int | str | None:
    if value is None or value == "auto":
        return value
    if not value.isdecimal():
        raise click.BadParameter("give a row number, 0 for no header, or auto.")
    return int(value)


# The flag, the field of ImportOptions, and how Click is to treat it.
_OPTIONS: list[tuple[str, str, dict[str, Any]]] = [
    ("--item-path", "item_path", {"metavar": "PATH", "help": "The element that is one item."}),
    ("--id-path", "id_path", {"metavar": "PATH", "help": "The column or path of an item's id."}),
    ("--label-path", "label_path", {"metavar": "PATH", "help": "The column or path of an item's label."}),
    ("--schema", "schema", {"metavar": "NAME", "help": "The target schema that the items already follow."}),
    ("--format", "format", {"metavar": "NAME", "help": "The files' format, such as xml, json or csv."}),
    ("--encoding", "encoding", {"metavar": "NAME", "help": "The files' encoding, such as cp1250."}),
    ("--separator", "separator", {"metavar": "CHAR", "help": "What parts a table's columns."}),
    ("--quote", "quote", {"metavar": "CHAR", "help": "What encloses a table's cells."}),
    ("--escape", "escape", {"metavar": "CHAR", "help": "What escapes a quote in a cell."}),
    ("--sheet", "sheet", {"metavar": "NAME", "help": "The sheet of a workbook."}),
    (
        "--header-row",
        "header_row",
        {"metavar": "N", "callback": _header_row, "help": "The row of the header; 0 if there is none."},
    ),
    (
        "--join",
        "joins",
        {"metavar": "'FILE on KEY'", "multiple": True, "help": "Nest a table's rows in the items."},
    ),
    ("--oai", "oai_prefix", {"metavar": "PREFIX", "help": "Harvest SOURCE by OAI-PMH, in this format."}),
    ("--set", "oai_set", {"metavar": "SET", "help": "Harvest only this set."}),
    ("--from", "oai_from", {"metavar": "DATE", "help": "Harvest what changed on or after this date."}),
    ("--until", "oai_until", {"metavar": "DATE", "help": "Harvest what changed on or before this date."}),
    ("--table", "table", {"metavar": "NAME", "help": "The table of a database."}),
    ("--query", "query", {"metavar": "TEXT", "help": "An SQL, Z39.50 or SRU query."}),
    (
        "--child",
        "children",
        {"metavar": "'TABLE on KEY'", "multiple": True, "help": "Nest a child table's rows in the items."},
    ),
    (
        "--chunk-size",
        "chunk_size",
        {"metavar": "N", "type": Number(), "help": "How many records to fetch at once."},
    ),
    (
        "--record-format",
        "record_format",
        {"metavar": "NAME", "help": "What to ask a catalogue for, such as unimarc or marcxml."},
    ),
    (
        "--option",
        "extra",
        {"metavar": "NAME=VALUE", "multiple": True, "callback": _pairs, "help": "An option of a plug-in."},
    ),
    ("--full", "full", {"is_flag": True, "help": "Read or harvest everything, not only what changed."}),
]


def import_options(command: Command) -> Command:
    """Adds the options. The command takes them as `**values`, and hands those to `take_import_options`."""
    for flag, name, settings in reversed(_OPTIONS):
        command = click.option(flag, name, **settings)(command)
    return command


def take_import_options(values: dict[str, Any]) -> "ImportOptions":
    """Takes the import options out of a command's values."""
    from lodgw.sources.options import AUTO, ImportOptions

    taken = {name: values.pop(name) for _, name, _ in _OPTIONS}
    # An empty text, like auto, forgets what the dataset remembers.
    return ImportOptions.of(
        {name: AUTO if each == "" else each for name, each in taken.items() if each is not None}
    )
