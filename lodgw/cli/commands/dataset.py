from typing import TYPE_CHECKING

import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, print_table, say, when
from lodgw.plain import plain

if TYPE_CHECKING:
    from lodgw.actions.datasets.overview import Overview


@click.group("dataset")
def command() -> None:
    """List and show datasets, and edit their descriptions."""


@command.command("list")
@click.argument("organisation", default="")
@common_options
def list_(organisation: str, as_json: bool) -> None:
    """List the datasets, or those of one organisation."""
    from lodgw.actions.datasets.overview import list_overviews

    with operating() as context:
        found = list_overviews(context, organisation)
    rows = [
        (
            each.dataset,
            each.title,
            each.items,
            each.published.records,
            when(each.modified),
        )
        for each in found
    ]
    if as_json:
        print_json({"datasets": [_for_json(each) for each in found]})
    elif rows:
        print_table(["Dataset", "Title", "Items", "Public records", "Last changed"], rows)
    else:
        say("There are no datasets. 'lodgw import ORG/NAME FILE' makes one.")


@command.command("show")
@click.argument("dataset")
@common_options
def show(dataset: str, as_json: bool) -> None:
    """Show a dataset's description, settings, counts, tiers and sets."""
    from lodgw.actions.datasets.overview import dataset_overview

    with operating() as context:
        found = dataset_overview(context, dataset)
    _print(found, as_json)


@command.command("edit")
@click.argument("dataset")
@click.option("--title", help="An empty one goes back to the dataset's name.")
@click.option("--description", help="What the dataset holds.")
@common_options
def edit(dataset: str, title: str | None, description: str | None, as_json: bool) -> None:
    """Change what the dataset's page, VoID, DCAT and OAI-PMH say of it."""
    from lodgw.actions.datasets.datasets import describe_dataset
    from lodgw.actions.datasets.overview import dataset_overview

    if title is None and description is None:
        raise click.UsageError("Give --title, --description or both.")
    with operating() as context:
        describe_dataset(context, dataset, title, description)
        found = dataset_overview(context, dataset)
    _print(found, as_json)


def _for_json(found: "Overview") -> dict[str, object]:
    own = plain(found, dataset="name", published=None, issued="first_published_at", modified="changed_at")
    public = found.published
    return {**own, "published": public.records, **plain(public, records=None), "sets": public.sets}


def _print(found: "Overview", as_json: bool) -> None:
    if as_json:
        print_json(_for_json(found))
        return
    published = found.published
    facts = {
        "Title": found.title,
        "Description": found.description,
        "Organisation": found.organisation_name,
        "Items": f"{found.items:,}",
        "Scope": found.scope,
        "Settings": ", ".join(f"{name}={value}" for name, value in found.settings.items()),
        "Public records": f"{published.records:,}",
    }
    if found.issued and found.modified:
        facts |= {
            "Statements": f"{published.triples:,}",
            "Tiers": ", ".join(f"{tier}: {count:,}" for tier, count in published.tiers.items()),
            "Sets": ", ".join(f"{each.spec} ({each.records:,})" for each in published.sets),
            "First published": when(found.issued),
            "Last changed": when(found.modified),
            "URI": found.uri,
        }
    say("\n".join([found.dataset, *(f"  {label:<16} {value}" for label, value in facts.items() if value)]))
