from typing import Any

import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, print_result, print_table
from lodgw.counting import counted


@click.group("set")
def command() -> None:
    """Define OAI-PMH sets across datasets."""


@command.command("define")
@click.argument("name")
@click.option("--title", default="", help="The name that harvesters see.")
@click.option("--description", default="", help="What the set is for.")
@click.option("--rights", multiple=True, metavar="URI", help="A statement, or open, restricted or closed.")
@click.option("--type", "types", multiple=True, metavar="T", help="An edm:type.")
@click.option(
    "--language", "languages", multiple=True, metavar="L", help="The main language of the metadata."
)
@click.option("--tier", "tiers", multiple=True, metavar="T", help="A metadata tier: 0, A, B or C.")
@click.option("--organisation", "--org", "organisations", multiple=True, metavar="ORG", help="A provider.")
@click.option("--has-media/--no-media", default=None, help="With or without a link to a media file.")
@click.option(
    "--query", default="", metavar="SPARQL", help="A SELECT query with the records in its first column."
)
@common_options
def define(name: str, title: str, description: str, query: str, as_json: bool, **conditions: Any) -> None:
    """Create a set, or define it anew, by conditions or by a query.

    A record must meet every condition. Repeat an option to accept any of several values.
    """
    from lodgw.actions.publishing.sets import define_set
    from lodgw.catalog.public.sets import Conditions

    with operating() as context:
        defined = define_set(context, name, title, description, Conditions(**conditions), query)
    print_result(as_json, defined, f"The set {defined.spec} has {counted(defined.records, 'record')}.")


@command.command("list")
@common_options
def list_(as_json: bool) -> None:
    """List the sets with their sizes."""
    from lodgw.actions.publishing.sets import list_sets

    with operating() as context:
        found = list_sets(context)
    if as_json:
        print_json({"sets": found})
    else:
        print_table(["Set", "Title", "Records"], [(each.spec, each.title, each.records) for each in found])


@command.command("remove")
@click.argument("name")
@common_options
def remove(name: str, as_json: bool) -> None:
    """Remove a set. Its harvesters see its records as deleted."""
    from lodgw.actions.publishing.sets import remove_set

    with operating() as context:
        remove_set(context, name)
    print_result(as_json, {"removed": name}, f"Removed the set {name}.")
