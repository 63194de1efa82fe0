from typing import Any

import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json
from lodgw.cli.publish_options import setting_options, take_settings, workers_option
from lodgw.cli.reporting import print_report


@click.command("transform")
@click.argument("dataset")
@setting_options
@workers_option
@common_options
def command(dataset: str, workers: int | None, as_json: bool, **values: Any) -> None:
    """Transform and check a dataset without publishing it.

    The run is kept: 'lodgw report' shows it, and 'lodgw export --run' downloads its records.
    """
    from lodgw.actions.publishing.publish import transform

    changes = take_settings(values)
    with operating() as context:
        report = transform(context, dataset, changes, workers or 0)
    if as_json:
        print_json(report)
    else:
        print_report(report)
    if report.total and report.total == report.rejected + report.conflicts:
        raise click.exceptions.Exit(1)
