import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json
from lodgw.cli.reporting import print_report


@click.command("withdraw")
@click.argument("dataset")
@click.option(
    "--id",
    "local_ids",
    multiple=True,
    metavar="ID",
    help="Withdraw only this record, by its id, URI or OAI-PMH identifier. Repeatable.",
)
@common_options
def command(dataset: str, local_ids: tuple[str, ...], as_json: bool) -> None:
    """Take a dataset's records off the web.

    Each leaves a tombstone for harvesters. The items stay, so publishing brings the records back.
    """
    from lodgw.actions.publishing.withdraw import withdraw

    with operating() as context:
        report = withdraw(context, dataset, local_ids or None)
    if as_json:
        print_json(report)
    else:
        print_report(report)
