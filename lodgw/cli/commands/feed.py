import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, print_table, say
from lodgw.plain import timestamp


@click.command("feed")
@click.argument("organisation", default="")
@click.option("--limit", type=click.IntRange(1), default=50, show_default=True, help="How many to list.")
@click.option("--offset", type=click.IntRange(0), default=0, help="How many to skip.")
@common_options
def command(organisation: str, limit: int, offset: int, as_json: bool) -> None:
    """List the changes to what is public, newest first, as /feed.atom tells them."""
    from lodgw.actions.public.feed import public_changes

    with operating() as context:
        found = public_changes(context, organisation, limit, offset)
    rows = [
        (
            str(each.run),
            timestamp(each.published_at),
            each.type,
            each.dataset,
            each.added,
            each.updated,
            each.deleted,
        )
        for each in found.changes
    ]
    if as_json:
        print_json(found)
    elif rows:
        print_table(["Run", "Published", "Type", "Dataset", "Added", "Updated", "Deleted"], rows)
    else:
        say("There are no changes to list.")
