import sys

import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, say
from lodgw.counting import counted


@click.command("rebase")
@click.argument("url")
@click.option("--yes", "-y", is_flag=True, help="Do not ask. Nobody is asked outside a terminal either.")
@common_options
def command(url: str, yes: bool, as_json: bool) -> None:
    """Mint every URI anew under another base URL."""
    from lodgw.actions.upkeep.rebase import rebase
    from lodgw.settings.general import General, clean_base_url

    url = clean_base_url(url)
    click.echo(
        f"Every record gets a new URI under {url}. Europeana derives its ids from these URIs, so "
        "Europeana's ids will change, and links to the old ones will break.",
        err=True,
    )
    if not yes and sys.stdin.isatty():
        click.confirm("Go on?", abort=True, err=True)
    with operating() as context:
        rebased = rebase(context, url)
        configured = context.home.settings[General].base_url
    if as_json:
        print_json(rebased)
    elif rebased.old_base_url == url:
        say(f"The base URL is {url} already.")
    else:
        say(f"Moved {counted(rebased.records, 'record')} from {rebased.old_base_url} to {url}.")
    if configured and configured != url:
        click.echo(f"The setting base_url still says {configured}. Change or remove it.", err=True)
