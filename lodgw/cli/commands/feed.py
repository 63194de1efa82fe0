import click

from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, print_table, say, when


@click.command("feed")
@click.argument("organisation", default="")
@paging_options(50)
@common_options
def command(organisation: str, limit: int, offset: int, as_json: bool) -> None:
    """List the changes to what is public, newest first, as /feed.atom tells them."""
    from lodgw.actions.public.feed import public_changes

    with operating() as context:
        found = public_changes(context, organisation, limit, offset)
    rows = [
        (
            str(each.run),
            when(each.published_at),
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
        if found.has_more:
            say(f"\nThere are more: use --offset {offset + limit}.")
    else:
        say("There are no changes to list.")
