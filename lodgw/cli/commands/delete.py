import sys

import click

from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import print_json, say
from lodgw.counting import counted
from lodgw.errors import UsageError


@click.command("delete")
@click.argument("dataset")
@click.option("--item", "local_ids", multiple=True, metavar="ID", help="Delete only this item. Repeatable.")
@click.option(
    "--import", "import_id", type=Number(), metavar="N", help="Delete only this import, with its items."
)
@click.option("--yes", "-y", is_flag=True, help="Delete the whole dataset without asking.")
@common_options
def command(
    dataset: str, local_ids: tuple[str, ...], import_id: int | None, yes: bool, as_json: bool
) -> None:
    """Delete a dataset, one of its imports, or some of its items.

    What was published of them is withdrawn, and leaves tombstones for harvesters.
    """
    from lodgw.actions.datasets import deleting

    if local_ids and import_id is not None:
        raise click.UsageError("Give --item or --import, not both.")
    is_whole = not local_ids and import_id is None
    if is_whole and not yes:
        if not sys.stdin.isatty():
            raise UsageError(f"This would delete all of {dataset}.", "Add --yes if you mean that.")
        click.confirm(f"Delete {dataset}, and withdraw all its records?", abort=True, err=True)
    with operating() as context:
        if local_ids:
            deleted = deleting.delete_items(context, dataset, local_ids)
        elif import_id is not None:
            deleted = deleting.delete_import(context, dataset, import_id)
        else:
            deleted = deleting.delete_dataset(context, dataset)
    if as_json:
        print_json(deleted)
        return
    holder = f"{dataset} with " if is_whole else f"import {import_id} with " if deleted.imports else ""
    withdrawn = counted(deleted.withdrawn, "public record")
    say(f"Deleted {holder}{counted(deleted.items, 'item')}; {withdrawn} withdrawn.")
