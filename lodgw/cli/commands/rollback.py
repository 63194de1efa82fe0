import click

from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import print_json
from lodgw.cli.reporting import print_report


@click.command("rollback")
@click.argument("dataset")
@click.argument("run", type=Number())
@click.option("--allow-shrink", is_flag=True, help="Go on even if over half of the records would be deleted.")
@common_options
def command(dataset: str, run: int, allow_shrink: bool, as_json: bool) -> None:
    """Publish a dataset's records as they were after an earlier run.

    'lodgw reports' lists the runs. The items stay as they are, so the next publication goes forward again.
    """
    from lodgw.actions.publishing.rollback import roll_back

    with operating() as context:
        report = roll_back(context, dataset, run, allow_shrink=allow_shrink)
    if as_json:
        print_json(report)
    else:
        print_report(report)
