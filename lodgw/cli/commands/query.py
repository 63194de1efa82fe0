"""`lodgw query`."""

import json
import os
import shutil
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, print_table, say
from lodgw.errors import InputError, UsageError

if TYPE_CHECKING:
    from lodgw.graph.evaluation import Table

_TABLE_ROWS = 10_000
_FORMATS = ("table", "json", "xml", "csv", "tsv", "ttl", "nt", "rdf", "jsonld")


@click.command()
@click.argument("sparql")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(_FORMATS),
    default="table",
    show_default=True,
    help="csv and tsv are for SELECT and ASK; ttl, nt, rdf and jsonld for CONSTRUCT and DESCRIBE.",
)
@click.option(
    "--timeout",
    type=click.FloatRange(0, 10**6),
    metavar="SECONDS",
    help="Stop after this time; never if 0. [default: sparql.timeout_seconds]",
)
@common_options
def command(sparql: str, format_name: str, timeout: float | None, as_json: bool) -> None:
    """Query what is published.

    SPARQL is the query itself, a file that holds it, or - for standard input. Common prefixes such as dc:
    and edm: need no declaration. With --json, the result is SPARQL JSON, or JSON-LD for triples.
    """
    from lodgw.actions.public.querying import GraphReader
    from lodgw.graph.evaluation import Query
    from lodgw.graph.formats import RDF_FORMATS, RESULT_FORMATS, find_format

    query = Query(_query_text(sparql))
    format_name = "json" if as_json else format_name
    if format_name == "table":
        with operating() as context, GraphReader(context.home, timeout, "--timeout") as reader:
            table = reader.table(query, context.home.uris().base, _TABLE_ROWS)
        _print(table)
        return
    for_rows, for_triples = find_format(format_name, RESULT_FORMATS), find_format(format_name, RDF_FORMATS)
    formats = (for_rows.name if for_rows else "json", for_triples.name if for_triples else "nt")
    with tempfile.NamedTemporaryFile() as result:
        with operating() as context, GraphReader(context.home, timeout, "--timeout") as reader:
            kind = reader.document(query, context.home.uris().base, formats, Path(result.name)).kind
        if not (for_triples if kind == "triples" else for_rows):
            fitting = "ttl, nt, rdf or jsonld" if kind == "triples" else "csv, tsv, json or xml"
            raise UsageError(f"This query's result cannot be written as {format_name}.", f"Use {fitting}.")
        if as_json and kind == "triples":
            document = json.load(result)
            print_json(document if isinstance(document, dict) else {"@graph": document})
        else:
            shutil.copyfileobj(result, sys.stdout.buffer)
            sys.stdout.buffer.write(b"\n" if formats[0] in ("json", "xml") and kind != "triples" else b"")
            sys.stdout.flush()


def _query_text(argument: str) -> str:
    if argument != "-" and not os.path.isfile(argument):  # noqa: PTH113 (Path fails on long names)
        if argument.endswith((".rq", ".sparql")) and " " not in argument:
            raise InputError(f"There is no file {argument}.", "Check the path.")
        return argument
    try:
        return (sys.stdin.buffer.read() if argument == "-" else Path(argument).read_bytes()).decode(
            "utf-8-sig"
        )
    except UnicodeDecodeError:
        raise InputError("The query is not in UTF-8.", "Save it in that encoding.") from None


def _print(table: "Table") -> None:
    rows = [
        [cell and cell.text + (f" @{cell.language}" if cell.language else "") for cell in row]
        for row in table.rows
    ]
    if table.kind == "boolean":
        say(str(rows[0][0]))
    elif rows:
        print_table(table.columns, rows)
    else:
        say("No results.")
    if table.truncated:
        click.echo(f"These are the first {_TABLE_ROWS:,} rows. Use --format for all of them.", err=True)
