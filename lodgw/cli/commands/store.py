"""`lodgw store`."""

import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, print_result, say
from lodgw.counting import counted


@click.group("store")
def command() -> None:
    """Look after a remote triplestore."""


@command.command("status")
@common_options
def status(as_json: bool) -> None:
    """Say whether the store answers, and how far behind it is. Exits with 1 unless all is well."""
    from lodgw.actions.upkeep.remote_store import store_status

    with operating() as context:
        found = store_status(context)
    if as_json:
        print_json(found)
    else:
        if not found.filled:
            say("The store has not been filled. Run 'lodgw store mend'.")
        elif found.lag.commits:
            say(f"The store is {counted(found.lag.commits, 'commit')} and {found.lag.seconds:,} s behind.")
        elif found.answers:
            say("The store answers, and is up to date.")
        if found.error:
            say(found.error)
    if not (found.filled and found.answers) or found.lag.commits:
        raise click.exceptions.Exit(1)


@command.command("sync")
@common_options
def sync(as_json: bool) -> None:
    """Send the store what waits in the outbox. A running server does this by itself."""
    from lodgw.actions.upkeep.remote_store import sync_store

    with operating() as context:
        requests = sync_store(context)
    print_result(
        as_json, {"requests": requests}, f"The store is up to date, after {counted(requests, 'request')}."
    )


@command.command("mend")
@common_options
def mend(as_json: bool) -> None:
    """Make the store hold what is published, writing only what differs. This also fills an empty one."""
    from lodgw.actions.upkeep.remote_store import mend_store

    with operating() as context:
        mended = mend_store(context)
    if as_json:
        print_json(mended)
    else:
        written = counted(mended.written, "named graph")
        say(f"Wrote {written}, removed {mended.removed:,}, and mended the merge.")
