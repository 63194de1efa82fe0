from datetime import datetime

import click

from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import print_result
from lodgw.counting import counted

_due_option = click.option(
    "--due", type=click.DateTime(["%Y-%m-%d"]), required=True, metavar="YYYY-MM-DD", help="The day."
)


@click.group("target")
def command() -> None:
    """Set how many records are to be harvestable by when. 'lodgw progress' shows the targets."""


@command.command("set")
@click.argument("organisation", default="")
@click.option("--records", type=Number(), required=True, help="How many in all, not how many more.")
@_due_option
@common_options
def set_(organisation: str, records: int, due: datetime, as_json: bool) -> None:
    """Set a target for ORGANISATION, or for the whole installation."""
    from lodgw.actions.progress.targets import set_target

    with operating() as context:
        target = set_target(context, organisation, due.date(), records)
    print_result(
        as_json,
        target,
        f"{organisation or 'The installation'} is to offer {counted(records, 'record')} by {target.due}.",
    )


@command.command("remove")
@click.argument("organisation", default="")
@_due_option
@common_options
def remove(organisation: str, due: datetime, as_json: bool) -> None:
    """Remove the target for that day."""
    from lodgw.actions.progress.targets import remove_target

    with operating() as context:
        remove_target(context, organisation, due.date())
    print_result(as_json, {"removed": due.date()}, f"The target for {due.date()} is removed.")
