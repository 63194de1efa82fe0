import click

from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, print_table, say
from lodgw.plain import plain


@click.command("repository")
@click.argument("url")
@paging_options(1000)
@common_options
def command(url: str, limit: int, offset: int, as_json: bool) -> None:
    """List the formats and sets of an OAI-PMH repository."""
    from lodgw.actions.importing.remote_repositories import describe_repository

    with operating() as context:
        found = describe_repository(context, url, offset, limit)
    if as_json:
        print_json(plain(found.identity) | plain(found, identity=None))
        return
    identity = found.identity
    say(identity.name or found.url)
    say(f"Earliest record: {identity.earliest_datestamp or 'not stated'}")
    say(f"Granularity: {identity.granularity}")
    say(f"Deletions: {identity.deleted_record or 'not stated'}\n")
    print_table(("Format", "Namespace"), ((each.prefix, each.namespace) for each in found.formats))
    say()
    if found.sets:
        print_table(("Set", "Name"), ((each.spec, each.name) for each in found.sets))
    if found.has_more_sets:
        say(f"There are more sets: use --offset {offset + limit}.")
    elif not found.sets:
        say("It has no sets.")
    say(f"\nHarvest it with: lodgw import ORG/NAME '{found.url}' --oai FORMAT [--set SET]")
