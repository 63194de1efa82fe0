import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json


@click.command("suggest")
@click.argument("dataset")
@common_options
def suggest(dataset: str, as_json: bool) -> None:
    """Print a mapping to start from, with the reason for each line.

    Redirect it to a file, look it over, and give that file to 'lodgw publish --mapping'.
    """
    from lodgw.actions.mapping.suggesting import suggest_mapping

    with operating() as context:
        suggestion = suggest_mapping(context, dataset)
    if as_json:
        print_json(suggestion, yaml="text", lines="fields")
    else:
        # As bytes, so that a redirected file is UTF-8 whatever the terminal's code page.
        click.echo(suggestion.yaml.encode(), nl=False)
