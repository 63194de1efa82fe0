"""`lodgw org`."""

import click

from lodgw.cli.options import Command, common_options, operating
from lodgw.cli.output import print_json, print_result, print_table, say


@click.group("org")
def command() -> None:
    """Manage organisations. ORG is the short name that stands in URIs."""


def _details(function: Command) -> Command:
    for option in (
        click.option("--parent", help="The organisation that it is part of; '' for none."),
        click.option("--contact-email", help="The primary contact's address, which is public."),
        click.option("--contact-name", help="The primary contact, who is named in public."),
        click.option("--description", help="A few sentences for its public page."),
        click.option("--homepage", help="Its web address."),
        click.option("--kind", help="museum, library, archive, aggregator, other and more."),
        click.option("--country", help="A two-letter code, or an English name."),
        click.option("--name", help="The full name, which is also the default data provider."),
    ):
        function = option(function)
    return function


@command.command()
@click.argument("org")
@_details
@common_options
def add(org: str, parent: str | None, as_json: bool, **details: str | None) -> None:
    """Create an organisation."""
    from lodgw.actions.accounts.organisations import Details, create_organisation

    with operating() as context:
        added = create_organisation(context, org, Details(**details), parent or "")
    print_result(as_json, added, f"Created {added.slug}: {added.name}.")


@command.command()
@click.argument("org")
@_details
@common_options
def edit(org: str, parent: str | None, as_json: bool, **details: str | None) -> None:
    """Rename, describe or move an organisation. Its short name stays."""
    from lodgw.actions.accounts.organisations import Details, update_organisation

    with operating() as context:
        changed = update_organisation(context, org, Details(**details), parent)
    note = ["Records take the new name when their dataset is next published."] if details["name"] else []
    print_result(as_json, changed, f"Saved {changed.slug}: {changed.name}.", *note)


@command.command("list")
@common_options
def list_(as_json: bool) -> None:
    """Show the tree of organisations."""
    from lodgw.actions.accounts.organisations import list_organisations

    with operating() as context:
        found = list_organisations(context)
    if as_json:
        print_json({"organisations": found})
    elif not found:
        say("There are no organisations. Create one with 'lodgw org add ORG --name NAME'.")
    else:
        rows = (
            (
                "  " * each.depth + each.slug,
                each.name,
                each.country,
                each.kind,
                f"{each.contact_name} {each.contact_email}".strip(),
                "yes" if each.may_publish else "awaits approval",
            )
            for each in found
        )
        print_table(("Organisation", "Name", "Country", "Type", "Contact", "May publish"), rows)


@command.command()
@click.argument("org")
@click.option("--revoke", is_flag=True, help="Take the approval back. What is public stays.")
@common_options
def approve(org: str, revoke: bool, as_json: bool) -> None:
    """Let an organisation that a visitor registered publish."""
    from lodgw.actions.accounts.organisations import approve_organisation

    with operating() as context:
        changed = approve_organisation(context, org, not revoke)
    print_result(as_json, changed, f"{changed.name} may {'' if changed.may_publish else 'not '}publish.")


@command.command()
@click.argument("org")
@common_options
def delete(org: str, as_json: bool) -> None:
    """Delete an organisation that has no parts and no datasets."""
    from lodgw.actions.accounts.organisations import delete_organisation

    with operating() as context:
        deleted = delete_organisation(context, org)
    print_result(as_json, deleted, f"Deleted {deleted.slug}.")
