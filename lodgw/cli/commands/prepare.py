import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, say, when
from lodgw.cli.reporting import print_report


@click.command("prepare")
@click.argument("dataset")
@click.option(
    "--accepted-by",
    metavar="NAME",
    help="Record that this person accepts Europeana's Data Exchange Agreement.",
)
@click.option("--rights", metavar="URI", help="Rights statement for records that have none.")
@click.option(
    "--scope",
    type=click.Choice(["everything", "no-descriptions", "mandatory"]),
    help="How much of each record is published.",
)
@common_options
def command(
    dataset: str, accepted_by: str | None, rights: str | None, scope: str | None, as_json: bool
) -> None:
    """Set or show the terms on which a dataset is published.

    A narrower scope holds at once, on every public route. A wider one comes with the next publication.
    """
    from lodgw.actions.datasets.preparing import prepare

    with operating() as context:
        prepared = prepare(context, dataset, accepted_by=accepted_by, rights=rights, scope=scope)
    if as_json:
        print_json(prepared)
        return
    say(f"{prepared.dataset}\n  Scope:          {prepared.scope}")
    say(f"  Default rights: {prepared.rights or 'none'}")
    accepted = [f"accepted by {each.accepted_by} on {when(each.accepted_at)}" for each in prepared.agreements]
    say(f"  Agreement:      {next(iter(accepted), 'not accepted')}")
    if prepared.restricted:
        say()
        print_report(prepared.restricted)
