import sys
from typing import Any

import click

from lodgw.cli.options import Number, Status, common_options, operating, paging_options
from lodgw.cli.output import indented, print_json, print_table, say, shortened
from lodgw.counting import counted
from lodgw.errors import NotFoundError
from lodgw.plain import plain

_LABEL_WIDTH = 70


@click.command("items")
@click.argument("dataset")
@click.argument("local_id", metavar="[ID]", required=False)
@click.option("--search", default="", metavar="WORDS", help='Only items with all these words or "phrases".')
@click.option("--transformed", is_flag=True, help="List and search the items as the last run made them.")
@click.option(
    "--status",
    type=Status(["valid", "rejected", "conflict", "filtered"]),
    help="Only items to which the last run gave this status.",
)
@click.option(
    "--import",
    "import_id",
    type=Number(),
    metavar="N",
    help="Only the items of this import.",
)
@paging_options(50, 10_000)
@click.option(
    "--format", "format_name", metavar="FORMAT", help="Show the item as source, lido, edm, oai_dc, ese or nt."
)
@click.option("--number", type=Number(), metavar="N", help="Which to show, of several items with this ID.")
@common_options
def command(
    dataset: str,
    local_id: str | None,
    format_name: str | None,
    number: int | None,
    as_json: bool,
    **listing: Any,
) -> None:
    """List or search a dataset's items, or show the one with this ID."""
    if local_id is None:
        _list(dataset, listing | {"status": listing["status"] or ""}, as_json)
    else:
        _show(
            dataset, local_id, number, format_name or ("edm" if listing["transformed"] else "source"), as_json
        )


def _list(dataset: str, listing: dict[str, Any], as_json: bool) -> None:
    from lodgw.actions.items.items import list_items

    with operating() as context:
        page = list_items(context, dataset, **listing)
    if as_json:
        print_json(page, offset=None)
        return
    rows = [
        (
            each.id,
            shortened(each.label, _LABEL_WIDTH),
            each.origin + (f":{each.line}" if each.line else ""),
            each.status,
        )
        for each in page.items
    ]
    if rows:
        columns = 4 if any(each.status for each in page.items) else 3
        print_table(["Id", "Label", "From", "Status"][:columns], [row[:columns] for row in rows])
    shown = f"{page.offset + 1:,} to {page.offset + len(rows):,} of " if 0 < len(rows) < page.total else ""
    say(f"{shown}{counted(page.total, 'item')}.")


def _show(dataset: str, local_id: str, number: int | None, format_name: str, as_json: bool) -> None:
    from lodgw.actions.items.items import show_item

    with operating() as context:
        view = show_item(context, dataset, local_id, number)
    if as_json:
        print_json(plain(view.item) | plain(view, item=None))
        return
    if format_name not in view.documents:
        remedies = {
            "": f"Use 'lodgw transform {dataset}' first.",
            "valid": f"It has {', '.join(view.documents)}.",
        }
        raise NotFoundError(
            f"The item '{local_id}' has no {format_name} form.",
            remedies.get(
                view.item.status, f"Its status is {view.item.status}; see 'lodgw report {dataset}'."
            ),
        )
    document = view.documents[format_name].rstrip("\n")
    say(indented(document) if sys.stdout.isatty() else document)
    if view.namesakes:
        numbers = ", ".join(map(str, view.namesakes[:10]))
        click.echo(f"Other items have this id too. Show them with --number: {numbers}.", err=True)
