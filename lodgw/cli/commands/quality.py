from pathlib import Path

import click

from lodgw.cli.files import csv_option, save_csv
from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json
from lodgw.cli.quality_output import of_run, print_dataset, print_record, print_records


@click.command("quality")
@click.argument("dataset")
@click.argument("record", required=False)
@click.option("--list", "listing", is_flag=True, help="List the records, each with its tiers.")
@click.option("--tier", default="", metavar="0|A|B|C", help="List those of this metadata tier.")
@click.option("--content-tier", default="", metavar="0-4", help="List those of this content tier.")
@click.option("--pattern", default="", metavar="P", help="List those with this problem pattern, such as P7.")
@click.option(
    "--missing", default="", metavar="FIELD", help="List those that lack this field, such as dc:creator."
)
@click.option(
    "--fix", default="", metavar="ID", help="List those that would gain by this line of 'lodgw fixes'."
)
@csv_option
@paging_options(100)
@common_options
def command(
    dataset: str,
    record: str | None,
    listing: bool,
    csv_path: Path | None,
    limit: int,
    offset: int,
    as_json: bool,
    **conditions: str,
) -> None:
    """Show the tiers, completeness and problem patterns of a dataset, or of one RECORD.

    It looks at the newest run, whether that was 'lodgw publish' or 'lodgw transform'.
    """
    from lodgw.actions.quality.quality import dataset_quality, record_quality
    from lodgw.actions.quality.quality_records import Selection, list_records, records_csv

    for name in ("tier", "pattern"):
        conditions[name] = conditions[name].upper()
    selection = Selection(**conditions)
    listing = listing or selection != Selection()
    if record is not None and (listing or csv_path):
        raise click.UsageError("Name a record, or give options that list records, but not both.")
    if csv_path:
        with operating() as context:
            save_csv(records_csv(context, dataset, selection), csv_path, as_json)
    elif listing:
        with operating() as context:
            page = list_records(context, dataset, selection, limit, offset)
        print_json(page, slug=None) if as_json else print_records(page, offset)
    elif record is not None:
        with operating() as context:
            one = record_quality(context, dataset, record)
        print_json(of_run(one, slug=None)) if as_json else print_record(one)
    else:
        with operating() as context:
            whole = dataset_quality(context, dataset)
        print_json(of_run(whole)) if as_json else print_dataset(whole)
