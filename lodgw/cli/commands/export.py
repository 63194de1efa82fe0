from pathlib import Path

import click

from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import print_result
from lodgw.counting import counted


@click.command("export")
@click.argument("dataset")
@click.option(
    "--format",
    default="edm",
    show_default=True,
    help="source, lido, edm, ese, oai_dc, nquads, csv, xlsx, or a registered output.",
)
@click.option("--out", type=click.Path(path_type=Path), required=True, help="The file to write.")
@click.option("--run", type=Number(), metavar="N", help="Export this transformation, not what is published.")
@common_options
def command(dataset: str, format: str, out: Path, run: int | None, as_json: bool) -> None:
    """Write a dataset's published records to a file.

    XML formats give a zip with one record a file, as Europeana wants it. 'source' gives the imported items.
    """
    from lodgw.actions.exchange.export import export_to_file

    with operating() as context:
        exported = export_to_file(context, dataset, format, out, run)
    print_result(as_json, exported, f"Wrote {counted(exported.records, 'record')} to {exported.path}.")
