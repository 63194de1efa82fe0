import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, say
from lodgw.counting import counted


@click.command("reindex")
@click.option("--graph", is_flag=True, help="The other way: write the graph again from the catalog.")
@common_options
def command(graph: bool, as_json: bool) -> None:
    """Rebuild the OAI-PMH view from the graph.

    Only records whose output turns out different get a new datestamp.
    """
    from lodgw.actions.upkeep.reindex import rebuild_graph, reindex

    with operating() as context:
        result = rebuild_graph(context) if graph else reindex(context)
    if as_json:
        print_json(result)
    elif graph:
        say(f"Wrote the graph again, with {counted(result.records, 'record')}.")
    else:
        say(f"Rebuilt the view of {counted(result.records, 'record')}; {result.changed:,} changed.")
