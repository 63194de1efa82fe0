from typing import Any

import click

from lodgw.cli.import_options import import_options, take_import_options
from lodgw.cli.import_output import print_import_report
from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json


@click.command("import")
@click.argument("dataset")
@click.argument("sources", nargs=-1, metavar="[SOURCE]...")
@click.option("--append", is_flag=True, help="Add to the items; one with a known id replaces the earlier.")
@click.option("--from-original", is_flag=True, help="Make the items again from the kept original.")
@click.option("--dry-run", is_flag=True, help="Say what would be imported, and change nothing.")
@import_options
@common_options
def command(
    dataset: str,
    sources: tuple[str, ...],
    append: bool,
    from_original: bool,
    dry_run: bool,
    as_json: bool,
    **values: Any,
) -> None:
    """Replace the items of DATASET (organisation/name) with those of the sources.

    A SOURCE is a file, a folder, an archive, - for standard input, an http, https or ftp URL, an OAI-PMH base
    URL with --oai, a database URL, or a Z39.50 or SRU address. With none, the last import is repeated.

    What you do not say is guessed. What you say is remembered, until you give that option the value 'auto'.
    """
    from lodgw.actions.importing.imports import import_sources

    if from_original and (sources or append):
        raise click.UsageError("--from-original goes with neither a SOURCE nor --append.")
    options = take_import_options(values)
    with operating() as context:
        report = import_sources(
            context, dataset, sources, options, append, from_original=from_original, dry_run=dry_run
        )
    if as_json:
        print_json(report)
    else:
        print_import_report(report, dry_run=dry_run)
