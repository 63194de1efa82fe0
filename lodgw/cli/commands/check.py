import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, say
from lodgw.counting import counted


@click.command("check")
@common_options
def command(as_json: bool) -> None:
    """Prove that the graph and the OAI-PMH view agree."""
    from lodgw.actions.upkeep.check import check

    with operating() as context:
        checked = check(context)
    scope = f"{counted(checked.records, 'record')} and {counted(checked.graphs, 'named graph')}"
    if as_json:
        print_json(checked)
    elif checked.ok:
        say(f"Checked {scope}: all is well.")
    else:
        say(f"Checked {scope}: {counted(checked.fault_count, 'fault')}.")
        for fault in checked.faults:
            say(f"{fault.subject}\n  {fault.message} {fault.remedy}")
    if not checked.ok:
        raise click.exceptions.Exit(1)
