"""`lodgw audit`."""

from datetime import UTC, datetime

import click

from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, print_table, say, say_rest, when


@click.command("audit")
@click.argument("search", default="")
@click.option("--since", type=click.DateTime(), metavar="DATE", help="Only from this moment on, in UTC.")
@paging_options(50)
@common_options
def command(search: str, since: datetime | None, limit: int, offset: int, as_json: bool) -> None:
    """Show who did what, the newest first. SEARCH looks in actor, action, subject and detail."""
    from lodgw.actions.accounts.audit import read_log

    with operating() as context:
        page = read_log(context, search, since and since.replace(tzinfo=UTC), limit, offset)
    if as_json:
        print_json({"total": page.total, "entries": page.items})
    elif not page.total:
        say("No entries found.")
    else:
        rows = ((when(e.at), e.actor, e.address, e.action, e.subject, e.detail) for e in page.items)
        print_table(("When", "Who", "From", "Action", "Subject", "Detail"), rows)
        say_rest(len(page.items), offset, page.total)
