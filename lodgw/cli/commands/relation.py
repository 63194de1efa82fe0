import click

from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import print_json, print_result, print_table, say, when
from lodgw.plain import plain


@click.group("relation")
def command() -> None:
    """Link a record to another record, a concept or a URI.

    Relations survive any import, and go out with the next publication.
    """


@command.command("add")
@click.argument("dataset")
@click.argument("record")
@click.argument("property")
@click.argument("target")
@common_options
def add(dataset: str, record: str, property: str, target: str, as_json: bool) -> None:
    """Add a relation, such as: 17 edm:isRelatedTo 18.

    TARGET is a URI, or the id of a published record of the same organisation.
    """
    from lodgw.actions.linking.relations import add_relation

    with operating() as context:
        relation = add_relation(context, dataset, record, property, target)
    if as_json:
        print_json(relation)
    else:
        say(f"Relation {relation.id}: {record} {property} {relation.target}")
        say(f"It goes out with 'lodgw publish {dataset}'.")


@command.command("list")
@click.argument("dataset")
@click.argument("record")
@common_options
def list_(dataset: str, record: str, as_json: bool) -> None:
    """List a record's relations."""
    from lodgw.actions.linking.relations import list_relations

    with operating() as context:
        relations = list_relations(context, dataset, record)
    if as_json:
        print_json({"relations": relations})
    else:
        rows = [
            (str(each.id), each.property, each.target, each.actor, when(each.created_at))
            for each in relations
        ]
        print_table(["Number", "Property", "Target", "By", "Added"], rows)


@command.command("remove")
@click.argument("dataset")
@click.argument("record")
@click.argument("number", type=Number())
@common_options
def remove(dataset: str, record: str, number: int, as_json: bool) -> None:
    """Remove a relation by its number."""
    from lodgw.actions.linking.relations import remove_relation

    with operating() as context:
        remove_relation(context, dataset, record, number)
    print_result(
        as_json, {"removed": number}, f"Removed. It leaves the public record with 'lodgw publish {dataset}'."
    )


@command.command("suggest")
@click.argument("dataset")
@click.argument("record")
@click.option("--limit", type=Number(), default=10, show_default=True, help="How many to list.")
@common_options
def suggest(dataset: str, record: str, limit: int, as_json: bool) -> None:
    """List records that share agents, places or subjects."""
    from lodgw.actions.linking.relations import suggest_relations
    from lodgw.actions.public.querying import GraphReader

    with operating() as context, GraphReader(context.home) as reader:
        suggestions = suggest_relations(context, reader, dataset, record, limit)
    if as_json:
        shown = [
            plain(each) | {"shared": [{"property": name, "label": label} for name, label in each.shared]}
            for each in suggestions
        ]
        print_json({"suggestions": shown})
    else:
        rows = [(each.uri, each.title, "; ".join(label for _, label in each.shared)) for each in suggestions]
        print_table(["Record", "Title", "In common"], rows)
